/* At most one line of output for each input: a count, or its name. */
#include "output/fields.h"
#include "output/forms.h"

static void put_count(const struct sink *sink, uint64_t count)
{
    put_name_prefix(sink, ROLE_SELECTED);
    writer_put_number(sink->to.out, count, 0);
    end_line_with(sink, '\n');
}

static void put_line_count(struct sink *sink, const struct totals *totals)
{
    put_count(sink, totals->selected);
}

static void put_match_count(struct sink *sink, const struct totals *totals)
{
    put_count(sink, totals->matches);
}

static void put_name(const struct sink *sink)
{
    put_colored(sink->to.out, &sink->style->colors, COLOR_FILE_NAME, sink->to.name);
    end_line_with(sink, sink->style->nul_after_name ? '\0' : '\n');
}

static void put_name_if_found(struct sink *sink, const struct totals *totals)
{
    if (totals->selected)
        put_name(sink);
}

static void put_name_unless_found(struct sink *sink, const struct totals *totals)
{
    if (!totals->selected)
        put_name(sink);
}

const struct form form_line_count = {sizeof(struct sink), .end = put_line_count};
const struct form form_match_count = {sizeof(struct sink), .end = put_match_count};
const struct form form_files_with = {sizeof(struct sink), .end = put_name_if_found};
const struct form form_files_without = {sizeof(struct sink), .end = put_name_unless_found};
const struct form form_silent = {.sink_size = sizeof(struct sink)};
