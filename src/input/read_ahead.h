/* Reads a stream ahead, in batches that other threads can work on. If it comes from a stage that
 * has pieces, those threads convert them. They can also show each batch to a visitor while it is in
 * their cache. To its reader this is one more source, with the same bytes as the source below. */
#ifndef KMPGREP_INPUT_READ_AHEAD_H
#define KMPGREP_INPUT_READ_AHEAD_H

#include "base/numbers.h"
#include "base/pool.h"
#include "input/codec/stage.h"
#include "input/source/descriptor.h"

/* For the batches, their codecs and the visitor's state together. */
#define BATCH_BUDGET (16 * SCALED_MIB)
/* At least two pieces must fit the budget, or no work would overlap. */
#define MAX_PIECE_COST (BATCH_BUDGET / 2)

/* `stage` is `below` if that runs a codec, and otherwise NULL. `file` is the descriptor directly
 * under that stage, or NULL. */
struct read_ahead *read_ahead_open(struct source *below, struct stage *stage,
                                   const struct descriptor *file, struct pool *pool);

static inline struct source *read_ahead_source(struct read_ahead *ahead)
{
    return (struct source *)ahead;
}

/* The length that a batch is filled to. One of large pieces is longer, and one from a slow pipe
 * shorter. */
size_t read_ahead_batch_len(const struct read_ahead *ahead);

struct batch_visitor {
    size_t state_size;   /* each batch has a state, which is zeroed at first and then reused */
    size_t state_memory; /* what one state takes, with all that it points to */
    /* On thread 0. Returns whether the batch is to be visited. */
    bool (*prepare)(struct batch_visitor *visitor, void *state);
    void (*visit)(const struct batch_visitor *visitor, void *state, struct bytes text,
                  size_t thread);
    void (*release)(void *state);
};

/* The visitor is shown the batches that are started from now on, until read_ahead_stop. */
void read_ahead_set_visitor(struct read_ahead *ahead, struct batch_visitor *visitor);

/* Drops all batches. The source has then ended. */
void read_ahead_stop(struct read_ahead *ahead);

/* The batch that the last read took bytes from. */
struct batch_info {
    uint64_t start;
    uint64_t end;
    void *state; /* NULL if it was not visited */
};

struct batch_info read_ahead_current_batch(const struct read_ahead *ahead);

/* The next read starts at `offset`, which is in that batch or at its end. */
void read_ahead_seek(struct read_ahead *ahead, uint64_t offset);

#endif
