"""Finds the small changes that can be made to the C source, and draws some of them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

# A fault in these gives a wrong answer. The rest of the source is drawn a quarter as often.
CORE = ("parallel/", "search/", "output/", "match/", "input/", "cli/patterns/")

OPERATORS = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " == ": " != ",
             " != ": " == ", " && ": " || ", " || ": " && ", " + 1": "", " - 1": ""}
OPERATOR = re.compile("|".join(re.escape(operator) + r"\b" * operator.endswith("1")
                               for operator in OPERATORS))
CONDITION = re.compile(r"\bif \((.*)\)(?= \{$|$)")
CALL_OR_ASSIGNMENT = re.compile(r"(?<= )[*\w][\w.>\[\]-]*(\(.*\)| [-+|&]?= .*|\+\+|--);$")
DECLARATION = re.compile(r" +(?!(return|else|if|for|while|switch) )\w+ [(*]*\w")
STRING_OR_COMMENT = re.compile(r""""(\\.|[^"\\])*"|'(\\.|[^'\\])*'|/\*.*?\*/""", re.DOTALL)


@dataclass(frozen=True)
class Change:
    path: str  # under src
    line: int  # from 0
    statement: int  # the line on which its statement starts
    old: str
    new: str

    def __str__(self) -> str:
        return f"src/{self.path}:{self.line + 1}\n  - {self.old.strip()}\n  + {self.new.strip()}"


def code_lines(source: str) -> list[str]:
    """The lines, with strings and comments blanked out."""
    blanked = STRING_OR_COMMENT.sub(lambda found: re.sub(".", " ", found[0]), source)
    return [line.rstrip() for line in blanked.split("\n")]


def statement_lines(code: list[str]) -> Iterator[tuple[int, int]]:
    """Each line inside a function, and the line on which its statement starts."""
    in_function, start, depth, has_ended = False, 0, 0, True
    for number, line in enumerate(code):
        in_function = line == "{" or (in_function and line != "}")
        if not in_function or line[:1] != " ":
            continue
        ends_do_loop = code[start - 1].strip() == "do" and line.lstrip().startswith("while ")
        start = number if has_ended and not ends_do_loop else start
        depth += line.count("(") - line.count(")")
        is_head = re.match(r" +(\} )?(if|for|while|else|do|switch|case|default)\b", code[start])
        has_ended = depth == 0 and bool(is_head or line.endswith(";") or line.strip() == "}")
        if not re.match(r" +(\} while|case|static|enum)\b", code[start]):
            yield number, start


def changed_lines(line: str, code: str, is_first: bool) -> Iterator[str]:
    for found in OPERATOR.finditer(code):
        yield line[:found.start()] + OPERATORS[found[0]] + line[found.end():]
    if (condition := CONDITION.search(code)) and code.count("(") == code.count(")"):
        start, end = condition.span(1)
        yield f"{line[:start]}!({line[start:end]}){line[end:]}"
    indent = len(code) - len(code.lstrip())
    if is_first and CALL_OR_ASSIGNMENT.match(code, indent):
        yield line[:indent] + ";"


def changes_in(sources: Path, path: str) -> Iterator[Change]:
    source = (sources / path).read_text("utf-8")
    lines, code = source.split("\n"), code_lines(source)
    for number, start in statement_lines(code):
        for new in changed_lines(lines[number], code[number], number == start):
            yield Change(path, number, start, lines[number], new)


def draw(sources: Path, seed: int) -> list[Change]:
    """All the changes, in a random order that an edit elsewhere in the source does not disturb."""
    def rank(change: Change) -> float:
        weight = 4 if change.path.startswith(CORE) else 1
        return Random(f"{seed} {change.path} {change.old} {change.new}").expovariate(weight)

    paths = sorted(str(path.relative_to(sources)) for path in sources.rglob("*.c"))
    # A line that a file repeats is drawn once.
    ranked = {rank(change): change for path in paths for change in changes_in(sources, path)}
    return [ranked[key] for key in sorted(ranked)]


def with_change(source: str, change: Change) -> str:
    lines = source.split("\n")
    lines[change.line] = change.new
    return "\n".join(lines)


def with_probes(source: str, probes: dict[int, Change]) -> str:
    """Has the statement of each change say that it is reached, under its number: see probe.h."""
    original, lines = source.split("\n"), source.split("\n")
    for number, change in probes.items():
        line = lines[change.statement]
        if DECLARATION.match(original[change.statement]):
            lines[change.statement] = f"PROBE({number}) {{}} {line}"
        else:
            lines[change.statement] = re.sub(r"^ *(\} )?(else )?", rf"\g<0>PROBE({number}) ", line)
    return "\n".join(lines)
