#include "input/read_ahead.h"

#include <stdlib.h>

#include "base/job_queue.h"
#include "input/batch.h"

#define USUAL_LEN SCALED_MIB
/* A shorter batch is not worth waking a thread for. */
#define MIN_VISITED_LEN (32 * SCALED_KIB)
/* Of a visited batch the reader wants only the edges, so it is given little at a time. */
#define VISITED_READ_SIZE (32 * SCALED_KIB)
/* Room for three of bzip2's largest blocks. With two, a thread that is done has to wait for the
 * other. */
#define BUDGET_FOR_HEAVY_PIECES (20 * SCALED_MIB)

enum {
    BATCHES_PER_THREAD = 2
};

struct batch {
    struct job base;
    struct read_ahead *owner;
    bool is_converted; /* by a job */
    size_t memory;     /* the most that it has needed */
    struct batch_text contents;
    const struct batch_visitor *visitor; /* if it is to be visited */
    void *state;
};

struct read_ahead {
    struct source base;
    struct stage *stage; /* the source below if that runs a codec, or NULL */
    /* Set if each thread can read its own text for that stage from there. */
    const struct descriptor *file;
    struct batch_visitor *visitor;
    bool below_has_ended;

    struct batch *current; /* finished, and being read */
    uint64_t start;        /* the offset of the current batch in the stream */
    size_t read;
    struct job_queue batches; /* those that are under way */
    size_t memory;
    size_t budget;
};

static bool work_on(struct job *job, size_t thread)
{
    struct batch *batch = (struct batch *)job;
    if (!batch_convert(&batch->contents))
        return false;
    if (batch->visitor)
        batch->visitor->visit(batch->visitor, batch->state, buffer_bytes(&batch->contents.text),
                              thread);
    return true;
}

static void release_batch(void *job)
{
    struct batch *batch = job;
    batch->owner->memory -= batch->memory;
    if (batch->state)
        batch->owner->visitor->release(batch->state);
    free(batch->state);
    batch_free(&batch->contents);
}

static bool fits(const struct read_ahead *ahead, size_t memory)
{
    const struct batch *spare = (const struct batch *)ahead->batches.spare;
    return ahead->memory + memory - (spare ? min_size(spare->memory, memory) : 0) <= ahead->budget;
}

/* Adds a batch that may take `memory` bytes. Returns NULL if an earlier one has to be read first.
 */
static struct batch *new_batch(struct read_ahead *ahead, size_t memory)
{
    memory += ahead->visitor ? ahead->visitor->state_memory : 0;
    if (!fits(ahead, memory))
        job_queue_trim(&ahead->batches);
    if (!fits(ahead, memory) && ahead->batches.count)
        return NULL;
    struct batch *batch = job_queue_add(&ahead->batches, ahead->batches.newest);
    batch->owner = ahead;
    ahead->memory += (size_t)minus_or_zero(memory, batch->memory);
    batch->memory = max_size(batch->memory, memory);
    return batch;
}

size_t read_ahead_batch_len(const struct read_ahead *ahead)
{
    return pool_threads(ahead->batches.pool) > 3 ? USUAL_LEN / 2 : USUAL_LEN;
}

/* More pieces are added to the first for as long as all stay within this. */
static struct piece room_for_pieces(const struct read_ahead *ahead, const struct piece *first)
{
    size_t usual = read_ahead_batch_len(ahead);
    if (first->max_out >= usual || stage_codec(ahead->stage)->pieces->are_heavy)
        return *first;
    return (struct piece){max_u64(first->len, usual), usual * 3 / 2, 2 * first->memory};
}

static void start(struct read_ahead *ahead, struct batch *batch)
{
    struct batch_visitor *visitor = ahead->visitor;
    if (visitor && !batch->state)
        batch->state = allocate(1, visitor->state_size);
    bool is_long = batch->contents.max_len >= MIN_VISITED_LEN;
    batch->visitor = visitor && is_long && visitor->prepare(visitor, batch->state) ? visitor : NULL;
    batch->is_converted = batch->contents.needs_converting;
    if (batch->is_converted || batch->visitor)
        pool_submit(ahead->batches.pool, &batch->base, work_on, URGENCY_NOW);
}

/* Chooses the next range of a file in a simple encoding, for a worker to read and decode. A look at
 * its last unit shows where it may be cut. Returns false near the end of the file.
 */
