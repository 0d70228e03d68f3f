"""Draws a case: options that go together, with patterns and files that suit them."""

from random import Random

from case import Case, Condition, Options
from matching import bare, is_word
from reading import text_of
from texts import (ACCENT_ALPHABETS, ALPHABETS, BASE_ALPHABETS, BYTE_ALPHABETS, chance,
                   draw_sequences, draw_text, respelled, saved, size, with_few_marks, word)

ENCODINGS = ["LATIN1", "WINDOWS-1252", "UTF-16LE", "UTF-16BE", "UTF-32BE", "GB18030"]

# For each mode, the switches that it takes and the chance of each.
ANY_MODE = {"quiet": 0.04, "files_with_matches": 0.06, "with_filename": 0.1, "binary": 0.1,
            "decompress": 0.15}
POSITIONS = {"line_number": 0.4, "byte_offset": 0.4}
LINES = {"ignore_case": 0.2, "smart_case": 0.15, "word_regexp": 0.2, "line_regexp": 0.1,
         "ignore_accents": 0.1, "invert_match": 0.2, "overlapping": 0.3}
PASSING = {"passthru": 1, "quiet": 0, "files_with_matches": 0, "overlapping": 0.3}
PER_FILE = {"per_file": 1, "files_with_matches": 1, "invert_match": 0.4, "ignore_case": 0.3}
OCCURRENCES = POSITIONS | {"ignore_case": 0.3, "word_regexp": 0.2, "overlapping": 0.4,
                           "count_matches": 0.15, "offsets": 0.25, "only_matching": 0.4,
                           "column": 0.2}
SEQUENCES = {"fasta": 1, "both_strands": 0.6, "no_ignore_case": 0.4, "iupac": 0.4, "circular": 0.3}
COUNTS = {"count_patterns": 1, "ignore_case": 0.3, "quiet": 0, "files_with_matches": 0}
MODES = [
    POSITIONS | {"ignore_case": 0.3, "word_regexp": 0.2, "line_regexp": 0.1, "decompress": 0.5},
    OCCURRENCES,
    OCCURRENCES | {"line_regexp": 0.4, "count": 0.1},
    OCCURRENCES | {"multiline": 1},
    OCCURRENCES | {"hex": 1},
    OCCURRENCES | {"wide": 1},
    OCCURRENCES | {"ignore_accents": 1, "line_regexp": 0.1},
    SEQUENCES | {"count_matches": 0.2, "only_matching": 0.3},
    SEQUENCES | {"by_record": 1, "invert_match": 0.3, "count": 0.2},
    POSITIONS | {"suffix_prefix": 1, "count": 0.15},
    POSITIONS | LINES | {"column": 0.3, "vimgrep": 0.3, "count": 0.1},
    POSITIONS | LINES | PASSING | {"column": 0.2, "vimgrep": 0.1},
    LINES | PASSING,
    LINES | PASSING,
]
STREAMS: list[dict[str, float]] = [{"multiline": 1, "word_regexp": 0.2}, {"hex": 1}, {"wide": 1}]
RARER_MODES = [
    *(stream | PASSING | {"with_filename": 0, "ignore_case": 0.3} for stream in STREAMS),
    *(mode | PER_FILE for mode in [*STREAMS, SEQUENCES, LINES]),
]
COUNTED_MODES: list[dict[str, float]] = [
    {"word_regexp": 0.3, "ignore_accents": 0.4}, {"hex": 1}, {"wide": 1}, SEQUENCES]
TABLE = {"csv": 1, "count_patterns": 0.2, "quiet": 0, "files_with_matches": 0, "invert_match": 0}
TABLE_MODES = [LINES, LINES, SEQUENCES, *STREAMS]


