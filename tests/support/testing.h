/* What the C tests share: checks that stop at the first failure, and seeded random numbers. */
#ifndef KMPGREP_TESTS_TESTING_H
#define KMPGREP_TESTS_TESTING_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/compiler.h"
#include "base/hash.h"
#include "base/memory.h"

/* The rest of the arguments are a printf format and its values, to describe the case. */
#define CHECK(condition, ...)                                                                      \
    ((condition)                                                                                   \
         ? (void)0                                                                                 \
         : ((void)fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, __LINE__, #condition),        \
            (void)fprintf(stderr, __VA_ARGS__), (void)fputc('\n', stderr), abort()))

struct random {
    uint64_t state;
};

static inline struct random random_for(uint64_t seed, uint64_t case_number)
{
    return (struct random){hash_mix(hash_mix(seed) + case_number)};
}

/* From 0 to limit - 1. */
static inline size_t random_below(struct random *random, size_t limit)
{
    random->state += HASH_MULTIPLIER;
    return (size_t)((hash_mix(random->state ^ random->state >> 29) >> 32) % limit);
}

static inline bool one_in(struct random *random, size_t n)
{
    return random_below(random, n) == 0;
}

/* From 1 to limit, with small numbers about as likely as large ones. */
static inline size_t random_size(struct random *random, size_t limit)
{
    size_t scaled = limit >> random_below(random, highest_bit(limit) + 1);
    return 1 + random_below(random, scaled);
}

#define PICK(random, array) ((array)[random_below(random, COUNT_OF(array))])

/* A copy with nothing around it, so that a sanitizer sees any read beyond. */
static inline uint8_t *exact_copy(struct bytes bytes)
{
    uint8_t *copy = allocate(bytes.len, 1);
    return bytes.len ? memcpy(copy, bytes.data, bytes.len) : copy;
}

/* The same, to be freed with the arena. */
static inline struct bytes exact_bytes(struct arena *arena, struct bytes bytes)
{
    uint8_t *copy = exact_copy(bytes);
    arena_on_free(arena, free, copy);
    return (struct bytes){copy, bytes.len};
}

#endif
