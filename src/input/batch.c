#include "input/batch.h"

#include "base/system.h"

#define BYTES_PER_TURN (256 * SCALED_KIB)
/* Small enough that the raw bytes are still in the cache when they are converted. */
#define READ_SIZE (128 * SCALED_KIB)

/* A decoder needs this much before it writes a character. */
enum {
    SPARE_ROOM = 64
};

static void clear(struct batch_text *batch)
{
    batch->text.len = batch->raw.len = batch->max_len = 0;
    batch->next_offset = batch->end_offset = 0;
    batch->needs_converting = batch->is_guess = false;
}

bool batch_read(struct batch_text *batch, struct source *source, size_t len)
{
    struct buffer *text = &batch->text;
    clear(batch);
    buffer_reserve(text, len);
    size_t got;
    do {
        got = source_read(source, text->data + text->len, len - text->len);
        text->len += got;
    } while (got && text->len < len && source_is_ready(source, 0));
    batch->max_len = text->len;
    return got;
}

static void clone_codec(struct batch_text *batch, const struct stage *stage)
{
    const struct codec *codec = stage_codec(stage);
    if (!batch->codec)
        batch->codec = codec->pieces->open_clone(&batch->failure);
    if (batch->codec && codec->pieces->update_clone)
        codec->pieces->update_clone(batch->codec, codec);
    batch->needs_converting = batch->codec;
}

static void prepare_to_convert(struct batch_text *batch)
{
    buffer_reserve(&batch->text, batch->max_len + SPARE_ROOM);
    batch->unconverted =
        (struct bytes){buffer_reserve(&batch->raw, 0) - batch->raw.len, batch->raw.len};
}

static bool has_room_for(const struct batch_text *batch, const struct piece *piece,
                         const struct piece *room)
{
    return batch->raw.len + piece->len <= room->len &&
           batch->max_len + piece->max_out <= room->max_out && piece->memory <= room->memory;
}

void batch_take_pieces(struct batch_text *batch, struct stage *stage, struct piece room)
{
    clear(batch);
    clone_codec(batch, stage);
    for (const struct piece *piece;
         (piece = stage_next_piece(stage)) && has_room_for(batch, piece, &room);) {
        batch->max_len += (size_t)piece->max_out;
        struct bytes bytes = stage_take_piece(stage);
        buffer_append(&batch->raw, bytes.data, bytes.len);
    }
    const struct codec *codec = stage_codec(stage);
    batch->is_guess = codec->pieces->state != NULL;
    if (batch->is_guess)
        batch->expected_state = codec->pieces->state(codec);
    prepare_to_convert(batch);
}

void batch_take_range(struct batch_text *batch, const struct stage *stage, int fd, uint64_t offset,
                      struct piece piece)
{
    clear(batch);
    batch->max_len = (size_t)piece.max_out;
    batch->fd = fd;
    batch->next_offset = offset;
    batch->end_offset = offset + piece.len;
    clone_codec(batch, stage);
    prepare_to_convert(batch);
}

static void read_more(struct batch_text *batch)
{
    struct buffer *raw = &batch->raw;
    memmove(raw->data, batch->unconverted.data, batch->unconverted.len);
    raw->len = batch->unconverted.len;
    size_t len = min_size(READ_SIZE, batch->end_offset - batch->next_offset);
    if (read_whole(batch->fd, buffer_reserve(raw, len), len, batch->next_offset, &batch->failure))
        raw->len += len;
    batch->next_offset += len;
    batch->unconverted = buffer_bytes(raw);
}

static void run_codec(struct batch_text *batch)
{
    struct buffer *text = &batch->text;
    size_t room = min_size(batch->max_len + SPARE_ROOM - text->len, BYTES_PER_TURN);
    bool has_all = batch->next_offset == batch->end_offset;
    struct flow flow = {batch->unconverted, has_all && !batch->is_guess,
                        .out = text->data + text->len, .room = room};
    bool may_end = batch->codec->run(batch->codec, &flow, &batch->failure);
    bool advanced = flow.in.len < batch->unconverted.len || flow.room < room;
    bool ended = !advanced && has_all;
    batch->unconverted = flow.in;
    text->len += room - flow.room;
    if (!batch->is_guess && ended && (!may_end || flow.in.len))
        fail(&batch->failure, 0, "corrupt %s data: a block is not of the size that it states",
             batch->codec->name);
    else if (!advanced && !ended)
        read_more(batch);
    batch->needs_converting = !ended && !failed(&batch->failure);
}

static bool is_ready(const struct batch_text *batch)
{
    return !batch->needs_converting || batch->text.len > batch->max_len;
}

bool batch_convert(struct batch_text *batch)
{
    for (size_t end = batch->text.len + BYTES_PER_TURN; !is_ready(batch) && batch->text.len < end;)
        run_codec(batch);
    return is_ready(batch);
}

bool batch_was_misjudged(const struct batch_text *batch)
{
    return batch->is_guess && !batch->needs_converting && !failed(&batch->failure) &&
           (batch->unconverted.len ||
            batch->codec->pieces->state(batch->codec) != batch->expected_state);
}

void batch_free(struct batch_text *batch)
{
    if (batch->codec)
        codec_close(batch->codec);
    buffer_free(&batch->raw);
    buffer_free(&batch->text);
}
