#include "input/batches.h"

#include <stdlib.h>

#include "input/batch.h"

#define USUAL_LEN SCALED_MIB
/* A shorter batch is not worth waking a thread for. */
#define MIN_VISITED_LEN (32 * SCALED_KIB)
/* Of a visited batch the reader wants only the edges, so it is given little at a time. */
#define VISITED_READ_SIZE (32 * SCALED_KIB)
/* Room for three of bzip2's largest blocks. With two, a thread that is done has to wait for the
 * other. */
#define BUDGET_FOR_GUESSES (20 * SCALED_MIB)

enum {
    BATCHES_PER_THREAD = 2
};

struct batch {
    struct job base;
    struct batch *next;
    size_t memory; /* the most that it has needed */
    struct batch_text contents;
    const struct batch_visitor *visitor; /* if it is to be visited */
    void *notes;
};

struct batches {
    struct source base;
    struct stage *stage; /* the source below, if that is one */
    const struct descriptor
        *file; /* if each thread can read its own text for that stage from there */
    struct pool *pool;
    struct batch_visitor *visitor;
    bool below_has_ended;

    struct batch *current; /* finished, and being read */
    uint64_t start;        /* of that one */
    size_t read;
    struct batch *oldest; /* of those under way */
    struct batch *newest;
    size_t under_way;
    struct batch *spare;
    size_t memory;
    size_t budget;
};

static bool work_on(struct job *job, size_t thread)
{
    struct batch *batch = (struct batch *)job;
    if (!batch_convert(&batch->contents))
        return false;
    if (batch->visitor)
        batch->visitor->visit(batch->visitor, batch->notes, buffer_bytes(&batch->contents.text),
                              thread);
    return true;
}

static void free_batch(struct batches *batches, struct batch *batch)
{
    pool_cancel(batches->pool, &batch->base);
    batches->memory -= batch->memory;
    if (batch->notes)
        batches->visitor->release(batch->notes);
    free(batch->notes);
    batch_free(&batch->contents);
    free(batch);
}

static void free_list(struct batches *batches, struct batch **list)
{
    for (struct batch *batch; (batch = *list);) {
        *list = batch->next;
        free_batch(batches, batch);
    }
}

static bool fits(const struct batches *batches, size_t memory)
{
    size_t reused = batches->spare ? min_size(batches->spare->memory, memory) : 0;
    return batches->memory + memory - reused <= batches->budget;
}

/* An empty batch that may take `memory` bytes, or NULL if that has to wait for another to be read.
 */
static struct batch *new_batch(struct batches *batches, size_t memory)
{
    memory += batches->visitor ? batches->visitor->notes_memory : 0;
    if (!fits(batches, memory) && batches->spare)
        free_list(batches, &batches->spare->next);
    if (!fits(batches, memory) && batches->under_way)
        return NULL;
    struct batch *batch = batches->spare ? batches->spare : allocate(1, sizeof *batch);
    batches->spare = batch->next;
    batches->memory += (size_t)minus_or_zero(memory, batch->memory);
    batch->memory = max_size(batch->memory, memory);
    batch->next = NULL;
    return batch;
}

size_t batches_usual_len(const struct batches *batches)
{
    return pool_threads(batches->pool) > 3 ? USUAL_LEN / 2 : USUAL_LEN;
}

/* More pieces are added to the first for as long as all stay within this. */
static struct piece room_for_pieces(const struct batches *batches, const struct piece *first)
{
    size_t usual = batches_usual_len(batches);
    if (first->max_out >= usual || codec_guesses_pieces(stage_codec(batches->stage)))
        return *first;
    return (struct piece){max_u64(first->len, usual), usual * 3 / 2, 2 * first->memory};
}

static void start(struct batches *batches, struct batch *batch)
{
    struct batch_visitor *visitor = batches->visitor;
    if (visitor && !batch->notes)
        batch->notes = allocate(1, visitor->notes_size);
    bool is_long = batch->contents.max_len >= MIN_VISITED_LEN;
    batch->visitor = visitor && is_long && visitor->prepare(visitor, batch->notes) ? visitor : NULL;
    if (batch->contents.needs_converting || batch->visitor)
        pool_submit(batches->pool, &batch->base, work_on, URGENCY_NOW);
    *(batches->oldest ? &batches->newest->next : &batches->oldest) = batch;
    batches->newest = batch;
    batches->under_way++;
}

