"""The model of a match: every pattern is tried at every position."""

import codecs
import re
from collections.abc import Container, Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from case import Case

# For each position of a pattern, the letters that may stand there.
Needle = Sequence[Container[str]]

COMPLEMENTS = dict(zip("ACGTURYKMBVDHSWN", "TGCAAYRMKVBHDSWN"))


class Span(NamedTuple):
    start: int
    end: int


def letters_of(data: bytes, case: Case) -> str:
    """A byte that does not decode is a letter that has no case and is in no word."""
    charset = "utf-8" if case.utf8 and not case.options.hex else "ascii"
    return data.decode(charset, "surrogateescape")


@cache
def upper(letter: str) -> str:
    """As towupper, which never makes two letters of one."""
    return letter.upper() if len(letter.upper()) == 1 else letter


def folded(letters: str, case: Case) -> str:
    return "".join(map(upper, letters)) if case.options.ignore_case else letters


def needle_of(pattern: bytes, case: Case) -> Needle:
    if case.options.hex:
        pattern = bytes.fromhex(re.sub(r"0x|\\x|[,:]", " ", pattern.decode()))
    return folded(letters_of(pattern, case), case)


def reverse_complement(pattern: bytes, case: Case) -> Needle:
    letters = pattern.decode()
    partners = COMPLEMENTS | {"A": "".join(set("TU") & set(letters.upper())) or "TU"}
    partners |= {letter.lower(): partner.lower() for letter, partner in partners.items()}
    return [folded(partners[letter], case) for letter in reversed(letters)]


def starts_of(needle: Needle, letters: str) -> list[int]:
    starts = list(range(len(letters) - len(needle) + 1))
    for i, accepted in enumerate(needle):
        starts = [start for start in starts if letters[start + i] in accepted]
    return starts


def is_word(letter: str) -> bool:
    return letter.isalnum() or letter == "_"


def is_whole_word(letters: str, start: int, end: int) -> bool:
    return not is_word(letters[start - 1:start]) and not is_word(letters[end:end + 1])


def occurrences(needles: list[Needle], text: bytes, case: Case) -> list[Span]:
    """In bytes, ascending, the shorter first."""
    letters = letters_of(text, case)
    compared = folded(letters, case)
    found = {(start, start + len(needle))
             for needle in needles for start in starts_of(needle, compared)}
    if case.options.word_regexp and not case.options.line_regexp:
        found = {span for span in found if is_whole_word(letters, *span)}
    if len(letters) == len(text):
        return [Span(*span) for span in sorted(found)]
    sizes = (len(letter.encode("utf-8", "surrogateescape")) for letter in letters)
    offsets = [0, *accumulate(sizes)]
    return [Span(offsets[start], offsets[end]) for start, end in sorted(found)]


def whole_lines(spans: list[Span], line: bytes, is_first: bool, case: Case) -> list[Span]:
    start, ends = 0, {len(line)}
    if case.options.heeds_marks:
        ends.add(len(line.removesuffix(b"\r")))
        if is_first and line.startswith(codecs.BOM_UTF8):
            start = len(codecs.BOM_UTF8)
    return [span for span in spans if span.start == start and span.end in ends]


def leftmost_longest(spans: list[Span]) -> list[Span]:
    taken: list[Span] = []
    for span in sorted(spans, key=lambda span: (span.start, -span.end)):
        if not taken or span.start >= taken[-1].end:
            taken.append(span)
    return taken
