/* A set of byte strings that remembers the order in which they were first added. It borrows the
 * strings. Zero-initialized, a set is empty. */
#ifndef KMPGREP_BASE_STRING_SET_H
#define KMPGREP_BASE_STRING_SET_H

#include "base/memory.h"

#define NOT_IN_SET SIZE_MAX

struct string_set {
    struct bytes *items;
    size_t count;
    size_t shortest;
    size_t longest;
    size_t total_len;

    size_t capacity;
    struct string_slot *slots;
    size_t slot_count;
    uint64_t seed;
    bool is_shared; /* its memory is another set's */
};

/* These return the string's index in `items`. */
size_t string_set_add(struct string_set *set, struct bytes string);
size_t string_set_find(const struct string_set *set, struct bytes string);

/* Makes room for `count` strings in all, which spares the set from growing in steps. */
void string_set_reserve(struct string_set *set, size_t count);

/* Frees what only adding and finding need, which is half of it or more. Neither may follow. */
void string_set_seal(struct string_set *set);

void string_set_free(struct string_set *set);
void arena_own_set(struct arena *arena, struct string_set *set);

enum {
    STRING_BATCH_LEN = 32
};

/* Strings on their way into a set. In a large set each would wait for its slot to come from memory,
 * while those of a batch wait together. Initialize `set`, and the rest to zero. */
struct string_batch {
    struct string_set *set;
    size_t count;
    struct batched_string {
        struct bytes string;
        uint32_t *index;
        uint32_t hash;
    } strings[STRING_BATCH_LEN];
};

/* By the next flush the string is in the set, and its index in `*index` unless that is NULL. */
void string_batch_add(struct string_batch *batch, struct bytes string, uint32_t *index);
void string_batch_flush(struct string_batch *batch);

/* Returns `string` itself, or what takes its place, which must live as long as the set. */
typedef struct bytes string_change(void *context, struct bytes string);

/* The set of what `change` makes of each string in `from`. If that changes none, the two share
 * their memory, so `from` must be neither added to, sealed nor freed while the result is in use.
 * Nothing may be added to the result. `indexes` is optional, and gets where each string went. */
struct string_set string_set_derive(const struct string_set *from, string_change *change,
                                    void *context, uint32_t *indexes);

#endif
