#include "base/memory.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "base/diag.h"
#include "base/numbers.h"

struct arena_block {
    struct arena_block *older;
    void (*release)(void *item);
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
    const size_t huge_page = 2 * MEBIBYTE;
    size_t skipped = -(uintptr_t)data % huge_page;
    if (size >= skipped + huge_page)
        (void)madvise(data + skipped, (size_t)round_down(size - skipped, huge_page), MADV_HUGEPAGE);
#endif
    (void)data;
    (void)size;
}

void *arena_allocate(struct arena *arena, size_t count, size_t size)
{
    size_t block_size = sizeof(struct arena_block) + total_size(count, size);
    struct arena_block *block = allocate(1, block_size);
    prefer_huge_pages((uint8_t *)block, block_size);
    block->older = arena->newest;
    arena->newest = block;
    return block->items;
}

void *arena_allocate_owner(struct arena *arena, size_t size, void (*release)(void *item))
{
    void *item = arena_allocate(arena, 1, size);
    arena->newest->release = release;
    return item;
}

void arena_free(struct arena *arena)
{
    while (arena->newest) {
        struct arena_block *block = arena->newest;
        arena->newest = block->older;
        if (block->release)
            block->release(block->items);
        free(block);
    }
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
