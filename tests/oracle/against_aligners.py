#!/usr/bin/env python3
"""Compares --edits with other programs on seeded cases: the selected lines with tre-agrep, and the
least cost with Edlib. It writes its files to the working directory."""

import argparse
import os
import re
import subprocess
import sys
from pathlib import Path
from random import Random

from texts import chance, size, word

UTF8_LOCALE = os.environ.get("UTF8_LOCALE", "C.UTF-8")


def misspelt(random: Random, pattern: str, alphabet: str, edits: int) -> str:
    for _ in range(edits):
        at = random.randint(0, len(pattern))
        pattern = pattern[:at] + random.choice(["", *alphabet]) + pattern[at + random.randrange(2):]
    return pattern


def around(random: Random, pattern: str, alphabet: str, errors: int, most: int) -> str:
    """A copy that is about as likely to be within the errors as not, in noise."""
    copy = misspelt(random, pattern, alphabet, random.randint(0, 2 * errors + 2))
    return copy.join("".join(random.choices(alphabet, k=size(random, most))) for _ in range(2))


def output_of(*words: str) -> str:
    done = subprocess.run(words, capture_output=True, encoding="utf-8", check=False,
                          env=os.environ | {"LC_ALL": UTF8_LOCALE})
    if done.returncode > 1:
        sys.exit(f"{words}: {done.stderr}")
    return done.stdout


def compare_lines(program: str, random: Random) -> tuple[list[str], str, str]:
    alphabet = random.choice(["ab", "abcdefgh ", "aAbB c", "aéèЖж語 "])
    pattern = word(random, alphabet, 1 + size(random, 40))
    errors = random.randint(1, min(6, len(pattern) - 1))
    lines = (around(random, pattern, alphabet, errors, 60) + "\n" for _ in range(40))
    Path("text").write_text("".join(lines), "utf-8")
    common = ["-n", *["-i"] * chance(random, 0.3), "-e", pattern, "text"]
    ours = [program, f"--edits={errors}", *common]
    return ours, output_of(*ours), output_of("tre-agrep", "-k", "-E", str(errors), *common)


def compare_costs(program: str, random: Random) -> tuple[list[str], str, str]:
    pattern = "".join(random.choices("ACGT", k=8 + size(random, 1200)))
    errors = size(random, len(pattern) // 3)
    Path("query.fa").write_text(f">q\n{pattern}\n")
    Path("target.fa").write_text(f">t\n{around(random, pattern, 'ACGT', errors, 20000)}\n")
    ours = [program, "--fasta", f"--edits={errors}", "-f", "query.fa", "target.fa"]
    costs = [int(row.split("\t")[4]) for row in output_of(*ours).splitlines()]
    theirs = output_of("edlib-aligner", "-m", "HW", "-k", str(errors), "query.fa", "target.fa")
    return ours, str(min(costs, default="")), "".join(re.findall(r"^#0: (\d+)", theirs, re.M))


def main() -> int:
    comparisons = {"lines": compare_lines, "costs": compare_costs}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("seed", type=int)
    parser.add_argument("cases", type=int)
    parser.add_argument("kind", choices=comparisons)
    request = parser.parse_args()
    finding = 0
    for number in range(request.cases):
        random = Random(f"{request.seed} {number}")
        command, got, wanted = comparisons[request.kind](request.program, random)
        if got != wanted:
            print(f"case {number}: {command}\ngot:\n{got}\nexpected:\n{wanted}")
            return 1
        finding += bool(got)
    print(f"{request.cases} cases agree, and {finding} of them find something")
    return int(finding < request.cases // 2)


if __name__ == "__main__":
    sys.exit(main())
