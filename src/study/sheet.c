#include "study/sheet.h"

#include <inttypes.h>
#include <stdio.h>

#include "match/rk.h"
#include "match/tables.h"
#include "match/trie.h"

enum {
    LABEL_WIDTH = sizeof "KMP_next"
};

struct sheet {
    const struct lesson *lesson;
    struct writer *out;
    struct bytes pattern;
    struct letters letters;
    struct arena arena;
    unsigned position_width; /* of a column under one of the pattern's bytes */
    bool has_content;
};

/* Each algorithm lists its tables by name. */
static const struct {
    const char *algorithm;
    const char *tables;
} contents[] = {
    {"auto", " pi MP_next KMP_next suff D pi* R S delta "},
    {"mp", " pi MP_next pi* "},
    {"kmp", " pi MP_next KMP_next pi* "},
    {"dfa", " delta "},
    {"nfa", " mask "},
    {"bm", " suff D R "},
    {"bm2", " suff D S "},
    {"rk", " hash "},
    {"ac", " trie "},
};

static bool includes(const struct lesson *lesson, const char *table)
{
    char word[LABEL_WIDTH + 2];
    (void)snprintf(word, sizeof word, " %s ", table);
    for (size_t i = 0; i < COUNT_OF(contents); i++)
        if (lesson_is_about(lesson, contents[i].algorithm))
            return strstr(contents[i].tables, word);
    return false;
}

bool sheet_includes_delta(const struct lesson *lesson)
{
    return includes(lesson, "delta");
}

static void start_block(struct sheet *sheet)
{
    if (sheet->has_content)
        writer_put_byte(sheet->out, '\n');
    sheet->has_content = true;
}

static void put_cell(const struct sheet *sheet, const char *text, unsigned width)
{
    writer_repeat(sheet->out, ' ', 1 + width - strlen(text));
    put_inked(sheet->lesson, INK_HEADING, text, 0);
}

static void put_value(const struct sheet *sheet, uint64_t value, unsigned width)
{
    writer_put_number(sheet->out, value, 1 + width);
}

static void end_row(const struct sheet *sheet)
{
    writer_put_byte(sheet->out, '\n');
}

static void put_row_label(const struct sheet *sheet, char variable, size_t value)
{
    writer_printf(sheet->out, "  %c=%-*zu", variable, LABEL_WIDTH - 4, value);
}

static void print_pattern_heading(struct sheet *sheet, size_t positions)
{
    start_block(sheet);
    ink_on(sheet->lesson, INK_FAINT);
    put_inked(sheet->lesson, INK_PLAIN, "i", LABEL_WIDTH);
    for (size_t i = 1; i <= positions; i++)
        put_value(sheet, i, sheet->position_width);
    ink_off(sheet->lesson, INK_FAINT);
    end_row(sheet);
    put_inked(sheet->lesson, INK_HEADING, "P[i]", LABEL_WIDTH);
    for (size_t i = 0; i < sheet->pattern.len; i++)
        put_cell(sheet, name_of_byte(sheet->pattern.data[i]).text, sheet->position_width);
    end_row(sheet);
}

static void print_rows(struct sheet *sheet)
{
    static const struct {
        const char *name;
        uint32_t *(*compute)(struct arena *arena, struct bytes pattern);
        size_t extra_entries;
    } rows[] = {{"pi", table_pi, 0},
                {"MP_next", table_mp_next, 1},
                {"KMP_next", table_kmp_next, 1},
                {"suff", table_suff, 0},
                {"D", table_good_suffix, 0}};
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        if (!includes(sheet->lesson, rows[row].name))
            continue;
        if (!sheet->has_content)
            print_pattern_heading(sheet, sheet->pattern.len + includes(sheet->lesson, "MP_next"));
        const uint32_t *table = rows[row].compute(&sheet->arena, sheet->pattern);
        put_inked(sheet->lesson, INK_GOOD, rows[row].name, LABEL_WIDTH);
        for (size_t i = 1; i <= sheet->pattern.len + rows[row].extra_entries; i++)
            put_value(sheet, table[i], sheet->position_width);
        end_row(sheet);
    }
}

static void print_chains(struct sheet *sheet)
{
    const uint32_t *pi = table_pi(&sheet->arena, sheet->pattern);
    start_block(sheet);
    put_inked(sheet->lesson, INK_GOOD, "pi*", 0);
    end_row(sheet);
    for (size_t q = 1; q <= sheet->pattern.len; q++) {
        put_row_label(sheet, 'q', q);
        for (size_t border = q; border; border = pi[border])
            put_value(sheet, border, sheet->position_width);
        put_value(sheet, 0, sheet->position_width);
        end_row(sheet);
    }
}

static unsigned letter_width(const struct sheet *sheet, size_t letter)
{
    size_t name_len = strlen(name_of_letter(&sheet->letters, letter).text);
    return (unsigned)max_size(name_len, decimal_digits(sheet->pattern.len));
}

static void print_letter_heading(struct sheet *sheet, const char *table)
{
    start_block(sheet);
    put_inked(sheet->lesson, INK_GOOD, table, LABEL_WIDTH);
    for (size_t c = 0; c < sheet->letters.count; c++)
        put_cell(sheet, name_of_letter(&sheet->letters, c).text, letter_width(sheet, c));
    end_row(sheet);
}

