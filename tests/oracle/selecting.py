"""The model of conditions and replacements: which lines count, and what stands for a match."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from typing import NamedTuple

from case import Case
from matching import Span, leftmost_longest, needle_of, occurrences, wide_occurrences
from reading import Line


class Piece(NamedTuple):
    span: Span
    text: bytes


def spans_in(line: Line, patterns: list[bytes], case: Case) -> list[Span]:
    """Under --multiline and --hex, the whole text is passed as one line."""
    needles = [needle_of(pattern, case) for pattern in patterns]
    spans = occurrences(needles, line.text, line.number == 1, case)
    if case.options.wide:
        return sorted({*spans, *wide_occurrences(patterns, line.text, case)})
    return spans


def is_selected(has: Callable[[list[bytes]], bool], case: Case) -> bool:
    holds = has(case.patterns) and all(has(condition.patterns) != condition.is_negated
                                       for condition in case.conditions)
    return holds != case.options.invert_match


def replacements_in(line: Line, case: Case, keeps_width: bool = False) -> dict[Span, bytes]:
    """For every occurrence that is not empty. Of patterns that match alike, the first counts."""
    found: dict[Span, bytes] = {}
    common = None if case.options.replace is None else case.options.replace.encode()
    for i, pattern in enumerate(case.shown_patterns):
        text = case.pairs[i] if i < len(case.pairs) else common
        if text is not None and case.options.hex:
            text = bytes.fromhex(text.decode())
        wide = wide_occurrences([pattern], line.text, case) if keeps_width else []
        for span in spans_in(line, [pattern], case):
            new = line.text[span.start:span.end] if text is None else text
            if span.start < span.end:
                found.setdefault(span, new.decode().encode("UTF-16LE") if span in wide else new)
    return found


def pieces_in(line: Line, case: Case, keeps_width: bool = False) -> list[Piece]:
    """What is replaced, and by what."""
    texts = replacements_in(line, case, keeps_width)
    if not case.options.overlapping:
        return [Piece(span, texts[span]) for span in leftmost_longest(list(texts))]
    pieces: list[Piece] = []
    for span in sorted(texts, key=lambda span: (span.start, -span.end)):
        if pieces and span.start < pieces[-1].span.end:
            last = pieces.pop()
            pieces.append(Piece(Span(last.span.start, max(last.span.end, span.end)), last.text))
        else:
            pieces.append(Piece(span, texts[span]))
    return pieces


def replaced(text: bytes, part: Span, pieces: list[Piece]) -> bytes:
    """A piece that is only partly in `part` is replaced all the same."""
    first = bisect_right(pieces, part.start, key=lambda piece: piece.span.end)
    last = bisect_left(pieces, part.end, key=lambda piece: piece.span.start)
    done, parts = part.start, []
    for span, new in pieces[first:last]:
        parts += [text[done:span.start], new]
        done = span.end
    return b"".join(parts) + text[done:part.end]
