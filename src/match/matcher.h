/* The matcher: finds the occurrences of a set of patterns in a stream.
 *
 * A `struct matcher` owns the compiled patterns. It is immutable, so threads share it. A
 * `struct cursor` owns what one stream carries from chunk to chunk. Feeding it a chunk reports each
 * occurrence that ends there, and the reports are the same however the stream is cut. Nothing here
 * does I/O or knows of lines or command-line options. */
#ifndef KMPGREP_MATCH_MATCHER_H
#define KMPGREP_MATCH_MATCHER_H

#include "base/charset.h"
#include "base/diag.h"
#include "base/memory.h"
#include "base/string_set.h"
#include "simd/simd.h"

struct loose_patterns; /* see loose/patterns.h */

struct patterns {
    struct string_set set; /* those that are not empty */
    size_t empty_place;    /* among them, in the order in which they were given */
    bool has_empty;        /* the empty pattern occurs before every byte */
    size_t word_count;     /* of the last in the set, which --mask hides only as whole words */
};

/* An occurrence. They are reported in the order of their ends, and the longest first. */
struct match {
    uint64_t start;
    uint64_t end;
    uint64_t horizon; /* no later report starts before this offset */
    size_t pattern;   /* its index in the set; when case is ignored, among the folded patterns */
    uint32_t cost;    /* the errors in it, which only loose patterns allow */
    bool last_here;   /* all that a handler may change: it wants no shorter ones with this end */
};

/* Receives an occurrence and returns a floor: occurrences that start before that offset are no
 * longer wanted. 0 keeps them all coming, match->end leaves out overlaps, and NEVER stops. */
typedef uint64_t match_handler(void *context, struct match *match);

/* Pieces of a stream, each followed by a terminator. */
struct records {
    struct byte_pair terminators;
    bool optional_cr; /* a record that ends in CR LF also counts without its CR */
};

/* How far an occurrence may differ from its pattern. */
struct tolerance {
    size_t errors;   /* fewer than any pattern has letters */
    bool has_indels; /* an error may be an insertion or a deletion, and not only a substitution */
    size_t exact_first; /* letters at the pattern's start that allow none */
    size_t exact_last;
};

struct hash_options {
    struct bytes alphabet; /* the digits in order; empty for the 256 byte values */
    uint64_t modulus;      /* 0 for a large one */
    uint64_t base;         /* 0 for the one that suits those two */
};

#define MAX_MODULUS ((uint64_t)INT64_MAX)

struct match_options {
    const struct algorithm *algorithm;
    const struct simd *simd;
    /* In UTF-8 this needs chunks that end between characters. */
    bool ignore_case;
    enum charset charset;
    const struct case_rules *case_rules; /* optional: those of the patterns, if they are at hand */
    /* If set, accents are ignored, and the patterns are its bare ones. Chunks must end between
     * letters. */
    const struct accent_rules *accents;
    /* If set, only occurrences that fill a record must be reported. Others may be, and a report may
     * wait for the terminator. */
    const struct records *whole_records;
    bool whole_words; /* likewise, only those that no ASCII letter, digit or underscore touches */
    /* After each chunk the horizon should be as far on as the text allows, since what is printed
     * waits for it, and the stream may pause. */
    bool prompt_horizon;
    /* Cursors will have an observer, so take every step that the textbook takes. */
    bool observed;
    struct hash_options hash;
};

struct matcher {
    const struct matcher_type *type;
    size_t longest; /* no occurrence has more bytes */
};

/* The matcher lives in `arena` and borrows `patterns`. Returns NULL, with the reason in `failure`,
 * if the algorithm cannot take these patterns. */
const struct matcher *matcher_compile(struct arena *arena, const struct patterns *patterns,
                                      const struct match_options *options, struct failure *failure);

/* The same for at least one loose pattern. It takes no notice of `ignore_case`. */
const struct matcher *matcher_compile_loose(struct arena *arena,
                                            const struct loose_patterns *patterns,
                                            const struct match_options *options,
                                            struct failure *failure);

struct cursor {
    const struct matcher *matcher;
    uint64_t offset; /* of the next byte to be fed */
    size_t state;    /* of an automaton, after the bytes so far; 0 at a start */
    uint64_t floor;
    uint64_t horizon; /* no later report starts before this offset */
    match_handler *handler;
    void *context;
    /* The text around the chunk. The matchers of loose and of encoded patterns read it, so whoever
     * feeds one sets this first. See loose_look_around for how far it must reach. */
    struct view surroundings;
    /* Occurrences that end in the last `lag` bytes wait for the text that settles them. The end of
     * a line always does, and so does cursor_finish. */
    size_t lag;
    bool has_ended;
    struct observer *observer; /* optional: see observer.h */
    bool omits_empty; /* the handler has no use for the empty pattern, so it need not be reported */
};

/* A cursor at offset 0. */
struct cursor *cursor_open(struct arena *arena, const struct matcher *matcher,
                           match_handler *handler, void *context);

/* Forgets everything, and goes on as if a stream began at `offset`. */
void cursor_restart(struct cursor *cursor, uint64_t offset);

void cursor_feed(struct cursor *cursor, struct bytes chunk);

/* The stream has ended, so the occurrences that were waiting for more of it are reported. */
void cursor_finish(struct cursor *cursor);

static inline void cursor_raise_floor(struct cursor *cursor, uint64_t floor)
{
    if (floor > cursor->floor)
        cursor->floor = floor;
}

#endif
