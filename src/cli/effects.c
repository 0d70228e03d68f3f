#include "cli/effects.h"

#include "cli/command.h"
#include "cli/values.h"

static void *member_of(struct command *command, const struct option_row *row)
{
    return (char *)command + row->member.offset;
}

/* The member is a bool, a byte or an enum. */
static void store_number(struct command *command, const struct option_row *row, int number)
{
    if (row->member.size == 1)
        *(uint8_t *)member_of(command, row) = (uint8_t)number;
    else
        memcpy(member_of(command, row), &number, sizeof number);
}

void assign(struct command *command, struct given_option option)
{
    store_number(command, option.row, option.row->member.value);
}

void store_text(struct command *command, struct given_option option)
{
    *(const char **)member_of(command, option.row) = option.value;
}

void store_choice(struct command *command, struct given_option option)
{
    store_number(command, option.row, (int)parse_choice(option));
}

void store_context_length(struct command *command, struct given_option option)
{
    *(uint64_t *)member_of(command, option.row) = parse_context_length(option.value);
}

void add_patterns(struct command *command, struct given_option option)
{
    command->sources[command->source_count++] =
        (struct pattern_source){option.value, (enum source_kind)option.row->member.value};
}

void add_secrets(struct command *command, struct given_option option)
{
    command->sources[command->source_count++] =
        (struct pattern_source){option.value, SOURCE_SECRETS};
    command->also_encoded = command->settings.goal.overlapping = command->settings.goal.wide = true;
    if (!command->replacement)
        command->replacement = "***";
}

void add_condition(struct command *command, struct given_option option)
{
    if (command->condition_count == MAX_CONDITIONS)
        die("--and and --not may be given %d times in all; --not takes several patterns at once, "
            "one a line",
            MAX_CONDITIONS);
    command->conditions[command->condition_count++] =
        (struct condition_source){option.value, option.row->member.value};
}

void add_glob(struct command *command, struct given_option option)
{
    command->globs[command->glob_count++] =
        (struct glob_source){option.value, (enum glob_kind)option.row->member.value};
}

void add_name_list(struct command *command, struct given_option option)
{
    command->name_lists[command->settings.name_list_count++] = option.value;
}

void choose_algorithms(struct command *command, struct given_option option)
{
    command->settings.match.algorithm = parse_algorithms(option.value, &command->study.listed);
}

void follow_links(struct command *command, struct given_option option)
{
    (void)option;
    command->settings.walk.directories = DIRECTORIES_RECURSE;
    command->settings.walk.follow_links = true;
}

void refuse_expressions(struct command *command, struct given_option option)
{
    (void)command;
    die("-%c: patterns are fixed strings; for regular expressions, use grep", option.row->letter);
}

void set_alphabet(struct command *command, struct given_option option)
{
    if (!*option.value)
        die("--alphabet: it needs at least one letter");
    command->settings.match.hash.alphabet = bytes_of_string(option.value);
}

void set_archive_depth(struct command *command, struct given_option option)
{
    command->settings.input.archive_depth =
        option.value ? (unsigned)parse_in_range(option, 1, MAX_ARCHIVE_DEPTH) : 1;
}

void set_around(struct command *command, struct given_option option)
{
    command->settings.goal.around = parse_size(option, 0, MAX_AROUND);
    command->only_matching = true;
    /* With nothing around it, it is -o, and goes with all that -o does. */
    if (!command->settings.goal.around) {
        command_forget(command, "--around");
        command_apply(command, (struct given_option){option_find("-o"), NULL});
    }
}

void set_buffer_size(struct command *command, struct given_option option)
{
    command->settings.input.read_size = parse_size(option, 1, GIBIBYTE);
}

void set_color(struct command *command, struct given_option option)
{
    command->color = parse_color_when(option.value, command->output_is_terminal);
}

void set_max_count(struct command *command, struct given_option option)
{
    command->settings.goal.max_count = parse_max_count(option.value);
}

void set_max_depth(struct command *command, struct given_option option)
{
    command->settings.walk.max_depth = parse_in_range(option, 0, INT64_MAX);
}

void set_mismatches(struct command *command, struct given_option option)
{
    command->settings.mismatches = (size_t)parse_in_range(option, 0, INT32_MAX);
}

void set_modulus(struct command *command, struct given_option option)
{
    command->settings.match.hash.modulus = parse_in_range(option, 2, MAX_MODULUS);
}

void set_threads(struct command *command, struct given_option option)
{
    command->settings.threads = (size_t)parse_in_range(option, 1, INT32_MAX);
}
