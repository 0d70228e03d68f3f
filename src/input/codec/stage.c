#include "input/codec/stage.h"

#include <stdlib.h>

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
    struct codec *codec;
    struct stage_options options;

    bool needs_input;
    uint64_t written;
    bool is_finished; /* the source ends once `unread` is empty */

    uint64_t max_piece_cost; /* 0 if it does not stop at pieces */
    bool is_at_piece;
    struct piece piece;

    struct bytes unread; /* the tail of what is in `out` */
    uint8_t out[OWN_BUFFER_SIZE];
};

static void read_more(struct stage *stage)
{
    source_peek_more(stage->base.below, stage->options.read_size);
    stage->needs_input = false;
}

/* What was known of the next bytes no longer holds. */
static void note_move(struct stage *stage)
{
    stage->is_at_piece = stage->needs_input = false;
    stage->piece = (struct piece){0};
}

static bool may_be_at_piece(struct stage *stage)
{
    struct piece *piece = &stage->piece;
    uint64_t most = stage->max_piece_cost;
    return most && stage->codec->pieces->measure(stage->codec, stage->base.below->peeked, piece) &&
           max_u64(piece->len, piece->max_out) <= most && piece_cost(piece) <= most;
}

static bool find_piece(struct stage *stage)
{
    struct source *below = stage->base.below;
    for (uint64_t began = 0; !stage->is_at_piece && may_be_at_piece(stage); read_more(stage)) {
        stage->is_at_piece = stage->piece.len <= below->peeked.len;
        if (stage->is_at_piece || below->has_ended)
            break;
        began = began ? began : monotonic_nanoseconds();
        int patience = below->peeked.len ? milliseconds_left(PIECE_PATIENCE_MS, began) : 0;
        if (!source_has_more_ready(below, patience))
            break;
    }
    return stage->is_at_piece;
}

/* A failure below is the cause of data that is cut short. */
static void finish(struct stage *stage, struct failure *failure, bool is_foreign, bool may_end)
{
    struct source *source = &stage->base;
    if (!may_end && !source_failure(source->below))
        fail(failure, 0, "%s data is cut short", stage->codec->name);
    if (failed(failure)) {
        source_end_with(source, failure);
    } else if (is_foreign) {
        source->ending.foreign_bytes_after = stage->codec->name;
        source->ending.refuses_foreign_bytes = stage->codec->refuses_foreign_bytes;
    } else {
        source_end_as_below(source);
    }
    source->has_ended = false;
    stage->is_finished = true;
}

/* Runs the codec once, and returns how many bytes it has written. */
static size_t convert(struct stage *stage, uint8_t *out, size_t room)
{
    struct codec *codec = stage->codec;
    struct source *below = stage->base.below;
    struct flow flow = {below->peeked, below->has_ended, .out = out, .room = room};
    struct failure failure;
    failure_clear(&failure);
    bool may_end = codec->run(codec, &flow, &failure);
    note_move(stage);
    stage->needs_input = flow.in.len == below->peeked.len && flow.room == room;
    source_skip(below, below->peeked.len - flow.in.len);
    stage->written += room - flow.room;

    if (min_u64(codec->window, stage->written) > stage->options.max_window)
        fail(&failure, 0, "this %s data takes too much memory", codec->name);
    if (failed(&failure) || flow.rest_is_foreign || (stage->needs_input && flow.in_is_all))
        finish(stage, &failure, flow.rest_is_foreign, may_end);
    return room - flow.room;
}

static bool has_answer(struct stage *stage)
{
    return stage->unread.len || stage->is_finished || find_piece(stage);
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
    source->has_ended = !len && stage->is_finished;
    return len;
}

static bool stage_is_ready(struct source *source, int patience)
{
    struct stage *stage = (struct stage *)source;
    while (!has_answer(stage)) {
        if (!stage->needs_input)
            convert_to_own_buffer(stage);
        else if (source_has_more_ready(source->below, patience))
            read_more(stage);
        else
            return false;
    }
    return true;
}

static void stage_close(struct source *source)
{
    struct stage *stage = (struct stage *)source;
    codec_close(stage->codec);
    free(stage);
}

struct stage *stage_open(struct source *below, struct codec *codec, struct stage_options options)
{
    static const struct source_type type = {stage_read, stage_is_ready, .close = stage_close};
    struct stage *stage = allocate(1, sizeof *stage);
    stage->base = source_on(below, &type);
    stage->codec = codec;
    stage->options =
        (struct stage_options){min_size(options.read_size, READ_SIZE), options.max_window};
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
    struct bytes piece = {stage->base.below->peeked.data, (size_t)stage->piece.len};
    if (stage->codec->pieces->pass_over)
        stage->codec->pieces->pass_over(stage->codec, piece);
    stage_pass_over(stage, piece.len);
    return piece;
}

void stage_take_back(struct stage *stage, struct bytes bytes)
{
    source_unread(stage->base.below, bytes);
    note_move(stage);
}

struct codec *stage_swap_codec(struct stage *stage, struct codec *clone)
{
    struct codec *old = stage->codec;
    stage->codec = clone;
    note_move(stage);
    return old;
}

bool stage_is_between_pieces(const struct stage *stage)
{
    return !stage->base.peeked.len && !stage->unread.len && !stage->is_finished;
}

void stage_pass_over(struct stage *stage, uint64_t len)
{
    source_skip(stage->base.below, len);
    note_move(stage);
}
