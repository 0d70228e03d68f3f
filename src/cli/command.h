/* The command line, as it was given. */
#ifndef KMPGREP_CLI_COMMAND_H
#define KMPGREP_CLI_COMMAND_H

#include "cli/pattern_list.h"
#include "search/settings.h"
#include "study/study.h"

struct pattern_source {
    const char *text; /* the patterns, or the name of a file of them */
    enum source_kind kind;
};

struct glob_source {
    const char *text; /* a glob, or the name of a file of them */
    bool is_file;
    bool includes;
};

enum file_listing {
    LIST_NONE,
    LIST_WITH,
    LIST_WITHOUT
};

struct context_length {
    bool given;
    uint64_t lines;
};

struct command {
    /* Options with one plain meaning go straight in here. command_resolve works out the rest. */
    struct settings settings;
    struct study_request study;

    struct pattern_source *sources;
    size_t source_count;
    struct glob_source *globs;
    size_t glob_count;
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
    bool offsets;
    bool only_matching;
    bool raw_bytes; /* -U */
    const char *encoding;
    bool multiline;
    bool hex;
    bool fasta;
    bool has_mismatches; /* even 0 */
    bool suffix_prefix;
    bool letters;
    const char *string; /* to search */
    bool output_is_terminal;
    bool color;
    struct context_length before;
    struct context_length after;
    struct context_length both_sides;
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
void command_start(struct command *command, size_t word_count, bool output_is_terminal);

/* These end the program with a message if the command is not valid. */
void command_parse(struct command *command, int argc, char **argv);
/* This loads the patterns into `arena`, and is the last to change the settings. */
void command_resolve(struct command *command, struct arena *arena);

/* Carries out one option. `value` is its argument, or NULL. */
void command_apply(struct command *command, int key, const char *value);

void command_free(struct command *command);

#endif