static void print_by_letter(const struct sheet *sheet, const uint32_t by_byte[BYTE_VALUES])
{
    for (size_t c = 0; c < sheet->letters.count; c++)
        put_value(sheet, by_byte[sheet->letters.bytes[c]], letter_width(sheet, c));
    end_row(sheet);
}

static void print_rightmost(struct sheet *sheet)
{
    print_letter_heading(sheet, "R");
    writer_repeat(sheet->out, ' ', LABEL_WIDTH);
    print_by_letter(sheet, table_rightmost(&sheet->arena, sheet->pattern));
}

static void print_rightmost_before(struct sheet *sheet)
{
    const uint32_t *rightmost = table_rightmost(&sheet->arena, sheet->pattern);
    const uint32_t *earlier = table_earlier(&sheet->arena, sheet->pattern);
    print_letter_heading(sheet, "S");
    for (size_t i = 1; i <= sheet->pattern.len; i++) {
        uint32_t row[BYTE_VALUES];
        for (size_t byte = 0; byte < BYTE_VALUES; byte++)
            row[byte] = (uint32_t)rightmost_before(earlier, rightmost[byte], i);
        put_row_label(sheet, 'i', i);
        print_by_letter(sheet, row);
    }
}

static void print_delta(struct sheet *sheet)
{
    uint32_t *delta = table_delta(&sheet->arena, sheet->pattern);
    if (lesson_is_recogniser(sheet->lesson))
        delta_stay_in_final_state(delta, sheet->pattern.len);
    print_letter_heading(sheet, "delta");
    for (size_t q = 0; q <= sheet->pattern.len; q++) {
        put_row_label(sheet, 'q', q);
        print_by_letter(sheet, delta + q * BYTE_VALUES);
    }
}

static void print_masks(struct sheet *sheet)
{
    struct shift_masks masks;
    table_masks(&sheet->arena, sheet->pattern, &masks);
    print_pattern_heading(sheet, sheet->pattern.len);
    put_inked(sheet->lesson, INK_GOOD, "mask", 0);
    end_row(sheet);
    for (size_t c = 0; c < sheet->letters.count; c++) {
        writer_printf(sheet->out, "  %-*s", LABEL_WIDTH - 2,
                      name_of_letter(&sheet->letters, c).text);
        for (size_t i = 1; i <= sheet->pattern.len; i++)
            put_value(sheet, mask_has(mask_of(&masks, sheet->letters.bytes[c]), i),
                      sheet->position_width);
        end_row(sheet);
    }
}

static void print_hash(struct sheet *sheet)
{
    struct rolling_hash hash;
    rolling_hash_init(&hash, sheet->pattern, &sheet->lesson->match.hash);
    const char *names[] = {"base", "modulus", "weight", "hash"};
    const uint64_t values[] = {hash.base, hash.modulus, hash.first_weight, hash.of_pattern};
    start_block(sheet);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        put_inked(sheet->lesson, INK_GOOD, names[i], LABEL_WIDTH);
        writer_printf(sheet->out, " %" PRIu64 "\n", values[i]);
    }
}

static void print_trie_state(const struct sheet *sheet, const struct trie *trie, size_t parent,
                             size_t state)
{
    writer_printf(sheet->out, "%5zu %6zu %4s %6" PRIu32, state, parent,
                  name_of_byte(trie->label[state]).text, trie->fail[state]);
    for (size_t output = trie->output[state]; output; output = trie->next_output[output - 1]) {
        writer_put_string(sheet->out, "  ");
        put_escaped(sheet->lesson, trie->patterns->items[output - 1]);
    }
    end_row(sheet);
}

static void print_trie(struct sheet *sheet)
{
    struct trie trie;
    trie_build(&trie, &sheet->arena, &sheet->lesson->patterns->set, TRIE_EDGES_ONLY);
    start_block(sheet);
    put_inked(sheet->lesson, INK_HEADING, "state parent byte   fail  output", 0);
    end_row(sheet);
    for (size_t parent = 0; parent < trie.state_count; parent++)
        for (size_t state = trie.first_child[parent]; state < trie.first_child[parent + 1]; state++)
            print_trie_state(sheet, &trie, parent, state);
}

static unsigned position_width(struct bytes pattern)
{
    size_t width = decimal_digits(pattern.len + 1);
    for (size_t i = 0; i < pattern.len; i++)
        width = max_size(width, strlen(name_of_byte(pattern.data[i]).text));
    return (unsigned)width;
}

void sheet_print(const struct lesson *lesson)
{
    static const struct {
        const char *name;
        void (*print)(struct sheet *sheet);
    } blocks[] = {{"pi*", print_chains},  {"R", print_rightmost}, {"S", print_rightmost_before},
                  {"delta", print_delta}, {"mask", print_masks},  {"hash", print_hash},
                  {"trie", print_trie}};
    struct sheet sheet = {.lesson = lesson,
                          .out = lesson->out,
                          .pattern = lesson->pattern,
                          .letters = lesson_letters(lesson),
                          .position_width = position_width(lesson->pattern)};
    print_rows(&sheet);
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        if (includes(lesson, blocks[i].name))
            blocks[i].print(&sheet);
    if (!sheet.has_content)
        writer_printf(sheet.out, "%s has no tables\n", lesson->match.algorithm->name);
    arena_free(&sheet.arena);
}
