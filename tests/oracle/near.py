"""The model of a near match: the cost of every substring, and the rule that picks among them."""

import unicodedata
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

# For each position of a pattern, the letters that may stand there.
Needle = Sequence[Container[str]]
# The cost of each match, by its start and end.
Costs = dict[tuple[int, int], int]


class Tolerance(NamedTuple):
    errors: int
    exact_first: int = 0
    exact_last: int = 0


def count_mismatches(needle: Needle, letters: str) -> int:
    return sum(letter not in accepted for letter, accepted in zip(letters, needle, strict=True))


def has_exact_ends(needle: Needle, letters: str, tolerance: Tolerance) -> bool:
    _, first, last = tolerance
    return not (count_mismatches(needle[:first], letters[:first]) or
                count_mismatches(needle[len(needle) - last:], letters[len(letters) - last:]))


def with_mismatches(needle: Needle, letters: str, tolerance: Tolerance) -> Costs:
    pieces = (letters[end - len(needle):end] for end in range(len(needle), len(letters) + 1))
    return {(start, start + len(needle)): cost for start, piece in enumerate(pieces)
            if (cost := count_mismatches(needle, piece)) <= tolerance.errors
            and has_exact_ends(needle, piece, tolerance)}


def distances_to_prefixes(needle: Needle, letters: str, limit: int) -> Iterator[int]:
    """From the empty prefix on, until no longer one can be within the limit."""
    column = list(range(len(needle) + 1))
    yield column[-1]
    for letter in letters:
        before, column = column, [column[0] + 1]
        for i, accepted in enumerate(needle):
            column.append(min(before[i] + (letter not in accepted), before[i + 1] + 1,
                              column[i] + 1))
        if min(column) > limit:
            return
        yield column[-1]


def with_edits(needle: Needle, letters: str, tolerance: Tolerance) -> Costs:
    """Every substring that is within the errors."""
    errors, first, last = tolerance
    middle, costs = needle[first:len(needle) - last], {}
    for start in range(len(letters)):
        rest = letters[start + first:start + len(needle) + errors]
        for taken, cost in enumerate(distances_to_prefixes(middle, rest, errors)):
            end = start + first + taken + last
            if (cost <= errors and end <= len(letters) and
                    has_exact_ends(needle, letters[start:end], tolerance)):
                costs[start, end] = cost
    return costs


def candidates(costs: Costs, pattern_len: int) -> Costs:
    ranked = sorted(((cost, abs(end - start - pattern_len), end - start, end)
                     for (start, end), cost in costs.items()), reverse=True)
    best = {end: (length, cost) for cost, _, length, end in ranked}
    return {(end - length, end): cost for end, (length, cost) in best.items()}


def unbeaten(found: Costs, pattern_len: int, errors: int) -> Costs:
    """The candidates that are occurrences."""
    ranks = {end: (cost, abs(end - start - pattern_len), end)
             for (start, end), cost in found.items()}
    return {(start, end): cost for (start, end), cost in found.items()
            if cost == 0 or not any(ranks[other] < ranks[end]
                                    for other in range(end - errors, end + errors + 1)
                                    if other in ranks)}


def is_sign(letter: str) -> bool:
    return letter in " \t\r\n\ufeff" or unicodedata.category(letter)[0] in "PSZ"


def trimmed(found: Costs, costs: Costs, needle: Needle, letters: str, errors: int) -> Costs:
    """Without the blanks and punctuation at their ends that gain nothing. An end keeps one."""
    def trim(start: int, end: int, at_start: bool) -> tuple[int, int]:
        for _ in range(errors * str(needle[0 if at_start else -1]).isalnum()):
            shorter = (start + at_start, end - (not at_start))
            if (not is_sign(letters[start if at_start else end - 1]) or
                    costs.get(shorter, errors + 1) > costs[start, end]):
                break
            start, end = shorter
        return start, end

    spans = (trim(*trim(*span, False), True) for span in sorted(found, key=lambda span: -span[1]))
    return {span: costs[span] for span in {span[1]: span for span in spans}.values()}