/* Text in a simple encoding needs no more than a look at its last unit. Returns false near the end.
 */
static bool find_range(struct batches *batches, uint64_t *offset, struct piece *range)
{
    const struct codec *codec = stage_codec(batches->stage);
    const struct descriptor *file = batches->file;
    *offset = file->source.offset;
    uint8_t tail[2];
    size_t len = codec->pieces->len_for(codec, batches_usual_len(batches) * 3 / 2);
    if (!stage_is_between_pieces(batches->stage) || *offset + len > file->source.size ||
        !descriptor_read_at(file, tail, sizeof tail, *offset + len - sizeof tail,
                            &(struct failure){0}))
        return false;
    *range = (struct piece){len - codec->pieces->unfinished_len(codec, tail),
                            batches_usual_len(batches) * 3 / 2, 0};
    return true;
}

/* These return false if there is no room. */

static bool start_range(struct batches *batches, uint64_t offset, struct piece range)
{
    struct batch *batch =
        new_batch(batches, (size_t)range.max_out + batches_usual_len(batches) / 4);
    if (!batch)
        return false;
    const struct descriptor *file = batches->file;
    batch_take_range(&batch->contents, batches->stage, file->fd, file->origin + offset, range);
    stage_pass_over(batches->stage, range.len);
    start(batches, batch);
    return true;
}

static bool start_another(struct batches *batches)
{
    struct stage *stage = batches->stage;
    struct piece room = {0, batches_usual_len(batches), 0};
    uint64_t offset;
    if (batches->file && find_range(batches, &offset, &room))
        return start_range(batches, offset, room);
    const struct piece *first = stage ? stage_next_piece(stage) : NULL;
    if (first)
        room = room_for_pieces(batches, first);
    struct batch *batch = new_batch(batches, (size_t)(room.len + room.max_out + room.memory));
    if (!batch)
        return false;
    if (first)
        batch_take_pieces(&batch->contents, stage, room);
    else if (!batch_read(&batch->contents, batches->base.below, (size_t)room.max_out))
        batches->below_has_ended = batches->base.below->has_ended;
    start(batches, batch);
    return true;
}

static bool below_is_ready(struct batches *batches, int patience)
{
    return batches->file || source_is_ready(batches->base.below, patience);
}

/* After a guess the stage itself must convert nothing, since that could not be taken back. */
static bool can_go_further(struct batches *batches)
{
    return batches->newest->contents.is_guess ? stage_next_piece(batches->stage) != NULL
                                              : below_is_ready(batches, 0);
}

/* It waits for input only if it has none, so a slow pipe holds no results back. */
static void read_ahead(struct batches *batches)
{
    size_t most = pool_threads(batches->pool) * BATCHES_PER_THREAD;
    while (!batches->below_has_ended && batches->under_way < most &&
           (!batches->under_way || can_go_further(batches)) && start_another(batches))
        continue;
}

/* The later batches started from a wrong guess. The codec of this one has made no mistake, so the
 * stage goes on with it from where it has stopped. */
static void go_back_to(struct batches *batches, struct batch_text *misjudged)
{
    struct buffer rest = {0};
    buffer_append(&rest, misjudged->unconverted.data, misjudged->unconverted.len);
    for (const struct batch *later = batches->oldest; later; later = later->next)
        buffer_append(&rest, later->contents.raw.data, later->contents.raw.len);
    free_list(batches, &batches->oldest);
    batches->under_way = 0;
    stage_take_back(batches->stage, buffer_bytes(&rest));
    buffer_free(&rest);
    misjudged->codec = stage_swap_codec(batches->stage, misjudged->codec);
}

static void drop_text(struct batches *batches, struct batch *batch)
{
    batches->start += batch->contents.text.len;
    batches->read = batch->contents.text.len = 0;
}

