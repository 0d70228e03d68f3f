/* The forms that pass the input on as it is, with no regard to lines. */
#include "output/fields.h"
#include "output/forms.h"

static void put_match_as_bytes(struct sink *sink, struct bytes match, uint64_t offset)
{
    (void)offset;
    color_on(sink->to.out, &sink->style->colors, COLOR_SELECTED_MATCH);
    put_plain_text(sink, match);
    color_off(sink->to.out, &sink->style->colors, COLOR_SELECTED_MATCH);
}

/* All of the input, which comes as `text` and `match` events. */
const struct form form_copy = {
    .sink_size = sizeof(struct sink),
    .text = put_plain_text,
    .match = put_match_as_bytes,
};

static void start_record(struct sink *sink, const struct line_head *head)
{
    put_name_prefix(sink, head->role);
}

/* --by-record: each record comes as `line_start` and `text`. */
const struct form form_records = {
    .sink_size = sizeof(struct sink),
    .line_start = start_record,
    .text = put_plain_text,
};
