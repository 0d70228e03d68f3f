"""Results as Markdown."""

import sys

from measure import Entrant


def print_table_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_table_head(title: str, columns: list[str], text_columns: int = 1) -> None:
    print(f"\n### {title}\n")
    print_table_row(columns)
    print("|---" * text_columns + "|--:" * (len(columns) - text_columns) + "|")


def fastest_peer(entrants: list[Entrant]) -> Entrant:
    return min((peer for peer in entrants[1:] if not peer.fault), key=Entrant.median_ms)


def speed_up_of(name: str, entrants: list[Entrant]) -> float:
    """That of the first entrant, over the fastest correct other."""
    if entrants[0].fault:
        sys.exit(f"{name}: kmpgrep: {entrants[0].fault}")
    return fastest_peer(entrants).median_ms() / entrants[0].median_ms()
