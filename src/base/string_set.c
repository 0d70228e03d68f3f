#include "base/string_set.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/system.h"

/* Open addressing with linear probing, at most half full. The hash is kept in the slot so that a
 * miss, and a move to a larger table, never touch the strings. */
struct string_slot {
    uint32_t hash;
    uint32_t number; /* the item's index plus one; 0 marks a free slot */
};

enum {
    FIRST_SLOT_COUNT = 16
};

static uint32_t hash_of(const struct string_set *set, struct bytes string)
{
    return (uint32_t)(hash_bytes(string, set->seed) >> 32);
}

/* Scales the hash to the table, which can therefore have any size. */
static size_t first_slot(const struct string_set *set, uint32_t hash)
{
    return (size_t)((uint64_t)hash * set->slot_count >> 32);
}

/* The slot that holds `string`, or the free one where it belongs. NULL stands for a string that is
 * known to be absent. */
static inline struct string_slot *find_slot(const struct string_set *set, uint32_t hash,
                                            const struct bytes *string)
{
    for (size_t i = first_slot(set, hash);; i = i + 1 < set->slot_count ? i + 1 : 0) {
        struct string_slot *slot = &set->slots[i];
        if (!slot->number)
            return slot;
        if (string && slot->hash == hash && bytes_equal(set->items[slot->number - 1], *string))
            return slot;
    }
}

static void reserve_slots(struct string_set *set, size_t count)
{
    struct string_slot *old = set->slots;
    size_t old_count = set->slot_count;
    if (old && count <= old_count / 2)
        return;
    if (!old)
        set->seed = random_seed();
    set->slot_count = max_size(2 * max_size(count, old_count), FIRST_SLOT_COUNT);
    set->slots = allocate_table(set->slot_count, sizeof *set->slots);
    for (size_t i = 0; old && i < old_count; i++)
        if (old[i].number)
            *find_slot(set, old[i].hash, NULL) = old[i];
    free(old);
}

void string_set_reserve(struct string_set *set, size_t count)
{
    reserve_slots(set, count);
    if (!set->items) {
        set->items = allocate_table(count, sizeof *set->items);
        set->capacity = count;
    }
    set->items = grow(set->items, &set->capacity, count, sizeof *set->items);
}

/* There must be room for it. */
static inline uint32_t add_hashed(struct string_set *set, struct bytes string, uint32_t hash)
{
    struct string_slot *slot = find_slot(set, hash, &string);
    if (!slot->number) {
        set->shortest = set->count ? min_size(set->shortest, string.len) : string.len;
        set->longest = max_size(set->longest, string.len);
        set->total_len += string.len;
        set->items[set->count++] = string;
        *slot = (struct string_slot){hash, (uint32_t)set->count};
    }
    return slot->number - 1;
}

size_t string_set_add(struct string_set *set, struct bytes string)
{
    string_set_reserve(set, set->count + 1);
    return add_hashed(set, string, hash_of(set, string));
}

size_t string_set_find(const struct string_set *set, struct bytes string)
{
    if (!set->count)
        return NOT_IN_SET;
    uint32_t number = find_slot(set, hash_of(set, string), &string)->number;
    return number ? number - 1 : NOT_IN_SET;
}

void string_set_seal(struct string_set *set)
{
    if (!set->is_shared)
        free(set->slots);
    set->slots = NULL;
    set->slot_count = 0;
}

void string_set_free(struct string_set *set)
{
    string_set_seal(set);
    if (!set->is_shared)
        free(set->items);
    *set = (struct string_set){0};
}

static void release(void *set)
{
    string_set_free(set);
}

void arena_own_set(struct arena *arena, struct string_set *set)
{
    arena_on_free(arena, release, set);
}

void string_batch_add(struct string_batch *batch, struct bytes string, uint32_t *index)
{
    struct string_set *set = batch->set;
    if (!set->slots)
        reserve_slots(set, 1);
    struct batched_string *last = &batch->strings[batch->count++];
    last->string = string;
    last->index = index;
    last->hash = hash_of(set, string);
    PREFETCH(&set->slots[first_slot(set, last->hash)]);
    if (batch->count == STRING_BATCH_LEN)
        string_batch_flush(batch);
}

void string_batch_flush(struct string_batch *batch)
{
    if (batch->count)
        string_set_reserve(batch->set, batch->set->count + batch->count);
    for (size_t i = 0; i < batch->count; i++) {
        const struct batched_string *next = &batch->strings[i];
        uint32_t index = add_hashed(batch->set, next->string, next->hash);
        if (next->index)
            *next->index = index;
    }
    batch->count = 0;
}

struct string_set string_set_derive(const struct string_set *from, string_change *change,
                                    void *context, uint32_t *indexes)
{
    struct string_set set = {0};
    struct string_batch batch = {.set = &set};
    size_t added = 0; /* none, until one has changed */
    for (size_t i = 0; i < from->count; i++) {
        struct bytes changed = change(context, from->items[i]);
        if (indexes)
            indexes[i] = (uint32_t)i;
        if (!added && bytes_equal(changed, from->items[i]))
            continue;
        if (!added)
            string_set_reserve(&set, from->count);
        for (; added < i; added++)
            string_batch_add(&batch, from->items[added], NULL);
        string_batch_add(&batch, changed, indexes ? &indexes[i] : NULL);
        added++;
    }
    string_batch_flush(&batch);
    if (!added) {
        set = *from;
        set.is_shared = true;
    }
    return set;
}
