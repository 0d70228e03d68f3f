#!/usr/bin/env python3
"""Checks that two lists together take at most 1.5 times the instructions of the two apart.

Usage: two_lists.py KMPGREP SEED MODE...
For each mode it draws a list of long patterns and one of short ones. It needs valgrind.
"""

import re
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from random import Random

TEXT_LEN = 600_000
MOST = 1.5
LETTERS = "eeeetttaaooiinnsshrdlcumwfgypbvkjxqz"
REPORTS = [["--count-matches"], ["--count-matches", "--overlapping"], ["-c"]]

Draw = Callable[[Random, int], str]


def word(random: Random, length: int) -> str:
    return "".join(random.choices(LETTERS, k=length))


def bases(random: Random, length: int) -> str:
    return "".join(random.choices("ACGT", k=length))


def degenerate(random: Random, length: int) -> str:
    return bases(random, length // 2) + "NNN" + bases(random, length - length // 2)


def signature(random: Random, length: int) -> str:
    pairs = [f"{ord(letter):02x}" for letter in word(random, length)]
    pairs.insert(random.randrange(1, length + 1), "??")
    return "".join(pairs)


@dataclass(frozen=True)
class Mode:
    options: list[str]
    draw_long: Draw
    draw_short: Draw
    long_len: int
    short_lens: range


MODES = {
    "plain": Mode([], word, word, 8, range(1, 4)),
    "case": Mode(["-i"], word, word, 8, range(1, 4)),
    "words": Mode(["-w"], word, word, 8, range(1, 4)),
    "wildcards": Mode(["--hex"], signature, signature, 12, range(2, 4)),
    "iupac": Mode(["--fasta", "--iupac"], bases, degenerate, 24, range(4, 8)),
    "mismatches": Mode(["--fasta", "--mismatches=1"], bases, bases, 24, range(6, 10)),
}


def draw_text(random: Random, mode: Mode) -> str:
    if "--fasta" in mode.options:
        return ">one\n" + "".join(bases(random, 79) + "\n" for _ in range(TEXT_LEN // 80))
    words = [word(random, random.randint(1, 11)) for _ in range(5000)]
    return "".join(" ".join(random.choices(words, k=10)) + "\n" for _ in range(TEXT_LEN // 70))


def instructions(search: list[str], patterns: list[str]) -> int:
    Path("list").write_text("".join(pattern + "\n" for pattern in patterns))
    counter = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=counts"]
    result = subprocess.run([*counter, *search, "-f", "list", "text"], capture_output=True,
                            text=True)
    if result.returncode != (0 if int(result.stdout) else 1):
        sys.exit(result.stderr)
    return int(re.findall(r"(?m)^summary: (\d+)", Path("counts").read_text())[0])


def keeps_the_rule(kmpgrep: str, random: Random, name: str) -> bool:
    mode = MODES[name]
    Path("text").write_text(draw_text(random, mode))
    long = [mode.draw_long(random, mode.long_len + random.randrange(6))
            for _ in range(random.choice([8, 100, 1000]))]
    short = [mode.draw_short(random, random.choice(mode.short_lens))
             for _ in range(random.choice([1, 1, 5, 30]))]
    report = random.choice(REPORTS if mode.draw_long is word else REPORTS[:2])
    search = [kmpgrep, "-j1", *report, *mode.options]
    apart = [instructions(search, patterns) for patterns in (long, short)]
    ratio = instructions(search, long + short) / sum(apart)
    print(*search[2:], f"{len(long)} long, {len(short)} short as {short[0]}: {apart} {ratio:.2f}")
    return ratio <= MOST


def main() -> None:
    kmpgrep, seed, *names = sys.argv[1:]
    results = [keeps_the_rule(kmpgrep, Random(f"{seed} {name}"), name) for name in names]
    sys.exit(0 if results and all(results) else 1)


if __name__ == "__main__":
    main()
