"""What a case is, and how it is spelled as a command."""

from dataclasses import dataclass, field, fields


@dataclass
class Options:
    """Each field is the long option of that name. False and None leave it out."""

    hex: bool = False
    multiline: bool = False
    fasta: bool = False
    both_strands: bool = False
    suffix_prefix: bool = False
    wide: bool = False
    iupac: bool = False
    mismatches: int | None = None
    edits: int | None = None
    exact_first: int | None = None
    exact_last: int | None = None
    circular: bool = False
    by_record: bool = False

    ignore_case: bool = False
    no_ignore_case: bool = False
    smart_case: bool = False
    ignore_accents: bool = False
    invert_match: bool = False
    word_regexp: bool = False
    line_regexp: bool = False
    overlapping: bool = False
    max_count: int | None = None
    per_file: bool = False

    replace: str | None = None
    passthru: bool = False

    quiet: bool = False
    files_with_matches: bool = False
    count_matches: bool = False
    count_patterns: bool = False
    count: bool = False
    csv: bool = False
    offsets: bool = False
    only_matching: bool = False
    around: int | None = None

    with_filename: bool = False
    line_number: bool = False
    byte_offset: bool = False
    column: bool = False
    vimgrep: bool = False

    text: bool = False
    binary: bool = False
    encoding: str | None = None
    decompress: bool = False

    algorithm: str | None = None
    threads: int | None = None
    buffer_size: int | None = None

    @property
    def errors(self) -> int:
        return self.edits or self.mismatches or 0

    @property
    def is_stream(self) -> bool:
        return self.hex or self.multiline or self.wide

    @property
    def heeds_marks(self) -> bool:
        """Whether byte-order marks and CRLF have a meaning."""
        return not (self.binary or self.hex or self.wide)


@dataclass
class Condition:
    is_negated: bool
    patterns: list[bytes]


@dataclass
class Case:
    options: Options
    utf8: bool  # the locale is C.UTF-8, not C
    patterns: list[bytes] = field(default_factory=list)  # as they are typed
    files: dict[str, bytes] = field(default_factory=dict)
    piped: str | None = None  # the file that comes through a pipe
    conditions: list[Condition] = field(default_factory=list)
    pairs: list[bytes] = field(default_factory=list)  # if any: a replacement for each pattern

    @property
    def shown_patterns(self) -> list[bytes]:
        return self.patterns + [pattern for condition in self.conditions
                                if not condition.is_negated for pattern in condition.patterns]

    @property
    def replaces(self) -> bool:
        return bool(self.pairs) or self.options.replace is not None


PAIRS_FILE = "pairs"


def pairs_text(case: Case) -> bytes:
    return b"".join(b"%s\t%s\n" % pair for pair in zip(case.patterns, case.pairs))


def arguments(case: Case) -> list[bytes]:
    words = []
    for option in fields(case.options):
        name = "--" + option.name.replace("_", "-")
        value = getattr(case.options, option.name)
        if value is not None and value is not False:
            words.append((name if value is True else f"{name}={value}").encode())
    for pattern in [] if case.pairs else case.patterns:
        words += [b"-e", pattern]
    if case.pairs:
        words += [b"--replace-from", PAIRS_FILE.encode()]
    for condition in case.conditions:
        words += [b"--not" if condition.is_negated else b"--and", b"\n".join(condition.patterns)]
    return words + [b"-" if name == case.piped else name.encode() for name in case.files]
