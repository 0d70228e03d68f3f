"""The rows that are whole commands, with a speed-up to reach, and the floor under a plain scan."""

import re
import shlex
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from measure import Command, Entrant, race, time_rounds
from tables import fastest_peer, print_table_head, print_table_row, speed_up_of

PATIENCE_S = 150.0


@dataclass
class CommandRow:
    name: str
    want: float = 0.0
    before: Optional[str] = None
    commands: list[str] = field(default_factory=list)


def read_command_rows(path: Path) -> dict[str, CommandRow]:
    rows: dict[str, CommandRow] = {}
    for line in path.read_text("utf-8").splitlines():
        if line.startswith("#"):
            continue
        name, text = line.split("\t")
        row = rows.setdefault(name, CommandRow(name))
        if text.startswith("want "):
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
    names = [part.split()[0] for part in command.split(" | ")]
    return " and ".join(name for name in names if name not in ("cut", "wc"))


def race_commands(rows: list[CommandRow], runs: int) -> None:
    if rows:
        print_table_head("Real input",
                         ["row", "kmpgrep", "fastest other", "its time", "speed-up", "wanted"])
    for row in rows:
        entrants = [entrant_for(text, row.before) for text in row.commands]
        race(entrants, judge=row.commands[1], runs=runs, any_order=True)
        speed_up = speed_up_of(row.name, entrants)
        peer = fastest_peer(entrants)
        print_table_row([row.name, entrants[0].cell(), programs_in(peer.name), peer.cell(),
                         f"{speed_up:.2f}", f"{row.want:g}"])


def race_floor(runs: int) -> None:
    texts = ["floor source.txt"] + [f"kmpgrep {option} kmalloc_array_node source.txt"
                                    for option in ("-c", "-n")]
    entrants = [entrant_for(text, None) for text in texts]
    time_rounds(entrants, 8 * runs)
    print_table_head("The plain scan", ["command", "ms", "above the floor"])
    for entrant in entrants:
        excess = entrant.median_ms() / entrants[0].median_ms() - 1
        print_table_row([f"`{entrant.name}`", f"{entrant.median_ms():.1f}", f"{excess:.0%}"])
