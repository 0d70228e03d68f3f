"""The rows that are whole commands, with a speed-up to reach, and the floor under a plain scan."""

import re
import shlex
import sys
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Optional

from measure import Command, Entrant, race, reload_inputs, time_rounds
from tables import fastest_peer, print_table_head, print_table_row, speed_up_of

PATIENCE_S = 150.0


@dataclass
class CommandRow:
    name: str
    table: str
    about: str = ""
    want: float = 0.0
    before: Optional[str] = None
    commands: list[str] = field(default_factory=list)


def read_command_rows(path: Path) -> dict[str, CommandRow]:
    rows: dict[str, CommandRow] = {}
    table = ""
    for line in path.read_text("utf-8").splitlines():
        if line.startswith("#"):
            continue
        name, text = line.split("\t")
        if name == "title":
            table = text
            continue
        row = rows.setdefault(name, CommandRow(name, table))
        if text.startswith("about "):
            row.about = text.removeprefix("about ")
        elif text.startswith("want "):
            row.want = float(text.removeprefix("want "))
        elif text.startswith("before "):
            row.before = text.removeprefix("before ")
        else:
            row.commands.append(text)
    return rows


def entrant_for(text: str, before: Optional[str]) -> Entrant:
    words = ["sh", "-c", text] if re.search("[|<]", text) else shlex.split(text)
    return Entrant(text, Command(words, before=before, timeout_s=PATIENCE_S))


def programs_in(command: str) -> str:
    names = [part.split()[0] for part in command.removeprefix("taskset -c 0 ").split(" | ")]
    names = [name for name in names if name not in ("cut", "tail", "wc")]
    shown = f"{names[0]}, piped" if len(names) > len(set(names)) else " and ".join(names)
    return shown.replace("hyperscan-count", "Hyperscan")


def peer_cells(entrants: list[Entrant]) -> list[str]:
    shown = [entrant for entrant in entrants if not entrant.name.startswith("released")]
    if all(peer.fault for peer in shown[1:]):
        return ["", "", ""]
    peer = fastest_peer(shown)
    return [programs_in(peer.name), peer.cell(), f"{peer.median_ms() / shown[0].median_ms():.2f}"]


def race_commands(rows: list[CommandRow], runs: int) -> None:
    """Says on standard error which rows are slower than wanted."""
    for table, rows_of_table in groupby(rows, lambda row: row.table):
        print_table_head(table, ["row", "searches for", "kmpgrep", "fastest other", "its time",
                                 "speed-up"], text_columns=2)
        for row in rows_of_table:
            entrants = [entrant_for(text, row.before) for text in row.commands]
            race(entrants, judge=row.commands[1], runs=runs, any_order=True)
            speed_up = speed_up_of(row.name, entrants)
            print_table_row([row.name, row.about, entrants[0].cell()] + peer_cells(entrants))
            if speed_up < row.want:
                print(f"{row.name}: {speed_up:.2f}, where {row.want:g} is wanted", file=sys.stderr)


def race_above(title: str, floors: list[str], searches: list[str], rounds: int) -> None:
    entrants = [entrant_for(text, None) for text in floors + searches]
    reload_inputs(entrants[0].command)
    time_rounds(entrants, rounds)
    floor = min(entrant.median_ms() for entrant in entrants[:len(floors)])
    print_table_head(title, ["command", "ms", "above the floor"])
    for entrant in entrants:
        excess = entrant.median_ms() / floor - 1
        print_table_row([f"`{entrant.name}`", f"{entrant.median_ms():.1f}", f"{excess:.0%}"])


def race_floor(runs: int) -> None:
    name = "kmalloc_array_node"
    race_above("The plain scan", ["floor read source.txt", "floor map source.txt"],
               [f"kmpgrep {option} {name} source.txt" for option in ("-c", "-n")], 8 * runs)
    race_above("A tree", ["floor tree tree"],
               [f"kmpgrep -rn {name} tree", f"rg -uu -Fn {name} tree"], 3 * runs)
    race_above("A tree's directories", ["floor list tree"],
               ["kmpgrep -rl --include=*.rs the tree", "rg -uu -Fl -g *.rs the tree"], 8 * runs)
