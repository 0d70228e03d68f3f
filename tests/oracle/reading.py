"""The model of input: from a file's bytes to the text, lines or sequences that are searched."""

import codecs
import gzip
import lzma
import re
from collections.abc import Iterator
from typing import NamedTuple

from case import Options

# UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
WIDE_MARKS = {name: "\ufeff".encode(name)
              for name in ("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")}


class Line(NamedTuple):
    number: int
    offset: int
    text: bytes


class Record(NamedTuple):
    name: bytes
    sequence: bytes


def decompressed(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        return gzip.decompress(data)
    return lzma.decompress(data) if data.startswith(b"\xfd7zXZ\0") else data


def decoded(data: bytes, options: Options) -> bytes:
    if options.heeds_marks:
        if data.startswith(codecs.BOM_UTF8):
            return data
        for encoding, mark in WIDE_MARKS.items():
            if data.startswith(mark):
                return data.removeprefix(mark).decode(encoding, "replace").encode()
    return data.decode(options.encoding, "replace").encode() if options.encoding else data


def text_of(data: bytes, options: Options) -> bytes:
    return decoded(decompressed(data) if options.decompress else data, options)


def lines_of(text: bytes) -> Iterator[Line]:
    offset = 0
    for number, line in enumerate(text.split(b"\n"), 1):
        if offset < len(text):
            yield Line(number, offset, line)
        offset += len(line) + 1


def record(header: bytes, lines: list[bytes]) -> Record:
    return Record(re.split(rb"\s", header)[0], re.sub(rb"\s", b"", b"".join(lines)))


def fasta_records(text: bytes) -> Iterator[Record]:
    for entry in (b"\n" + text).split(b"\n>")[1:]:
        header, *lines = entry.split(b"\n")
        yield record(header, lines)


def fastq_records(text: bytes) -> Iterator[Record]:
    lines = iter(text.splitlines())
    for header in filter(None, lines):
        sequence = []
        while not (line := next(lines)).startswith(b"+"):
            sequence.append(line)
        found = record(header[1:], sequence)
        # Only its length tells where the quality ends, since it may look like a header.
        unread = len(found.sequence)
        while unread:
            unread -= len(next(lines))
        yield found


def whole_records(text: bytes) -> list[bytes]:
    """The bytes of each record, for texts whose records are named s0, s1 and so on."""
    entries = re.split(rb"(?m)^(?=[>@]s\d)", text.removeprefix(codecs.BOM_UTF8))[1:]
    return [entry.removesuffix(b"\n") for entry in entries]


def records_of(text: bytes) -> Iterator[Record]:
    text = text.removeprefix(codecs.BOM_UTF8)
    return fastq_records(text) if text.startswith(b"@") else fasta_records(text)
