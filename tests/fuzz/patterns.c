/* A pattern file of any bytes yields distinct patterns that obey its syntax. */
#include "cli/patterns/pattern_list.h"
#include "fuzz/fuzz.h"

static void check_pattern(const struct pattern_list *list, enum source_kind kind, size_t index)
{
    const struct string_set *set = &list->patterns.set;
    struct bytes pattern = set->items[index];
    CHECK(pattern.len && pattern.len >= set->shortest && pattern.len <= set->longest, "length");
    CHECK(string_set_find(set, pattern) == index, "a duplicate");
    CHECK(list->syntax.hex || is_one_pattern(list->syntax, kind) || !bytes_contain(pattern, '\n'),
          "a newline");
    CHECK(!list->syntax.nul_ends_lines || !bytes_contain(pattern, '\0'), "a NUL");
}

static uint64_t count_lines(struct bytes text, bool is_file)
{
    uint64_t lines = !is_file || (text.len && text.data[text.len - 1] != '\n');
    for (size_t i = 0; i < text.len; i++)
        lines += text.data[i] == '\n';
    return lines;
}

void fuzz_patterns(struct bytes input)
{
    uint8_t flags = take_byte(&input);
    enum source_kind kind = !(flags & 16) ? SOURCE_ARGUMENT
                            : flags & 32  ? SOURCE_LIST
                                          : SOURCE_FILE;
    struct arena arena = {0};
    struct pattern_list *list = pattern_list_open(&arena);
    list->syntax = (struct pattern_syntax){
        .multiline = flags & 1, .hex = flags & 2, .crlf = flags & 4, .nul_ends_lines = flags & 8};
    struct list_report notes = pattern_list_add(list, input, kind);
    for (size_t i = 0; i < list->patterns.set.count; i++)
        check_pattern(list, kind, i);

    uint64_t lines = count_lines(input, kind != SOURCE_ARGUMENT);
    CHECK(notes.failed_line <= lines && notes.first_blank_line <= lines &&
              notes.first_padded_line <= lines,
          "a line past the end");
    CHECK(list->patterns.set.total_len <= input.len, "bytes from nowhere");
    if (!list->syntax.hex && !list->syntax.multiline)
        CHECK(list->given == lines, "%" PRIu64 " patterns in %" PRIu64 " lines", list->given,
              lines);
    arena_free(&arena);
}
