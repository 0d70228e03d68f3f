/* A source of bytes: a descriptor, a member of an archive, or something that converts the bytes of
 * the source below it, which is the only other one that it knows.
 *
 * A fault belongs to the source in which it arises. The one above passes it on only when its own
 * reader has had every byte before it, so reading ahead can neither hide a fault nor hasten it. */
#ifndef KMPGREP_INPUT_SOURCE_SOURCE_H
#define KMPGREP_INPUT_SOURCE_SOURCE_H

#include "base/diag.h"
#include "base/memory.h"
#include "base/numbers.h"

/* Most small files fit into one peek, and little of a large one is copied twice. */
#define PEEK_SIZE (16 * SCALED_KIB)

struct source;

struct source_type {
    /* Waits for at least one byte. At the end it returns 0, and sets `has_ended` by then. */
    size_t (*read)(struct source *source, uint8_t *data, size_t len);
    /* Whether a read is sure not to wait. It may itself wait up to `patience` milliseconds. */
    bool (*is_ready)(struct source *source, int patience);
    void (*close)(struct source *source); /* optional; it leaves the source below open */
    void (*seek)(struct source *source, uint64_t offset); /* if `can_seek` may be set */
};

/* How a source has ended. */
struct ending {
    struct failure failure;
    struct source *culprit; /* where that arose, unless it was in this source */
    bool ends_archive;      /* the failure's text says that later members are not searched */
    /* If other bytes follow compressed data: its format, and whether its own tool refuses them. */
    const char *foreign_bytes_after;
    bool refuses_foreign_bytes;
};

/* A kind of source extends this by making it the first member of its own structure. */
struct source {
    const struct source_type *type;
    struct source *below;
    bool is_stored; /* in a file or disk: reads never wait, and how they are cut means nothing */
    bool can_seek;
    uint64_t size;   /* 0 if it is not known */
    uint64_t offset; /* of the next byte to be read */

    struct bytes peeked; /* the next bytes, as far as they are in memory: the tail of `storage` */
    struct buffer storage;
    bool has_ended; /* nothing follows those */
    struct ending ending;
    bool fault_is_reported;
};

/* `below` may be NULL. */
static inline struct source source_on(struct source *below, const struct source_type *type)
{
    return (struct source){type, below, .is_stored = below && below->is_stored,
                           .peeked = BYTES_OF("")};
}

struct source source_of_nothing(void);

/* A source on `below` that has ended with `failure` before its first byte. */
struct source *source_open_failed(struct source *below, const struct failure *failure);

void source_close(struct source *source);

/* Waits for at least one byte. Returns 0 at the end, which a failure also brings about. */
size_t source_read(struct source *source, uint8_t *data, size_t len);

/* Takes back the last bytes that were read or skipped, from a copy of them. */
void source_unread(struct source *source, struct bytes bytes);

/* These tell whether source_read, or source_peek_more, is sure not to wait. */
bool source_is_ready(struct source *source, int patience);
bool source_has_more_ready(struct source *source, int patience);

/* Adds one read of up to `len` bytes to those that are peeked. Returns whether any came. */
bool source_peek_more(struct source *source, size_t len);

/* All that is peeked, which is at least `len` bytes unless the source ends first. */
struct bytes source_peek(struct source *source, size_t len);

/* Returns false if the source ends first. */
bool source_skip(struct source *source, uint64_t len);

/* Passes over one byte that is peeked, and any more of those up to one that is `byte`. */
void source_skip_to_byte(struct source *source, uint8_t byte);

/* For a source that can seek. */
void source_seek(struct source *source, uint64_t offset);

/* For a source that can seek: frees the peeked bytes, which will be read again. */
void source_drop_peeked(struct source *source);

/* The failure of a source that has been read to its end, or NULL. */
static inline const struct failure *source_failure(const struct source *source)
{
    return source->has_ended && failed(&source->ending.failure) ? &source->ending.failure : NULL;
}

/* The source that keeps the record of whether that failure has been reported. */
static inline struct source *source_culprit(struct source *source)
{
    return source->ending.culprit ? source->ending.culprit : source;
}

/* How it has ended, as a source above it is to pass that on. */
struct ending source_ending(struct source *source);

/* The rest is for implementing a kind of source. The first two can serve as its `is_ready` and
 * `close`. */

bool source_below_is_ready(struct source *source, int patience);
void source_free(struct source *source);

void source_end_as_below(struct source *source);
void source_end_with(struct source *source, const struct failure *failure);

#endif
