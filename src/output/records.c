/* --by-record: records as they are in the input. Each comes as `line_start` and `text`. */
#include "output/fields.h"
#include "output/forms.h"

static void start_record(struct sink *sink, const struct line_head *head)
{
    put_name_prefix(sink, head->role);
}

static void put_text(struct sink *sink, struct bytes text)
{
    writer_put(sink->to.out, text);
    if (sink->style->flush_lines)
        writer_flush(sink->to.out);
}

const struct form form_records = {
    .sink_size = sizeof(struct sink),
    .line_start = start_record,
    .text = put_text,
    .captured = put_captured,
};
