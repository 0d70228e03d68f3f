/* `auto` for one pattern: Knuth-Morris-Pratt that skips.
 *
 * In state q at position i, the earliest place where an occurrence can start is i - q. A vector
 * filter moves that place on to its next candidate, and the automaton verifies from there. Neither
 * i nor i - q ever goes back, so the search is O(n + m) whatever the filter lets through. */
#include "base/numbers.h"
#include "match/algorithm.h"
#include "match/auto/probes.h"
#include "match/tables.h"

/* A learnt probe is dropped after this much text in which no other was learnt. */
#define CALM_LEN_PER_PROBE (512 * SCALED_KIB)

enum {
    FIRST_PROBES = 2,
    /* Another probe costs about as much as a false candidate in this many bytes. */
    BYTES_PER_MISS = 2048,
    MISSES_PER_REVIEW = 32,
};

struct filtered_kmp {
    struct matcher base;
    struct bytes pattern;
    const uint32_t *pi;
    const struct simd *simd;
    struct byte_probes probes;
};

struct filtered_kmp_cursor {
    struct cursor base;
    /* The probes adapt to the text, so each cursor has its own. */
    struct byte_probes probes;
    struct filter filter;
    unsigned misses;
    uint64_t reviewed_at;
    size_t calm_len; /* of the text since a probe was last learnt or dropped */
};

static void filtered_kmp_open(struct cursor *cursor, struct arena *arena)
{
    const struct filtered_kmp *kmp = (const struct filtered_kmp *)cursor->matcher;
    struct filtered_kmp_cursor *self = (struct filtered_kmp_cursor *)cursor;
    (void)arena;
    self->probes = kmp->probes;
    self->filter = probes_filter(&self->probes, kmp->simd);
}

/* KMP's run of successful comparisons, a word at a time. The pattern is padded for that. */
static inline size_t common_prefix(struct bytes pattern, struct bytes text)
{
    size_t len = 0;
    for (; len < pattern.len && len + sizeof(uint64_t) <= text.len; len += sizeof(uint64_t)) {
        uint64_t difference = load_word(pattern.data + len) ^ load_word(text.data + len);
        if (difference)
            return min_size(len + lowest_bit(difference) / 8, pattern.len);
    }
    while (len < pattern.len && len < text.len && pattern.data[len] == text.data[len])
        len++;
    return min_size(len, pattern.len);
}

/* Notes a candidate that failed at pattern byte `q`. If such misses are dense, the filter learns to
 * test that byte, which suits DNA and repetitive text without guessing at either. Returns whether
 * the filter changed. */
static bool learn_from_miss(struct filtered_kmp_cursor *self, size_t q, uint64_t offset)
{
    if (++self->misses < MISSES_PER_REVIEW)
        return false;
    bool dense = offset - self->reviewed_at < (uint64_t)MISSES_PER_REVIEW * BYTES_PER_MISS;
    self->misses = 0;
    self->reviewed_at = offset;
    if (!dense || q >= PROBE_REACH)
        return false;
    const struct filtered_kmp *kmp = (const struct filtered_kmp *)self->base.matcher;
    self->calm_len = 0;
    probes_add(&self->probes, q, kmp->pattern.data[q]);
    self->filter = probes_filter(&self->probes, kmp->simd);
    return true;
}

/* What one stretch of the text has called for would otherwise slow all the rest. A probe that is
 * still needed is soon learnt again. */
static void forget_in_time(struct filtered_kmp_cursor *self, size_t len)
{
    self->calm_len += len;
    if (self->calm_len < CALM_LEN_PER_PROBE || self->probes.count <= FIRST_PROBES)
        return;
    self->calm_len = 0;
    probes_drop_oldest(&self->probes);
    self->filter =
        probes_filter(&self->probes, ((const struct filtered_kmp *)self->base.matcher)->simd);
}

/* The state of the search: q bytes of the pattern match the text before position i of the chunk. */
struct kmp_state {
    size_t i;
    size_t q;
};

/* Moves the start of the partial match on until it is a candidate. */
static ALWAYS_INLINE struct kmp_state
next_candidate(const struct filtered_kmp *kmp, struct candidates *candidates, struct kmp_state at)
{
    /* The filter cannot judge a start in an earlier chunk. */
    while (at.q <= at.i) {
        size_t start = candidates_next(candidates, at.i - at.q);
        if (start >= at.i)
            return (struct kmp_state){start, 0};
        if (start == at.i - at.q)
            break;
        while (at.i - at.q < start)
            at.q = kmp->pi[at.q];
    }
    return at;
}

/* The next place that has the pattern's first byte, or the chunk's end. It stands in for the filter
 * where that cannot judge, as in a chunk that is one short line. */
static inline size_t next_first_byte(struct bytes pattern, struct bytes chunk, size_t from)
{
    const uint8_t *next = memchr(chunk.data + from, pattern.data[0], chunk.len - from);
    return next ? (size_t)(next - chunk.data) : chunk.len;
}

static bool filtered_kmp_scan(struct cursor *cursor, struct bytes chunk)
{
    const struct filtered_kmp *kmp = (const struct filtered_kmp *)cursor->matcher;
    struct filtered_kmp_cursor *self = (struct filtered_kmp_cursor *)cursor;
    size_t m = kmp->pattern.len;
    struct candidates candidates;
    candidates_start(&candidates, &self->filter, chunk);

    struct kmp_state at = {0, cursor->state};
    while (at.i < chunk.len) {
        at = next_candidate(kmp, &candidates, at);
        bool filtered = at.i - at.q < candidates.testable;
        if (!filtered && !at.q)
            at.i = next_first_byte(kmp->pattern, chunk, at.i);
        size_t agreed = common_prefix(bytes_after(kmp->pattern, at.q), bytes_after(chunk, at.i));
        at = (struct kmp_state){at.i + agreed, at.q + agreed};
        if (at.q == m) {
            if (cursor_report_end(cursor, cursor->offset + at.i))
                at.q = kmp->pi[m];
            else
                at = (struct kmp_state){min_size(cursor->floor - cursor->offset, chunk.len), 0};
        } else if (at.i < chunk.len) {
            if (filtered && learn_from_miss(self, at.q, cursor->offset + at.i))
                candidates_start(&candidates, &self->filter, chunk);
            at = (struct kmp_state){at.i + !at.q, kmp->pi[at.q]};
        }
    }
    cursor->state = at.q;
    forget_in_time(self, chunk.len);
    return true;
}

const struct matcher *filtered_kmp_compile(struct arena *arena, struct bytes pattern,
                                           const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct filtered_kmp_cursor), filtered_kmp_open,
                                             .scan = filtered_kmp_scan};
    uint8_t *padded = arena_allocate(arena, pattern.len + sizeof(uint64_t), 1);
    struct filtered_kmp *kmp = arena_allocate(arena, 1, sizeof *kmp);
    *kmp =
        (struct filtered_kmp){.base = {&type, pattern.len},
                              .pattern = {memcpy(padded, pattern.data, pattern.len), pattern.len},
                              .pi = table_pi(arena, pattern),
                              .simd = options->simd};
    probes_choose(&kmp->probes, pattern, NULL, FIRST_PROBES);
    return &kmp->base;
}
