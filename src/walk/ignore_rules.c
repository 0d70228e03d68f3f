#include "walk/ignore_rules.h"

#include "base/hash.h"
#include "walk/ignore_pattern.h"

enum {
    RULES_PER_GROUP = 64
};

struct rule {
    struct ignore_pattern pattern;
    bool keeps;
    bool is_for_directories;
    bool is_for_paths; /* and not just for the last name in them */
};

/* A file may have a hundred rules, and few of them are worth trying on any name. So they are in
 * groups, with a bit for each that could match a name with a certain first, or last, byte. */
struct rule_group {
    const struct rule_group *earlier;
    size_t count;
    uint64_t by_first[BYTE_VALUES];
    uint64_t by_last[BYTE_VALUES];
    struct rule rules[RULES_PER_GROUP];
};

struct ignore_rules {
    struct rule_group *last;
};

/* A space stays if it has a backslash before it. */
static struct bytes without_trailing_spaces(struct bytes line)
{
    size_t kept = 0;
    for (size_t i = 0; i < line.len; i++) {
        bool is_space = line.data[i] == ' ';
        i += line.data[i] == '\\' && i + 1 < line.len;
        kept = is_space ? kept : i + 1;
    }
    return (struct bytes){line.data, kept};
}

static bool parse_rule(struct rule *rule, struct arena *arena, struct bytes line, bool ignore_case)
{
    line.len -= bytes_end_with(line, bytes_of_string("\r"));
    line = without_trailing_spaces(line);
    if (!line.len || line.data[0] == '#')
        return false;
    rule->keeps = line.data[0] == '!';
    line = bytes_after(line, rule->keeps);
    rule->is_for_directories = bytes_end_with(line, bytes_of_string("/"));
    line.len -= rule->is_for_directories;
    rule->is_for_paths = bytes_contain(line, '/');
    line = bytes_after(line, bytes_start_with(line, bytes_of_string("/")));
    return line.len && ignore_pattern_compile(&rule->pattern, arena, line, ignore_case);
}

/* With no token, any byte will do. */
static void admit(uint64_t by_byte[BYTE_VALUES], const struct token *token, uint64_t bit)
{
    if (token && token->kind == TOKEN_BYTE) {
        by_byte[token->byte] |= bit;
        return;
    }
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        if (!token || token->kind != TOKEN_CLASS || bit_is_set(token->members, byte))
            by_byte[byte] |= bit;
}

static void add_rule(struct ignore_rules *rules, struct arena *arena, const struct rule *rule)
{
    if (!rules->last || rules->last->count == RULES_PER_GROUP) {
        struct rule_group *group = arena_allocate(arena, 1, sizeof *group);
        group->earlier = rules->last;
        rules->last = group;
    }
    struct rule_group *group = rules->last;
    uint64_t bit = (uint64_t)1 << group->count;
    group->rules[group->count++] = *rule;
    admit(group->by_first, rule->is_for_paths ? NULL : rule->pattern.tokens, bit);
    admit(group->by_last, &rule->pattern.tokens[rule->pattern.count - 1], bit);
}

struct ignore_rules *ignore_rules_parse(struct arena *arena, struct bytes text, bool ignore_case)
{
    static const struct bytes mark = BYTES_OF("\xef\xbb\xbf");
    struct ignore_rules *rules = arena_allocate(arena, 1, sizeof *rules);
    text = bytes_after(text, bytes_start_with(text, mark) ? mark.len : 0);
    for (struct rule rule; text.len;)
        if (parse_rule(&rule, arena, take_line(&text), ignore_case))
            add_rule(rules, arena, &rule);
    return rules;
}

enum ruling ignore_rules_on(const struct ignore_rules *rules, struct bytes path, struct bytes name,
                            bool is_directory)
{
    for (const struct rule_group *group = rules->last; group; group = group->earlier) {
        uint64_t left = group->by_first[name.data[0]] & group->by_last[name.data[name.len - 1]];
        for (; left; left ^= (uint64_t)1 << highest_bit(left)) {
            const struct rule *rule = &group->rules[highest_bit(left)];
            if ((is_directory || !rule->is_for_directories) &&
                ignore_pattern_matches(&rule->pattern, rule->is_for_paths ? path : name))
                return rule->keeps ? RULING_KEEP : RULING_IGNORE;
        }
    }
    return RULING_NONE;
}
