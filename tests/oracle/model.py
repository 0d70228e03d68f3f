"""The model of output: what the man page says that a case prints, and with which status."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from case import Case, Options
from matching import (Span, distance, folded, hex_digits, leftmost_longest, needle_of, occurrences,
                      reverse_complement, whole_lines, wide_occurrences)
from reading import Line, lines_of, records_of, text_of, whole_records


class Result(NamedTuple):
    status: int
    output: bytes


# The rows of output for one of the things that -m counts: a line or an occurrence.
Hit = list[bytes]


def prints_offsets(options: Options) -> bool:
    return not options.count_matches and (
        options.offsets or options.is_stream and not prints_matches(options))


def prints_matches(options: Options) -> bool:
    return options.count_matches or options.only_matching or options.around is not None


def is_inside_character(text: bytes, offset: int) -> bool:
    return offset < len(text) and 0x80 <= text[offset] < 0xC0


def widened(span: Span, text: bytes, options: Options) -> bytes:
    around = options.around or 0
    start, end = max(span.start - around, 0), min(span.end + around, len(text))
    if options.hex:  # bytes have no lines and no characters
        return text[start:end]
    start = max(start, text.rfind(b"\n", start, span.start) + 1)
    end = span.end + len(text[span.end:end].partition(b"\n")[0])
    while start < span.start and is_inside_character(text, start):
        start += 1
    while end > span.end and is_inside_character(text, end):
        end -= 1
    return text[start:end]


def prefixed(number: int, offset: int | None, text: bytes, options: Options) -> bytes:
    if options.byte_offset and offset is not None:
        text = b"%d:%s" % (offset, text)
    return b"%d:%s" % (number, text) if options.line_number else text


def shown(match: bytes, case: Case) -> bytes:
    if case.options.wide:
        needles = [needle_of(pattern, case) for pattern in case.patterns]
        if needle_of(match, case) not in needles:
            return match.decode("UTF-16LE").encode()
    return match.hex().encode() if case.options.hex else match


def match_row(line: Line, span: Span, case: Case) -> bytes:
    options, offset = case.options, line.offset + span.start
    # Under --multiline and --hex, the whole text is passed as one line.
    number = line.number + line.text.count(b"\n", 0, span.start) if options.line_number else 0
    if not prints_offsets(options):
        return prefixed(number, offset, shown(widened(span, line.text, options), case), options)
    match = b":" + shown(line.text[span.start:span.end], case) if len(case.patterns) > 1 else b""
    return prefixed(number, None, b"%d%s" % (offset, match), options)


def match_rows(line: Line, spans: list[Span], case: Case) -> list[bytes]:
    spans = [span for span in spans if span.start < span.end]
    if not (case.options.overlapping or prints_offsets(case.options)):
        spans = leftmost_longest(spans)
    return [match_row(line, span, case) for span in spans]


def line_hits(text: bytes, case: Case) -> Iterator[Hit]:
    options = case.options
    needles = [needle_of(pattern, case) for pattern in case.patterns]
    for line in lines_of(text):
        spans = occurrences(needles, line.text, case)
        if options.line_regexp:
            spans = whole_lines(spans, line.text, line.number == 1, case)
        if spans and (prints_offsets(options) or prints_matches(options)):
            yield match_rows(line, spans, case)
        elif spans:
            yield [prefixed(line.number, line.offset, line.text, options)]


def stream_hits(text: bytes, case: Case) -> Iterator[Hit]:
    spans = occurrences([needle_of(pattern, case) for pattern in case.patterns], text, case)
    if case.options.wide:
        spans = sorted({*spans, *wide_occurrences(case.patterns, text, case)})
    return ([row] for row in match_rows(Line(1, 0, text), spans, case))


def suffix_prefix_hits(text: bytes, case: Case) -> Iterator[Hit]:
    (pattern,) = case.patterns
    for line in lines_of(text):
        ending = line.text.removesuffix(b"\r") if case.options.heeds_marks else line.text
        length = max(n for n in range(len(pattern) + 1) if ending.endswith(pattern[:n]))
        if length:
            row = b"%d:%s" % (length, pattern[:length])
            yield [prefixed(line.number, line.offset, row, case.options)]


def sites_in(name: bytes, sequence: bytes, case: Case) -> list[Hit]:
    strands = {b"+": needle_of}
    if case.options.both_strands:
        strands[b"-"] = reverse_complement
    searched = sequence * 2 if case.options.circular else sequence
    found = [(span, index, strand, pattern, spell(pattern, case))
             for index, pattern in enumerate(dict.fromkeys(case.patterns))
             for strand, spell in strands.items()
             for span in occurrences([spell(pattern, case)], searched, case)
             if span.start < len(sequence)]
    letters = folded(searched.decode(), case)
    return [[b"%s\t%d\t%d\t%s\t%d\t%s" % (name, *span, pattern,
                                          distance(needle, letters[span.start:span.end]), strand)]
            for span, _, strand, pattern, needle in sorted(found, key=lambda site: site[:3])]


def sequence_hits(text: bytes, case: Case) -> Iterator[Hit]:
    return (hit for record in records_of(text) for hit in sites_in(*record, case))


def record_hits(text: bytes, case: Case) -> Iterator[Hit]:
    return ([whole] for record, whole in zip(records_of(text), whole_records(text), strict=True)
            if bool(sites_in(*record, case)) != case.options.invert_match)


def hits_in(text: bytes, case: Case) -> Iterator[Hit]:
    if case.options.fasta:
        return (record_hits if case.options.by_record else sequence_hits)(text, case)
    if case.options.suffix_prefix:
        return suffix_prefix_hits(text, case)
    return stream_hits(text, case) if case.options.is_stream else line_hits(text, case)


def report(name: bytes, hits: list[Hit], case: Case) -> list[bytes]:
    options = case.options
    if options.quiet:
        return []
    if options.files_with_matches:
        return [name] if hits else []
    rows = [row for hit in hits for row in hit]
    if options.count_matches or options.count:
        rows = [b"%d" % (len(rows) if options.count_matches else len(hits))]
    is_bed = options.fasta and not (options.count_matches or options.count)
    is_named = options.with_filename or len(case.files) > 1 and not is_bed
    return [name + b":" + row for row in rows] if is_named else rows


def pattern_counts(case: Case) -> Result:
    texts = [text_of(data, case.options) for data in case.files.values()]
    counts = {}
    for pattern in case.patterns:
        alone = replace(case, patterns=[pattern], options=replace(case.options, offsets=True))
        label = hex_digits(pattern).encode() if case.options.hex else pattern
        counts[label] = sum(len(hit) for text in texts for hit in hits_in(text, alone))
    rows = (b"%d\t%s\n" % (count, label) for label, count in counts.items())
    return Result(0 if any(counts.values()) else 1, b"".join(rows))


def expected(case: Case) -> Result:
    if case.options.count_patterns:
        return pattern_counts(case)
    status, rows = 1, []
    for name, data in case.files.items():
        hits = list(islice(hits_in(text_of(data, case.options), case), case.options.max_count))
        rows += report(b"(standard input)" if name == case.piped else name.encode(), hits, case)
        status = 0 if hits else status
    return Result(status, b"".join(row + b"\n" for row in rows))
