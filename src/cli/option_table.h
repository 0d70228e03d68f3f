/* Every option, once. The table feeds both getopt_long and --help. */
#ifndef KMPGREP_CLI_OPTION_TABLE_H
#define KMPGREP_CLI_OPTION_TABLE_H

#include <stdbool.h>
#include <stddef.h>

/* An option's key is its letter, or one of these if it has none. */
enum {
    FIRST_LONG_KEY = 256,
    KEY_ALPHABET = FIRST_LONG_KEY,
    KEY_ARCHIVES,
    KEY_AROUND,
    KEY_BINARY_FILES,
    KEY_BOTH_STRANDS,
    KEY_BUFFER_SIZE,
    KEY_COLOR,
    KEY_COMPARE,
    KEY_COUNT_MATCHES,
    KEY_COUNT_PATTERNS,
    KEY_DECOMPRESS,
    KEY_CSV,
    KEY_DOT,
    KEY_HTML,
    KEY_LETTERS,
    KEY_STRING,
    KEY_SWEEP,
    KEY_TRACE_TABLE,
    KEY_ENCODING,
    KEY_EXCLUDE,
    KEY_EXCLUDE_DIR,
    KEY_EXCLUDE_FROM,
    KEY_BY_RECORD,
    KEY_CIRCULAR,
    KEY_FASTA,
    KEY_IGNORE_ACCENTS,
    KEY_IUPAC,
    KEY_WIDE,
    KEY_MISMATCHES,
    KEY_GITIGNORE,
    KEY_GROUP_SEPARATOR,
    KEY_HELP,
    KEY_HEX,
    KEY_INCLUDE,
    KEY_JSON,
    KEY_LABEL,
    KEY_LINE_BUFFERED,
    KEY_MODULUS,
    KEY_MULTILINE,
    KEY_NO_GROUP_SEPARATOR,
    KEY_NO_IGNORE_CASE,
    KEY_OFFSETS,
    KEY_OVERLAPPING,
    KEY_PATTERNS_FROM,
    KEY_PROGRESS,
    KEY_SUFFIX_PREFIX,
    KEY_TABLES,
    KEY_TEXT,
    KEY_TRACE,
};

enum option_group {
    GROUP_PATTERNS,
    GROUP_OUTPUT,
    GROUP_CONTEXT,
    GROUP_OCCURRENCES,
    GROUP_FILES,
    GROUP_CONTENTS,
    GROUP_ENGINE,
    GROUP_STUDY,
    GROUP_OTHER,
};

struct option_row {
    enum option_group group;
    int key;
    const char *name;     /* NULL if it has only a letter */
    const char *argument; /* NULL for none; in brackets if it is optional */
    const char *help;
    const char *alias; /* another long name */
};

extern const struct option_row option_rows[];
extern const size_t option_row_count;

static inline bool has_letter(const struct option_row *row)
{
    return row->key < FIRST_LONG_KEY;
}

static inline bool has_optional_argument(const struct option_row *row)
{
    return row->argument && row->argument[0] == '[';
}

#endif
