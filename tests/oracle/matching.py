"""The model of a match: every pattern is tried at every position."""

import codecs
import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from case import Case
from near import (Costs, Needle, Tolerance, candidates, trimmed, unbeaten, with_edits,
                  with_mismatches)

COMPLEMENTS = dict(zip("ACGTURYKMBVDHSWN", "TGCAAYRMKVBHDSWN"))
BASES = dict(zip("ACGTURYKMBVDHSWN",
                 "A C G TU TU AG CTU GTU AC CGTU ACG AGTU ACTU CG ATU ACGTU".split()))
# The scripts whose marks are accents, by the first word of the marks' names. The diacritics that
# any script may take are called COMBINING, as are a few that make other letters.
ACCENTED = {"COMBINING", "HEBREW", "ARABIC", "SYRIAC", "VARIATION"}
NOT_ACCENTS = "\u0338\u3099\u309a"
PLAIN_SPELLINGS = str.maketrans(dict(zip("łøđħœæßﬁﬂŁØĐĦŒÆẞ",
                                         "l o d h oe ae ss fi fl L O D H OE AE SS".split())))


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


@cache
def is_mark(character: str) -> bool:
    return (unicodedata.category(character).startswith("M") or
            unicodedata.name(character, "").startswith(("HANGUL JUNGSEONG", "HANGUL JONGSEONG")))


def is_accent(character: str) -> bool:
    return (is_mark(character) and character not in NOT_ACCENTS and
            unicodedata.name(character).split()[0] in ACCENTED)


@cache
def bare(letters: str) -> str:
    parts = unicodedata.normalize("NFD", letters).translate(PLAIN_SPELLINGS)
    return unicodedata.normalize("NFD", "".join(part for part in parts if not is_accent(part)))


def hex_digits(pattern: bytes) -> str:
    return re.sub(r"0x|\\x|[,: ]", "", pattern.decode()).lower()


@cache
def bytes_matching(digits: str) -> bytes:
    pattern = digits.replace("?", ".")
    return bytes(byte for byte in range(256) if re.fullmatch(pattern, f"{byte:02x}"))


def with_bases(letters: str, case: Case) -> str:
    """What the letters of one position match."""
    if case.options.iupac:
        letters += "".join(BASES.get(letter) or BASES[letter.upper()].lower() for letter in letters)
    return folded(letters, case)


def as_degenerate(pattern: bytes, case: Case) -> Case:
    """On both strands, a pattern with plain and ambiguous letters acts as under --iupac."""
    options = case.options
    kinds = {letter in "ACGTU" for letter in pattern.decode().upper()}
    if options.both_strands and len(kinds) == 2 and options.algorithm in (None, "naive", "nfa"):
        return replace(case, options=replace(options, iupac=True))
    return case


def needle_of(pattern: bytes, case: Case) -> Needle:
    if case.options.hex:
        return [folded(letters_of(bytes_matching(pair), case), case)
                for pair in re.findall("..", hex_digits(pattern))]
    letters = letters_of(pattern, case)
    if case.options.iupac:
        return [with_bases(letter, case) for letter in letters]
    return folded(bare(letters) if case.options.ignore_accents else letters, case)


def reverse_complement(pattern: bytes, case: Case) -> Needle:
    letters = pattern.decode()
    partners = COMPLEMENTS | {"A": "".join(set("TU") & set(letters.upper())) or "TU"}
    partners |= {letter.lower(): partner.lower() for letter, partner in partners.items()}
    return [with_bases(partners[letter], case) for letter in reversed(letters)]


def reversed_bases(bases: bytes) -> bytes:
    """As -o shows them on the minus strand."""
    partners = COMPLEMENTS | {"A": "U" if b"U" in bases.upper() else "T"}
    partners |= {letter.lower(): partner.lower() for letter, partner in partners.items()}
    return "".join(partners[letter] for letter in reversed(bases.decode())).encode()


def starts_of(needle: Needle, letters: str) -> list[int]:
    starts = list(range(len(letters) - len(needle) + 1))
    for i, accepted in enumerate(needle):
        starts = [start for start in starts if letters[start + i] in accepted]
        if not starts:
            break
    return starts


def is_word(letter: str) -> bool:
    return letter.isalnum() or letter == "_"


def is_whole_word(letters: str, start: int, end: int) -> bool:
    return not is_word(letters[start - 1:start]) and not is_word(letters[end:end + 1])


def whole_letters(characters: str, line_start: int) -> list[str]:
    """Each is a character with its marks. Accents that start the line go with the next."""
    letters = [""]
    for i, character in enumerate(characters):
        if i == line_start > 0 or (bare(letters[-1]) and not is_mark(character)):
            letters.append("")
        letters[-1] += character
    return letters


