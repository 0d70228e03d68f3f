#!/usr/bin/env python3
"""Makes random work trees with random ignore rules in the working directory, and compares the files
that kmpgrep --gitignore searches with those that git lists as untracked and not ignored."""

import shutil
import subprocess
import sys
from pathlib import Path
from random import Random

LONG = "long-name" * 8
NAMES = ["a", "b", "ab", "a.c", "b.o", ".a", "A", "a b", "a ", "#a", "!a", "*", "[a]", "é", "7",
         "aB", "A.C", "a\\", "]", "abab", "ab.c.o", LONG + "a", LONG + "b.c", "b" + LONG]
PARTS = ["a", "b", "ab", "*", "*", "**", "**", "?", "??", "*.c", "*.[co]", "a*", "*b", "[a-b]",
         "[!a]", "[^b]*", "[[:upper:]]", "[[:digit:]a]", "[]a]", "[a", "a b", r"a\ ", r"\#a",
         r"\!a", r"\*", r"\[a\]", "#a", "é", "a\\", ".*", "*a*b*", "A", "*.C", "[Aa]", "[aA][Bb]",
         "[A]", r"\A", "[A-B]*", "[!A]", "[b-a]", "[[:lower:]]b", "[[:no:]a]", r"[\]]", "[]]",
         "a**", "***", "*ab*", "*.c.*", "a\\\\", "*[!]]b", "[*a]b", LONG + "*", "*" + LONG,
         "a \0b"]


def blur(random: Random, name: str) -> str:
    """A glob that is likely to match the name, and few others."""
    start = random.randrange(len(name))
    byte = name[start]
    wildcard, taken = random.choice([("*", random.randrange(len(name) + 1)), ("?", 1), ("", 0),
                                     (f"[{byte}{byte.swapcase()}]", 1), (f"[z{byte}]", 1),
                                     ("\\", 0), (byte.swapcase(), 1)])
    return name[:start] + wildcard + name[start + taken:]


def draw_parts(random: Random, paths: list[Path]) -> list[str]:
    if random.random() < 0.5:
        return random.choices(PARTS, k=random.choice([1, 1, 1, 2, 2, 3]))
    parts = list(random.choice(paths).parts)
    parts = random.choice([parts, parts, parts[-1:], ["**", *parts[-2:]], [*parts[:-1], "**"]])
    for _ in range(random.randrange(3)):
        place = random.randrange(len(parts))
        parts[place] = blur(random, parts[place])
    return parts


def draw_rule(random: Random, paths: list[Path]) -> str:
    def sometimes(text: str) -> str:
        return text if random.random() < 0.25 else ""

    path = "/".join(draw_parts(random, paths))
    return sometimes("!") + sometimes("/") + path + sometimes("/") + sometimes("  ")


def write_rules(random: Random, file: Path, directory: Path) -> None:
    """Some files are long, with rules that match nothing but share parts with those that do."""
    paths = sorted(path.relative_to(directory) for path in directory.rglob("*"))
    paths = [path for path in paths if path.parts[0] != ".git"]
    rules = [draw_rule(random, paths) for _ in range(random.choice([1, 2, 3, 4, 12]))]
    for number in range(random.choice([0, 0, 0, 200])):
        rule = draw_rule(random, paths)
        place = random.randint(0, len(rule))
        rules.insert(random.randint(0, len(rules)), f"{rule[:place]}{number}{rule[place:]}")
    line_end = random.choice(["\n", "\n", "\r\n"])
    file.write_bytes((random.choice(["", "", "\ufeff"]) + line_end.join(rules) +
                      random.choice([line_end, ""])).encode())


def fill(random: Random, directory: Path, depth: int) -> list[Path]:
    """Returns the directory and those below it."""
    directories = [directory]
    for name in random.sample(NAMES, 5):
        if depth and random.random() < 0.4:
            (directory / name).mkdir()
            directories += fill(random, directory / name, depth - 1)
        else:
            (directory / name).write_text("text\n")
    if random.random() < 0.6:
        write_rules(random, directory / ".gitignore", directory)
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
    directories = fill(random, top, 3)
    if random.random() < 0.3:
        subprocess.run(["git", "config", "core.ignoreCase", "true"], cwd=top, check=True)
    if random.random() < 0.3:
        (top / ".git/info").mkdir()
        write_rules(random, top / ".git/info/exclude", top)
    if random.random() < 0.3:
        write_rules(random, top / ".git/global", top)
        subprocess.run(["git", "config", "core.excludesFile", top / ".git/global"], cwd=top,
                       check=True)
    return directories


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
