#!/usr/bin/env python3
"""Makes one small change at a time in the source, and says whether a test notices it."""

import argparse
import os
import shutil
import sys
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import accumulate
from pathlib import Path
from queue import Queue
from typing import NamedTuple

from changes import Change, draw, with_change, with_probes
from suite import Test, build, configure, run_all, run_until_failure

SPARE_DRAWS = 1.3  # some changes do not compile, or leave the programs as they are
SANITIZED_SECONDS = 10  # of tests for a survivor: most that reach a leak will show it
EXACT_BUFFERS = "tests/properties.bats"  # its inputs fill their memory, so ASan sees an overread


class Trees(NamedTuple):
    plain: Path
    sanitized: Path


class Original(NamedTuple):
    trees: Trees
    digest: bytes  # of the plain programs


def tests_that_reach(tree: Path, changes: list[Change]) -> list[list[Test]]:
    """Runs the whole suite once, on a build with a probe at each change."""
    probe = Path(__file__).with_name("probe.h").resolve()
    for path in {change.path for change in changes}:
        probes = {number: change for number, change in enumerate(changes) if change.path == path}
        file = tree / "src" / path
        file.write_text(with_probes(file.read_text("utf-8"), probes), "utf-8")
    if not build(tree, f"CPPFLAGS=-include {probe}"):
        sys.exit(f"The probes do not compile: run make in {tree}.")
    (tree / "probes").mkdir()
    tests = run_all(tree, {"PROBES": str(tree / "probes")})
    reaching: list[list[Test]] = [[] for _ in changes]
    notes = [tuple(map(int, name.split())) for name in os.listdir(tree / "probes")]
    for number, test in sorted(notes):
        reaching[number].append(tests[test - 1])
    return reaching


def likeliest_first(tests: list[Test]) -> list[list[Test]]:
    """Groups the tests by file. Many quick tests are the best bet, and slow ones go last."""
    groups = defaultdict(list)
    for test in tests:
        groups[test.file, test.seconds > 2].append(test)
    return sorted(groups.values(),
                  key=lambda group: (1 + sum(test.seconds for test in group)) / len(group))


def worth_sanitizing(tests: list[Test]) -> list[Test]:
    """The quickest tests and those with exact buffers, in their old order."""
    by_time = sorted(tests, key=lambda test: test.seconds)
    starts = accumulate((test.seconds for test in by_time), initial=0.0)
    chosen = {test for test, start in zip(by_time, starts) if start < SANITIZED_SECONDS}
    return [test for test in tests if test in chosen or test.file == EXACT_BUFFERS]


@contextmanager
def changed(tree: Path, change: Change) -> Iterator[bytes | None]:
    """Builds the tree with the change, gives what `build` returns, and takes the change back."""
    file = tree / "src" / change.path
    source = file.read_text("utf-8")
    try:
        file.write_text(with_change(source, change), "utf-8")
        yield build(tree)
    finally:
        file.write_text(source, "utf-8")


def find_catch(tree: Path, original: Path, tests: list[Test], sanitized: bool) -> str | None:
    """Names a test that fails twice in the changed tree, and passes in the original."""
    for group in likeliest_first(tests):
        test = run_until_failure(tree, group, sanitized).failure
        if not test or not run_until_failure(original, [test], sanitized).passed:
            continue
        again = run_until_failure(tree, [test], sanitized)
        if again.failure:
            return f"{test.file}: {test.name}{', which times out' * again.timed_out}"
    return None


def try_change(trees: Trees, original: Original, change: Change, tests: list[Test]) -> str | None:
    """Returns what became of the change, or None if it makes no other program."""
    with changed(trees.plain, change) as digest:
        if digest in (None, original.digest):
            return None
        if catch := find_catch(trees.plain, original.trees.plain, tests, sanitized=False):
            return f"caught by {catch}"
    with changed(trees.sanitized, change) as digest:
        chosen = worth_sanitizing(tests) if digest else []
        if catch := find_catch(trees.sanitized, original.trees.sanitized, chosen, sanitized=True):
            return f"caught under the sanitizers by {catch}"
    return f"SURVIVES the {len(tests)} tests that reach it"


def try_changes(free: Queue[Trees], original: Original, changes: list[Change],
                reaching: list[list[Test]], count: int) -> None:
    def in_free_trees(change: Change, tests: list[Test]) -> str | None:
        trees = free.get()
        try:
            return try_change(trees, original, change, tests)
        finally:
            free.put(trees)

    tried = caught = 0
    pool = ThreadPoolExecutor(free.qsize())
    for change, outcome in zip(changes, pool.map(in_free_trees, changes, reaching)):
        if outcome:
            tried += 1
            caught += outcome.startswith("caught")
            print(f"{tried}. {change}\n  {outcome}", flush=True)
        if tried == count:
            break
    pool.shutdown(cancel_futures=True)
    print(f"{caught} of {tried} caught")


def copy_of(tree: Path, name: str) -> Path:
    shutil.rmtree(tree.with_name(name), ignore_errors=True)
    return Path(shutil.copytree(tree, tree.with_name(name), symlinks=True))


def build_original(tree: Path) -> Original:
    trees = Trees(tree, copy_of(tree, "sanitized"))
    configure(trees.plain, sanitized=False)
    configure(trees.sanitized, sanitized=True)
    digest = build(trees.plain)
    if not digest or not build(trees.sanitized):
        sys.exit(f"The source does not compile: run make in {trees.plain} and {trees.sanitized}.")
    return Original(trees, digest)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=lambda path: Path(path).resolve(),
                        help="a copy of the distribution; more are made beside it")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=60)
    options = parser.parse_args()

    original = build_original(options.tree)
    changes = draw(options.tree / "src", options.seed)[:int(options.count * SPARE_DRAWS) + 5]
    reaching = tests_that_reach(copy_of(options.tree, "probed"), changes)
    free: Queue[Trees] = Queue()
    for number in range(os.cpu_count() or 1):
        free.put(Trees(*(copy_of(tree, f"{tree.name}-{number}") for tree in original.trees)))
    try_changes(free, original, changes, reaching, options.count)


if __name__ == "__main__":
    main()
