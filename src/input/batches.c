#include "input/batches.h"

#include <stdlib.h>

#include "base/memory.h"

#define USUAL_LEN SCALED_MIB
#define BYTES_PER_TURN (256 * SCALED_KIB)
/* A shorter batch is not worth waking a thread for. */
#define MIN_VISITED_LEN (32 * SCALED_KIB)
/* Of a visited batch the reader wants only the edges, so it is given little at a time. */
#define VISITED_READ_SIZE (32 * SCALED_KIB)

enum {
    SPARE_ROOM = 64, /* which a decoder needs before it writes a character */
    BATCHES_PER_THREAD = 2
};

struct batch {
    struct job base;
    struct batch *next;
    size_t memory; /* the most that it has needed */

    struct buffer pieces;
    struct bytes unconverted;
    struct codec *codec;
    bool is_converting;
    struct failure failure;

    struct buffer text;
    size_t max_len;
    const struct batch_visitor *visitor; /* if it is to be visited */
    void *notes;
};

struct batches {
    struct source base;
    struct source *below;
    struct stage *stage;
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
};

/* Returns whether all is converted. */
static bool convert_some(struct batch *batch)
{
    struct buffer *text = &batch->text;
    for (size_t end = text->len + BYTES_PER_TURN; text->len < end;) {
        size_t room = min_size(batch->max_len + SPARE_ROOM - text->len, BYTES_PER_TURN);
        struct flow flow = {batch->unconverted, true, .out = text->data + text->len, .room = room};
        bool may_end = batch->codec->run(batch->codec, &flow, &batch->failure);
        bool advanced = flow.in.len < batch->unconverted.len || flow.room < room;
        batch->unconverted = flow.in;
        text->len += room - flow.room;
        if (text->len > batch->max_len || (!advanced && (!may_end || flow.in.len)))
            fail(&batch->failure, 0, "corrupt %s data: a block is not of the size that it states",
                 batch->codec->name);
        if (failed(&batch->failure) || !advanced)
            return true;
    }
    return false;
}

static bool work_on(struct job *job, size_t thread)
{
    struct batch *batch = (struct batch *)job;
    if (batch->is_converting && !convert_some(batch))
        return false;
    if (batch->visitor)
        batch->visitor->visit(batch->visitor, batch->notes, buffer_bytes(&batch->text), thread);
    return true;
}

static void free_batch(struct batches *batches, struct batch *batch)
{
    pool_cancel(batches->pool, &batch->base);
    batches->memory -= batch->memory;
    if (batch->notes)
        batches->visitor->release(batch->notes);
    if (batch->codec)
        batch->codec->close(batch->codec);
    free(batch->notes);
    buffer_free(&batch->pieces);
    buffer_free(&batch->text);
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
    return batches->memory + memory - reused <= BATCH_BUDGET;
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
    batch->pieces.len = batch->text.len = batch->max_len = 0;
    batch->is_converting = false;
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
    if (first->max_out >= usual)
        return *first;
    return (struct piece){max_u64(first->len, usual), usual * 3 / 2, first->memory};
}

static void fill_with_pieces(struct batches *batches, struct batch *batch, struct piece room)
{
    struct stage *stage = batches->stage;
    for (const struct piece *piece;
         (piece = stage_next_piece(stage)) && batch->pieces.len + piece->len <= room.len &&
         batch->max_len + piece->max_out <= room.max_out && piece->memory <= 2 * room.memory;) {
        batch->max_len += (size_t)piece->max_out;
        struct bytes bytes = stage_take_piece(stage);
        buffer_append(&batch->pieces, bytes.data, bytes.len);
    }
    buffer_reserve(&batch->text, batch->max_len + SPARE_ROOM);
    batch->unconverted = buffer_bytes(&batch->pieces);
    const struct codec *codec = stage_codec(stage);
    batch->codec = codec->pieces->twin(codec, batch->codec, &batch->failure);
    batch->is_converting = batch->codec;
}

static void fill_with_text(struct batches *batches, struct batch *batch)
{
    struct source *below = batches->below;
    struct buffer *text = &batch->text;
    size_t len = batches_usual_len(batches);
    buffer_reserve(text, len);
    size_t got;
    do {
        got = below->read(below, text->data + text->len, len - text->len);
        text->len += got;
    } while (got && text->len < len && below->is_ready(below, 0));
    batches->below_has_ended = !got && !(batches->stage && stage_next_piece(batches->stage));
}

