/* Joins the sequences of records into one stream, with a separator after each, since a line or a
 * read is too short for a vector filter. It remembers where each record starts in that stream. */
#ifndef KMPGREP_SEQUENCE_JOINER_H
#define KMPGREP_SEQUENCE_JOINER_H

#include "base/memory.h"
#include "base/numbers.h"
#include "sequence/letters.h"
#include "simd/simd.h"

/* No pattern has it, so no occurrence crosses it. */
#define RECORD_SEPARATOR '\n'

/* How much to join before it is searched. */
#define JOINED_SIZE (32 * SCALED_KIB)

struct joined_record {
    uint64_t start;
    uint64_t end;    /* of its own letters */
    size_t name_end; /* among the joiner's names */
};

struct joiner {
    struct buffer letters;
    uint64_t start;               /* of `letters` in the stream */
    enum letter_case letter_case; /* that they are put in */
    const struct simd *simd;

    /* The records that have ended since joiner_drop, and where the one after them starts. */
    struct joined_record *records;
    size_t count;
    size_t capacity;
    size_t next; /* the first that has not been asked past */
    struct buffer names;
    uint64_t open_start;

    /* A circular record is followed by up to this many of its first letters. */
    size_t wrap_len;
    struct buffer first_letters;
};

/* Takes a zeroed joiner. */
void joiner_open(struct joiner *joiner, struct arena *arena);

/* Starts again, in a record that has `len` letters so far, which end with `tail`. */
void joiner_restart(struct joiner *joiner, uint64_t len, struct bytes tail);

static inline struct view joiner_view(const struct joiner *joiner)
{
    return (struct view){joiner->letters.data, joiner->start, joiner->start + joiner->letters.len};
}

void joiner_add(struct joiner *joiner, struct bytes letters);
void joiner_end_record(struct joiner *joiner, struct bytes name);

struct record {
    uint64_t start;
    uint64_t end; /* NEVER if it has not ended */
    struct bytes name;
};

/* The record that `offset` is in, which must not go back. The one that has not ended is
 * `open_name`. */
struct record joiner_record_at(struct joiner *joiner, uint64_t offset, struct bytes open_name);

/* Forgets the records that have ended, and all letters but the last `kept`. */
void joiner_drop(struct joiner *joiner, size_t kept);

#endif
