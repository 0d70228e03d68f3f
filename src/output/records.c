/* --by-record: records as they are in the input. Each comes as `line_start` and `text`. */
#include "output/fields.h"
#include "output/forms.h"

static void start_record(struct sink *sink, const struct line_head *head)
{
    put_name_prefix(sink, head->role);
}

const struct form form_records = {
    .sink_size = sizeof(struct sink),
    .line_start = start_record,
    .text = put_plain_text,
};
