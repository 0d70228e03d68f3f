/* What options do to a command. A bad value ends the program with a message. */
#include "cli/option_table.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "base/system.h"
#include "cli/command.h"
#include "match/algorithm.h"

/* Saturates on overflow. */
static bool read_integer(const char *text, intmax_t *value)
{
    char *end;
    *value = strtoimax(text, &end, 10);
    return end != text && !*end;
}

static uint64_t parse_in_range(struct given_option option, uint64_t least, uint64_t most)
{
    const char *text = option.value;
    intmax_t value;
    errno = 0;
    if (!read_integer(text, &value) || errno || value < 0 || (uint64_t)value < least ||
        (uint64_t)value > most)
        die("--%s: '%s' is not a whole number from %" PRIu64 " to %" PRIu64, option.row->name, text,
            least, most);
    return (uint64_t)value;
}

/* With an optional K or M. */
static size_t parse_size(struct given_option option, size_t least, size_t most)
{
    const char *text = option.value;
    char *suffix;
    intmax_t value = strtoimax(text, &suffix, 10);
    size_t unit = !strcasecmp(suffix, "K") ? KIBIBYTE : !strcasecmp(suffix, "M") ? MEBIBYTE : 1;
    if (suffix == text || (*suffix && unit == 1) || value < 0 || (uintmax_t)value > most / unit ||
        (size_t)value * unit < least)
        die("--%s: '%s' is not a size from %zu to %zuM (the suffixes are K and M)",
            option.row->name, text, least, most / MEBIBYTE);
    return (size_t)value * unit;
}

/* The index of the value among the option's choices. It may be cut short. */
static size_t parse_choice(struct given_option option)
{
    const char *text = option.value;
    size_t candidates = 0;
    size_t chosen = 0;
    const char *word = option.row->choices;
    for (size_t index = 0; *word; index++) {
        if (strlen(text) <= strcspn(word, ",") && strncmp(word, text, strlen(text)) == 0) {
            candidates++;
            chosen = index;
        }
        word += strcspn(word, ",");
        word += strspn(word, ", ");
    }
    if (candidates != 1)
        die("--%s: '%s' is not one of %s", option.row->name, text, option.row->choices);
    return chosen;
}

static bool is_any_of(const char *text, const char *first, const char *second, const char *third)
{
    return !strcasecmp(text, first) || !strcasecmp(text, second) || !strcasecmp(text, third);
}

static bool parse_color_when(const char *text, bool is_terminal)
{
    if (!text || is_any_of(text, "auto", "tty", "if-tty")) {
        const char *terminal = getenv("TERM");
        return is_terminal && terminal && strcmp(terminal, "dumb") != 0;
    }
    if (is_any_of(text, "always", "yes", "force"))
        return true;
    if (!is_any_of(text, "never", "no", "none"))
        die("--color: '%s' is not one of always, never, auto", text);
    return false;
}

static const struct algorithm *parse_algorithm(const char *text)
{
    const struct algorithm *algorithm = algorithm_named(text);
    struct buffer names = {0};
    if (!algorithm)
        die("unknown algorithm '%s'; -a takes one of %s (for grep's -a, use --text)", text,
            list_algorithms(&names));
    return algorithm;
}

/* Several names, with commas between them, go into `list` and give `auto`. */
static const struct algorithm *parse_algorithms(const char *text, struct algorithm_list *list)
{
    list->count = 0;
    if (!strchr(text, ','))
        return parse_algorithm(text);
    char *names = copy_string(text);
    for (char *name = names, *comma; name; name = comma ? comma + 1 : NULL) {
        if ((comma = strchr(name, ',')))
            *comma = '\0';
        if (list->count == MAX_CHOSEN)
            die("-a: a list may have up to %d names", MAX_CHOSEN);
        if ((list->items[list->count++] = parse_algorithm(name)) == ALGORITHM_AUTO)
            die("-a: auto has no count of comparisons, so it cannot be in a list");
    }
    free(names);
    return ALGORITHM_AUTO;
}

static void *member_of(struct command *command, const struct option_row *row)
{
    return (char *)command + row->member.offset;
}

/* The member is a bool, an enum or an unsigned integer. */
static void store_number(struct command *command, const struct option_row *row, uint64_t number)
{
    if (row->member.size == sizeof(uint8_t))
        *(uint8_t *)member_of(command, row) = (uint8_t)number;
    else if (row->member.size == sizeof(uint32_t))
        memcpy(member_of(command, row), &(uint32_t){(uint32_t)number}, sizeof(uint32_t));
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
    store_number(command, option.row, parse_choice(option));
}

void store_in_range(struct command *command, struct given_option option)
{
    const struct option_row *row = option.row;
    store_number(command, row, parse_in_range(option, row->member.least, row->member.most));
}

/* As in grep, a count too large to hold is as good as the largest. */
void store_context_length(struct command *command, struct given_option option)
{
    intmax_t value;
    if (!read_integer(option.value, &value) || value < 0)
        die("%s: invalid context length argument", option.value);
    store_number(command, option.row, (uint64_t)value);
}

void add_patterns(struct command *command, struct given_option option)
{
    command->sources[command->source_count++] =
        (struct pattern_source){option.value, (enum source_kind)option.row->member.value};
}

void add_secrets(struct command *command, struct given_option option)
{
    add_patterns(command, option);
    struct settings *settings = &command->settings;
    settings->masks = settings->also_encoded = settings->input.decompress = true;
    settings->goal.overlapping = settings->goal.wide = true;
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

void set_max_columns(struct command *command, struct given_option option)
{
    command->settings.style.line_limit =
        (struct line_limit){.columns = (size_t)parse_in_range(option, 0, INT32_MAX)};
}

/* A negative count means no limit. */
void set_max_count(struct command *command, struct given_option option)
{
    intmax_t value;
    if (!read_integer(option.value, &value))
        die("%s: invalid max count", option.value);
    command->settings.goal.max_count = value < 0 ? NEVER : (uint64_t)value;
}

void set_pretty(struct command *command, struct given_option option)
{
    struct style *style = &command->settings.style;
    (void)option;
    style->headings = style->line_numbers = command->color = command->settings.walk.sorts = true;
    if (command->output_is_terminal)
        style->line_limit =
            (struct line_limit){terminal_width(STDOUT_FILENO), .is_terminal_width = true};
}
