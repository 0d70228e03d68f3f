#!/usr/bin/env python3
"""Races kmpgrep against other tools, and its algorithms against each other. Prints Markdown."""

import argparse
import math
import os
import shlex
import statistics
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

from commands import race_commands, race_floor, read_command_rows
from measure import ALL_CORES, Command, Entrant, race
from tables import print_table_head, print_table_row, speed_up_of

GREP = "GNU grep"


@dataclass(frozen=True)
class Row:
    name: str
    locale: str
    source: str  # a file or directory, or |FILE to pipe it in
    arguments: list[str]
    about: str


def read_rows(path: Path) -> list[Row]:
    lines = [line for line in path.read_text("utf-8").splitlines() if not line.startswith("#")]
    fields = [line.split("\t") for line in lines]
    return [Row(name, locale, source, shlex.split(arguments), about)
            for name, locale, source, arguments, about in fields]


def command_for(row: Row, program: list[str], arguments: list[str]) -> Command:
    if row.source.startswith("|"):
        return Command(program + arguments, row.locale, piped=row.source[1:])
    return Command(program + arguments + [row.source], row.locale)


def entrants_for(row: Row, kmpgrep: str) -> list[Entrant]:
    """The peers are told to search the files that grep does: hidden and ignored ones too."""
    # ripgrep always recurses, and its -r means something else.
    for_ripgrep = ["-n" if word == "-rn" else word for word in row.arguments]
    ripgrep = ["rg", "--no-config", "-uuu", "-F"]
    return [
        Entrant("kmpgrep", command_for(row, [kmpgrep], row.arguments)),
        Entrant(GREP, command_for(row, ["grep", "-F"], row.arguments)),
        Entrant("ripgrep", command_for(row, ripgrep, for_ripgrep)),
        Entrant("rg --no-mmap", command_for(row, ripgrep + ["--no-mmap"], for_ripgrep)),
        Entrant("ugrep", command_for(row, ["ugrep", "--hidden", "-F"], row.arguments)),
    ]


def report_race(name: str, entrants: list[Entrant]) -> float:
    """Prints a row, and returns the first entrant's speed-up over the fastest correct other."""
    speed_up = speed_up_of(name, entrants)
    print_table_row([name] + [entrant.cell() for entrant in entrants] + [f"{speed_up:.2f}"])
    return speed_up


def race_on_all_and_one(entrants: list[Entrant], judge: str, runs: int,
                        any_order: bool) -> dict[str, list[Entrant]]:
    """Both numbers of cores are in the same rounds, so that they meet the same conditions."""
    alone = [Entrant(entrant.name, replace(entrant.command, cores=frozenset({min(ALL_CORES)})))
             for entrant in entrants]
    race(entrants + alone, judge, runs, any_order)
    return {f"All {len(ALL_CORES)} cores": entrants, "One core": alone}


def race_peers(rows: list[Row], options: argparse.Namespace) -> None:
    # The others list a tree's files in an order of their own.
    results = {row.name: race_on_all_and_one(entrants_for(row, options.kmpgrep), GREP, options.runs,
                                             any_order=Path(row.source).is_dir()) for row in rows}
    for title in results[rows[0].name]:
        print_table_head(title, ["row", "kmpgrep", GREP, "ripgrep", "rg --no-mmap", "ugrep",
                                 "speed-up"])
        speed_ups = [report_race(name, result[title]) for name, result in results.items()]
        mean = statistics.geometric_mean(speed_ups)
        print(f"\nGeometric mean {mean:.2f}, lowest {min(speed_ups):.2f}.")


def describe(rows: list[Row]) -> None:
    print_table_head("The rows", ["row", "searches for"], text_columns=2)
    for row in rows:
        print_table_row([row.name, row.about])


def race_seqkit(options: argparse.Namespace) -> None:
    print_table_head("Sequences", ["cores", "kmpgrep", "seqkit", "speed-up"])
    motif = "GCTGGTGG"
    ours = [options.kmpgrep, "--fasta", "--both-strands", motif, "genomes.fa"]
    theirs = ["seqkit", "locate", "--bed", "-p", motif, "genomes.fa"]
    entrants = [Entrant("kmpgrep", Command(ours)), Entrant("seqkit", Command(theirs))]
    for title, result in race_on_all_and_one(entrants, "seqkit", options.runs, True).items():
        report_race(title, result)


def sample_pattern(text: bytes, length: int) -> str:
    """The first printable stretch of that length, with no run of spaces, after the middle."""
    for start in range(len(text) // 2, len(text) - length):
        piece = text[start:start + length]
        if all(32 <= byte < 127 for byte in piece) and b"  " not in piece:
            return piece.decode()
    raise ValueError(f"the text has no pattern of {length} bytes")


def race_algorithms(options: argparse.Namespace, corpus: str) -> None:
    usage = subprocess.check_output([options.kmpgrep, "--help"], text=True)
    names = usage.partition("Algorithms: ")[2].splitlines()[0].split(", ")
    print_table_head(f"Algorithms on the first 32 MiB of {corpus}, ms", ["m"] + names)
    sample = Path("sample.txt")
    with open(corpus, "rb") as file:
        text = file.read(32 << 20)
    sample.write_bytes(text)
    for length in (2, 4, 8, 16, 64):
        arguments = ["-c", "-e", sample_pattern(text, length), str(sample)]
        entrants = [
            Entrant(name, Command([options.kmpgrep, "-j1", "-a", name] + arguments))
            for name in names
        ]
        grep = Entrant(GREP, Command(["grep", "-F"] + arguments))
        race(entrants + [grep], judge=GREP, runs=math.ceil(options.runs / 2), any_order=False)
        cells = [entrant.fault or f"{entrant.median_ms():.0f}" for entrant in entrants]
        print_table_row([str(length)] + cells)
    sample.unlink()


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kmpgrep", type=lambda path: str(Path(path).resolve()))
    parser.add_argument("corpora", help="the directory that make-corpora has filled")
    parser.add_argument("tools", type=lambda path: Path(path).resolve(),
                        help="the directory that make-tools has filled")
    parser.add_argument("--runs", type=int, default=7)
    parser.add_argument("--only", nargs="+", help="names of rows, fasta, floor or algorithms")
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    rows = read_rows(Path(__file__).with_name("workloads.tsv"))
    more = read_command_rows(Path(__file__).with_name("more-workloads.tsv"))
    wanted = options.only or [row.name for row in rows] + [*more, "fasta", "floor", "algorithms"]
    rows = [row for row in rows if row.name in wanted]
    os.chdir(options.corpora)
    os.environ["PATH"] = f"{options.tools}{os.pathsep}{os.environ['PATH']}"

    for peer in "grep", "rg", "ugrep":
        print(subprocess.check_output([peer, "--version"], text=True).splitlines()[0])
    if "floor" in wanted:
        race_floor(options.runs)
    race_commands([row for name, row in more.items() if name in wanted], options.runs)
    if rows:
        describe(rows)
        race_peers(rows, options)
    if "fasta" in wanted:
        race_seqkit(options)
    if "algorithms" in wanted:
        race_algorithms(options, "english.txt")
        race_algorithms(options, "reads.txt")


if __name__ == "__main__":
    main()
