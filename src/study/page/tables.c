/* An algorithm's finished tables, in the page's data. */
#include "study/page/json.h"

#include <inttypes.h>

#include "match/tables.h"
#include "match/trie.h"
#include "study/common/letter_names.h"
#include "study/page/reasons.h"
#include "study/tables/print_tables.h"
#include "study/traces/frame.h"

struct table_writer {
    const struct study_settings *study;
    struct writer *out;
    struct bytes pattern;
    struct letter_columns letters;
    struct arena arena;
    size_t tables;
    size_t rows;
    size_t values;
    explainer *explain; /* NULL for a table that is given */
    struct reason reason;
};

static explainer *explainer_of(const char *table)
{
    static const struct {
        const char *table;
        explainer *explain;
    } explainers[] = {{"pi", explain_pi},
                      {"hash", explain_hash},
                      {"MP_next", explain_mp_next},
                      {"KMP_next", explain_kmp_next},
                      {"suff", explain_suff},
                      {"D", explain_good_suffix},
                      {"R", explain_rightmost},
                      {"S", explain_rightmost_before},
                      {"delta", explain_delta},
                      {"mask", explain_mask},
                      {"fail", explain_failure_link}};
    for (size_t i = 0; i < COUNT_OF(explainers); i++)
        if (strcmp(table, explainers[i].table) == 0)
            return explainers[i].explain;
    return NULL;
}

/* `columns` names what heads them: position, letter or state. */
static void open_table(struct table_writer *self, const char *name, const char *columns,
                       bool has_row_per_letter)
{
    writer_printf(self->out, "%s{\"name\":\"%s\",\"columns\":\"%s\",\"byLetter\":%s,\"entries\":[",
                  self->tables++ ? "]]}," : "", name, columns,
                  has_row_per_letter ? "true" : "false");
    self->rows = 0;
    self->explain = explainer_of(name);
}

static void open_row(struct table_writer *self)
{
    writer_put_string(self->out, self->rows++ ? "],[" : "[");
    self->values = 0;
}

/* The values that follow are for the letter with this index, which it returns. */
static uint8_t take_letter(struct table_writer *self, size_t index)
{
    self->reason.is_other_letter = self->letters.has_other && index + 1 == self->letters.count;
    return self->reason.letter = self->letters.bytes[index];
}

static void put_value(struct table_writer *self, uint64_t value)
{
    writer_printf(self->out, "%s[\"%" PRIu64 "\"", self->values++ ? "," : "", value);
    if (self->explain && self->values <= MAX_EXPLAINED_COLUMNS) {
        self->reason.value = (size_t)value;
        self->reason.words.len = 0;
        self->explain(&self->reason, self->values);
        writer_put_byte(self->out, ',');
        page_put_string(self->out, self->reason.words.text);
    }
    writer_put_byte(self->out, ']');
}

static void put_row(struct table_writer *self, const uint32_t *values, size_t count)
{
    open_row(self);
    for (size_t i = 0; i < count; i++)
        put_value(self, values[i]);
}

static void put_position_tables(struct table_writer *self)
{
    for (const struct position_table *table = position_tables; table->name; table++) {
        if (!study_has_table(self->study, table->kind))
            continue;
        open_table(self, table->name, "position", false);
        put_row(self, table->compute(&self->arena, self->pattern) + 1,
                self->pattern.len + table->extra_entries);
    }
}

static void put_rightmost(struct table_writer *self)
{
    const uint32_t *rightmost = table_rightmost(&self->arena, self->pattern);
    open_table(self, "R", "letter", false);
    open_row(self);
    for (size_t c = 0; c < self->letters.count; c++)
        put_value(self, rightmost[take_letter(self, c)]);
}

static void put_rightmost_before(struct table_writer *self)
{
    const uint32_t *rightmost = table_rightmost(&self->arena, self->pattern);
    const uint32_t *earlier = table_earlier(&self->arena, self->pattern);
    open_table(self, "S", "position", true);
    for (size_t c = 0; c < self->letters.count; c++) {
        open_row(self);
        for (size_t i = 1; i <= self->pattern.len; i++)
            put_value(self, rightmost_before(earlier, rightmost[take_letter(self, c)], i));
    }
}

static void put_delta(struct table_writer *self)
{
    const uint32_t *delta = table_delta(&self->arena, self->pattern);
    open_table(self, "delta", "state", true);
    for (size_t c = 0; c < self->letters.count; c++) {
        open_row(self);
        for (size_t q = 0; q <= self->pattern.len; q++)
            put_value(self, delta[q * BYTE_VALUES + take_letter(self, c)]);
    }
}

static void put_masks(struct table_writer *self)
{
    struct shift_masks masks;
    table_masks(&self->arena, self->pattern, &masks);
    open_table(self, "mask", "position", true);
    for (size_t c = 0; c < self->letters.count; c++) {
        open_row(self);
        for (size_t i = 1; i <= self->pattern.len; i++)
            put_value(self, mask_has(mask_of(&masks, take_letter(self, c)), i));
    }
}

/* The pattern's digits, and the hash of each of its prefixes. */
static void put_hash(struct table_writer *self)
{
    struct rolling_hash rules = hand_hash(self->study);
    open_table(self, "digit", "position", false);
    open_row(self);
    for (size_t i = 0; i < self->pattern.len; i++)
        put_value(self, rules.digit[self->pattern.data[i]]);
    open_table(self, "hash", "position", false);
    open_row(self);
    self->reason.hash = &rules;
    uint64_t value = 0;
    for (size_t i = 0; i < self->pattern.len; i++) {
        value = rolling_hash_append(&rules, value, self->pattern.data[i]);
        put_value(self, value);
    }
    self->reason.hash = NULL;
}

static void put_failure_links(struct table_writer *self)
{
    struct trie trie;
    trie_build(&trie, &self->arena, &self->study->patterns->set, TRIE_EDGES_ONLY);
    open_table(self, "fail", "state", false);
    self->reason.trie = &trie;
    put_row(self, trie.fail, trie.state_count);
    self->reason.trie = NULL;
}

void page_put_tables(const struct study_settings *study)
{
    static const struct {
        enum table_kind kind;
        void (*put)(struct table_writer *self);
    } others[] = {
        {TABLE_RIGHTMOST, put_rightmost}, {TABLE_RIGHTMOST_BEFORE, put_rightmost_before},
        {TABLE_DELTA, put_delta},         {TABLE_MASKS, put_masks},
        {TABLE_HASH, put_hash},           {TABLE_TRIE, put_failure_links},
    };
    struct table_writer self = {study, study->out, study->pattern, .letters = column_letters(study),
                                .reason.study = study};
    writer_put_byte(self.out, '[');
    put_position_tables(&self);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (study_has_table(study, others[i].kind))
            others[i].put(&self);
    writer_put_string(self.out, self.tables ? "]]}]" : "]");
    arena_free(&self.arena);
}
