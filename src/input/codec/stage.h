/* A source that yields what a codec makes of the source below. It takes no byte past the codec's
 * data, so whatever follows that can still be read there. */
#ifndef KMPGREP_INPUT_CODEC_STAGE_H
#define KMPGREP_INPUT_CODEC_STAGE_H

#include "input/codec/codec.h"
#include "input/source/source.h"

struct stage_options {
    size_t read_size;
    uint64_t max_window; /* the stage fails if the codec needs a larger window */
};

/* The stage takes over the codec. */
struct stage *stage_open(struct source *below, struct codec *codec, struct stage_options options);

static inline struct source *stage_source(struct stage *stage)
{
    return (struct source *)stage;
}

/* The rest is for converting pieces elsewhere. */

const struct codec *stage_codec(const struct stage *stage);

/* From now on it stops before each piece that takes no more than `max_cost` in all. A read then
 * returns 0 though the source has not ended, and stage_next_piece the piece. */
void stage_stop_at_pieces(struct stage *stage, uint64_t max_cost);

/* The piece that comes next, if it is all there, or NULL. */
const struct piece *stage_next_piece(struct stage *stage);

/* Passes over that piece, and returns its bytes, which are valid until the next call. */
struct bytes stage_take_piece(struct stage *stage);

/* For a codec that guesses: takes back the last bytes that were passed over. */
void stage_take_back(struct stage *stage, struct bytes bytes);

/* The stage goes on with `clone`, which has converted all that comes before the bytes that were
 * taken back. Returns the codec that the stage had. */
struct codec *stage_swap_codec(struct stage *stage, struct codec *clone);

/* For a codec whose text can be cut almost anywhere: whether all that is converted has been read,
 * and a way to pass over the next bytes below without reading them. */
bool stage_is_between_pieces(const struct stage *stage);
void stage_pass_over(struct stage *stage, uint64_t len);

/* A piece is held twice, below and where it is converted. */
static inline uint64_t piece_cost(const struct piece *piece)
{
    return 2 * piece->len + piece->max_out + piece->memory;
}

#endif
