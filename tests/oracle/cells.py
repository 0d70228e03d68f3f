"""The model of the cells that --csv prints."""

import unicodedata

from case import Case
from matching import bare, folded, letters_of, needle_of
from near import Tolerance, count_mismatches, with_edits


def escaped(letter: str) -> str:
    if unicodedata.category(letter) not in ("Cc", "Cs"):
        return letter
    return "".join(f"\\x{byte:02x}" for byte in letter.encode(errors="surrogateescape"))


def text_cell(text: bytes) -> bytes:
    cell = "".join(map(escaped, text.decode(errors="surrogateescape")))
    cell = "'" + cell if cell.startswith(tuple("=+-@")) else cell
    return ('"' + cell.replace('"', '""') + '"' if set(cell) & set('",') else cell).encode()


def cost_at(pattern: bytes, match: bytes, case: Case) -> int:
    options = case.options
    if not options.errors:
        return 0
    letters = letters_of(match, case)
    letters = folded(bare(letters) if options.ignore_accents else letters, case)
    if options.mismatches:
        return count_mismatches(needle_of(pattern, case), letters)
    tolerance = Tolerance(options.errors, options.exact_first or 0, options.exact_last or 0)
    return with_edits(needle_of(pattern, case), letters, tolerance)[0, len(letters)]
