#include "study/page/page.h"

#include <inttypes.h>

#include "match/tables.h"
#include "study/common/letter_names.h"
#include "study/page/data.h"
#include "study/traces/search_narrator.h"
#include "study/traces/table_narrator.h"

/* Writes the HTML up to the mark, and returns what follows that. */
static const char *put_until(struct writer *out, const char *html, const char *mark)
{
    const char *found = strstr(html, mark);
    writer_put(out, (struct bytes){(const uint8_t *)html, (size_t)(found - html)});
    return found + strlen(mark);
}

static const char *open_page(struct writer *out, const char *source)
{
    const char *html = put_until(out, (const char *)page_html, "/*STYLE*/");
    writer_put_string(out, (const char *)page_css);
    html = put_until(out, html, "/*DATA*/");
    writer_put_string(out, "{\"source\":");
    page_put_string(out, source);
    return html;
}

static void close_page(struct writer *out, const char *html)
{
    writer_put_byte(out, '}');
    html = put_until(out, html, "/*SCRIPT*/");
    writer_put_string(out, (const char *)page_js);
    writer_put_string(out, html);
}

struct recorder {
    struct viewer viewer;
    struct writer *out;
    size_t count;
};

/* JSON has no number for "none". */
static int64_t or_minus_one(size_t value)
{
    return value == SIZE_MAX ? -1 : (int64_t)value;
}

static void put_cells_and_states(struct writer *out, const struct frame *frame)
{
    writer_put_string(out, ",\"cells\":[");
    for (size_t i = 0; i < MAX_CELLS && frame->cells[i].table; i++)
        writer_printf(out, "%s[\"%s\",%zu,%" PRId64 "]", i ? "," : "", frame->cells[i].table,
                      frame->cells[i].row, or_minus_one(frame->cells[i].column));
    writer_put_string(out, "],\"states\":[");
    for (size_t q = 0; frame->states && q < frame->state; q++)
        if (!q || mask_has(frame->states, q))
            writer_printf(out, "%zu,", q);
    if (frame->has_state)
        writer_put_number(out, frame->state, 0);
    writer_put_byte(out, ']');
}

static void record(struct viewer *viewer, const struct frame *frame)
{
    struct recorder *self = (struct recorder *)viewer;
    struct writer *out = self->out;
    const struct picture *picture = &frame->picture;
    struct words all = frame->preface;
    add_words(&all, "%s", frame->words.text);
    writer_printf(out, "%s\n{\"heading\":\"%s\",\"words\":", self->count++ ? "," : "",
                  frame->heading);
    page_put_string(out, all.text);
    writer_printf(out, ",\"comparisons\":%" PRIu64 ",\"found\":%" PRIu64, frame->comparisons,
                  frame->occurrences);
    if (frame->has_picture)
        writer_printf(out, ",\"picture\":[%" PRIu64 ",%zu,%zu,%zu,%zu,%" PRId64 "]", picture->shift,
                      picture->pattern.len, picture->known, picture->matched_from,
                      picture->matched_to, or_minus_one(picture->failed));
    if (frame->sets_cell)
        writer_printf(out, ",\"value\":%zu", frame->value);
    put_cells_and_states(out, frame);
    writer_put_byte(out, '}');
}

/* Returns whether it finds anything. */
static bool put_algorithm(const struct study_settings *study, struct bytes text)
{
    struct writer *out = study->out;
    struct recorder recorder = {{record}, out, 0};
    writer_printf(out, "{\"name\":\"%s\",", study->match.algorithm->name);
    page_put_tables(study);
    writer_put_string(out, "\"building\":[");
    narrate_tables(study, &recorder.viewer);

    writer_put_string(out, "],\"search\":[");
    recorder.count = 0;
    struct arena arena = {0};
    struct narrator narrator;
    struct view view = {text.data, 0, text.len};
    narrator_open(&narrator, &arena, study, &recorder.viewer);
    narrator_begin(&narrator);
    narrator_feed(&narrator, view, 0, text.len);
    narrator_end(&narrator, view);
    writer_put_string(out, "]}");
    arena_free(&arena);
    return narrator.search.occurrences;
}

static void put_strings(const struct study_settings *study, struct bytes text)
{
    struct writer *out = study->out;
    const struct string_set *patterns = &study->patterns->set;
    writer_put_string(out, ",\"text\":");
    page_put_letters(study, text);
    for (size_t i = 0; i < patterns->count; i++) {
        writer_put_string(out, i ? "," : ",\"patterns\":[");
        page_put_letters(study, patterns->items[i]);
    }
    struct letters letters = column_letters(study);
    for (size_t c = 0; c < letters.count; c++) {
        writer_put_string(out, c ? "," : "],\"letters\":[");
        page_put_string(out, name_of_letter(study, &letters, c).text);
    }
    const struct algorithm *chosen = study->match.algorithm;
    writer_printf(out, "],\"first\":\"%s\"",
                  (chosen->textbook_form ? chosen->textbook_form : chosen)->name);
}

bool page_print_player(const struct study_settings *study, struct bytes text, const char *source)
{
    const char *html = open_page(study->out, source);
    put_strings(study, text);
    struct study_settings each = *study;
    bool found = false;
    for (size_t i = 1, count = 0; i < algorithm_count; i++) {
        each.match.algorithm = &algorithms[i];
        if (study->patterns->set.count > 1 && !study_has_table(&each, TABLE_TRIE))
            continue;
        writer_put_string(study->out, count++ ? "," : ",\"algorithms\":[");
        found = put_algorithm(&each, text);
    }
    writer_put_byte(study->out, ']');
    close_page(study->out, html);
    return found;
}

void page_print_sweep(const struct study_settings *study, const struct sweep *sweep,
                      const char *source)
{
    struct writer *out = study->out;
    const char *html = open_page(out, source);
    writer_printf(out, ",\"textLength\":%zu,\"curves\":[", sweep->text_len);
    for (size_t i = 0; i < sweep->row_count; i++) {
        writer_printf(out, "%s{\"name\":\"%s\",\"points\":[", i ? "," : "",
                      sweep->rows[i].algorithm->name);
        for (size_t j = 0; j < sweep->length_count; j++)
            writer_printf(out, "%s[%zu,%.6f]", j ? "," : "", sweep_length(j),
                          sweep->rows[i].comparisons_per_letter[j]);
        writer_put_string(out, "]}");
    }
    writer_put_byte(out, ']');
    close_page(out, html);
}
