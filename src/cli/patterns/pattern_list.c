#include "cli/patterns/pattern_list.h"

#include "cli/patterns/hex.h"
#include "cli/patterns/list_file.h"

static void add_pattern(struct pattern_list *list, struct bytes pattern)
{
    list->given++;
    if (!pattern.len && !list->patterns.has_empty) {
        string_batch_flush(&list->batch);
        list->patterns.empty_place = list->patterns.set.count;
    }
    if (!pattern.len)
        list->patterns.has_empty = true;
    else if (list->syntax.nul_ends_lines && bytes_contain(pattern, '\0'))
        list->any_left_out = true;
    else
        string_batch_add(&list->batch, pattern, &list->last_index);
}

/* Bytes cannot say what a wildcard does, so from the first one on all patterns are kept as digits.
 */
static void turn_to_digits(struct pattern_list *list)
{
    struct string_set plain = list->patterns.set;
    list->patterns.set = (struct string_set){0};
    uint8_t *out = arena_allocate(list->arena, plain.total_len, 2);
    for (size_t i = 0; i < plain.count; i++) {
        string_set_add(&list->patterns.set, hex_encode(plain.items[i], out));
        out += 2 * plain.items[i].len;
    }
    string_set_free(&plain);
    list->has_wildcards = true;
}

static void add_hex_pattern(struct pattern_list *list, struct bytes pattern, struct bytes line)
{
    size_t count = list->patterns.set.count;
    add_pattern(list, pattern);
    if (!list->syntax.keeps_hex_as_given)
        return;
    string_batch_flush(&list->batch);
    if (list->patterns.set.count > count) {
        struct bytes copy = arena_copy(list->arena, without_outer_blanks(line));
        buffer_append(&list->hex_as_given, &copy, sizeof copy);
    }
}

static struct list_report add_hex_lines(struct pattern_list *list, struct bytes text, bool is_file)
{
    struct list_report report = {0};
    uint64_t given_before = list->given;
    if (!list->has_wildcards && hex_has_wildcards(text))
        turn_to_digits(list);
    reserve_for_list(&list->patterns.set, text, '\n');
    uint8_t *out = arena_allocate(list->arena, text.len / (list->has_wildcards ? 1 : 2), 1);
    for (uint64_t number = 1; text.len && !report.failed_line; number++) {
        struct bytes line = take_line(&text);
        struct bytes pattern =
            (list->has_wildcards ? hex_digits : hex_decode)(line, out, &report.failure);
        out += pattern.len;
        if (failed(&report.failure))
            report.failed_line = number;
        else if (pattern.len)
            add_hex_pattern(list, pattern, line);
    }
    if (!is_file && list->given == given_before)
        add_pattern(list, (struct bytes){out, 0});
    return report;
}

static void note_blanks(struct list_report *report, struct bytes line, uint64_t number)
{
    bool is_blank = !without_outer_blanks(line).len;
    if (is_blank && !report->first_blank_line) {
        report->first_blank_line = number;
        report->blank_line_is_empty = !line.len;
    }
    if (!is_blank && !report->first_padded_line && last_blank_len(line))
        report->first_padded_line = number;
}

static struct list_report add_file_lines(struct pattern_list *list, struct bytes text)
{
    struct list_report report = {0};
    reserve_for_list(&list->patterns.set, text, '\n');
    for (uint64_t number = 1; text.len; number++) {
        struct bytes line = take_list_line(&text, list->syntax.crlf);
        /* A stream has no lines for the empty pattern to select. */
        if (!line.len && list->syntax.multiline)
            continue;
        note_blanks(&report, line, number);
        add_pattern(list, line);
    }
    return report;
}

static void add_argument_lines(struct pattern_list *list, struct bytes text)
{
    for (bool more = true; more;) {
        size_t left = text.len;
        struct bytes line = take_line(&text);
        more = line.len < left;
        add_pattern(list, line);
    }
}

static struct list_report add_text(struct pattern_list *list, struct bytes text,
                                   enum source_kind kind)
{
    bool is_file = kind != SOURCE_ARGUMENT;
    if (list->syntax.hex)
        return add_hex_lines(list, text, is_file);
    if (is_one_pattern(list->syntax, kind)) {
        if (text.len || !is_file)
            add_pattern(list, text);
    } else if (is_file) {
        return add_file_lines(list, text);
    } else {
        add_argument_lines(list, text);
    }
    return (struct list_report){0};
}

struct list_report pattern_list_add(struct pattern_list *list, struct bytes text,
                                    enum source_kind kind)
{
    list->batch.set = &list->patterns.set;
    struct list_report report = add_text(list, text, kind);
    string_batch_flush(&list->batch);
    return report;
}

size_t pattern_list_add_copy(struct pattern_list *list, struct bytes pattern)
{
    struct string_set *set = &list->patterns.set;
    size_t index = string_set_find(set, pattern);
    list->given++;
    if (index != NOT_IN_SET)
        return index;
    if (set->total_len + pattern.len > MAX_LIST_SIZE)
        die("more than %d GiB of patterns", MAX_LIST_GIB);
    return string_set_add(set, arena_copy(list->arena, pattern));
}

void pattern_list_set_replacement(struct pattern_list *list, size_t index, struct bytes replacement)
{
    list->replacements = grow(list->replacements, &list->replacement_capacity, index + 1,
                              sizeof *list->replacements);
    while (list->replacement_count <= index)
        list->replacements[list->replacement_count++] = (struct bytes){0};
    if (!list->replacements[index].data)
        list->replacements[index] = replacement;
}

struct pattern_list *pattern_list_open(struct arena *arena)
{
    struct pattern_list *list = arena_allocate(arena, 1, sizeof *list);
    list->arena = arena;
    arena_own_set(arena, &list->patterns.set);
    arena_own_set(arena, &list->words);
    arena_own_set(arena, &list->motifs.entries);
    ARENA_OWN(arena, list->replacements);
    ARENA_OWN(arena, list->hex_as_given.data);
    return list;
}
