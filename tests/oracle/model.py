"""The model of output: what the man page says that a case prints, and with which status."""

import codecs
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from case import Case, Options
from cells import cost_at, text_cell
from matching import (Span, as_degenerate, costs_of, folded, hex_digits, leftmost_longest,
                      letters_of, needle_of, reverse_complement, reversed_bases)
from reading import (WIDE_MARKS, Line, Record, decompressed, lines_of, records_of, text_of,
                     whole_records)
from selecting import Piece, is_selected, pieces_in, replaced, replacements_in, spans_in


class Result(NamedTuple):
    status: int
    output: bytes


class Place(NamedTuple):
    line: int
    column: int | None
    offset: int | None


# The rows of output for one of the things that -m counts: a line or an occurrence.
Hit = list[bytes]


def prints_offsets(options: Options) -> bool:
    return not options.count_matches and (
        options.offsets or
        options.is_stream and not (prints_matches(options) or options.passthru))


def prints_matches(options: Options) -> bool:
    return options.count_matches or options.only_matching or options.around is not None


def is_inside_character(text: bytes, offset: int) -> bool:
    return offset < len(text) and 0x80 <= text[offset] < 0xC0


def widened(span: Span, text: bytes, options: Options) -> Span:
    around = options.around or 0
    start, end = max(span.start - around, 0), min(span.end + around, len(text))
    if options.hex:  # bytes have no lines and no characters
        return Span(start, end)
    start = max(start, text.rfind(b"\n", start, span.start) + 1)
    end = span.end + len(text[span.end:end].partition(b"\n")[0])
    while start < span.start and is_inside_character(text, start):
        start += 1
    while end > span.end and is_inside_character(text, end):
        end -= 1
    return Span(start, end)


def prefixed(place: Place, text: bytes, options: Options, separator: bytes = b":") -> bytes:
    has_columns = options.column or options.vimgrep
    numbers = [place.line if options.line_number or has_columns else None,
               place.column if has_columns else None,
               place.offset if options.byte_offset else None]
    return b"".join(b"%d%s" % (n, separator) for n in numbers if n is not None) + text


def first_column_at(line: Line, options: Options) -> int:
    has_mark = line.offset == 0 and options.heeds_marks and line.text.startswith(codecs.BOM_UTF8)
    return len(codecs.BOM_UTF8) * has_mark


def place_of(line: Line, start: int, options: Options) -> Place:
    """Under --multiline and --hex, the whole text is passed as one line."""
    if not (options.line_number or options.column or options.vimgrep):
        return Place(0, 0, line.offset + start)
    line_start = line.text.rfind(b"\n", 0, start) + 1 or first_column_at(line, options)
    return Place(line.number + line.text.count(b"\n", 0, start), max(start - line_start, 0) + 1,
                 line.offset + start)


def shown(match: bytes, case: Case) -> bytes:
    if case.options.wide and not case.replaces:
        needles = [needle_of(pattern, case) for pattern in case.patterns]
        if needle_of(match, case) not in needles:
            return match.decode("UTF-16LE").encode()
    return match.hex().encode() if case.options.hex else match


def offset_rows(line: Line, spans: list[Span], case: Case) -> list[bytes]:
    texts = replacements_in(line, case) if case.replaces else {}
    rows = []
    for span in spans:
        place = place_of(line, span.start, case.options)
        match = shown(texts.get(span, line.text[span.start:span.end]), case)
        row = b"%d" % (line.offset + span.start)
        rows.append(prefixed(place._replace(offset=None),
                             row + b":" + match if len(case.shown_patterns) > 1 else row,
                             case.options))
    return rows


def match_rows(line: Line, spans: list[Span], case: Case) -> list[bytes]:
    options = case.options
    spans = [span for span in spans if span.start < span.end]
    if prints_offsets(options):
        return offset_rows(line, spans, case)
    pieces: list[Piece] = []
    if case.replaces and not options.count_matches:
        pieces = pieces_in(line, case)
        spans = [piece.span for piece in pieces]
    elif not options.overlapping:
        spans = leftmost_longest(spans)
    return [prefixed(place_of(line, span.start, options),
                     shown(replaced(line.text, widened(span, line.text, options), pieces), case),
                     options) for span in spans]


def line_rows(line: Line, is_chosen: bool, case: Case) -> list[bytes]:
    options, separator = case.options, b":" if is_chosen else b"-"
    place = Place(line.number, None, line.offset)
    start = first_column_at(line, options) if options.column or options.vimgrep else 0
    if is_chosen == options.invert_match:
        return [prefixed(place, line.text[start:], options, separator)]
    spans = spans_in(line, case.shown_patterns, case)
    pieces = pieces_in(line, case) if case.replaces else []
    text = replaced(line.text, Span(start, len(line.text)), pieces)
    places = [place._replace(column=place_of(line, spans[0].start, options).column)]
    if options.vimgrep:
        places = [place_of(line, span.start, options)
                  for span in (spans if options.overlapping else leftmost_longest(spans))]
    return [prefixed(place, text, options, separator) for place in places]