static void start(struct batches *batches, struct batch *batch)
{
    struct batch_visitor *visitor = batches->visitor;
    if (visitor && !batch->notes)
        batch->notes = allocate(1, visitor->notes_size);
    bool is_long = max_size(batch->text.len, batch->max_len) >= MIN_VISITED_LEN;
    batch->visitor = visitor && is_long && visitor->prepare(visitor, batch->notes) ? visitor : NULL;
    if (batch->is_converting || batch->visitor)
        pool_submit(batches->pool, &batch->base, work_on, URGENCY_NOW);
    *(batches->oldest ? &batches->newest->next : &batches->oldest) = batch;
    batches->newest = batch;
    batches->under_way++;
}

/* Returns false if there is no room. */
static bool start_another(struct batches *batches)
{
    const struct piece *first = batches->stage ? stage_next_piece(batches->stage) : NULL;
    struct piece room =
        first ? room_for_pieces(batches, first) : (struct piece){0, batches_usual_len(batches), 0};
    struct batch *batch = new_batch(batches, (size_t)(room.len + room.max_out + room.memory));
    if (!batch)
        return false;
    if (first)
        fill_with_pieces(batches, batch, room);
    else
        fill_with_text(batches, batch);
    start(batches, batch);
    return true;
}

/* It waits for input only if it has none, so a slow pipe holds no results back. */
static void read_ahead(struct batches *batches)
{
    size_t most = pool_threads(batches->pool) * BATCHES_PER_THREAD;
    while (!batches->below_has_ended && batches->under_way < most &&
           (!batches->under_way || batches->below->is_ready(batches->below, 0)) &&
           start_another(batches))
        continue;
}

static void leave_current(struct batches *batches)
{
    struct batch *batch = batches->current;
    batches->current = NULL;
    batches->start += batch->text.len;
    batches->read = 0;
    batch->next = batches->spare;
    batches->spare = batch;
    if (!failed(&batch->failure))
        return;
    /* It comes before any that reading ahead has met. */
    failure_clear(batches->base.failure);
    fail_to_read(batches->base.failure, batch->failure.error_number, batch->failure.text);
    batches->base.notes->foreign_bytes_after = NULL;
    batches_stop(batches);
}

static bool has_unread_bytes(const struct batches *batches)
{
    return batches->current && batches->read < batches->current->text.len;
}

/* Returns false at the end. */
static bool take_next(struct batches *batches)
{
    if (batches->current)
        leave_current(batches);
    read_ahead(batches);
    struct batch *batch = batches->current = batches->oldest;
    if (!batch)
        return false;
    batches->oldest = batch->next;
    batches->under_way--;
    batch->next = NULL;
    pool_finish(batches->pool, &batch->base);
    return true;
}

static size_t batches_read(struct source *source, uint8_t *data, size_t len)
{
    struct batches *batches = (struct batches *)source;
    while (!has_unread_bytes(batches))
        if (!take_next(batches))
            return 0;
    const struct batch *batch = batches->current;
    len = min_size(min_size(len, batch->text.len - batches->read),
                   batch->visitor ? VISITED_READ_SIZE : len);
    memcpy(data, batch->text.data + batches->read, len);
    batches->read += len;
    return len;
}

static bool batches_are_ready(struct source *source, int patience)
{
    struct batches *batches = (struct batches *)source;
    while (!has_unread_bytes(batches) && batches->under_way)
        take_next(batches);
    return has_unread_bytes(batches) || batches->below_has_ended ||
           batches->below->is_ready(batches->below, patience);
}

void batches_stop(struct batches *batches)
{
    free_list(batches, &batches->oldest);
    free_list(batches, &batches->current);
    free_list(batches, &batches->spare);
    batches->under_way = 0;
    batches->below_has_ended = true;
}

static void batches_close(struct source *source)
{
    struct batches *batches = (struct batches *)source;
    batches_stop(batches);
    batches->below->close(batches->below);
    free(batches);
}

struct batches *batches_open(struct source *below, struct stage *stage, struct pool *pool,
                             uint64_t offset)
{
    struct batches *batches = allocate(1, sizeof *batches);
    *batches = (struct batches){
        {batches_read, batches_are_ready, batches_close, below->failure, below->notes},
        below,
        stage,
        pool,
        .start = offset};
    if (stage)
        stage_stop_at_pieces(stage, MAX_PIECE_COST);
    return batches;
}

void batches_set_visitor(struct batches *batches, struct batch_visitor *visitor)
{
    batches->visitor = visitor;
}

struct batch_info batches_current(const struct batches *batches)
{
    const struct batch *batch = batches->current;
    if (!batch || !batch->text.len)
        return (struct batch_info){batches->start, batches->start, NULL};
    return (struct batch_info){batches->start, batches->start + batch->text.len,
                               batch->visitor ? batch->notes : NULL};
}

void batches_seek(struct batches *batches, uint64_t offset)
{
    batches->read = (size_t)(offset - batches->start);
}
