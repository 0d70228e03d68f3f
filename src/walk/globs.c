#include "walk/globs.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "base/charset.h"

#define WILDCARDS "*?[\\"

struct glob_rule {
    const char *glob;
    size_t rank; /* later rules have higher ranks, from 1 */
    bool include;
    struct bytes suffix; /* if the glob is a star and then these, which are ASCII */
};

static void put_rule(struct glob_rules *rules, size_t index, struct glob_rule rule)
{
    rules->count += index == rules->count;
    rules->items = grow(rules->items, &rules->capacity, rules->count, sizeof *rules->items);
    rules->items[index] = rule;
}

static struct bytes plain_suffix(const char *glob)
{
    bool is_plain = glob[0] == '*';
    for (const char *rest = glob + is_plain; *rest; rest++)
        is_plain &= ascii_is_printable((uint8_t)*rest) && !strchr(WILDCARDS, *rest);
    return is_plain && locale_charset() != CHARSET_ASCII ? bytes_of_string(glob + 1)
                                                         : (struct bytes){0};
}

/* Most globs are like *.c, and in UTF-8 fnmatch takes a quarter of the time of a walk. */
static bool glob_matches(const struct glob_rule *rule, struct bytes name)
{
    if (!rule->suffix.len)
        return fnmatch(rule->glob, (const char *)name.data, 0) == 0;
    return bytes_end_with(name, rule->suffix);
}

void globs_add(struct globs *globs, struct bytes glob, bool include)
{
    const char *copy = memcpy(arena_allocate(&globs->arena, glob.len + 1, 1), glob.data, glob.len);
    struct glob_rule rule = {copy, ++globs->count, include, plain_suffix(copy)};
    if (rule.rank == 1)
        globs->excludes_by_default = include;
    if (strpbrk(copy, WILDCARDS))
        put_rule(&globs->wildcards, globs->wildcards.count, rule);
    else
        put_rule(&globs->plain, string_set_add(&globs->plain_names, bytes_of_string(copy)), rule);
}

/* The last rule that matches all of `name`, if it comes after `best`, or else `best`. */
static struct glob_rule later_match(const struct globs *globs, const char *name,
                                    struct glob_rule best)
{
    struct bytes whole = bytes_of_string(name);
    size_t plain = string_set_find(&globs->plain_names, whole);
    if (plain != NOT_IN_SET && globs->plain.items[plain].rank > best.rank)
        best = globs->plain.items[plain];
    for (size_t i = globs->wildcards.count; i-- && globs->wildcards.items[i].rank > best.rank;)
        if (glob_matches(&globs->wildcards.items[i], whole))
            return globs->wildcards.items[i];
    return best;
}

static bool excludes(const struct globs *globs, const char *name, bool by_default)
{
    if (!globs->count)
        return by_default;
    struct glob_rule rule = {.include = !by_default};
    rule = later_match(globs, name, rule);
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/'))
        if (slash[1] != '/')
            rule = later_match(globs, slash + 1, rule);
    return !rule.include;
}

bool globs_exclude(const struct globs *globs, const char *name)
{
    return excludes(globs, name, globs->excludes_by_default);
}

bool globs_exclude_by_name(const struct globs *globs, const char *name)
{
    return excludes(globs, name, false);
}

bool globs_include(const struct globs *globs, const char *name)
{
    return !excludes(globs, name, true);
}

void globs_free(struct globs *globs)
{
    free(globs->wildcards.items);
    free(globs->plain.items);
    string_set_free(&globs->plain_names);
    arena_free(&globs->arena);
}
