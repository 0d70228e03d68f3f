#include "walk/glob/ignore_rules.h"

#include "base/charset.h"
#include "walk/glob/index.h"
#include "walk/glob/syntax.h"

struct rule {
    const char *pattern; /* in the text */
    bool keeps;
    bool is_for_directories;
};

struct ignore_rules {
    struct buffer text;
    bool ignore_case;
    struct rule *items; /* by rank, less one */
    size_t count;
    size_t capacity;
    struct glob_index for_paths;
    struct glob_index for_names; /* the last of a path */
};

/* A space stays if it has a backslash before it, and that has none of its own. */
static struct bytes without_trailing_spaces(struct bytes line)
{
    size_t kept = line.len;
    while (kept && line.data[kept - 1] == ' ')
        kept--;
    size_t backslashes = 0;
    while (backslashes < kept && line.data[kept - 1 - backslashes] == '\\')
        backslashes++;
    return (struct bytes){line.data, kept + (kept < line.len && backslashes % 2)};
}

/* The NUL takes the place of what has been read already, or follows the text. */
static const char *end_as_string(struct ignore_rules *rules, struct bytes part)
{
    rules->text.data[part.data + part.len - rules->text.data] = '\0';
    return (const char *)part.data;
}

static void add_line(struct ignore_rules *rules, struct arena *arena, struct bytes line)
{
    line.len -= bytes_end_with(line, bytes_of_string("\r"));
    line.len = strnlen((const char *)line.data, line.len);
    line = without_trailing_spaces(line);
    if (!line.len || line.data[0] == '#')
        return;
    bool keeps = line.data[0] == '!';
    line = bytes_after(line, keeps);
    bool is_for_directories = bytes_end_with(line, bytes_of_string("/"));
    line.len -= is_for_directories;
    struct glob_index *index = bytes_contain(line, '/') ? &rules->for_paths : &rules->for_names;
    line = bytes_after(line, bytes_start_with(line, bytes_of_string("/")));
    if (!line.len)
        return;
    rules->items = grow(rules->items, &rules->capacity, rules->count + 1, sizeof *rules->items);
    rules->items[rules->count++] =
        (struct rule){end_as_string(rules, line), keeps, is_for_directories};
    glob_index_add(index, arena, line, rules->count);
}

struct ignore_rules *ignore_rules_parse(struct arena *arena, struct buffer text, bool ignore_case)
{
    struct ignore_rules *rules = arena_allocate(arena, 1, sizeof *rules);
    ARENA_OWN(arena, rules->text.data);
    ARENA_OWN(arena, rules->items);
    buffer_reserve(&text, 1);
    rules->text = text;
    rules->ignore_case = ignore_case;
    struct bytes rest = buffer_bytes(&text);
    take_prefix(&rest, UTF8_MARK);
    while (rest.len)
        add_line(rules, arena, take_line(&rest));
    return rules;
}

static bool matches_directory(const void *globs, size_t rank, struct bytes name)
{
    const struct ignore_rules *rules = globs;
    const struct rule *rule = &rules->items[rank - 1];
    struct ignore_pattern pattern = {rule->pattern, rules->ignore_case, .is_rule = true};
    return ignore_pattern_matches(&pattern, name);
}

static bool matches_file(const void *globs, size_t rank, struct bytes name)
{
    const struct ignore_rules *rules = globs;
    return !rules->items[rank - 1].is_for_directories && matches_directory(rules, rank, name);
}

enum ruling ignore_rules_on(const struct ignore_rules *rules, const struct bytes *paths,
                            size_t path_count, struct bytes name, bool is_directory)
{
    struct glob_search search = {name, is_directory ? matches_directory : matches_file, rules, 0};
    glob_index_search(&rules->for_names, &search);
    for (size_t i = 0; i < path_count; i++) {
        search.name = paths[i];
        glob_index_search(&rules->for_paths, &search);
    }
    if (!search.rank)
        return RULING_NONE;
    return rules->items[search.rank - 1].keeps ? RULING_KEEP : RULING_IGNORE;
}
