#include "study/page/page.h"

#include "study/common/letter_names.h"
#include "study/page/json.h"
#include "study/page/recording.h"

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
    writer_put_byte(out, ']');
}

/* The algorithms that the page opens on. */
static void put_opening(const struct study_settings *study)
{
    const struct algorithm *named = study->match.algorithm;
    writer_put_string(study->out, ",\"opening\":[");
    if (study->chosen.count == MAX_SIDE_BY_SIDE)
        writer_printf(study->out, "\"%s\",\"%s\"]", study->chosen.items[0]->name,
                      study->chosen.items[1]->name);
    else
        writer_printf(study->out, "\"%s\"]",
                      (named->textbook_form ? named->textbook_form : named)->name);
}

bool page_print_player(const struct study_settings *study, struct bytes text, const char *source)
{
    const char *html = open_page(study->out, source);
    put_strings(study, text);
    put_opening(study);
    struct study_settings each = *study;
    bool found = false;
    for (size_t i = 1, count = 0; i < algorithm_count; i++) {
        study_set_algorithm(&each, &algorithms[i]);
        if (study->patterns->set.count > 1 && !study_has_table(&each, TABLE_TRIE))
            continue;
        writer_put_string(study->out, count++ ? "," : ",\"algorithms\":[");
        found = page_put_recording(&each, text);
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
            writer_printf(out, "%s[%zu,%.6f,%.3f]", j ? "," : "", sweep_length(j),
                          sweep->rows[i].comparisons_per_letter[j],
                          sweep->rows[i].nanoseconds_per_letter[j]);
        writer_put_string(out, "]}");
    }
    writer_put_byte(out, ']');
    close_page(out, html);
}
