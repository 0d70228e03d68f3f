/* Every option, once. The parser, --help and the shells' completions are all made from the table.
 */
#ifndef KMPGREP_CLI_OPTION_TABLE_H
#define KMPGREP_CLI_OPTION_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct command;

/* An option as it stands on a command line. */
struct given_option {
    const struct option_row *row;
    const char *value; /* NULL if it has none */
};

typedef void option_effect(struct command *command, struct given_option option);

/* effects.c. These set the row's member: to the row's value, or from the option's argument. */
option_effect assign, store_text, store_choice, store_in_range, store_context_length;
/* These add the argument to a list. The row's value says what kind it is. */
option_effect add_patterns, add_secrets, add_condition, add_glob, add_name_list;
option_effect choose_algorithms, follow_links, refuse_expressions, set_alphabet, set_archive_depth,
    set_around, set_buffer_size, set_color, set_max_columns, set_max_count, set_pretty;

/* A member of struct command, and what an option sets it to. */
struct assignment {
    size_t offset;
    size_t size;
    uint64_t value;
    uint64_t least, most; /* the range of a number that the user gives */
};

/* What a shell offers for an option's argument. */
enum completion {
    COMPLETE_NOTHING,
    COMPLETE_CHOICE,
    COMPLETE_FILE,
    COMPLETE_ALGORITHM,
    COMPLETE_ENCODING,
};

/* A row with neither letter nor name is the heading of those that follow. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the members are in reading order. */
struct option_row {
    char letter;          /* or 0 */
    const char *name;     /* NULL if it has only a letter */
    const char *argument; /* NULL for none; in brackets if it is optional */
    const char *help;
    option_effect *effect;
    struct assignment member; /* for the effects that many options share */
    enum completion completion;
    const char *choices;   /* separated by ", " */
    const char *alias;     /* another long name */
    const char *overrides; /* the earlier options that it cancels, as label_is_among takes them */
    const char *implies;   /* likewise, the options that count as given along with it */
    bool is_idle;          /* it is only accepted, or only refused */
};

extern const struct option_row option_rows[];
extern const size_t option_row_count;

static inline bool is_heading_row(const struct option_row *row)
{
    return !row->letter && !row->name;
}

static inline bool has_optional_argument(const struct option_row *row)
{
    return row->argument && row->argument[0] == '[';
}

/* An option's label is its letter if it has one, as in "-c", and otherwise its name: "--json". */
struct option_label {
    char text[40];
};

struct option_label option_label(const struct option_row *row);

/* `labels` have spaces between them. */
bool label_is_among(const char *label, const char *labels);

/* Whether the option is among `labels`, or implies one that is. */
bool option_is_among(const struct option_row *row, const char *labels);

/* The row with this label, or NULL. */
const struct option_row *option_find(const char *label);

#endif
