/* Bytes in memory as a source. */
#ifndef KMPGREP_TESTS_FUZZ_MEMORY_SOURCE_H
#define KMPGREP_TESTS_FUZZ_MEMORY_SOURCE_H

#include "fuzz/fuzz.h"
#include "input/source/source.h"

struct memory_source {
    struct source base;
    struct bytes rest;
};

static inline size_t read_memory(struct source *source, uint8_t *data, size_t len)
{
    struct bytes taken = take_bytes(&((struct memory_source *)source)->rest, len);
    bytes_copy(data, taken);
    source->has_ended = !taken.len;
    return taken.len;
}

static inline bool memory_is_ready(struct source *source, int patience)
{
    (void)source;
    (void)patience;
    return true;
}

static inline struct memory_source memory_source_of(struct bytes bytes)
{
    static const struct source_type type = {read_memory, .is_ready = memory_is_ready};
    return (struct memory_source){source_on(NULL, &type), bytes};
}

#endif
