/* A codec with its buffers, reading from another source of bytes. */
#ifndef KMPGREP_INPUT_CODEC_STAGE_H
#define KMPGREP_INPUT_CODEC_STAGE_H

#include "input/codec/source.h"

struct stage_options {
    size_t read_size;
    uint64_t max_window; /* it fails rather than fill more of one */
};

/* A source that yields what `codec` makes of `head` and then of the rest of `below`. It takes over
 * both the codec and `below`. */
struct stage *stage_open(struct source *below, struct codec *codec, struct bytes head,
                         struct stage_options options);

static inline struct source *stage_source(struct stage *stage)
{
    return (struct source *)stage;
}

/* The rest is for converting pieces elsewhere. */

const struct codec *stage_codec(const struct stage *stage);

const struct source *stage_below(const struct stage *stage);

/* From now on it stops before each piece that takes no more than `max_cost` in all. A read then
 * returns 0, and stage_next_piece the piece. */
void stage_stop_at_pieces(struct stage *stage, uint64_t max_cost);

/* The piece that comes next, if it is all there, or NULL. */
const struct piece *stage_next_piece(struct stage *stage);

/* Passes over that piece, and returns its bytes, which are valid until the next call. */
struct bytes stage_take_piece(struct stage *stage);

/* For a codec whose text can be cut almost anywhere: whether all that is converted has been read,
 * how much more it has taken from below, and a way to forget that. */
bool stage_is_between_pieces(const struct stage *stage);
size_t stage_held_len(const struct stage *stage);
void stage_drop_held(struct stage *stage);

/* A piece is held twice, here and where it is converted. */
static inline uint64_t piece_cost(const struct piece *piece)
{
    return 2 * piece->len + piece->max_out + piece->memory;
}

#endif
