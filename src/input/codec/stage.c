#include "input/codec/stage.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/system.h"

#define READ_SIZE (128 * SCALED_KIB)
/* A smaller read goes by way of the stage's own buffer, since it may not hold one character. */
#define OWN_BUFFER_SIZE (32 * SCALED_KIB)

/* How long to wait for the rest of a piece. On a slower pipe it is converted here, as it comes. */
enum {
    PIECE_PATIENCE_MS = 50
};

struct stage {
    struct source base;
    struct source *below;
    struct codec *codec;
    struct stage_options options;

    struct buffer in;
    struct bytes unconverted; /* the tail of `in` */
    bool in_is_all;
    bool needs_input;
    uint64_t written;
    bool ended;

    uint64_t max_piece_cost; /* 0 if it does not stop at pieces */
    bool is_at_piece;
    struct piece piece;

    struct bytes unread; /* the tail of what is in `out` */
    uint8_t out[OWN_BUFFER_SIZE];
};

static void read_more(struct stage *stage)
{
    if (stage->unconverted.data != stage->in.data)
        memmove(stage->in.data, stage->unconverted.data, stage->unconverted.len);
    stage->in.len = stage->unconverted.len;
    uint8_t *room = buffer_reserve(&stage->in, stage->options.read_size);
    size_t got = stage->below->read(stage->below, room, stage->options.read_size);
    stage->in.len += got;
    stage->unconverted = buffer_bytes(&stage->in);
    stage->in_is_all = !got;
    stage->needs_input = false;
}

static bool may_be_at_piece(struct stage *stage)
{
    struct piece *piece = &stage->piece;
    uint64_t most = stage->max_piece_cost;
    return most && stage->codec->pieces->measure(stage->codec, stage->unconverted, piece) &&
           max_u64(piece->len, piece->max_out) <= most && piece_cost(piece) <= most;
}

static bool find_piece(struct stage *stage)
{
    for (uint64_t began = 0; !stage->is_at_piece && may_be_at_piece(stage); read_more(stage)) {
        stage->is_at_piece = stage->piece.len <= stage->unconverted.len;
        if (stage->is_at_piece || stage->in_is_all)
            break;
        began = began ? began : monotonic_nanoseconds();
        uint64_t waited = (monotonic_nanoseconds() - began) / 1000000;
        uint64_t patience = stage->unconverted.len ? minus_or_zero(PIECE_PATIENCE_MS, waited) : 0;
        if (!stage->below->is_ready(stage->below, (int)patience))
            break;
    }
    return stage->is_at_piece;
}

/* Runs the codec once, and returns how many bytes it has written. */
static size_t convert(struct stage *stage, uint8_t *out, size_t room)
{
    struct codec *codec = stage->codec;
    struct flow flow = {stage->unconverted, stage->in_is_all, .out = out, .room = room};
    struct failure failure;
    failure_clear(&failure);
    bool may_end = codec->run(codec, &flow, &failure);
    bool advanced = flow.in.len < stage->unconverted.len || flow.room < room;
    stage->unconverted = flow.in;
    stage->needs_input = !advanced;
    stage->written += room - flow.room;

    if (min_u64(codec->window, stage->written) > stage->options.max_window)
        fail(&failure, 0, "this %s data takes too much memory", codec->name);
    stage->ended = failed(&failure) || flow.rest_is_foreign || (!advanced && stage->in_is_all);
    if (stage->ended && !may_end)
        fail(&failure, 0, "%s data is cut short", codec->name);
    if (failed(&failure))
        fail_to_read(stage->base.failure, failure.error_number, failure.text);
    else if (flow.rest_is_foreign)
        stage->base.notes->foreign_bytes_after = codec->name;
    return room - flow.room;
}

static bool has_answer(struct stage *stage)
{
    return stage->unread.len || stage->ended || find_piece(stage);
}

static void convert_to_own_buffer(struct stage *stage)
{
    stage->unread = (struct bytes){stage->out, convert(stage, stage->out, sizeof stage->out)};
}

static size_t stage_read(struct source *source, uint8_t *data, size_t len)
{
    struct stage *stage = (struct stage *)source;
    while (!has_answer(stage)) {
        if (stage->needs_input) {
            read_more(stage);
        } else if (len < sizeof stage->out) {
            convert_to_own_buffer(stage);
        } else {
            size_t written = convert(stage, data, len);
            if (written)
                return written;
        }
    }
    len = min_size(len, stage->unread.len);
    memcpy(data, stage->unread.data, len);
    stage->unread = bytes_after(stage->unread, len);
    return len;
}

static bool stage_is_ready(struct source *source, int patience)
{
    struct stage *stage = (struct stage *)source;
    while (!has_answer(stage)) {
        if (!stage->needs_input)
            convert_to_own_buffer(stage);
        else if (stage->below->is_ready(stage->below, patience))
            read_more(stage);
        else
            return false;
    }
    return true;
}

static void stage_close(struct source *source)
{
    struct stage *stage = (struct stage *)source;
    stage->below->close(stage->below);
    stage->codec->close(stage->codec);
    buffer_free(&stage->in);
    free(stage);
}

struct stage *stage_open(struct source *below, struct codec *codec, struct bytes head,
                         struct stage_options options)
{
    struct stage *stage = allocate(1, sizeof *stage);
    stage->base =
        (struct source){stage_read, stage_is_ready, stage_close, below->failure, below->notes};
    stage->below = below;
    stage->codec = codec;
    stage->options =
        (struct stage_options){min_size(options.read_size, READ_SIZE), options.max_window};
    buffer_append(&stage->in, head.data, head.len);
    stage->unconverted = buffer_bytes(&stage->in);
    stage->unread.data = stage->out;
    return stage;
}

const struct codec *stage_codec(const struct stage *stage)
{
    return stage->codec;
}

void stage_stop_at_pieces(struct stage *stage, uint64_t max_cost)
{
    stage->max_piece_cost = stage->codec->pieces ? max_cost : 0;
}

const struct piece *stage_next_piece(struct stage *stage)
{
    return stage_is_between_pieces(stage) && find_piece(stage) ? &stage->piece : NULL;
}

struct bytes stage_take_piece(struct stage *stage)
{
    struct bytes piece = {stage->unconverted.data, (size_t)stage->piece.len};
    if (stage->codec->pieces->pass_over)
        stage->codec->pieces->pass_over(stage->codec, piece);
    stage->unconverted = bytes_after(stage->unconverted, piece.len);
    stage->is_at_piece = false;
    stage->needs_input = false;
    return piece;
}

const struct source *stage_below(const struct stage *stage)
{
    return stage->below;
}

bool stage_is_between_pieces(const struct stage *stage)
{
    return !stage->unread.len && !stage->ended;
}

size_t stage_held_len(const struct stage *stage)
{
    return stage->unconverted.len;
}

void stage_drop_held(struct stage *stage)
{
    stage->unconverted.len = 0;
    stage->is_at_piece = false;
}
