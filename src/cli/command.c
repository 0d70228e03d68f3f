#include "cli/command.h"

#include <stdlib.h>

#include "match/algorithm.h"

void command_start(struct command *command, struct arena *arena, size_t word_count,
                   bool output_is_terminal)
{
    *command = (struct command){
        .settings =
            {
                .walk = {.devices = DEVICES_READ_IF_NAMED, .max_depth = NEVER},
                .match.algorithm = ALGORITHM_AUTO,
                .style = {.line_end = '\n', .group_separator = "--"},
                .goal.max_count = NEVER,
            },
        .given = arena_allocate(arena, option_row_count, sizeof(const struct option_row *)),
        .sources = arena_allocate(arena, word_count, sizeof *command->sources),
        .globs = arena_allocate(arena, word_count, sizeof *command->globs),
        .name_lists = arena_allocate(arena, word_count, sizeof *command->name_lists),
        .operands = arena_allocate(arena, word_count, sizeof *command->operands),
        .output_is_terminal = output_is_terminal,
    };
    command->settings.name_lists = command->name_lists;
    const char *cap = getenv("KMPGREP_SIMD");
    command->settings.match.simd = simd_select(cap);
    if (!command->settings.match.simd)
        die("KMPGREP_SIMD: '%s' is not one of " SIMD_LEVEL_NAMES, cap);
}

const struct option_row *command_has(const struct command *command, const char *labels)
{
    for (size_t i = 0; i < command->given_count; i++)
        if (option_is_among(command->given[i], labels))
            return command->given[i];
    return NULL;
}

void command_forget(struct command *command, const char *labels)
{
    size_t kept = 0;
    for (size_t i = 0; i < command->given_count; i++)
        if (!label_is_among(option_label(command->given[i]).text, labels))
            command->given[kept++] = command->given[i];
    command->given_count = kept;
}

void command_apply(struct command *command, struct given_option option)
{
    const struct option_row *row = option.row;
    if (row->overrides)
        command_forget(command, row->overrides);
    command_forget(command, option_label(row).text);
    command->given[command->given_count++] = row;
    if (row->effect)
        row->effect(command, option);
}
