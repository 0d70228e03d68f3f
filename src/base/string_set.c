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
    FIRST_SLOT_BITS = 4
};

static uint32_t hash_of(const struct string_set *set, struct bytes string)
{
    return (uint32_t)(hash_bytes(string, set->seed) >> 32);
}

static size_t slot_count(const struct string_set *set)
{
    return set->slots ? (size_t)1 << set->slot_bits : 0;
}

/* The slot that holds `string`, or the free one where it belongs. NULL stands for a string that is
 * known to be absent. */
static struct string_slot *find_slot(const struct string_set *set, uint32_t hash,
                                     const struct bytes *string)
{
    size_t mask = slot_count(set) - 1;
    for (size_t i = hash >> (32 - set->slot_bits);; i = (i + 1) & mask) {
        struct string_slot *slot = &set->slots[i];
        if (!slot->number)
            return slot;
        if (string && slot->hash == hash && bytes_equal(set->items[slot->number - 1], *string))
            return slot;
    }
}

static void add_slots(struct string_set *set)
{
    struct string_slot *old = set->slots;
    size_t old_count = slot_count(set);
    if (!old)
        set->seed = random_seed();
    set->slot_bits = old ? set->slot_bits + 1 : FIRST_SLOT_BITS;
    set->slots = allocate((size_t)1 << set->slot_bits, sizeof *set->slots);
    for (size_t i = 0; i < old_count; i++)
        if (old[i].number)
            *find_slot(set, old[i].hash, NULL) = old[i];
    free(old);
}

static void append_item(struct string_set *set, struct bytes string)
{
    set->items = grow(set->items, &set->capacity, set->count + 1, sizeof *set->items);
    set->shortest = set->count ? min_size(set->shortest, string.len) : string.len;
    set->longest = max_size(set->longest, string.len);
    set->total_len += string.len;
    set->items[set->count++] = string;
}

size_t string_set_add(struct string_set *set, struct bytes string)
{
    if (!set->slots || set->count >= slot_count(set) / 2)
        add_slots(set);
    uint32_t hash = hash_of(set, string);
    struct string_slot *slot = find_slot(set, hash, &string);
    if (!slot->number) {
        append_item(set, string);
        *slot = (struct string_slot){hash, (uint32_t)set->count};
    }
    return slot->number - 1;
}

size_t string_set_find(const struct string_set *set, struct bytes string)
{
    if (!set->slots)
        return NOT_IN_SET;
    uint32_t number = find_slot(set, hash_of(set, string), &string)->number;
    return number ? number - 1 : NOT_IN_SET;
}

void string_set_free(struct string_set *set)
{
    free(set->items);
    free(set->slots);
    *set = (struct string_set){0};
}