static bool find_range(struct read_ahead *ahead, uint64_t *offset, struct piece *range)
{
    const struct codec *codec = stage_codec(ahead->stage);
    const struct descriptor *file = ahead->file;
    *offset = file->source.offset;
    uint8_t tail[2];
    size_t len = codec->pieces->len_for(codec, read_ahead_batch_len(ahead) * 3 / 2);
    if (!stage_is_between_pieces(ahead->stage) || *offset + len > file->source.size ||
        !descriptor_read_at(file, tail, sizeof tail, *offset + len - sizeof tail,
                            &(struct failure){0}))
        return false;
    *range = (struct piece){len - codec->pieces->unfinished_len(codec, tail),
                            read_ahead_batch_len(ahead) * 3 / 2, 0};
    return true;
}

/* This and start_another return false if the budget has no room for the batch. */

static bool start_range(struct read_ahead *ahead, uint64_t offset, struct piece range)
{
    struct batch *batch = new_batch(ahead, (size_t)range.max_out + read_ahead_batch_len(ahead) / 4);
    if (!batch)
        return false;
    const struct descriptor *file = ahead->file;
    batch_take_range(&batch->contents, ahead->stage, file->fd, file->origin + offset, range);
    stage_pass_over(ahead->stage, range.len);
    start(ahead, batch);
    return true;
}

static bool start_another(struct read_ahead *ahead)
{
    struct stage *stage = ahead->stage;
    struct piece room = {0, read_ahead_batch_len(ahead), 0};
    uint64_t offset;
    if (ahead->file && find_range(ahead, &offset, &room))
        return start_range(ahead, offset, room);
    const struct piece *first = stage ? stage_next_piece(stage) : NULL;
    if (first)
        room = room_for_pieces(ahead, first);
    struct batch *batch = new_batch(ahead, (size_t)(room.len + room.max_out + room.memory));
    if (!batch)
        return false;
    if (first)
        batch_take_pieces(&batch->contents, stage, room);
    else if (!batch_read(&batch->contents, ahead->base.below, (size_t)room.max_out))
        ahead->below_has_ended = ahead->base.below->has_ended;
    start(ahead, batch);
    return true;
}

static bool below_is_ready(struct read_ahead *ahead, int patience)
{
    return ahead->file || source_is_ready(ahead->base.below, patience);
}

/* After a guess the stage itself must convert nothing, since that could not be taken back. */
static bool can_go_further(struct read_ahead *ahead)
{
    const struct batch *newest = (const struct batch *)ahead->batches.newest;
    return newest->contents.is_guess ? stage_next_piece(ahead->stage) != NULL
                                     : below_is_ready(ahead, 0);
}

/* Waits for input only if no batch is under way, so a slow pipe holds no results back. */
static void start_more(struct read_ahead *ahead)
{
    size_t most = pool_threads(ahead->batches.pool) * BATCHES_PER_THREAD;
    while (!ahead->below_has_ended && ahead->batches.count < most &&
           (!ahead->batches.count || can_go_further(ahead)) && start_another(ahead))
        continue;
}

/* The later batches started from a wrong guess. The codec of this one has made no mistake, so the
 * stage goes on with it from where it has stopped. */
static void go_back_to(struct read_ahead *ahead, struct batch_text *misjudged)
{
    struct buffer rest = {0};
    buffer_append(&rest, misjudged->unconverted.data, misjudged->unconverted.len);
    for (const struct job *job = ahead->batches.oldest; job; job = job->later) {
        const struct buffer *raw = &((const struct batch *)job)->contents.raw;
        buffer_append(&rest, raw->data, raw->len);
    }
    job_queue_clear(&ahead->batches);
    stage_take_back(ahead->stage, buffer_bytes(&rest));
    buffer_free(&rest);
    misjudged->codec = stage_swap_codec(ahead->stage, misjudged->codec);
}

static void drop_text(struct read_ahead *ahead, struct batch *batch)
{
    ahead->start += batch->contents.text.len;
    ahead->read = batch->contents.text.len = 0;
}

static void leave_current(struct read_ahead *ahead)
{
    struct batch *batch = ahead->current;
    ahead->current = NULL;
    drop_text(ahead, batch);
    job_queue_recycle(&ahead->batches, batch);
    if (failed(&batch->contents.failure)) {
        source_end_with(&ahead->base, &batch->contents.failure);
        read_ahead_stop(ahead);
    }
}

