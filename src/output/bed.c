/* A row of BED6 for each occurrence in a sequence. */
#include "output/fields.h"
#include "output/forms.h"

static void put_row(struct sink *sink, const struct occurrence *found)
{
    struct writer *out = sink->to.out;
    put_name_prefix(sink, found->role);
    writer_put(out, found->site->record);
    writer_put_byte(out, '\t');
    writer_put_number(out, found->position.offset, 0);
    writer_put_byte(out, '\t');
    writer_put_number(out, found->site->end, 0);
    writer_put_byte(out, '\t');
    put_match(sink, found->role, found->text);
    writer_put_string(out, "\t0\t");
    writer_put_byte(out, (uint8_t)found->site->strand);
    end_line_with(sink, '\n');
}

const struct form form_bed = {
    .sink_size = sizeof(struct sink),
    .occurrence = put_row,
    .captured = put_captured,
};
