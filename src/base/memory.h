/* Allocation that succeeds or ends the program with a message. */
#ifndef KMPGREP_BASE_MEMORY_H
#define KMPGREP_BASE_MEMORY_H

#include <stddef.h>

#include "base/bytes.h"

_Noreturn void die_out_of_memory(void);

/* Zeroed room for `count` items. */
void *allocate(size_t count, size_t size);
/* The same for a table that may be large, and will be filled or read at random. */
void *allocate_table(size_t count, size_t size);
void *reallocate(void *items, size_t count, size_t size);
char *copy_string(const char *string);

/* Returns `items` with room for at least `needed`, growing `*capacity` geometrically. */
void *grow(void *items, size_t *capacity, size_t needed, size_t size);

/* Allocations that are freed together. Zero-initialized, an arena is empty. */
struct arena {
    struct arena_block *newest;
    uint8_t *pack; /* the block that arena_pack is filling */
    size_t pack_size;
    size_t pack_used;
};

void *arena_allocate(struct arena *arena, size_t count, size_t size);
/* For many short arrays of bytes or integers, which it packs into shared blocks. */
void *arena_pack(struct arena *arena, size_t count, size_t size);
struct bytes arena_copy(struct arena *arena, struct bytes bytes);
/* Returns `original` if `bytes` are the same, and otherwise a packed copy of them. */
struct bytes arena_copy_if_changed(struct arena *arena, struct bytes bytes, struct bytes original);
/* A copy with a NUL after it. */
const char *arena_string(struct arena *arena, struct bytes text);
/* For memory that grows, and so moves: arena_free frees whatever `pointer` then points to. It frees
 * the newest things first, so the pointer itself must lie in an earlier allocation of this arena,
 * or outlive the arena. Own each pointer only once. */
#define ARENA_OWN(arena, pointer) arena_own_at(arena, &(pointer))
void arena_own_at(struct arena *arena, void *address);
/* The same for any other resource: arena_free calls `release`. */
void arena_on_free(struct arena *arena, void (*release)(void *item), void *item);
void arena_free(struct arena *arena);

/* A growing run of bytes. Zero-initialized, a buffer is empty. */
struct buffer {
    uint8_t *data;
    size_t len;
    size_t capacity;
};

/* Makes room for `more` bytes past the end, and returns that room. */
uint8_t *buffer_reserve(struct buffer *buffer, size_t more);
void buffer_append(struct buffer *buffer, const void *data, size_t len);
void buffer_append_string(struct buffer *buffer, const char *string);
/* The contents as a C string, valid until the buffer changes. */
const char *buffer_string(struct buffer *buffer);
void buffer_free(struct buffer *buffer);
/* An empty buffer that is freed with the arena. */
struct buffer *buffer_open(struct arena *arena);

/* The result never has a null pointer, to which C would not even let 0 be added. */
static inline struct bytes buffer_bytes(const struct buffer *buffer)
{
    return (struct bytes){buffer->data ? buffer->data : (const uint8_t *)"", buffer->len};
}

#endif
