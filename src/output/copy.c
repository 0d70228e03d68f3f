/* A copy of the input, which comes as `text` and `match` events with no lines. */
#include "output/fields.h"
#include "output/forms.h"

static void put_match_as_bytes(struct sink *sink, struct bytes match, uint64_t offset)
{
    (void)offset;
    color_on(sink->to.out, &sink->style->colors, COLOR_SELECTED_MATCH);
    put_plain_text(sink, match);
    color_off(sink->to.out, &sink->style->colors, COLOR_SELECTED_MATCH);
}

const struct form form_copy = {
    .sink_size = sizeof(struct sink),
    .text = put_plain_text,
    .match = put_match_as_bytes,
};