def selects(line: Line, case: Case) -> bool:
    return is_selected(lambda patterns: bool(spans_in(line, patterns, case)), case)


def line_hits(text: bytes, case: Case) -> Iterator[Hit]:
    options = case.options
    for line in lines_of(text):
        if not selects(line, case):
            continue
        if prints_offsets(options) or prints_matches(options):
            spans = [] if options.invert_match else spans_in(line, case.shown_patterns, case)
            yield match_rows(line, spans, case)
        else:
            yield line_rows(line, True, case)


def stream_hits(text: bytes, case: Case) -> Iterator[Hit]:
    line = Line(1, 0, text)
    return ([row] for row in match_rows(line, spans_in(line, case.patterns, case), case))


def suffix_prefix_hits(text: bytes, case: Case) -> Iterator[Hit]:
    (pattern,) = case.patterns
    for line in lines_of(text):
        ending = line.text.removesuffix(b"\r") if case.options.heeds_marks else line.text
        length = max(n for n in range(len(pattern) + 1) if ending.endswith(pattern[:n]))
        if length:
            row = b"%d:%s" % (length, pattern[:length])
            yield [prefixed(Place(line.number, None, line.offset), row, case.options)]


def sites_in(name: bytes, sequence: bytes, case: Case) -> list[Hit]:
    strands = {b"+": needle_of}
    if case.options.both_strands:
        strands[b"-"] = reverse_complement
    searched = sequence * 2 if case.options.circular else sequence
    letters = folded(searched.decode(), case)
    found = [(span, index, strand, pattern, cost)
             for index, pattern in enumerate(dict.fromkeys(case.patterns))
             for strand, spell in strands.items()
             for span, cost in costs_of(spell(pattern, as_degenerate(pattern, case)), letters, case,
                                        strand == b"-").items()
             if span[0] < len(sequence)]

    def last_column(bases: bytes, strand: bytes) -> bytes:
        shown_bases = bases if strand == b"+" else reversed_bases(bases)
        return b"\t" + shown_bases if case.options.only_matching else b""

    return [[b"%s\t%d\t%d\t%s\t%d\t%s%s" % (name, start, end, pattern, cost, strand,
                                            last_column(searched[start:end], strand))]
            for (start, end), _, strand, pattern, cost in sorted(found)]


def sequence_hits(text: bytes, case: Case) -> Iterator[Hit]:
    return (hit for record in records_of(text) for hit in sites_in(*record, case))


def has_sites(records: list[Record], patterns: list[bytes], case: Case) -> bool:
    return any(sites_in(*record, replace(case, patterns=patterns)) for record in records)


def record_hits(text: bytes, case: Case) -> Iterator[Hit]:
    return ([whole] for record, whole in zip(records_of(text), whole_records(text), strict=True)
            if is_selected(lambda patterns: has_sites([record], patterns, case), case))


def file_hits(text: bytes, case: Case) -> Iterator[Hit]:
    def has(patterns: list[bytes]) -> bool:
        if case.options.fasta:
            return has_sites(list(records_of(text)), patterns, case)
        lines = [Line(1, 0, text)] if case.options.is_stream else lines_of(text)
        return any(spans_in(line, patterns, case) for line in lines)

    return iter([[b""]] if is_selected(has, case) else [])


def hits_in(text: bytes, case: Case) -> Iterator[Hit]:
    if case.options.per_file:
        return file_hits(text, case)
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
    is_named = options.with_filename or options.vimgrep or len(case.files) > 1 and not is_bed
    return [name + b":" + row for row in rows] if is_named else rows


def is_filter(case: Case) -> bool:
    options = case.options
    has_names = options.with_filename or len(case.files) > 1 and not options.is_stream
    return case.replaces and not (has_names or options.line_number or options.byte_offset or
                                  options.column or options.vimgrep)


def encoded_as(data: bytes, text: bytes, options: Options) -> bytes:
    """In the encoding that a mark at the start of `data` gives."""
    data = decompressed(data) if options.decompress else data
    for encoding, mark in WIDE_MARKS.items():
        if data.startswith(mark) and options.heeds_marks and not options.encoding:
            return mark + text.decode().encode(encoding)
    return text


def passed_lines(name: bytes, text: bytes, case: Case) -> Result:
    options, count, rows = case.options, 0, []
    is_named = options.with_filename or options.vimgrep or len(case.files) > 1
    for line in lines_of(text):
        if count == options.max_count:
            break
        is_chosen = selects(line, case)
        count += is_chosen
        has_end = line.offset + len(line.text) < len(text) or not is_filter(case)
        rows += [(name + (b":" if is_chosen else b"-")) * is_named + row + b"\n" * has_end
                 for row in line_rows(line, is_chosen, case)]
    return Result(0 if count else 1, b"".join(rows))


