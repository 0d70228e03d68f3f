"""Draws texts and patterns, and saves texts as files."""

import gzip
import lzma
import unicodedata
from itertools import groupby
from random import Random

from case import Options
from matching import is_mark
from reading import WIDE_MARKS

# Few letters make many overlaps. The upper cases of ſ and ȿ have fewer and more bytes than they.
ALPHABETS = ["a", "ab", "aAb", "ab ", "aAb_ -", "abcdefgh ,", "aéÉ ", "sSſȿⱾ ", "a語😀€-", "ab\0"]
# With marks that stand alone, which are accents, or are not and have an order among themselves.
ACCENT_ALPHABETS = ["eéÉ ", "aeêệ ", "ëeE-", "가각a", "ſẛs ", "eé\u0301\u0323 ", "иЙй=≠",
                    "かがきぎ\u0301", "가각\u11a8a", "कनऩ\u093c\u094d\u0941\u093e\u0301a",
                    "กa\u0e38\u0e48\u0e34", "ཀa\u0f71\u0f72\u0f73\u0f74", "কa\u09c7\u09be\u09cb",
                    "\u05e9\ufb2a\u05b8\u0627\u0622\u064e ", "oeœŒø ", "sßfiﬁłl."]
BYTE_ALPHABETS = ["\0\1", "\0\n\xff", "aA \r\n", "\xff\xfe\0a", "\xc3\xa9\x89a", "\xef\xbb\xbf"]
BASE_ALPHABETS = ["AT", "ACGT", "ACGU", "ACGTacgt", "ACGTN", "ACGTRYKMBVDHSWNrykmbvdhswn"]


def chance(random: Random, probability: float) -> bool:
    return random.random() < probability


def size(random: Random, most: int) -> int:
    """From 1 to `most`, with every order of magnitude as likely."""
    return int((most + 1) ** random.random())


def word(random: Random, alphabet: str, length: int) -> str:
    letters = "".join(random.choices(alphabet, k=length))
    return (letters[:size(random, 4)] * length)[:length] if chance(random, 0.2) else letters


def filled(random: Random, pieces: list[str], length: int) -> str:
    """About `length` bytes of the pieces, of which some are far rarer than others."""
    weights = [size(random, 100) for _ in pieces]
    total = sum(weight * len(piece.encode()) for weight, piece in zip(weights, pieces))
    return "".join(random.choices(pieces, weights, k=1 + length * sum(weights) // total))


def pieces_for(random: Random, alphabet: str, patterns: list[str]) -> list[str]:
    """Matches, near misses and noise."""
    starts = [pattern[:random.randint(0, len(pattern))] for pattern in patterns]
    typos = [start[:-1] + random.choice(["", start[-1:]]) + random.choice(["", *alphabet]) +
             pattern[len(start):] for start, pattern in zip(starts, patterns)]
    noise = [word(random, alphabet, size(random, 80)) for _ in range(3)]
    return [*patterns, *starts, *typos, random.choice(patterns).upper(), *alphabet, *noise]


def draw_text(random: Random, alphabet: str, patterns: list[str], length: int) -> str:
    pieces = pieces_for(random, alphabet, patterns)
    if chance(random, 0.75):
        end = random.choice(["\n", "\n", "\r\n"])
        pieces += [end, end + random.choice(patterns) + end]
    first = random.choice(patterns) + "\n" if chance(random, 0.2) else ""
    return first + filled(random, pieces, length)


def respelled(random: Random, text: str) -> str:
    """With some of the letters decomposed, or all in a normal form."""
    if chance(random, 0.3):
        return unicodedata.normalize(random.choice(["NFC", "NFD"]), text)
    return "".join(unicodedata.normalize(random.choice(["NFC", "NFD"]), letter) for letter in text)


def with_few_marks(text: str, most: int) -> str:
    """Without the marks that come after so many in a row."""
    runs = groupby(text, is_mark)
    return "".join("".join(run)[:most if are_marks else None] for are_marks, run in runs)


def wrapped(text: str, width: int) -> list[str]:
    return [text[start:start + width] for start in range(0, len(text), width)]


def fasta_entry(random: Random, header: str, sequence: str) -> list[str]:
    lines = wrapped(sequence, size(random, 200))
    return [">" + header] + [line + random.choice(["", "", "", " ", "\n"]) for line in lines]


def fastq_entry(random: Random, header: str, sequence: str) -> list[str]:
    width = size(random, 80) if chance(random, 0.2) else len(sequence) + 1
    quality = word(random, "@+>ACGT", len(sequence))
    return ["@" + header, *(wrapped(sequence, width) or [""]),
            "+" + random.choice(["", header]), *(wrapped(quality, width) or [""])]


def draw_sequences(random: Random, alphabet: str, patterns: list[str], length: int) -> str:
    entry = random.choice([fasta_entry, fastq_entry])
    # DNA or RNA, never both: the man page leaves open what A pairs with where T and U are mixed.
    partners = str.maketrans("ACGTURY", ("U" if "U" in alphabet else "T") + "GCAAYR")
    mirrored = [pattern[::-1].translate(partners) for pattern in patterns]
    pieces = pieces_for(random, alphabet, patterns + mirrored)
    count, lines = size(random, 1 + length // 50), []
    for number in range(count):
        header = f"s{number}" + random.choice(["", " " + patterns[0], "\tnote"])
        sequence = "" if chance(random, 0.05) else filled(random, pieces, length // count)
        lines += entry(random, header, sequence)
    end = random.choice(["\n", "\r\n"])
    return end.join(lines) + (end if chance(random, 0.8) or not lines[-1] else "")


def encoded(random: Random, text: str, options: Options) -> bytes:
    if options.hex:
        return text.encode("latin-1", "replace")
    if options.wide:
        return b"".join(part.encode(random.choice(["UTF-8", "UTF-16LE"]))
                        for part in wrapped(text, size(random, 300)))
    if options.ignore_accents:
        # Even decomposed, a letter stays within the limit of 30 marks, which is not modelled.
        text = respelled(random, with_few_marks(text, 12))
    # Where marks mean nothing, a file with one is not FASTA.
    # Before NULs, a mark is taken for binary data.
    # Decoders of GB18030 disagree on how many bad characters a mark is.
    takes_mark = options.heeds_marks or not (options.fasta or options.encoding == "GB18030")
    if chance(random, 0.2) and takes_mark and "\0" not in text:
        return ("\ufeff" + text).encode(random.choice(["UTF-8", "UTF-8", *WIDE_MARKS]))
    data = text.encode(options.encoding or "UTF-8", "replace")
    if options.encoding == "WINDOWS-1252" and not options.fasta:
        return data.replace(b"?", b"\x81")  # which does not decode
    return data


def compressed(random: Random, data: bytes) -> bytes:
    """In up to three parts, cut anywhere."""
    cuts = sorted(random.randint(0, len(data)) for _ in range(random.randrange(3)))
    parts = [data[start:end] for start, end in zip([0, *cuts], [*cuts, len(data)])]
    if chance(random, 0.5):
        return b"".join(gzip.compress(part, mtime=0) for part in parts)
    return b"".join(lzma.compress(part, preset=0) for part in parts)


def saved(random: Random, text: str, options: Options) -> bytes:
    data = encoded(random, text, options)
    return compressed(random, data) if options.decompress and chance(random, 0.8) else data
