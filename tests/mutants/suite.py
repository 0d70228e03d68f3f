"""Builds a copy of the project, and runs chosen tests of its suite."""

import hashlib
import os
import re
import resource
import select
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

MEMORY_LIMIT = 6 << 30  # of a process, which a change may have sent into an endless loop
SANITIZERS = "-fsanitize=address,undefined -fno-sanitize-recover=all"


@dataclass(eq=False)
class Test:
    file: str
    name: str
    seconds: float = 0


@dataclass
class Result:
    passed: int
    failure: Test | None = None
    timed_out: bool = False


def configure(tree: Path, sanitized: bool) -> None:
    flags = f"CFLAGS=-O1 {SANITIZERS if sanitized else ''}"
    subprocess.run(["./configure", "--quiet", flags], cwd=tree, check=True)


def build(tree: Path, *variables: str) -> bytes | None:
    """Returns a digest of the programs, or None if they do not compile."""
    command = ["make", "-s", f"-j{os.cpu_count()}", "check-programs", *variables]
    if subprocess.run(command, cwd=tree, capture_output=True, check=False).returncode:
        return None
    programs = [tree / "kmpgrep", tree / "tests/bin/miniature"]
    return hashlib.sha256(b"".join(path.read_bytes() for path in programs)).digest()


def run_all(tree: Path, environment: dict[str, str]) -> list[Test]:
    """Returns the tests in bats's order, with their times."""
    # The playground's tests would catch a change only since its WebAssembly is not built again.
    files = sorted(path.relative_to(tree) for path in tree.glob("tests/**/*.bats")
                   if path.name != "playground.bats")
    tests = [Test(str(file), name) for file in files
             for name in re.findall(r'^@test "(.*)" \{$', (tree / file).read_text("utf-8"), re.M)]
    report = subprocess.run(["tests/run", ".", "--timing", *files], cwd=tree, check=False,
                            env=os.environ | environment, stdout=subprocess.PIPE).stdout
    if failures := re.findall(rb"^not ok .*", report, re.M):
        sys.exit(f"These fail with no change, so they would catch every one: {failures}")
    for number, milliseconds in re.findall(rb"^ok (\d+) .* in (\d+)ms", report, re.M):
        tests[int(number) - 1].seconds = int(milliseconds) / 1000
    return tests


def read_result(report: int, tests: list[Test], patience: float) -> Result:
    text, has_ended, failure = "", False, None
    while not (has_ended or failure) and select.select([report], [], [], patience)[0]:
        more = os.read(report, 4096)
        text += more.decode(errors="replace")
        has_ended, failure = not more, re.search(r"^not ok \d+ (.*)\n", text, re.M)
    finished = re.findall(r"^ok .*", text, re.M)
    passed = sum(" # skip" not in line for line in finished)
    running = tests[min(len(finished), len(tests) - 1)]
    if failure:
        return Result(passed, Test(running.file, failure[1], running.seconds))
    return Result(passed) if has_ended else Result(passed, running, timed_out=True)


def run_until_failure(tree: Path, tests: list[Test], sanitized: bool) -> Result:
    """The tests are of one file."""
    seconds = max(test.seconds for test in tests)
    names = "|".join(re.sub(r"[^0-9A-Za-z]+", ".+", test.name) for test in tests)
    scratch = tempfile.mkdtemp()  # a test that is killed leaves its files behind
    environment = {"TMPDIR": scratch, "TEST_JOBS": "1", "SANITIZED": "1" if sanitized else ""}
    with subprocess.Popen(["tests/run", ".", "--filter", f"^({names})$", tests[0].file], cwd=tree,
                          env=os.environ | environment, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, start_new_session=True) as bats:
        assert bats.stdout
        # Only Linux has prlimit, and ASan reserves terabytes.
        if hasattr(resource, "prlimit") and not sanitized:
            resource.prlimit(bats.pid, resource.RLIMIT_DATA, (MEMORY_LIMIT, MEMORY_LIMIT))
        patience = (15 + 5 * seconds) * (5 if sanitized else 1)
        result = read_result(bats.stdout.fileno(), tests, patience)
        with suppress(ProcessLookupError):
            os.killpg(bats.pid, signal.SIGKILL)
    shutil.rmtree(scratch, ignore_errors=True)
    return result
