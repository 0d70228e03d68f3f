/* Splits the command line into options and operands. */
#include <getopt.h>
#include <stdlib.h>

#include "cli/command.h"
#include "cli/help.h"
#include "cli/option_table.h"
#include "match/algorithm.h"

enum {
    OPERAND = 1
}; /* what getopt_long returns for one, when it keeps their order */

static struct option *make_long_options(struct arena *arena)
{
    struct option *options = arena_allocate(arena, 2 * option_row_count + 1, sizeof *options);
    struct option *next = options;
    for (const struct option_row *row = option_rows; row < option_rows + option_row_count; row++) {
        int argument = has_optional_argument(row) ? optional_argument
                       : row->argument            ? required_argument
                                                  : no_argument;
        if (row->name)
            *next++ = (struct option){row->name, argument, NULL, row->key};
        if (row->alias)
            *next++ = (struct option){row->alias, argument, NULL, row->key};
    }
    return options;
}

/* The leading "-" keeps argv in order, so that optind tells where a -NUM ends. */
static char *make_short_options(struct arena *arena)
{
    static const char start[] = "-0123456789";
    char *letters = arena_allocate(arena, sizeof start + 2 * option_row_count, 1);
    char *next = stpcpy(letters, start);
    if (getenv("POSIXLY_CORRECT"))
        letters[0] = '+';
    for (const struct option_row *row = option_rows; row < option_rows + option_row_count; row++) {
        if (has_letter(row))
            *next++ = (char)row->key;
        if (has_letter(row) && row->argument)
            *next++ = ':';
    }
    return letters;
}

static void add_context_digit(struct command *command, int digit, bool continues_number)
{
    uint64_t so_far = continues_number ? command->both_sides.lines : 0;
    uint64_t lines = so_far < INT64_MAX / 10 ? so_far * 10 + (uint64_t)digit : INT64_MAX;
    command->both_sides = (struct context_length){true, lines};
}

void command_parse(struct command *command, int argc, char **argv)
{
    struct arena arena = {0};
    const char *letters = make_short_options(&arena);
    const struct option *long_options = make_long_options(&arena);
    bool in_number = false;
    for (int key, word = optind; (key = getopt_long(argc, argv, letters, long_options, NULL)) != -1;
         word = optind) {
        bool is_digit = key >= '0' && key <= '9';
        if (key == '?')
            die_with_usage();
        else if (key == OPERAND)
            command->operands[command->operand_count++] = optarg;
        else if (is_digit)
            add_context_digit(command, key - '0', in_number);
        else
            command_apply(command, key, optarg);
        in_number = is_digit && optind == word;
    }
    while (optind < argc)
        command->operands[command->operand_count++] = argv[optind++];
    arena_free(&arena);
}

void command_start(struct command *command, size_t word_count, bool output_is_terminal)
{
    *command = (struct command){
        .settings =
            {
                .match.algorithm = ALGORITHM_AUTO,
                .style = {.line_end = '\n', .group_separator = "--"},
                .goal.max_count = NEVER,
            },
        .sources = allocate(word_count, sizeof *command->sources),
        .globs = allocate(word_count, sizeof *command->globs),
        .operands = allocate(word_count, sizeof *command->operands),
        .output_is_terminal = output_is_terminal,
    };
    const char *cap = getenv("KMPGREP_SIMD");
    command->settings.match.simd = simd_select(cap);
    if (!command->settings.match.simd)
        die("KMPGREP_SIMD: '%s' is not one of " SIMD_LEVEL_NAMES, cap);
}

void command_free(struct command *command)
{
    globs_free(&command->settings.walk.file_globs);
    globs_free(&command->settings.walk.directory_globs);
    free(command->sources);
    free(command->globs);
    free(command->operands);
}
