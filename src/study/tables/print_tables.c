#include "study/tables/print_tables.h"

#include <inttypes.h>

#include "match/tables.h"
#include "match/textbook/rk.h"
#include "match/trie.h"
#include "study/common/emphasis.h"
#include "study/common/letter_names.h"

const struct position_table position_tables[] = {
    {TABLE_PI, "pi", table_pi, 0},
    {TABLE_MP_NEXT, "MP_next", table_mp_next, 1},
    {TABLE_KMP_NEXT, "KMP_next", table_kmp_next, 1},
    {TABLE_SUFF, "suff", table_suff, 0},
    {TABLE_GOOD_SUFFIX, "D", table_good_suffix, 0},
    {0},
};

enum {
    LABEL_WIDTH = sizeof "KMP_next"
};

struct table_printer {
    const struct study_settings *study;
    struct writer *out;
    struct bytes pattern;
    struct letter_columns letters;
    struct arena arena;
    unsigned position_width; /* of a column under one of the pattern's bytes */
    size_t from;             /* the columns of the block in hand */
    size_t to;
    bool has_content;
};

static void start_block(struct table_printer *printer)
{
    if (printer->has_content)
        writer_put_byte(printer->out, '\n');
    printer->has_content = true;
}

static void put_cell(const struct table_printer *printer, const char *text, unsigned width)
{
    writer_repeat(printer->out, ' ', 1 + width - symbol_width(text));
    put_emphasized(printer->study, EMPHASIS_HEADING, text, 0);
}

static void put_value(const struct table_printer *printer, uint64_t value, unsigned width)
{
    writer_put_number(printer->out, value, 1 + width);
}

static void end_row(const struct table_printer *printer)
{
    writer_put_byte(printer->out, '\n');
}

static void put_row_label(const struct table_printer *printer, char variable, size_t value)
{
    writer_printf(printer->out, "  %c=%-*zu", variable, LABEL_WIDTH - 4, value);
}

static void print_pattern_heading(struct table_printer *printer)
{
    start_block(printer);
    emphasis_on(printer->study, EMPHASIS_FAINT);
    put_emphasized(printer->study, EMPHASIS_PLAIN, "i", LABEL_WIDTH);
    for (size_t i = printer->from + 1; i <= printer->to; i++)
        put_value(printer, i, printer->position_width);
    emphasis_off(printer->study, EMPHASIS_FAINT);
    end_row(printer);
    put_emphasized(printer->study, EMPHASIS_HEADING, "P[i]", LABEL_WIDTH);
    for (size_t i = printer->from; i < min_size(printer->to, printer->pattern.len); i++)
        put_cell(printer, name_of_byte(printer->study, printer->pattern.data[i]).text,
                 printer->position_width);
    end_row(printer);
}

static void print_rows(struct table_printer *printer)
{
    print_pattern_heading(printer);
    for (const struct position_table *row = position_tables; row->name; row++) {
        if (!study_has_table(printer->study, row->kind))
            continue;
        const uint32_t *table = row->compute(&printer->arena, printer->pattern);
        size_t last = min_size(printer->to, printer->pattern.len + row->extra_entries);
        put_emphasized(printer->study, EMPHASIS_GOOD, row->name, LABEL_WIDTH);
        for (size_t i = printer->from + 1; i <= last; i++)
            put_value(printer, table[i], printer->position_width);
        end_row(printer);
    }
}

static void print_chains(struct table_printer *printer)
{
    const uint32_t *pi = table_pi(&printer->arena, printer->pattern);
    start_block(printer);
    put_emphasized(printer->study, EMPHASIS_GOOD, "pi*", 0);
    end_row(printer);
    for (size_t q = 1; q <= printer->pattern.len; q++) {
        put_row_label(printer, 'q', q);
        for (size_t border = q; border; border = pi[border])
            put_value(printer, border, printer->position_width);
        put_value(printer, 0, printer->position_width);
        end_row(printer);
    }
}

static unsigned letter_width(const struct table_printer *printer, size_t letter)
{
    size_t name_len = symbol_width(name_of_letter(printer->study, &printer->letters, letter).text);
    return (unsigned)max_size(name_len, decimal_digits(printer->pattern.len));
}

static void print_letter_heading(struct table_printer *printer, const char *table)
{
    start_block(printer);
    put_emphasized(printer->study, EMPHASIS_GOOD, table, LABEL_WIDTH);
    for (size_t c = printer->from; c < printer->to; c++)
        put_cell(printer, name_of_letter(printer->study, &printer->letters, c).text,
                 letter_width(printer, c));
    end_row(printer);
}

static void print_by_letter(const struct table_printer *printer,
                            const uint32_t by_byte[BYTE_VALUES])
{
    for (size_t c = printer->from; c < printer->to; c++)
        put_value(printer, by_byte[printer->letters.bytes[c]], letter_width(printer, c));
    end_row(printer);
}

static void print_rightmost(struct table_printer *printer)
{
    print_letter_heading(printer, "R");
    writer_repeat(printer->out, ' ', LABEL_WIDTH);
    print_by_letter(printer, table_rightmost(&printer->arena, printer->pattern));
}

static void print_rightmost_before(struct table_printer *printer)
{
    const uint32_t *rightmost = table_rightmost(&printer->arena, printer->pattern);
    const uint32_t *earlier = table_earlier(&printer->arena, printer->pattern);
    print_letter_heading(printer, "S");
    for (size_t i = 1; i <= printer->pattern.len; i++) {
        uint32_t row[BYTE_VALUES];
        for (size_t byte = 0; byte < BYTE_VALUES; byte++)
            row[byte] = (uint32_t)rightmost_before(earlier, rightmost[byte], i);
        put_row_label(printer, 'i', i);
        print_by_letter(printer, row);
    }
}

