#include "cli/option_table.h"

#include "base/compiler.h"

#define ROW(group, key, name, argument, help)                                                      \
    {                                                                                              \
        GROUP_##group, key, name, argument, help, NULL                                             \
    }

const struct option_row option_rows[] = {
    ROW(PATTERNS, 'e', "regexp", "PATTERNS", "search for PATTERNS; may be repeated"),
    ROW(PATTERNS, 'f', "file", "FILE", "read patterns from FILE, one a line"),
    ROW(PATTERNS, KEY_PATTERNS_FROM, "patterns-from", "FILE", "as -f, but by lines in every mode"),
    ROW(PATTERNS, 'i', "ignore-case", NULL, "let upper and lower case match each other"),
    ROW(PATTERNS, 'y', NULL, NULL, "an old spelling of the same"),
    ROW(PATTERNS, KEY_NO_IGNORE_CASE, "no-ignore-case", NULL, "cancel -i"),
    ROW(PATTERNS, KEY_IGNORE_ACCENTS, "ignore-accents", NULL, "let letters match with any accents"),
    ROW(PATTERNS, 'w', "word-regexp", NULL, "match whole words only"),
    ROW(PATTERNS, 'x', "line-regexp", NULL, "match whole lines only"),
    ROW(PATTERNS, 'v', "invert-match", NULL, "select the lines that do not match"),
    ROW(PATTERNS, 'F', "fixed-strings", NULL, "accepted: patterns are always fixed strings"),
    ROW(PATTERNS, 'E', "extended-regexp", NULL, "refused"),
    ROW(PATTERNS, 'G', "basic-regexp", NULL, "refused"),
    ROW(PATTERNS, 'P', "perl-regexp", NULL, "refused"),

    ROW(OUTPUT, 'c', "count", NULL, "count the selected lines of each file"),
    ROW(OUTPUT, 'l', "files-with-matches", NULL, "name the files that have a selected line"),
    ROW(OUTPUT, 'L', "files-without-match", NULL, "name the files that have none"),
    ROW(OUTPUT, 'o', "only-matching", NULL, "print each match on a line of its own"),
    {GROUP_OUTPUT, 'q', "quiet", NULL, "print nothing; stop at the first match", "silent"},
    ROW(OUTPUT, 'm', "max-count", "NUM", "stop a file after NUM selected lines"),
    ROW(OUTPUT, 'n', "line-number", NULL, "prefix the line number"),
    ROW(OUTPUT, 'b', "byte-offset", NULL, "prefix the byte offset"),
    ROW(OUTPUT, 'u', "unix-byte-offsets", NULL, "accepted: it does nothing"),
    ROW(OUTPUT, 'H', "with-filename", NULL, "prefix the file name"),
    ROW(OUTPUT, 'h', "no-filename", NULL, "never prefix the file name"),
    ROW(OUTPUT, KEY_LABEL, "label", "NAME", "call standard input NAME"),
    ROW(OUTPUT, 'T', "initial-tab", NULL, "line the text up after the prefixes"),
    ROW(OUTPUT, 'Z', "null", NULL, "end file names with a NUL"),
    {GROUP_OUTPUT, KEY_COLOR, "color", "[WHEN]", "colour: always, never or auto", "colour"},
    ROW(OUTPUT, KEY_JSON, "json", NULL, "print lines in ripgrep's JSON format"),
    ROW(OUTPUT, KEY_PROGRESS, "progress", NULL, "show on a terminal how far it has got"),
    ROW(OUTPUT, KEY_LINE_BUFFERED, "line-buffered", NULL, "write each line out at once"),
    ROW(OUTPUT, 's', "no-messages", NULL, "keep quiet about files that cannot be read"),

    ROW(CONTEXT, 'A', "after-context", "NUM", "print NUM lines after each selected line"),
    ROW(CONTEXT, 'B', "before-context", "NUM", "print NUM lines before it"),
    ROW(CONTEXT, 'C', "context", "NUM", "print NUM lines on both sides; also -NUM"),
    ROW(CONTEXT, KEY_GROUP_SEPARATOR, "group-separator", "TEXT", "print TEXT between groups"),
    ROW(CONTEXT, KEY_NO_GROUP_SEPARATOR, "no-group-separator", NULL, "print nothing between them"),

    ROW(OCCURRENCES, KEY_OFFSETS, "offsets", NULL, "print the offset of every occurrence"),
    ROW(OCCURRENCES, KEY_COUNT_MATCHES, "count-matches", NULL, "count matches instead of lines"),
    ROW(OCCURRENCES, KEY_COUNT_PATTERNS, "count-patterns", NULL, "count each pattern in all input"),
    ROW(OCCURRENCES, KEY_OVERLAPPING, "overlapping", NULL, "include the matches that overlap"),
    ROW(OCCURRENCES, KEY_AROUND, "around", "NUM", "as -o, with NUM bytes on each side"),
    ROW(OCCURRENCES, KEY_MULTILINE, "multiline", NULL, "let a pattern span lines"),
    ROW(OCCURRENCES, KEY_HEX, "hex", NULL, "patterns are bytes in hex, such as 'de ?? ad'"),
    ROW(OCCURRENCES, KEY_WIDE, "wide", NULL, "also find the patterns in UTF-16LE"),
    ROW(OCCURRENCES, KEY_FASTA, "fasta", NULL, "search FASTA or FASTQ sequence; print BED"),
    ROW(OCCURRENCES, KEY_BOTH_STRANDS, "both-strands", NULL, "also find the reverse complement"),
    ROW(OCCURRENCES, KEY_IUPAC, "iupac", NULL, "let N, R and the like stand for their bases"),
    ROW(OCCURRENCES, KEY_MISMATCHES, "mismatches", "K", "let up to K bases or bytes differ"),
    ROW(OCCURRENCES, KEY_CIRCULAR, "circular", NULL, "let a match run on into its record's start"),
    ROW(OCCURRENCES, KEY_BY_RECORD, "by-record", NULL, "select and print whole records"),

    ROW(FILES, 'r', "recursive", NULL, "search directories"),
    ROW(FILES, 'R', "dereference-recursive", NULL, "the same, following symbolic links"),
    ROW(FILES, 'd', "directories", "ACTION", "read, recurse or skip directories"),
    ROW(FILES, 'D', "devices", "ACTION", "read or skip devices, FIFOs and sockets"),
    ROW(FILES, KEY_INCLUDE, "include", "GLOB", "search only the files that match GLOB"),
    ROW(FILES, KEY_EXCLUDE, "exclude", "GLOB", "leave out the files that match GLOB"),
    ROW(FILES, KEY_EXCLUDE_FROM, "exclude-from", "FILE", "read such globs from FILE"),
    ROW(FILES, KEY_EXCLUDE_DIR, "exclude-dir", "GLOB", "leave out the directories that match"),
    ROW(FILES, KEY_GITIGNORE, "gitignore", NULL, "leave out what git would ignore"),

    ROW(CONTENTS, KEY_TEXT, "text", NULL, "treat binary files as text (grep's -a)"),
    ROW(CONTENTS, 'I', NULL, NULL, "treat binary files as having no match"),
    ROW(CONTENTS, KEY_BINARY_FILES, "binary-files", "TYPE", "binary, text or without-match"),
    ROW(CONTENTS, 'z', "null-data", NULL, "lines end with a NUL"),
    ROW(CONTENTS, 'U', "binary", NULL, "byte-order marks and CRLF are just bytes"),
    ROW(CONTENTS, KEY_ENCODING, "encoding", "NAME", "decode the input from encoding NAME"),
    ROW(CONTENTS, KEY_DECOMPRESS, "decompress", NULL, "look inside gzip, zstd, xz, bzip2 and lz4"),
    ROW(CONTENTS, KEY_ARCHIVES, "archives", "[DEPTH]",
        "also inside archives and packages, DEPTH deep"),

    ROW(ENGINE, 'a', "algorithm", "NAME", "search with one of the algorithms below"),
    ROW(ENGINE, 'j', "threads", "NUM", "use up to NUM threads"),
    ROW(ENGINE, KEY_BUFFER_SIZE, "buffer-size", "SIZE", "read SIZE bytes at a time; K and M work"),

    ROW(STUDY, KEY_TABLES, "tables", NULL, "print the algorithm's tables"),
    ROW(STUDY, KEY_COMPARE, "compare", NULL, "count each algorithm's comparisons"),
    ROW(STUDY, KEY_TRACE, "trace", NULL, "draw the search step by step"),
    ROW(STUDY, KEY_TRACE_TABLE, "trace-table", NULL, "build the table step by step"),
    ROW(STUDY, KEY_SWEEP, "sweep", NULL, "count comparisons by length of pattern"),
    ROW(STUDY, KEY_CSV, "csv", NULL, "print those counts as CSV"),
    ROW(STUDY, KEY_HTML, "html", NULL, "write a page to step through, or the plot"),
    ROW(STUDY, KEY_LETTERS, "letters", NULL, "count characters, and no final line end"),
    ROW(STUDY, KEY_STRING, "string", "TEXT", "search TEXT in place of a file"),
    ROW(STUDY, KEY_DOT, "dot", NULL, "print the automaton for Graphviz"),
    ROW(STUDY, KEY_ALPHABET, "alphabet", "LETTERS", "the tables' columns, and rk's digits"),
    ROW(STUDY, KEY_MODULUS, "modulus", "NUM", "rk's modulus"),
    ROW(STUDY, KEY_SUFFIX_PREFIX, "suffix-prefix", NULL, "print line ends that begin the pattern"),

    ROW(OTHER, KEY_HELP, "help", NULL, "print this help"),
    ROW(OTHER, 'V', "version", NULL, "print the version and the vector level"),
};

const size_t option_row_count = COUNT_OF(option_rows);
