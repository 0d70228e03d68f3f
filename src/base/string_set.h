/* A set of byte strings that remembers the order in which they were first added. It borrows the
 * strings. Zero-initialized, a set is empty. */
#ifndef KMPGREP_BASE_STRING_SET_H
#define KMPGREP_BASE_STRING_SET_H

#include "base/bytes.h"

#define NOT_IN_SET SIZE_MAX

struct string_set {
    struct bytes *items;
    size_t count;
    size_t shortest;
    size_t longest;
    size_t total_len;

    size_t capacity;
    struct string_slot *slots;
    unsigned slot_bits;
    uint64_t seed;
};

/* These return the string's index in `items`. */
size_t string_set_add(struct string_set *set, struct bytes string);
size_t string_set_find(const struct string_set *set, struct bytes string);

void string_set_free(struct string_set *set);

#endif