def draw_options(random: Random, algorithms: list[str]) -> Options:
    options = Options()
    mode = ANY_MODE | random.choice(MODES)
    if chance(random, 0.15):
        mode = ANY_MODE | random.choice(RARER_MODES)
    if chance(random, 0.1):
        mode = ANY_MODE | random.choice(COUNTED_MODES) | COUNTS
    if chance(random, 0.12):
        mode = ANY_MODE | random.choice(TABLE_MODES) | TABLE
    for name, probability in mode.items():
        assert hasattr(options, name)
        setattr(options, name, chance(random, probability))
    options.ignore_case &= not options.no_ignore_case
    if "only_matching" in mode and not (options.wide or options.fasta) and chance(random, 0.3):
        options.around = size(random, 100) - 1
    if chance(random, 0.2) and not (options.count_patterns or
                                    options.passthru and options.is_stream):
        options.max_count = size(random, 300)
    if chance(random, 0.15) and not (options.hex or options.wide):
        options.encoding = random.choice(ENCODINGS)
    options.algorithm = random.choice(algorithms) if chance(random, 0.5) else None
    options.threads = random.choice([None, 1, 2, 3, 8])
    options.buffer_size = size(random, 5000) if chance(random, 0.4) else None
    return options


def draw_alphabet(random: Random, options: Options) -> str:
    if options.fasta:
        return random.choice(BASE_ALPHABETS)
    if options.ignore_accents:
        return random.choice(ACCENT_ALPHABETS)
    return random.choice(BYTE_ALPHABETS if options.hex else ALPHABETS)


def draw_pattern(random: Random, alphabet: str, case: Case) -> str:
    options = case.options
    if not options.hex:
        alphabet = alphabet.replace("\0", "") + ("\n" if options.multiline else "")
    pattern = word(random, alphabet, size(random, 80 if chance(random, 0.1) else 6))
    if options.ignore_accents:
        pattern = respelled(random, with_few_marks(pattern, 12)) + ("" if bare(pattern) else "a")
    # After a match, grep -wo takes the next one whatever touches it on the left, and kmpgrep
    # follows. That never shows if the next one starts with a letter.
    if options.word_regexp and not (pattern[0].isascii() and is_word(pattern[0])):
        return "a" + pattern
    return pattern


def draw_patterns(random: Random, alphabet: str, case: Case) -> list[str]:
    options = case.options
    if options.suffix_prefix or chance(random, 0.4):
        return [draw_pattern(random, alphabet, case)]
    patterns = [draw_pattern(random, alphabet, case) for _ in range(1 + size(random, 12))]
    # Enough, and long enough, to be looked up by hash.
    if (options.hex or options.fasta) and chance(random, 0.15):
        return [word(random, alphabet, random.randint(9, 20)) for _ in range(70)]
    takes_empty = not (options.is_stream or options.fasta or options.word_regexp or
                       options.count_patterns or options.ignore_accents or options.vimgrep or
                       options.csv)
    if takes_empty and chance(random, 0.05):
        patterns.append("")
    return patterns


def typed(random: Random, pattern: str, options: Options) -> bytes:
    if not options.hex:
        return pattern.encode()
    spelling = random.choice(["%02x", "%02X", "0x%02x", "\\x%02x"])
    separator = random.choice(["", " ", ",", ":"])
    return separator.join(spelling % ord(letter) for letter in pattern).encode()


def with_wildcards(random: Random, pattern: str) -> bytes:
    digits = [digit if chance(random, 0.7) else "?" for digit in pattern.encode("latin-1").hex()]
    digits[random.randrange(len(digits))] = "0"
    return "".join(digits).encode()