def bare_occurrences(needles: list[Needle], line: str, is_first: bool,
                     case: Case) -> set[tuple[int, int]]:
    """Those of whole letters. A letter is in a word if the character under its marks is."""
    options = case.options
    letters = whole_letters(line, options.heeds_marks and line.startswith("\ufeff"))
    stripped = [bare(letter) for letter in letters if bare(letter)]
    offsets = [0, *accumulate(map(len, letters))]
    numbers = {place: i for i, place in enumerate([0, *accumulate(map(len, stripped))])}
    bases = "".join(" " if is_mark(letter[0]) else letter[0] for letter in stripped)

    def accepts(start: int, end: int) -> bool:
        if start not in numbers or end not in numbers:
            return False
        if options.line_regexp:
            return is_whole_line(line, offsets[numbers[start]], offsets[numbers[end]], is_first,
                                 case)
        return not options.word_regexp or is_whole_word(bases, numbers[start], numbers[end])

    return {(offsets[numbers[start]], offsets[numbers[end]]) for start, end in
            spans_of(needles, folded("".join(stripped), case), case, accepts)}


def costs_of(needle: Needle, letters: str, case: Case, is_reversed: bool = False,
             accepts: Callable[[int, int], bool] = lambda start, end: True) -> Costs:
    """Of the occurrences. The letters are folded."""
    options = case.options
    exact_ends = [options.exact_first or 0, options.exact_last or 0]
    tolerance = Tolerance(options.errors, *(exact_ends[::-1] if is_reversed else exact_ends))
    if options.edits:
        costs = {span: cost for span, cost in with_edits(needle, letters, tolerance).items()
                 if accepts(*span)}
        found = candidates(costs, len(needle))
        found = found if options.overlapping else unbeaten(found, len(needle), options.edits)
        if options.fasta or options.line_regexp:
            return found
        return trimmed(found, costs, needle, letters, options.edits)
    found = (with_mismatches(needle, letters, tolerance) if options.mismatches else
             {(start, start + len(needle)): 0 for start in starts_of(needle, letters)})
    return {span: cost for span, cost in found.items() if accepts(*span)}


def spans_of(needles: list[Needle], letters: str, case: Case,
             accepts: Callable[[int, int], bool]) -> set[tuple[int, int]]:
    # A near match takes the CR of a CRLF only for a pattern that ends in one.
    keeps_cr = case.options.errors and case.options.heeds_marks and letters.endswith("\r")
    return {span for needle in needles
            for span in costs_of(needle, letters[:-1] if keeps_cr and "\r" not in needle[-1]
                                 else letters, case, accepts=accepts)}


def is_whole_line(letters: str, start: int, end: int, is_first: bool, case: Case) -> bool:
    if not case.options.heeds_marks:
        return (start, end) == (0, len(letters))
    mark = letters_of(codecs.BOM_UTF8, case)
    return (start == (len(mark) if is_first and letters.startswith(mark) else 0) and
            letters[end:] in ("", "\r"))


def letter_occurrences(needles: list[Needle], letters: str, is_first: bool,
                       case: Case) -> set[tuple[int, int]]:
    def accepts(start: int, end: int) -> bool:
        if case.options.line_regexp:
            return is_whole_line(letters, start, end, is_first, case)
        return not case.options.word_regexp or is_whole_word(letters, start, end)

    if case.options.ignore_accents:
        return bare_occurrences(needles, letters, is_first, case)
    return spans_of(needles, folded(letters, case), case, accepts)


def is_wide_word(units: str, start: int, length: int, case: Case) -> bool:
    neighbours = units[max(start - 1, 0):start] + units[start + length:start + length + 1]
    return not any(is_word(unit) and (case.utf8 or unit.isascii()) for unit in neighbours)


def wide_occurrences(patterns: list[bytes], text: bytes, case: Case) -> list[Span]:
    def units_of(data: bytes) -> str:
        units = (chr(low + 256 * high) for low, high in zip(data[::2], data[1::2]))
        return "".join(folded(unit, case) if case.utf8 or unit.isascii() else unit
                       for unit in units)

    needles = [units_of(pattern.decode().encode("UTF-16LE")) for pattern in patterns]
    texts = [units_of(text), units_of(text[1:])]
    return [Span(odd + 2 * start, odd + 2 * (start + len(needle)))
            for needle in needles for odd in (0, 1) for start in starts_of(needle, texts[odd])
            if not case.options.word_regexp or is_wide_word(texts[odd], start, len(needle), case)]


def occurrences(needles: list[Needle], text: bytes, is_first: bool, case: Case) -> list[Span]:
    """In bytes, ascending, the shorter first."""
    letters = letters_of(text, case)
    found = letter_occurrences(needles, letters, is_first, case)
    if len(letters) == len(text):
        return [Span(*span) for span in sorted(found)]
    sizes = (len(letter.encode("utf-8", "surrogateescape")) for letter in letters)
    offsets = [0, *accumulate(sizes)]
    return [Span(offsets[start], offsets[end]) for start, end in sorted(found)]


def leftmost_longest(spans: list[Span]) -> list[Span]:
    taken: list[Span] = []
    for span in sorted(spans, key=lambda span: (span.start, -span.end)):
        if not taken or span.start >= taken[-1].end:
            taken.append(span)
    return taken