static void print_delta(struct table_printer *printer)
{
    uint32_t *delta = table_delta(&printer->arena, printer->pattern);
    if (study_wants_recogniser(printer->study))
        delta_stay_in_final_state(delta, printer->pattern.len);
    print_letter_heading(printer, "delta");
    for (size_t q = 0; q <= printer->pattern.len; q++) {
        put_row_label(printer, 'q', q);
        print_by_letter(printer, delta + q * BYTE_VALUES);
    }
}

static void print_masks(struct table_printer *printer)
{
    struct shift_masks masks;
    table_masks(&printer->arena, printer->pattern, &masks);
    print_pattern_heading(printer);
    put_emphasized(printer->study, EMPHASIS_GOOD, "mask", 0);
    end_row(printer);
    for (size_t c = 0; c < printer->letters.count; c++) {
        writer_put_string(printer->out, "  ");
        put_emphasized(printer->study, EMPHASIS_PLAIN,
                       name_of_letter(printer->study, &printer->letters, c).text, LABEL_WIDTH - 2);
        for (size_t i = printer->from + 1; i <= printer->to; i++)
            put_value(printer, mask_has(mask_of(&masks, printer->letters.bytes[c]), i),
                      printer->position_width);
        end_row(printer);
    }
}

static void print_hash(struct table_printer *printer)
{
    struct rolling_hash hash;
    rolling_hash_init(&hash, printer->pattern, &printer->study->match.hash);
    const char *names[] = {"base", "modulus", "weight", "hash"};
    const uint64_t values[] = {hash.base, hash.modulus, hash.first_weight, hash.of_pattern};
    start_block(printer);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        put_emphasized(printer->study, EMPHASIS_GOOD, names[i], LABEL_WIDTH);
        writer_printf(printer->out, " %" PRIu64 "\n", values[i]);
    }
}

static void print_trie_state(const struct table_printer *printer, const struct trie *trie,
                             size_t parent, size_t state)
{
    struct letter_name name = name_of_byte(printer->study, trie->label[state]);
    writer_printf(printer->out, "%5zu %6zu %*s%s %6" PRIu32, state, parent,
                  4 - (int)symbol_width(name.text), "", name.text, trie->fail[state]);
    for (size_t output = trie->output[state]; output; output = trie->next_output[output - 1]) {
        writer_put_string(printer->out, "  ");
        put_escaped(printer->study, trie->patterns->items[output - 1]);
    }
    end_row(printer);
}

static void print_trie(struct table_printer *printer)
{
    struct trie trie;
    trie_build(&trie, &printer->arena, &printer->study->patterns->set, TRIE_EDGES_ONLY);
    start_block(printer);
    put_emphasized(printer->study, EMPHASIS_HEADING, "state parent byte   fail  output", 0);
    end_row(printer);
    for (size_t parent = 0; parent < trie.state_count; parent++)
        for (size_t state = trie.first_child[parent]; state < trie.first_child[parent + 1]; state++)
            print_trie_state(printer, &trie, parent, state);
}

static unsigned position_width(const struct study_settings *study)
{
    size_t width = decimal_digits(study->pattern.len + 1);
    for (size_t i = 0; i < study->pattern.len; i++)
        width = max_size(width, symbol_width(name_of_byte(study, study->pattern.data[i]).text));
    return (unsigned)width;
}

enum columns {
    COLUMNS_OWN,
    COLUMNS_POSITIONS,
    COLUMNS_LETTERS
};

/* A table that is wider than the terminal is printed in blocks, each with some of its columns. */
static void print_in_blocks(struct table_printer *printer,
                            void (*print)(struct table_printer *printer), enum columns columns)
{
    size_t positions = printer->pattern.len + study_has_table(printer->study, TABLE_MP_NEXT);
    size_t count = columns == COLUMNS_POSITIONS ? positions
                   : columns == COLUMNS_LETTERS ? printer->letters.count
                                                : 1;
    size_t room = printer->out->interactive ? printer->study->width : SIZE_MAX;
    for (printer->to = 0; (printer->from = printer->to) < count; print(printer)) {
        for (size_t used = LABEL_WIDTH; printer->to < count; printer->to++) {
            used += 1 + (columns == COLUMNS_LETTERS ? letter_width(printer, printer->to)
                                                    : printer->position_width);
            if (used > room && printer->to > printer->from)
                break;
        }
    }
}

void print_tables(const struct study_settings *study)
{
    static const struct {
        void (*print)(struct table_printer *printer);
        unsigned kinds;
        enum columns columns;
    } tables[] = {{print_rows, TABLE_PI | TABLE_SUFF, COLUMNS_POSITIONS},
                  {print_chains, TABLE_PI, COLUMNS_OWN},
                  {print_rightmost, TABLE_RIGHTMOST, COLUMNS_LETTERS},
                  {print_rightmost_before, TABLE_RIGHTMOST_BEFORE, COLUMNS_LETTERS},
                  {print_delta, TABLE_DELTA, COLUMNS_LETTERS},
                  {print_masks, TABLE_MASKS, COLUMNS_POSITIONS},
                  {print_hash, TABLE_HASH, COLUMNS_OWN},
                  {print_trie, TABLE_TRIE, COLUMNS_OWN}};
    struct table_printer printer = {.study = study,
                                    .out = study->out,
                                    .pattern = study->pattern,
                                    .letters = column_letters(study),
                                    .position_width = position_width(study)};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        if (study->tables & tables[i].kinds)
            print_in_blocks(&printer, tables[i].print, tables[i].columns);
    if (!printer.has_content)
        writer_printf(printer.out, "%s has no tables\n", study->chosen.items[0]->name);
    arena_free(&printer.arena);
}