static void leave_current(struct batches *batches)
{
    struct batch *batch = batches->current;
    batches->current = NULL;
    drop_text(batches, batch);
    batch->next = batches->spare;
    batches->spare = batch;
    if (failed(&batch->contents.failure)) {
        source_end_with(&batches->base, &batch->contents.failure);
        batches_stop(batches);
    }
}

static bool has_unread_bytes(const struct batches *batches)
{
    return batches->current && batches->read < batches->current->contents.text.len;
}

/* Whether the current batch has more text than it could hold. */
static bool has_overflowed(const struct batches *batches)
{
    return batches->current && batches->current->contents.needs_converting;
}

/* The reader would only wait for another thread to do this. */
static void refill_current(struct batches *batches)
{
    struct batch *batch = batches->current;
    drop_text(batches, batch);
    batch->visitor = NULL;
    batch_convert(&batch->contents);
}

/* Returns false at the end. */
static bool take_next_batch(struct batches *batches)
{
    if (batches->current)
        leave_current(batches);
    read_ahead(batches);
    struct batch *batch = batches->current = batches->oldest;
    if (!batch && !batches->base.has_ended)
        source_end_as_below(&batches->base);
    if (!batch)
        return false;
    batches->oldest = batch->next;
    batches->under_way--;
    batch->next = NULL;
    pool_finish(batches->pool, &batch->base);
    return true;
}

/* Returns false at the end. */
static bool take_next(struct batches *batches)
{
    if (has_overflowed(batches))
        refill_current(batches);
    else if (!take_next_batch(batches))
        return false;
    if (batch_was_misjudged(&batches->current->contents))
        go_back_to(batches, &batches->current->contents);
    return true;
}

static size_t batches_read(struct source *source, uint8_t *data, size_t len)
{
    struct batches *batches = (struct batches *)source;
    while (!has_unread_bytes(batches))
        if (!take_next(batches))
            return 0;
    const struct batch *batch = batches->current;
    len = min_size(min_size(len, batch->contents.text.len - batches->read),
                   batch->visitor ? VISITED_READ_SIZE : len);
    memcpy(data, batch->contents.text.data + batches->read, len);
    batches->read += len;
    return len;
}

static bool batches_are_ready(struct source *source, int patience)
{
    struct batches *batches = (struct batches *)source;
    while (!has_unread_bytes(batches) && (batches->under_way || has_overflowed(batches)))
        take_next(batches);
    return has_unread_bytes(batches) || batches->below_has_ended ||
           below_is_ready(batches, patience);
}

void batches_stop(struct batches *batches)
{
    free_list(batches, &batches->oldest);
    free_list(batches, &batches->current);
    free_list(batches, &batches->spare);
    batches->under_way = 0;
    batches->below_has_ended = batches->base.has_ended = true;
}

static void batches_close(struct source *source)
{
    struct batches *batches = (struct batches *)source;
    batches_stop(batches);
    free(batches);
}

struct batches *batches_open(struct source *below, struct stage *stage,
                             const struct descriptor *file, struct pool *pool)
{
    static const struct source_type type = {batches_read, batches_are_ready,
                                            .close = batches_close};
    struct batches *batches = allocate(1, sizeof *batches);
    *batches =
        (struct batches){source_on(below, &type), stage, .pool = pool, .start = below->offset};
    batches->budget =
        stage && codec_guesses_pieces(stage_codec(stage)) ? BUDGET_FOR_GUESSES : BATCH_BUDGET;
    if (!stage)
        return batches;
    stage_stop_at_pieces(stage, MAX_PIECE_COST);
    const struct piece_handling *pieces = stage_codec(stage)->pieces;
    if (pieces && pieces->len_for && file && file->source.size)
        batches->file = file;
    return batches;
}

void batches_set_visitor(struct batches *batches, struct batch_visitor *visitor)
{
    batches->visitor = visitor;
}

struct batch_info batches_current(const struct batches *batches)
{
    const struct batch *batch = batches->current;
    if (!batch || !batch->contents.text.len)
        return (struct batch_info){batches->start, batches->start, NULL};
    return (struct batch_info){batches->start, batches->start + batch->contents.text.len,
                               batch->visitor ? batch->notes : NULL};
}

void batches_seek(struct batches *batches, uint64_t offset)
{
    batches->read = (size_t)(offset - batches->start);
}