static bool has_unread_bytes(const struct read_ahead *ahead)
{
    return ahead->current && ahead->read < ahead->current->contents.text.len;
}

/* Whether the current batch has more text than it could hold. */
static bool has_overflowed(const struct read_ahead *ahead)
{
    return ahead->current && ahead->current->contents.needs_converting;
}

/* Converts on the reader's own thread, which would otherwise only wait. */
static void refill_current(struct read_ahead *ahead)
{
    struct batch *batch = ahead->current;
    drop_text(ahead, batch);
    batch->visitor = NULL;
    batch_convert(&batch->contents);
}

/* Returns false at the end. */
static bool take_next_batch(struct read_ahead *ahead)
{
    if (ahead->current)
        leave_current(ahead);
    start_more(ahead);
    ahead->current = job_queue_take(&ahead->batches);
    count_work(WORK_BLOCK, ahead->current && ahead->current->is_converted);
    if (!ahead->current && !ahead->base.has_ended)
        source_end_as_below(&ahead->base);
    return ahead->current;
}

/* Returns false at the end. */
static bool take_next(struct read_ahead *ahead)
{
    if (has_overflowed(ahead))
        refill_current(ahead);
    else if (!take_next_batch(ahead))
        return false;
    if (batch_was_misjudged(&ahead->current->contents))
        go_back_to(ahead, &ahead->current->contents);
    return true;
}

static size_t read_ahead_read(struct source *source, uint8_t *data, size_t len)
{
    struct read_ahead *ahead = (struct read_ahead *)source;
    while (!has_unread_bytes(ahead))
        if (!take_next(ahead))
            return 0;
    const struct batch *batch = ahead->current;
    len = min_size(min_size(len, batch->contents.text.len - ahead->read),
                   batch->visitor ? VISITED_READ_SIZE : len);
    memcpy(data, batch->contents.text.data + ahead->read, len);
    ahead->read += len;
    return len;
}

static bool read_ahead_is_ready(struct source *source, int patience)
{
    struct read_ahead *ahead = (struct read_ahead *)source;
    while (!has_unread_bytes(ahead) && (ahead->batches.count || has_overflowed(ahead)))
        take_next(ahead);
    return has_unread_bytes(ahead) || ahead->below_has_ended || below_is_ready(ahead, patience);
}

void read_ahead_stop(struct read_ahead *ahead)
{
    if (ahead->current)
        job_queue_recycle(&ahead->batches, ahead->current);
    ahead->current = NULL;
    job_queue_clear(&ahead->batches);
    ahead->below_has_ended = ahead->base.has_ended = true;
}

static void read_ahead_close(struct source *source)
{
    struct read_ahead *ahead = (struct read_ahead *)source;
    read_ahead_stop(ahead);
    free(ahead);
}

struct read_ahead *read_ahead_open(struct source *below, struct stage *stage,
                                   const struct descriptor *file, struct pool *pool)
{
    static const struct source_type type = {read_ahead_read, read_ahead_is_ready,
                                            .close = read_ahead_close};
    struct read_ahead *ahead = allocate(1, sizeof *ahead);
    *ahead = (struct read_ahead){source_on(below, &type), stage, .start = below->offset,
                                 .batches = {pool, sizeof(struct batch), .release = release_batch}};
    ahead->budget = budget_for(pool_threads(pool), BATCH_BUDGET);
    if (!stage)
        return ahead;
    stage_stop_at_pieces(stage, MAX_PIECE_COST);
    const struct piece_handling *pieces = stage_codec(stage)->pieces;
    if (pieces && pieces->are_heavy)
        ahead->budget = budget_for(pool_threads(pool), BUDGET_FOR_HEAVY_PIECES);
    if (pieces && pieces->len_for && file && file->source.size)
        ahead->file = file;
    return ahead;
}

void read_ahead_set_visitor(struct read_ahead *ahead, struct batch_visitor *visitor)
{
    ahead->visitor = visitor;
}

struct batch_info read_ahead_current_batch(const struct read_ahead *ahead)
{
    const struct batch *batch = ahead->current;
    if (!batch || !batch->contents.text.len)
        return (struct batch_info){ahead->start, ahead->start, NULL};
    return (struct batch_info){ahead->start, ahead->start + batch->contents.text.len,
                               batch->visitor ? batch->state : NULL};
}

void read_ahead_seek(struct read_ahead *ahead, uint64_t offset)
{
    ahead->read = (size_t)(offset - ahead->start);
}
