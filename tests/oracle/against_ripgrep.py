#!/usr/bin/env python3
"""Compares the messages of kmpgrep --json with those of rg -F --json, for random searches of files
that it writes to the working directory. Each line must also pass jq."""

import json
import subprocess
import sys
from pathlib import Path
from random import Random

PIECES = [b"a", b"a", b"b", b"ab", b"A", b" ", b"\n", b"\n", b"\r\n", b'"', b"\\", b"\t", b"\x01",
          b"\x7f", "é".encode(), "€".encode()]
NOT_TEXT = [b"\xff", b"\xc3", b"\xed\xa0\x80", b"\0"]
PATTERNS = ["a", "ab", "aa", "b a", "é", '"', "\\", "bab"]
NAMES = [b"plain", b'a "b"\t\\', "é".encode(), b"\xff"]
COUNTS = ["matched_lines", "matches", "searches_with_match"]


def draw_options(random: Random) -> list[str]:
    options = [option for option in ["-i", "-v", "-x", "-A1", "-B2"] if random.random() < 0.2]
    # Of matches at one place, ripgrep takes the one listed first, and grep the longest.
    patterns = sorted(random.sample(PATTERNS, random.randint(1, 3)), key=len, reverse=True)
    return options + [word for pattern in patterns for word in ["-e", pattern]]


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


def main(program: str, seed: str, cases: str) -> int:
    outputs = []
    for number in range(int(cases)):
        random = Random(f"{seed} {number}")
        options, names = draw_options(random), write_files(random)
        engine = random.choice(["-j1", "-j3", "--buffer-size=1", "--buffer-size=7", "-akmp"])
        status, output = run([program, "--json", "-Us", engine, *options], names)
        wanted_status, wanted = run(["rg", "--no-config", "-Faj1", "--json", *options], names)
        if (status, messages(output)) != (wanted_status, messages(wanted)):
            Path("got").write_bytes(output)
            Path("expected").write_bytes(wanted)
            print(f"case {number}: {engine} {options} {names}; see the files got and expected")
            return 1
        outputs.append(output)
    subprocess.run(["jq", "empty"], input=b"".join(outputs), check=True)
    print(f"{cases} cases agree")
    return 0 if any(b'"match"' in output for output in outputs) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
