/* Counting and tracing watch the loops that really search. Each loop is an inline function that
 * takes an observer, and is compiled twice: the copy that gets NULL has no trace of it. */
#ifndef KMPGREP_MATCH_OBSERVER_H
#define KMPGREP_MATCH_OBSERVER_H

#include "base/bytes.h"
#include "base/compiler.h"

enum step_kind {
    STEP_FORWARD,      /* naive: a window compared from the left */
    STEP_BORDER,       /* mp, kmp: a partial match given up for one of its borders */
    STEP_BACKWARD,     /* bm, bm2: a window compared from the right */
    STEP_HASH,         /* rk: a window hashed, and perhaps verified */
    STEP_STATE,        /* dfa: a byte read */
    STEP_STATES,       /* nfa: a byte read */
    STEP_TRIE,         /* ac: a byte read */
    STEP_FAILURE_LINK, /* ac: followed on the way to that; it has no shift */
};

/* What happened with the pattern at one place under the text. */
struct step {
    enum step_kind kind;
    uint64_t shift; /* the offset of the text byte over the pattern's first */
    size_t matched; /* how many bytes agree; for an automaton, after the step */
    union {
        size_t next; /* STEP_BORDER: the value of the next table */
        struct {
            size_t good_suffix;
            size_t rightmost; /* the value of R or S */
        } backward;
        struct {
            uint64_t window;
            const struct rolling_hash *rules;
        } hash;
        size_t previous_state;  /* STEP_STATE */
        const uint64_t *states; /* STEP_STATES: bit q - 1 is set if state q is active */
        struct {
            size_t previous_state;
            size_t state;
            size_t fallbacks; /* failure links followed */
        } trie;
    };
};

struct observer {
    uint64_t comparisons;
    uint64_t spurious_hits;
    /* Optional. */
    void (*on_step)(void *context, const struct step *step);
    void *context;
};

/* Runs `loop(cursor, ..., observer)` in the copy that suits the cursor. */
#define RUN_OBSERVED(loop, cursor, ...)                                                            \
    ((cursor)->observer ? loop(cursor, __VA_ARGS__, (cursor)->observer)                            \
                        : loop(cursor, __VA_ARGS__, NULL))

static ALWAYS_INLINE void count_comparison(struct observer *observer)
{
    if (observer)
        observer->comparisons++;
}

static ALWAYS_INLINE bool compare(struct observer *observer, uint8_t pattern, uint8_t text)
{
    count_comparison(observer);
    return pattern == text;
}

/* Compares from the left up to the first mismatch, and returns how many bytes agree. */
static ALWAYS_INLINE size_t compare_forward(struct observer *observer, struct bytes pattern,
                                            const uint8_t *window)
{
    size_t matched = 0;
    while (matched < pattern.len && compare(observer, pattern.data[matched], window[matched]))
        matched++;
    return matched;
}

/* Takes the members of a struct step. They are evaluated only for an observer that wants them. */
#define OBSERVE_STEP(observer, ...)                                                                \
    ((observer) && (observer)->on_step                                                             \
         ? (observer)->on_step((observer)->context, &(struct step){__VA_ARGS__})                   \
         : (void)0)

#endif
