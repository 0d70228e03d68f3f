#include "study/page/page.h"

#include "study/page/json.h"

/* Writes the HTML up to the mark, and returns what follows that. */
static const char *put_until(struct writer *out, const char *html, const char *mark)
{
    const char *found = strstr(html, mark);
    writer_put(out, (struct bytes){(const uint8_t *)html, (size_t)(found - html)});
    return found + strlen(mark);
}

static const char *open_page(struct writer *out)
{
    const char *html = put_until(out, (const char *)page_html, "/*STYLE*/");
    writer_put_string(out, (const char *)page_css);
    return put_until(out, html, "/*DATA*/");
}

static void close_page(struct writer *out, const char *html)
{
    html = put_until(out, html, "/*SCRIPT*/");
    writer_put_string(out, (const char *)page_js);
    writer_put_string(out, html);
}

bool page_print_player(const struct study_settings *study, struct bytes text, const char *source)
{
    const char *html = open_page(study->out);
    bool found = lesson_put(study, text, source);
    close_page(study->out, html);
    return found;
}

void page_print_sweep(const struct study_settings *study, const struct sweep *sweep,
                      const char *source)
{
    struct writer *out = study->out;
    const char *html = open_page(out);
    writer_put_string(out, "{\"source\":");
    page_put_string(out, source);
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
    writer_put_string(out, "]}");
    close_page(out, html);
}