def draw_tolerance(random: Random, shortest: int, options: Options) -> None:
    errors = random.randrange(min(4 if shortest < 20 else 12, shortest))
    if options.hex or options.circular or chance(random, 0.35):
        options.mismatches = errors
    else:
        options.edits = errors
    if not options.hex and chance(random, 0.3):
        options.exact_first = random.randint(0, shortest // 2)
    if not options.hex and chance(random, 0.3):
        options.exact_last = random.randint(0, shortest // 2)


def loosen(random: Random, patterns: list[str], case: Case) -> None:
    options = case.options
    has_wildcards = options.hex and chance(random, 0.4)
    if has_wildcards:
        case.patterns[-1] = with_wildcards(random, patterns[-1])
    is_exact = options.multiline or options.wide or options.suffix_prefix
    if all(patterns) and not is_exact and chance(random, 0.6):
        shortest = min(min(len(pattern), len(bare(pattern))) for pattern in patterns)
        draw_tolerance(random, shortest, options)
    if options.algorithm and (has_wildcards or options.errors or options.iupac):
        options.algorithm = "naive" if options.edits else random.choice(["naive", "nfa"])


def draw_conditions(random: Random, alphabet: str, case: Case) -> list[str]:
    """Returns their patterns, none of them shorter than the errors and exact ends allow."""
    options = case.options
    has_lines = not (options.is_stream or options.fasta or options.suffix_prefix or
                     options.count_patterns)
    if not (options.per_file or (has_lines or options.by_record) and chance(random, 0.35)):
        return []
    drawn = []
    repeats = 1 + max(options.errors, (options.exact_first or 0) + (options.exact_last or 0))
    for _ in range(random.choice([1, 1, 2, 3])):
        is_negated = chance(random, 0.4)
        patterns = [draw_pattern(random, alphabet, case) * repeats
                    for _ in range(1 if options.is_stream else size(random, 10))]
        case.conditions.append(Condition(is_negated, [typed(random, pattern, options)
                                                      for pattern in patterns]))
        drawn += patterns
    return drawn


def draw_replacements(random: Random, case: Case) -> None:
    options = case.options
    if options.fasta or options.suffix_prefix or options.count_patterns or options.csv:
        return
    if not chance(random, 0.85 if options.passthru else 0.3):
        return
    texts = ["", "58", "00 0a ff"] if options.hex else ["", "X", "<é😀>", "a"]
    fits_lines = all(pattern and b"\n" not in pattern for pattern in case.patterns)
    # The model does not tell which of several near patterns is the cheapest.
    if fits_lines and not (options.errors and len(case.patterns) > 1) and chance(random, 0.4):
        case.pairs = [random.choice(texts).encode() for _ in case.patterns]
    # The model leaves out what overlaps, or is cut off, where some matches stay as they are.
    if not case.pairs or options.overlapping or options.around or chance(random, 0.5):
        options.replace = random.choice(texts)
    options.overlapping &= not (options.around or options.is_stream and options.max_count)


def is_binary(text: bytes) -> bool:
    return b"\0" in text or text.decode(errors="ignore").encode() != text


def draw_case(random: Random, max_text_len: int, algorithms: list[str]) -> Case:
    options = draw_options(random, algorithms)
    case = Case(options, utf8=options.ignore_accents or chance(random, 0.7))
    alphabet = draw_alphabet(random, options)
    patterns = draw_patterns(random, alphabet, case)
    case.patterns = [typed(random, pattern, options) for pattern in patterns]
    loosen(random, patterns, case)
    patterns += draw_conditions(random, alphabet, case)
    draw_replacements(random, case)
    if options.errors or len(patterns) > 20:
        max_text_len = 1 + max_text_len // (2 + len(patterns))
    if options.edits:
        max_text_len = 1 + max_text_len // (options.edits + max(map(len, patterns)) // 4)
    draw = draw_sequences if options.fasta else draw_text
    for number in range(random.choice([1, 1, 1, 2, 3])):
        length = (random.randint(0, max_text_len) if chance(random, 0.25)
                  else size(random, max_text_len))
        text = "" if chance(random, 0.02) else draw(random, alphabet, patterns, length)
        case.files[f"input{number}"] = saved(random, text, options)
    case.piped = random.choice(list(case.files)) if chance(random, 0.3) else None
    # What is withheld from binary files is grep's rule, and is checked against grep.
    if not (options.hex or options.offsets or options.count_matches) or options.count:
        options.text = any(is_binary(text_of(data, options)) for data in case.files.values())
    return case
