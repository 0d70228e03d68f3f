/* The command line, as it was given. */
#ifndef KMPGREP_CLI_COMMAND_H
#define KMPGREP_CLI_COMMAND_H

#include "cli/option_table.h"
#include "cli/patterns/pattern_list.h"
#include "search/conditions.h"
#include "search/settings.h"
#include "study/study.h"

struct pattern_source {
    const char *text; /* the patterns, or the name of a file of them */
    enum source_kind kind;
};

struct condition_source {
    const char *text;
    bool is_negated;
};

enum glob_kind {
    GLOB_TO_INCLUDE,
    GLOB_TO_EXCLUDE,
    GLOB_LIST, /* the name of a file of globs to exclude */
    GLOB_OF_DIRECTORIES,
    GLOB_OF_PATHS, /* -g */
};

struct glob_source {
    const char *text;
    enum glob_kind kind;
};

enum file_listing {
    LIST_NONE,
    LIST_WITH,
    LIST_WITHOUT
};

struct command {
    /* Options with one plain meaning go straight in here. command_resolve works out the rest. */
    struct settings settings;
    struct study_request study;

    const struct option_row **given; /* each once, unless a later option has cancelled it */
    size_t given_count;
    struct pattern_source *sources;
    size_t source_count;
    struct condition_source conditions[MAX_CONDITIONS];
    size_t condition_count;
    struct glob_source *globs;
    size_t glob_count;
    const char **name_lists;
    char **operands;
    size_t operand_count;

    bool help;
    bool version;
    bool whole_words;
    bool whole_lines;
    bool quiet;
    enum file_listing listing;
    bool count;
    bool count_matches;
    bool count_patterns;
    bool json;
    bool csv;
    bool offsets;
    bool only_matching;
    bool raw_bytes; /* -U */
    const char *encoding;
    bool multiline;
    bool hex;
    bool fasta;
    bool suffix_prefix;
    bool letters;
    const char *string; /* to search */
    const char *replacement;
    bool output_is_terminal;
    bool color;
    uint64_t before;
    uint64_t after;
    uint64_t both_sides;
};

/* Whether a list that looks wrong gets a warning. */
static inline bool command_warns(const struct command *command)
{
    return !command->settings.no_messages && !command->raw_bytes;
}

/* Whether one that may not be meant gets a hint. */
static inline bool command_hints(const struct command *command)
{
    return command_warns(command) && !command->quiet;
}

/* The defaults, with room for a command line of `word_count` words. */
void command_start(struct command *command, struct arena *arena, size_t word_count,
                   bool output_is_terminal);

/* These end the program with a message if the command is not valid. */
void command_parse(struct command *command, int argc, char **argv);
/* This loads the patterns into `arena`, and is the last to change the settings. */
void command_resolve(struct command *command, struct arena *arena);

/* foreign_options.c. NULL unless `word`, such as "-t" or "--type=c", is another tool's option. */
const char *remedy_for_foreign_option(const char *word);

void command_apply(struct command *command, struct given_option option);

/* The first option given that is among `labels`, such as "-c --json", or NULL. */
const struct option_row *command_has(const struct command *command, const char *labels);
/* Takes those off the list of what was given. Their effects stay. */
void command_forget(struct command *command, const char *labels);

static inline bool command_replaces(const struct command *command)
{
    return command_has(command, "--replace --replace-from");
}

/* help.c */

void print_help(struct writer *out);
void print_version(struct writer *out, const struct simd *simd);

_Noreturn void die_with_usage(void);

/* Appends the names, with commas between them. */
const char *list_algorithms(struct buffer *list);

#endif
