#include "study/page/data.h"

#include <inttypes.h>

#include "match/tables.h"
#include "match/trie.h"
#include "study/common/letter_names.h"
#include "study/tables/position_tables.h"

void page_put_string(struct writer *out, const char *text)
{
    writer_put_byte(out, '"');
    for (struct bytes rest = bytes_of_string(text); rest.len;) {
        struct character character = utf8_first(rest);
        if (!is_unicode(character))
            writer_printf(out, "\\\\x%02x", rest.data[0]);
        else if (character.code < ' ' || (character.len == 1 && strchr("\"\\<", rest.data[0])))
            writer_printf(out, "\\u%04x", rest.data[0]);
        else
            writer_put(out, (struct bytes){rest.data, character.len});
        rest = bytes_after(rest, is_unicode(character) ? character.len : 1);
    }
    writer_put_byte(out, '"');
}

void page_put_letters(const struct study_settings *study, struct bytes letters)
{
    writer_put_byte(study->out, '[');
    for (size_t i = 0; i < letters.len; i++) {
        writer_put_string(study->out, i ? "," : "");
        page_put_string(study->out, symbol_of(study, letters.data[i]).text);
    }
    writer_put_byte(study->out, ']');
}

struct table_writer {
    const struct study_settings *study;
    struct writer *out;
    struct bytes pattern;
    struct letters letters;
    struct arena arena;
    size_t tables;
    size_t rows;
};

/* `columns` and `rows` each name what heads them: position, letter, state or none. */
static void open_table(struct table_writer *self, const char *name, const char *columns,
                       const char *rows)
{
    writer_printf(self->out, "%s{\"name\":\"%s\",\"columns\":\"%s\",\"rows\":\"%s\",\"values\":[",
                  self->tables++ ? "]}," : "", name, columns, rows);
    self->rows = 0;
}

static void put_row(struct table_writer *self, const uint32_t *values, size_t count)
{
    writer_put_string(self->out, self->rows++ ? ",[" : "[");
    for (size_t i = 0; i < count; i++)
        writer_printf(self->out, "%s%" PRIu32, i ? "," : "", values[i]);
    writer_put_byte(self->out, ']');
}

static void put_row_by_letter(struct table_writer *self, const uint32_t by_byte[BYTE_VALUES])
{
    uint32_t values[BYTE_VALUES];
    for (size_t c = 0; c < self->letters.count; c++)
        values[c] = by_byte[self->letters.bytes[c]];
    put_row(self, values, self->letters.count);
}

static void put_rightmost(struct table_writer *self)
{
    const uint32_t *rightmost = table_rightmost(&self->arena, self->pattern);
    const uint32_t *earlier = table_earlier(&self->arena, self->pattern);
    if (study_has_table(self->study, TABLE_RIGHTMOST)) {
        open_table(self, "R", "letter", "none");
        put_row_by_letter(self, rightmost);
        return;
    }
    open_table(self, "S", "letter", "position");
    for (size_t i = 1; i <= self->pattern.len; i++) {
        uint32_t row[BYTE_VALUES];
        for (size_t byte = 0; byte < BYTE_VALUES; byte++)
            row[byte] = (uint32_t)rightmost_before(earlier, rightmost[byte], i);
        put_row_by_letter(self, row);
    }
}

static void put_delta(struct table_writer *self)
{
    const uint32_t *delta = table_delta(&self->arena, self->pattern);
    open_table(self, "delta", "letter", "state");
    for (size_t q = 0; q <= self->pattern.len; q++)
        put_row_by_letter(self, delta + q * BYTE_VALUES);
}

static void put_masks(struct table_writer *self)
{
    struct shift_masks masks;
    table_masks(&self->arena, self->pattern, &masks);
    uint32_t *row = arena_allocate(&self->arena, self->pattern.len, sizeof *row);
    open_table(self, "mask", "position", "letter");
    for (size_t c = 0; c < self->letters.count; c++) {
        for (size_t i = 0; i < self->pattern.len; i++)
            row[i] = mask_has(mask_of(&masks, self->letters.bytes[c]), i + 1);
        put_row(self, row, self->pattern.len);
    }
}

/* Returns the letters that lead to the automaton's states from 1 on, if it has any. */
static struct bytes put_tables(struct table_writer *self)
{
    const struct study_settings *study = self->study;
    for (const struct position_table *table = position_tables; table->name; table++) {
        if (!study_has_table(study, table->kind))
            continue;
        open_table(self, table->name, "position", "none");
        put_row(self, table->compute(&self->arena, self->pattern) + 1,
                self->pattern.len + table->extra_entries);
    }
    if (study_has_table(study, TABLE_RIGHTMOST) || study_has_table(study, TABLE_RIGHTMOST_BEFORE))
        put_rightmost(self);
    if (study_has_table(study, TABLE_DELTA))
        put_delta(self);
    if (study_has_table(study, TABLE_MASKS))
        put_masks(self);
    if (!study_has_table(study, TABLE_TRIE))
        return study->match.algorithm->automaton ? self->pattern : (struct bytes){0};
    struct trie *trie = arena_allocate(&self->arena, 1, sizeof *trie);
    trie_build(trie, &self->arena, &study->patterns->set, TRIE_EDGES_ONLY);
    open_table(self, "fail", "state", "none");
    put_row(self, trie->fail, trie->state_count);
    return (struct bytes){trie->label + 1, trie->state_count - 1};
}

void page_put_tables(const struct study_settings *study)
{
    struct table_writer self = {study, study->out, study->pattern,
                                .letters = column_letters(study)};
    writer_put_string(self.out, "\"tables\":[");
    struct bytes labels = put_tables(&self);
    writer_put_string(self.out, self.tables ? "]}],\"states\":" : "],\"states\":");
    page_put_letters(study, labels);
    writer_put_byte(self.out, ',');
    arena_free(&self.arena);
}
