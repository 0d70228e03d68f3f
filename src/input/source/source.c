#include "input/source/source.h"

#include <stdlib.h>

#define SKIP_SIZE (128 * SCALED_KIB)

bool source_below_is_ready(struct source *source, int patience)
{
    return source_is_ready(source->below, patience);
}

void source_free(struct source *source)
{
    free(source);
}

struct source source_of_nothing(void)
{
    static const struct source_type type = {0};
    struct source source = source_on(NULL, &type);
    source.has_ended = true;
    return source;
}

struct source *source_open_failed(struct source *below, const struct failure *failure)
{
    static const struct source_type type = {.close = source_free};
    struct source *source = allocate(1, sizeof *source);
    *source = source_on(below, &type);
    source_end_with(source, failure);
    return source;
}

void source_close(struct source *source)
{
    buffer_free(&source->storage);
    if (source->type->close)
        source->type->close(source);
}

static void take_peeked(struct source *source, size_t len)
{
    source->peeked = bytes_after(source->peeked, len);
    source->offset += len;
}

size_t source_read(struct source *source, uint8_t *data, size_t len)
{
    if (source->peeked.len) {
        len = min_size(len, source->peeked.len);
        memcpy(data, source->peeked.data, len);
        take_peeked(source, len);
        return len;
    }
    size_t got = source->has_ended ? 0 : source->type->read(source, data, len);
    source->offset += got;
    return got;
}

void source_unread(struct source *source, struct bytes bytes)
{
    struct buffer joined = {0};
    buffer_reserve(&joined, bytes.len + source->peeked.len);
    buffer_append(&joined, bytes.data, bytes.len);
    buffer_append(&joined, source->peeked.data, source->peeked.len);
    buffer_free(&source->storage);
    source->storage = joined;
    source->peeked = buffer_bytes(&joined);
    source->offset -= bytes.len;
}

bool source_is_ready(struct source *source, int patience)
{
    return source->peeked.len || source_has_more_ready(source, patience);
}

bool source_has_more_ready(struct source *source, int patience)
{
    return source->has_ended || source->type->is_ready(source, patience);
}

bool source_peek_more(struct source *source, size_t len)
{
    struct buffer *storage = &source->storage;
    if (source->has_ended)
        return false;
    if (source->peeked.len && source->peeked.data != storage->data)
        memmove(storage->data, source->peeked.data, source->peeked.len);
    storage->len = source->peeked.len;
    size_t got = source->type->read(source, buffer_reserve(storage, len), len);
    storage->len += got;
    source->peeked = buffer_bytes(storage);
    return got;
}

struct bytes source_peek(struct source *source, size_t len)
{
    while (source->peeked.len < len &&
           source_peek_more(source, max_size(len - source->peeked.len, PEEK_SIZE)))
        continue;
    return source->peeked;
}

bool source_skip(struct source *source, uint64_t len)
{
    if (len > source->peeked.len && source->can_seek && source->offset < source->size) {
        uint64_t jump = min_u64(len, source->size - source->offset);
        source_seek(source, source->offset + jump);
        len -= jump;
    }
    do {
        size_t taken = min_size(len, source->peeked.len);
        take_peeked(source, taken);
        len -= taken;
    } while (len && source_peek_more(source, SKIP_SIZE));
    return !len;
}

void source_skip_to_byte(struct source *source, uint8_t byte)
{
    struct bytes peeked = source->peeked;
    const uint8_t *next = memchr(peeked.data + 1, byte, peeked.len - 1);
    take_peeked(source, next ? (size_t)(next - peeked.data) : peeked.len);
}

void source_seek(struct source *source, uint64_t offset)
{
    source->offset = offset;
    source->peeked.len = 0;
    source->has_ended = failed(&source->ending.failure);
    source->type->seek(source, offset);
}

void source_drop_peeked(struct source *source)
{
    source_seek(source, source->offset);
    source->peeked = bytes_of_string("");
    buffer_free(&source->storage);
}

struct ending source_ending(struct source *source)
{
    struct ending ending = source->ending;
    ending.culprit = source_culprit(source);
    return ending;
}

void source_end_as_below(struct source *source)
{
    source->ending = source_ending(source->below);
    source->has_ended = true;
}

void source_end_with(struct source *source, const struct failure *failure)
{
    source->ending = (struct ending){.failure = *failure};
    source->ending.failure.is_unreadable = true;
    source->has_ended = true;
}