def passed_through(name: bytes, data: bytes, case: Case) -> Result:
    text = text_of(data, case.options)
    if case.options.is_stream:
        pieces = pieces_in(Line(1, 0, text), case, case.options.wide and case.replaces)
        output = replaced(text, Span(0, len(text)), pieces) if case.replaces else text
        result = Result(0 if pieces else 1, output)
    else:
        result = passed_lines(name, text, case)
    return Result(0, encoded_as(data, result.output, case.options)) if is_filter(case) else result


def has_capital(pattern: bytes, case: Case) -> bool:
    return any(letter.isupper() for letter in letters_of(pattern, case))


def count_in(text: bytes, pattern: bytes, case: Case) -> int:
    alone = replace(case, patterns=[pattern], options=replace(case.options, offsets=True))
    return sum(len(hit) for hit in hits_in(text, alone))


def pattern_counts(case: Case) -> Result:
    texts = [text_of(data, case.options) for data in case.files.values()]
    counts = {}
    for pattern in case.patterns:
        label = hex_digits(pattern).encode() if case.options.hex else pattern
        counts[label] = sum(count_in(text, pattern, case) for text in texts)
    rows = (b"%d\t%s\n" % (count, label) for label, count in counts.items())
    return Result(0 if any(counts.values()) else 1, b"".join(rows))


def name_of(name: str, case: Case) -> bytes:
    return b"(standard input)" if name == case.piped else name.encode()


def match_cells(line: Line, case: Case) -> list[list[bytes]]:
    spans = [span for span in spans_in(line, case.shown_patterns, case) if span.start < span.end]
    numbered = replace(case.options, line_number=True)
    fits = sorted((cost_at(pattern, line.text[span.start:span.end], case), index, span, pattern)
                  for index, pattern in enumerate(case.shown_patterns)
                  for span in spans_in(line, [pattern], case))
    best = {span: (pattern, cost) for cost, _, span, pattern in reversed(fits)}
    return [[b"%d" % place_of(line, span.start, numbered).line, b"%d" % (line.offset + span.start),
             text_cell(best[span][0]), b"%d" % best[span][1],
             text_cell(shown(line.text[span.start:span.end], case))]
            for span in (spans if case.options.overlapping else leftmost_longest(spans))]


def site_cells(row: bytes) -> list[bytes]:
    record, start, end, pattern, cost, strand, bases = row.split(b"\t")
    return [text_cell(record), start, end, text_cell(pattern), cost, strand, text_cell(bases)]


def count_cells(text: bytes, case: Case) -> list[list[bytes]]:
    """Of patterns that are spelled differently but have the same bytes, the first is shown."""
    firsts: dict[bytes | str, bytes] = {}
    for pattern in case.patterns:
        firsts.setdefault(hex_digits(pattern) if case.options.hex else pattern, pattern)
    return [[text_cell(pattern), b"%d" % count] for pattern in firsts.values()
            if (count := count_in(text, pattern, case))]


def cells_in(text: bytes, case: Case) -> list[list[bytes]]:
    options, limit = case.options, case.options.max_count
    if options.count_patterns:
        return count_cells(text, case)
    if options.fasta:
        showing = replace(case, options=replace(options, only_matching=True))
        return [site_cells(row) for (row,) in islice(sequence_hits(text, showing), limit)]
    if options.is_stream:
        return match_cells(Line(1, 0, text), case)[:limit]
    lines = islice((line for line in lines_of(text) if selects(line, case)), limit)
    return [cells for line in lines for cells in match_cells(line, case)]


def table(case: Case) -> Result:
    options = case.options
    header = (b"file,pattern,count" if options.count_patterns else
              b"file,record,start,end,pattern,cost,strand,match" if options.fasta else
              b"file,line,offset,pattern,cost,match")
    rows = [b",".join([text_cell(name_of(name, case)), *cells]) for name, data in case.files.items()
            for cells in cells_in(text_of(data, options), case)]
    return Result(0 if rows else 1, b"".join(row + b"\n" for row in [header, *rows]))


def expected(case: Case) -> Result:
    if case.options.fasta and not case.options.no_ignore_case:
        case = replace(case, options=replace(case.options, ignore_case=True))
    if case.options.smart_case:
        patterns = case.patterns + [pattern for one in case.conditions for pattern in one.patterns]
        ignores = not any(has_capital(pattern, case) for pattern in patterns)
        case = replace(case, options=replace(case.options, ignore_case=ignores))
    if case.options.csv:
        return table(case)
    if case.options.count_patterns:
        return pattern_counts(case)
    if case.options.passthru:
        results = [passed_through(name_of(name, case), data, case)
                   for name, data in case.files.items()]
        return Result(min(result.status for result in results),
                      b"".join(result.output for result in results))
    status, rows = 1, []
    for name, data in case.files.items():
        hits = list(islice(hits_in(text_of(data, case.options), case), case.options.max_count))
        rows += report(name_of(name, case), hits, case)
        status = 0 if hits else status
    return Result(status, b"".join(row + b"\n" for row in rows))
