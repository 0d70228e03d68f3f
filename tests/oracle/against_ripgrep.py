#!/usr/bin/env python3
"""Compares kmpgrep with rg -F on random files that it writes to the working directory: the messages
of --json, which must also pass jq; columns and replacements; the files that globs choose; or
the headings and the order of a tree."""

import json
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

PIECES = [b"a", b"a", b"b", b"ab", b"A", b" ", b"\n", b"\n", b"\r\n", b'"', b"\\", b"\t", b"\x01",
          b"\x7f", "é".encode(), "€".encode()]
NOT_TEXT = [b"\xff", b"\xc3", b"\xed\xa0\x80", b"\0"]
PATTERNS = ["a", "ab", "aa", "b a", "é", '"', "\\", "bab", "A"]
NAMES = [b"plain", b'a "b"\t\\', "é".encode(), b"\xff"]
ENGINES = ["-j1", "-j3", "--buffer-size=1", "--buffer-size=7", "-akmp"]
FILE_NAMES = ["a.c", "b.c", "a.h", "ab.py", ".a", "a,b", "é.c", "src.c"]
DIRECTORIES = ["", "src/", "src/a/", "lib/", "lib/src/", "src/a/lib/"]
GLOB_PARTS = ["*", "**", "src", "lib", "a", "*.c", "a.*", "*.{c,h}", "{src,lib}", "?.c", "[ab].c",
              "[!a]*", "{a,b,ab}.*", ".*", "a,b"]
RIPGREP = ["rg", "--no-config", "-Faj1"]
COUNTS = ["matched_lines", "matches", "searches_with_match"]


def some_of(random: Random, options: list[str], chance: float) -> list[str]:
    return [option for option in options if random.random() < chance]


def draw_patterns(random: Random) -> list[str]:
    # Of matches at one place, ripgrep takes the one listed first, and grep the longest.
    patterns = sorted(random.sample(PATTERNS, random.randint(1, 3)), key=len, reverse=True)
    return [word for pattern in patterns for word in ["-e", pattern]]


def write_files(random: Random) -> list[bytes]:
    names = random.sample(NAMES, random.randint(1, 2))
    for name in names:
        pieces = PIECES + (NOT_TEXT if random.random() < 0.4 else [])
        text = b"x" + b"".join(random.choices(pieces, k=random.choice([5, 50, 3000])))
        path = Path(name.decode(errors="surrogateescape"))
        path.unlink(missing_ok=True)
        path.write_bytes(text)
    return names


def messages(output: bytes) -> list[object]:
    """Without times and sizes."""
    kept: list[object] = []
    for message in map(json.loads, output.split(b"\n")[:-1]):
        if "stats" in message["data"]:
            kept.append([message["type"], *(message["data"]["stats"][name] for name in COUNTS)])
        else:
            kept.append(message)
    return kept


def run(command: list[str], names: list[bytes]) -> tuple[int, bytes]:
    done = subprocess.run([*command, *names], stdout=subprocess.PIPE, timeout=60, check=False)
    return done.returncode, done.stdout


def differ(options: list[str], got: tuple[int, bytes], wanted: tuple[int, bytes]) -> str:
    Path("got").write_bytes(got[1])
    Path("expected").write_bytes(wanted[1])
    return f"{options}: status {got[0]}, expected {wanted[0]}; see the files got and expected"


def check_json(program: str, random: Random) -> bool:
    """Like the other checks, ends the program on a difference, and tells if anything was found."""
    options = ["--json", *some_of(random, ["-i", "-v", "-x", "-A1", "-B2"], 0.2),
               *draw_patterns(random)]
    names = write_files(random)
    got = run([program, "-Us", random.choice(ENGINES), *options], names)
    wanted = run([*RIPGREP, *options], names)
    if (got[0], messages(got[1])) != (wanted[0], messages(wanted[1])):
        sys.exit(differ(options, got, wanted))
    if random.random() < 0.2:
        subprocess.run(["jq", "empty"], input=got[1], check=True)
    return got[0] == 0


def check_lines(program: str, random: Random) -> bool:
    options = some_of(random, ["-i", "-S", "-n", "-o", "--column", "--vimgrep", "--passthru"], 0.3)
    # ripgrep counts columns in the line as it is after replacing, and prints it only once.
    if not {"--column", "--vimgrep"} & set(options):
        options += ["-n", *some_of(random, ["--replace=<é>", "--replace="], 0.4)]
    if "-o" not in options:
        options += some_of(random, ["-x"] if "--passthru" in options else ["-x", "-A1"], 0.2)
    options += draw_patterns(random)
    names = [name for name in write_files(random) if name.isascii()] or [b"/dev/null"]
    got = run([program, "-Us", "--text", random.choice(ENGINES), *options], names)
    wanted = run([*RIPGREP, *options], names)
    if got != wanted:
        sys.exit(differ(options, got, wanted))
    return got[0] == 0


def draw_glob(random: Random) -> str:
    path = "/".join(random.choices(GLOB_PARTS, k=random.choice([1, 1, 2, 3])))
    start = random.choice(["", "", "", "**/", "/", "/tree/"])
    return random.choice(["", "", "!"]) + start + path + random.choice(["", "", "", "/"])


def check_globs(program: str, random: Random) -> bool:
    shutil.rmtree("tree", ignore_errors=True)
    for _ in range(20):
        path = Path("tree", random.choice(DIRECTORIES) + random.choice(FILE_NAMES))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("x\n")
    options = [f"--glob={draw_glob(random)}" for _ in range(random.randint(1, 3))]
    options += some_of(random, [f"--max-depth={random.randint(0, 3)}"], 0.3)
    operands = random.choice([[b"tree"], [b"./tree"], [b"tree/"]])
    got = run([program, "-rl", *options, "x"], operands)
    wanted = run([*RIPGREP, "-uul", *options, "x"], operands)
    if sorted(got[1].split()) != sorted(wanted[1].split()):
        sys.exit(differ(options, got, wanted))
    return got[0] == 0


def check_headings(program: str, random: Random) -> bool:
    shutil.rmtree("tree", ignore_errors=True)
    for _ in range(random.choice([3, 40, 300])):
        directory = "/".join(random.choices(["a", "a-b", "B", "é", "z"], k=random.randrange(4)))
        path = Path("tree", directory, random.choice(FILE_NAMES))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"".join(random.choices(PIECES, k=random.choice([0, 5, 50, 2000]))))
    options = ["--sort=path", random.choice(["--heading", "--heading", "--no-heading"]),
               *some_of(random, ["-n", "--null", "--no-filename"], 0.3),
               *some_of(random, [random.choice(["-A1", "-C2", "-o", "-v", "-l"])], 0.6),
               *draw_patterns(random)]
    got = run([program, "-rUs", "--text", random.choice(["-j1", "-j3"]), *options], [b"tree"])
    wanted = run([*RIPGREP, "-uu", *options], [b"tree"])
    if got != wanted:
        sys.exit(differ(options, got, wanted))
    return got[0] == 0


CHECKS: dict[str, Callable[[str, Random], bool]] = {
    "json": check_json, "lines": check_lines, "globs": check_globs, "headings": check_headings}


def main(program: str, seed: str, cases: str, subject: str) -> int:
    finding = sum(CHECKS[subject](program, Random(f"{seed} {number}"))
                  for number in range(int(cases)))
    print(f"{cases} cases agree, and {finding} of them find something")
    return 0 if finding > int(cases) // 4 else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
