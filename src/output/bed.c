/* A row of BED6 for each occurrence in a sequence, under -o with its bases in a seventh column. */
#include "output/fields.h"
#include "output/forms.h"

static void put_column(struct writer *out, const struct site *site, uint64_t position)
{
    writer_put_byte(out, '\t');
    writer_put_position(out, position, site->is_relative, GAP_OFFSET);
}

static void put_captured_rows(struct sink *sink, const struct writer *capture,
                              const struct origin *origin)
{
    writer_put_capture(sink->to.out, capture, origin, 0);
}

static void put_row(struct sink *sink, const struct occurrence *found)
{
    struct writer *out = sink->to.out;
    put_name_prefix(sink, found->role);
    if (found->site->is_relative)
        writer_put_gap(out, GAP_RECORD_NAME, 0);
    else
        writer_put(out, found->site->record);
    put_column(out, found->site, found->position.offset);
    put_column(out, found->site, found->site->end);
    writer_put_byte(out, '\t');
    put_match(sink, found->role, found->text);
    writer_put_byte(out, '\t');
    writer_put_number(out, found->cost, 0);
    writer_put_byte(out, '\t');
    writer_put_byte(out, (uint8_t)found->site->strand);
    if (found->site->bases.len) {
        writer_put_byte(out, '\t');
        writer_put(out, found->site->bases);
    }
    end_line_with(sink, '\n');
}

const struct form form_bed = {
    .sink_size = sizeof(struct sink),
    .occurrence = put_row,
    .captured = put_captured_rows,
};
