#!/usr/bin/env python3
"""Runs random searches with kmpgrep and with a model of its man page, and compares output and exit
status. It writes its files to the working directory, and leaves those of a case that differs."""

import argparse
import gc
import os
import shlex
import subprocess
import sys
from pathlib import Path
from random import Random

from case import PAIRS_FILE, Case, arguments, pairs_text
from draw import draw_case
from model import Result, expected

UTF8_LOCALE = os.environ.get("UTF8_LOCALE", "C.UTF-8")
SECONDS_FOR_A_HANG = 60


def save(name: str, data: bytes) -> None:
    # Replacing a file is much faster than truncating it, which some file systems sync.
    Path(name).unlink(missing_ok=True)
    Path(name).write_bytes(data)


def locale(case: Case) -> str:
    return UTF8_LOCALE if case.utf8 else "C"


def run(program: str, case: Case) -> tuple[Result, bytes]:
    """Returns the result and the messages."""
    for name, data in case.files.items():
        save(name, data)
    if case.pairs:
        save(PAIRS_FILE, pairs_text(case))
    try:
        done = subprocess.run(
            [os.fsencode(program), *arguments(case)],
            input=case.files[case.piped] if case.piped else b"",
            env=os.environ | {"LC_ALL": locale(case), "TMPDIR": "."},
            capture_output=True, timeout=SECONDS_FOR_A_HANG, check=False)
    except subprocess.TimeoutExpired:
        return Result(-1, b""), b"it did not end\n"
    return Result(done.returncode, done.stdout), done.stderr


def quoted(word: bytes) -> str:
    """For bash."""
    if word.isascii() and word.decode().isprintable():
        return shlex.quote(word.decode())
    return "$'" + word.decode("latin-1").encode("unicode_escape").decode().replace("'", r"\'") + "'"


def pasteable(program: str, case: Case) -> str:
    words = [f"LC_ALL={locale(case)}", shlex.quote(program), *map(quoted, arguments(case))]
    return " ".join(words) + (f" < <(cat {case.piped})" if case.piped else "")


def agrees(program: str, case: Case, wanted: Result) -> bool:
    got, messages = run(program, case)
    if got == wanted and b"Sanitizer" not in messages:
        return True
    save("got", got.output)
    save("expected", wanted.output)
    print(pasteable(program, case))
    print(f"status {got.status}, expected {wanted.status}; see the files got and expected")
    print(messages.decode(errors="replace"), end="")
    return False


def textbook_algorithms(program: str) -> list[str]:
    usage = subprocess.check_output([program, "--help"], text=True)
    return usage.partition("Algorithms: auto, ")[2].splitlines()[0].split(", ")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("seed", type=int)
    parser.add_argument("cases", type=int)
    parser.add_argument("first_case", type=int, nargs="?", default=0)
    parser.add_argument("--max-text-len", type=int, default=40000, metavar="BYTES")
    return parser.parse_args()


def main() -> int:
    request = parse_arguments()
    gc.set_threshold(100_000)  # the model makes millions of small objects
    algorithms = textbook_algorithms(request.program)
    finding = 0
    for number in range(request.first_case, request.first_case + request.cases):
        case = draw_case(Random(f"{request.seed} {number}"), request.max_text_len, algorithms)
        wanted = expected(case)
        if not agrees(request.program, case, wanted):
            print(f"in case {number} of seed {request.seed}")
            return 1
        finding += wanted.status == 0
    print(f"{request.cases} cases agree, {finding} of them with status 0")
    if finding < request.cases // 2:
        print("too few cases find anything for that to count")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
