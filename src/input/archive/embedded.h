/* Archives and compressed data that lie among other bytes, as in a program or a disk image. */
#ifndef KMPGREP_INPUT_ARCHIVE_EMBEDDED_H
#define KMPGREP_INPUT_ARCHIVE_EMBEDDED_H

#include "input/codec/formats.h"
#include "input/source/source.h"
#include "simd/simd.h"

struct embedded {
    const struct format *format; /* NULL if there is none */
    uint64_t start;
};

/* The first that starts before `to`. */
struct embedded embedded_in(struct bytes bytes, size_t to, const struct simd *simd);

/* The first that starts from `from` and before `to`, in a source that can seek. That is left where
 * it was. */
struct embedded embedded_between(struct source *source, uint64_t from, uint64_t to,
                                 const struct simd *simd);

/* A source with the same bytes as `below`, which looks at them as they go by. */
struct source *embedded_watch_open(struct source *below, const struct simd *simd);

/* The first of all. It reads on until it knows. */
struct embedded embedded_watch_finish(struct source *watch);

#endif
