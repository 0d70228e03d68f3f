#include "walk/glob/globs.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "base/charset.h"
#include "walk/glob/syntax.h"

struct glob_rule {
    const char *glob;
    bool include;
    bool is_plain;
    bool is_suffix; /* a star, and then plain ASCII */
};

static bool is_plain(struct bytes glob)
{
    return glob_plain_len(glob) == glob.len;
}

/* In an encoding such as Shift JIS, an ASCII byte may be the second half of a character. */
static bool can_hide_ascii(void)
{
    return MB_CUR_MAX > 1 && locale_charset() != CHARSET_UTF8;
}

void globs_add(struct globs *globs, struct arena *arena, struct bytes glob, bool include)
{
    const char *copy = arena_string(arena, glob);
    glob = bytes_of_string(copy); /* a NUL ends it */
    bool is_suffix =
        *copy == '*' && is_plain(bytes_after(glob, 1)) && is_all_ascii(glob) && !can_hide_ascii();
    struct glob_rule rule = {copy, include, is_plain(glob), is_suffix};
    if (!globs->count) {
        globs->excludes_by_default = include;
        ARENA_OWN(arena, globs->rules);
    }
    globs->rules = grow(globs->rules, &globs->capacity, globs->count + 1, sizeof *globs->rules);
    globs->rules[globs->count++] = rule;
    bool has_sure_keys = rule.is_plain || is_all_ascii(glob) || !can_hide_ascii();
    glob_index_add(&globs->index, arena, has_sure_keys ? glob : bytes_of_string("*"), globs->count);
}

/* Most globs are like *.c, and in UTF-8 fnmatch takes a quarter of the time of a walk. */
static bool matches(const void *rules, size_t rank, struct bytes name)
{
    const struct glob_rule *rule = (const struct glob_rule *)rules + rank - 1;
    if (rule->is_plain)
        return bytes_equal(name, bytes_of_string(rule->glob));
    if (rule->is_suffix)
        return bytes_end_with(name, bytes_of_string(rule->glob + 1));
    return fnmatch(rule->glob, (const char *)name.data, 0) == 0;
}

static bool excludes(const struct globs *globs, const char *name, bool by_default)
{
    if (!globs->count)
        return by_default;
    struct glob_search search = {bytes_of_string(name), matches, globs->rules, 0};
    glob_index_search(&globs->index, &search);
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
        search.name = bytes_of_string(slash + 1);
        if (slash[1] != '/')
            glob_index_search(&globs->index, &search);
    }
    return search.rank ? !globs->rules[search.rank - 1].include : by_default;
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
