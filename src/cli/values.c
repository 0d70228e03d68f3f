#include "cli/values.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#include "cli/help.h"

/* Saturates on overflow. */
static bool read_integer(const char *text, intmax_t *value)
{
    char *end;
    *value = strtoimax(text, &end, 10);
    return end != text && !*end;
}

uint64_t parse_context_length(const char *text)
{
    intmax_t value;
    if (!read_integer(text, &value) || value < 0)
        die("%s: invalid context length argument", text);
    return (uint64_t)value;
}

uint64_t parse_max_count(const char *text)
{
    intmax_t value;
    if (!read_integer(text, &value))
        die("%s: invalid max count", text);
    return value < 0 ? NEVER : (uint64_t)value;
}

uint64_t parse_in_range(struct given_option option, uint64_t least, uint64_t most)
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

size_t parse_size(struct given_option option, size_t least, size_t most)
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

size_t parse_choice(struct given_option option)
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

bool parse_color_when(const char *text, bool is_terminal)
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

const struct algorithm *parse_algorithms(const char *text, struct algorithm_list *list)
{
    list->count = 0;
    if (!strchr(text, ','))
        return parse_algorithm(text);
    char *names = memcpy(allocate(strlen(text) + 1, 1), text, strlen(text) + 1);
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
