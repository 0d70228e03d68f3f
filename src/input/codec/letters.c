/* --letters: a byte for each character, and none for a byte-order mark or the last line's end. */

#include "base/letter_map.h"
#include "input/codec/codec.h"

struct letters_codec {
    struct codec base;
    struct letter_map *map;
    bool is_past_mark;
};

/* Whether what comes next decides what these last bytes are. */
static bool must_wait(struct bytes rest)
{
    return rest.len < UTF8_MAX_LEN &&
           (bytes_are_line_end(rest) || bytes_equal(rest, bytes_of_string("\r")) ||
            utf8_unfinished_len(rest) == rest.len);
}

static bool run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct letters_codec *self = (struct letters_codec *)codec;
    const struct bytes mark = bytes_of_string(UTF8_MARK);
    (void)failure;
    for (; flow->in.len && flow->room && (flow->in_is_all || !must_wait(flow->in));
         self->is_past_mark = true) {
        if (!self->is_past_mark && bytes_start_with(flow->in, mark)) {
            flow_advance(flow, mark.len, 0);
        } else if (flow->in.len <= 2 && bytes_are_line_end(flow->in)) {
            flow_advance(flow, flow->in.len, 0);
        } else {
            *flow->out = letter_map_take(self->map, &flow->in);
            flow_advance(flow, 0, 1);
        }
    }
    return !flow->in.len;
}

struct codec *letters_open(struct letter_map *map)
{
    struct letters_codec *self = allocate(1, sizeof *self);
    *self = (struct letters_codec){{.name = "letters", .run = run}, map, false};
    return &self->base;
}
