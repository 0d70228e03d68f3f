#!/usr/bin/env python3
"""Makes random work trees with random ignore rules in the working directory, and compares the files
that kmpgrep --gitignore searches with those that git lists as untracked and not ignored."""

import shutil
import subprocess
import sys
from pathlib import Path
from random import Random

NAMES = ["a", "b", "ab", "a.c", "b.o", ".a", "A", "a b", "a ", "#a", "!a", "*", "[a]", "é", "7"]
PARTS = ["a", "b", "ab", "*", "*", "**", "**", "?", "??", "*.c", "*.[co]", "a*", "*b", "[a-b]",
         "[!a]", "[^b]*", "[[:upper:]]", "[[:digit:]a]", "[]a]", "[a", "a b", r"a\ ", r"\#a",
         r"\!a", r"\*", r"\[a\]", "#a", "é", "a\\", ".*", "*a*b*"]


def draw_rule(random: Random) -> str:
    def sometimes(text: str) -> str:
        return text if random.random() < 0.25 else ""

    path = "/".join(random.choices(PARTS, k=random.choice([1, 1, 1, 2, 2, 3])))
    return sometimes("!") + sometimes("/") + path + sometimes("/") + sometimes("  ")


def write_rules(random: Random, file: Path) -> None:
    line_end = random.choice(["\n", "\n", "\r\n"])
    rules = line_end.join(draw_rule(random) for _ in range(random.randint(1, 4)))
    file.write_bytes((random.choice(["", "", "\ufeff"]) + rules +
                      random.choice([line_end, ""])).encode())


def fill(random: Random, directory: Path, depth: int) -> list[Path]:
    """Returns the directory and those below it."""
    directories = [directory]
    if random.random() < 0.6:
        write_rules(random, directory / ".gitignore")
    for name in random.sample(NAMES, 5):
        if depth and random.random() < 0.4:
            (directory / name).mkdir()
            directories += fill(random, directory / name, depth - 1)
        else:
            (directory / name).write_text("text\n")
    return directories


def listed(command: list[str], directory: Path) -> list[bytes]:
    done = subprocess.run(command, cwd=directory, stdout=subprocess.PIPE, timeout=60, check=False)
    return sorted(done.stdout.split(b"\0")[:-1])


def is_ignored(directory: Path, top: Path) -> bool:
    """An operand is searched even so, where git lists nothing."""
    path = f"./{directory.relative_to(top)}"
    return directory != top and subprocess.run(["git", "check-ignore", "-q", path], cwd=top,
                                               check=False).returncode == 0


def make_tree(random: Random, top: Path) -> list[Path]:
    shutil.rmtree(top, ignore_errors=True)
    subprocess.run(["git", "init", "-q", "--template=", top], check=True)
    if random.random() < 0.3:
        (top / ".git/info").mkdir()
        write_rules(random, top / ".git/info/exclude")
    if random.random() < 0.3:
        write_rules(random, top / ".git/global")
        subprocess.run(["git", "config", "core.excludesFile", top / ".git/global"], cwd=top,
                       check=True)
    return fill(random, top, 3)


def main(program: str, seed: str, cases: str) -> int:
    top = Path("tree").resolve()
    files_listed = 0
    for number in range(int(cases)):
        random = Random(f"{seed} {number}")
        for directory in [top, *random.choices(make_tree(random, top), k=2)]:
            if is_ignored(directory, top):
                continue
            wanted = listed(["git", "ls-files", "-zo", "--exclude-standard"], directory)
            got = listed([program, "-rlZ", "--gitignore", ""], directory)
            if got != wanted:
                print(f"case {number}, in {directory}: only one has {set(got) ^ set(wanted)}")
                return 1
            files_listed += len(got)
    print(f"{cases} trees agree on {files_listed} files")
    return 0 if files_listed else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
