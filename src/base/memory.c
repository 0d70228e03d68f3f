#include "base/memory.h"

#include <stdlib.h>
#if HAVE_DECL_MADV_HUGEPAGE
#include <sys/mman.h>
#endif

#include "base/diag.h"
#include "base/numbers.h"

#define HUGE_PAGE (2 * MEBIBYTE)
#define MIN_PACK_SIZE (4 * SCALED_KIB)
#define MAX_PACK_SIZE (16 * SCALED_MIB)

struct arena_block {
    struct arena_block *older;
    void (*release)(void *item); /* optional: see arena_on_free */
    void *item;
    max_align_t items[];
};

void die_out_of_memory(void)
{
    die("memory exhausted");
}

/* Never 0, since an allocator may answer that with NULL. Leaves headroom for callers to add to. */
static size_t total_size(size_t count, size_t size)
{
    if (size && count > PTRDIFF_MAX / size)
        die_out_of_memory();
    return max_size(count * size, 1);
}

void *allocate(size_t count, size_t size)
{
    void *items = calloc(1, total_size(count, size));
    if (!items)
        die_out_of_memory();
    return items;
}

void *reallocate(void *items, size_t count, size_t size)
{
    void *moved = realloc(items, total_size(count, size));
    if (!moved)
        die_out_of_memory();
    return moved;
}

char *copy_string(const char *string)
{
    size_t size = strlen(string) + 1;
    return memcpy(allocate(size, 1), string, size);
}

void *grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    *capacity = max_size(needed, *capacity + *capacity / 2 + 16);
    return reallocate(items, *capacity, size);
}

/* Large tables are read at random, and with small pages nearly every read misses the TLB. */
static void prefer_huge_pages(uint8_t *data, size_t size)
{
#if HAVE_DECL_MADV_HUGEPAGE
    size_t skipped = -(uintptr_t)data % HUGE_PAGE;
    if (size >= skipped + HUGE_PAGE)
        (void)madvise(data + skipped, (size_t)round_down(size - skipped, HUGE_PAGE), MADV_HUGEPAGE);
#endif
    (void)data;
    (void)size;
}

void *allocate_table(size_t count, size_t size)
{
    void *items = allocate(count, size);
    prefer_huge_pages(items, count * size);
    return items;
}

void *arena_allocate(struct arena *arena, size_t count, size_t size)
{
    struct arena_block *block = allocate_table(1, sizeof *block + total_size(count, size));
    block->older = arena->newest;
    arena->newest = block;
    return block->items;
}

void *arena_pack(struct arena *arena, size_t count, size_t size)
{
    size_t len = total_size(count, size);
    size_t start = (arena->pack_used + size - 1) / size * size;
    if (start + len > arena->pack_size) {
        arena->pack_size =
            max_size(len, min_size(2 * arena->pack_size + MIN_PACK_SIZE, MAX_PACK_SIZE));
        arena->pack = arena_allocate(arena, arena->pack_size, 1);
        start = 0;
    }
    arena->pack_used = start + len;
    return arena->pack + start;
}

struct bytes arena_copy(struct arena *arena, struct bytes bytes)
{
    uint8_t *copy = arena_pack(arena, bytes.len, 1);
    bytes_copy(copy, bytes);
    return (struct bytes){copy, bytes.len};
}

struct bytes arena_copy_if_changed(struct arena *arena, struct bytes bytes, struct bytes original)
{
    return bytes_equal(bytes, original) ? original : arena_copy(arena, bytes);
}

const char *arena_string(struct arena *arena, struct bytes text)
{
    char *string = arena_allocate(arena, text.len + 1, 1);
    bytes_copy((uint8_t *)string, text);
    return string;
}

void arena_on_free(struct arena *arena, void (*release)(void *item), void *item)
{
    arena_allocate(arena, 0, 0);
    arena->newest->release = release;
    arena->newest->item = item;
}

static void free_target(void *address)
{
    void *target;
    memcpy(&target, address, sizeof target);
    free(target);
}

void arena_own_at(struct arena *arena, void *address)
{
    arena_on_free(arena, free_target, address);
}

void arena_free(struct arena *arena)
{
    while (arena->newest) {
        struct arena_block *block = arena->newest;
        arena->newest = block->older;
        if (block->release)
            block->release(block->item);
        free(block);
    }
    *arena = (struct arena){0};
}

uint8_t *buffer_reserve(struct buffer *buffer, size_t more)
{
    buffer->data = grow(buffer->data, &buffer->capacity, buffer->len + total_size(more, 1), 1);
    return buffer->data + buffer->len;
}

void buffer_append(struct buffer *buffer, const void *data, size_t len)
{
    uint8_t *room = buffer_reserve(buffer, len);
    if (len)
        memcpy(room, data, len);
    buffer->len += len;
}

void buffer_append_string(struct buffer *buffer, const char *string)
{
    buffer_append(buffer, string, strlen(string));
}

const char *buffer_string(struct buffer *buffer)
{
    *buffer_reserve(buffer, 1) = '\0';
    return (const char *)buffer->data;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

struct buffer *buffer_open(struct arena *arena)
{
    struct buffer *buffer = arena_allocate(arena, 1, sizeof *buffer);
    ARENA_OWN(arena, buffer->data);
    return buffer;
}
