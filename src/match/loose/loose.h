/* What the matchers of loose patterns share. Each goes through a chunk a stretch at a time. Its own
 * search proposes the ends at which each pattern may occur, and may propose too many. The aligner
 * then decides, and the occurrences are reported in order. */
#ifndef KMPGREP_MATCH_LOOSE_LOOSE_H
#define KMPGREP_MATCH_LOOSE_LOOSE_H

#include "match/algorithm.h"
#include "match/loose/alignment.h"

#define MAX_STRETCH_LEN (64 * SCALED_KIB)

/* The patterns that may end at one place make a list. */
struct proposal {
    uint32_t index;
    uint32_t next; /* UINT32_MAX at the end of the list */
};

/* A search for the occurrences that end after `from`, and by `to`. Offsets count letters. */
struct loose_search {
    const struct loose_patterns *patterns;
    struct aligner aligner;
    struct view text; /* it ends at `to` */
    uint64_t from;
    uint64_t to;
    struct buffer scratch;
    uint64_t marks[(MAX_STRETCH_LEN + 63) / 64]; /* a bit for each end that has a list */
    uint32_t *firsts;                            /* by end, of those lists */
    struct proposal *proposals;
    size_t count;
    size_t capacity;
    size_t limit; /* past this count the search is given up, and tried on a shorter stretch */
};

/* A matcher extends these two by making them the first members of its own structures. */
struct loose_matcher {
    struct matcher base;
    struct loose_patterns patterns; /* the longest first */
    void (*search)(const struct loose_matcher *matcher, struct loose_search *search);
    /* Optional. Every occurrence has one of these strings, so the text away from them need not be
     * turned into letters. */
    const struct matcher *raw_parts;
};

struct loose_cursor {
    struct cursor base;
    struct loose_search *search;
    size_t stretch_len; /* it shrinks while too much is proposed */
    struct cursor *raw_parts;
    uint64_t chunk_end;
    struct {
        uint64_t from, to;
    } waiting;             /* the ends that the latest raw parts allow */
    size_t raw_hits;       /* in this chunk */
    unsigned dense_chunks; /* how many more to search without the raw parts */
};

/* Allocates `size` bytes for the matcher, whose `search` is left to be set. */
void *loose_matcher_make(struct arena *arena, size_t size, const struct matcher_type *type,
                         const struct loose_patterns *patterns);

/* The type of most of the matchers, and its parts for the others. */
extern const struct matcher_type loose_type;
void loose_open(struct cursor *cursor, struct arena *arena);
bool loose_scan(struct cursor *cursor, struct bytes chunk);

/* Whether this pattern is the last that has been proposed for `end`. */
static inline bool is_proposed(const struct loose_search *search, size_t index, uint64_t end)
{
    size_t at = (size_t)(end - search->from - 1);
    return search->marks[at / 64] >> at % 64 & 1 &&
           search->proposals[search->firsts[at]].index == index;
}

/* The pattern with this index may end at `end`, which is within the search. */
static inline void propose(struct loose_search *search, size_t index, uint64_t end)
{
    size_t at = (size_t)(end - search->from - 1);
    uint32_t first = search->marks[at / 64] >> at % 64 & 1 ? search->firsts[at] : UINT32_MAX;
    if (is_proposed(search, index, end))
        return;
    if (search->count == search->capacity)
        search->proposals = grow(search->proposals, &search->capacity, search->count + 1,
                                 sizeof *search->proposals);
    search->marks[at / 64] |= UINT64_C(1) << at % 64;
    search->firsts[at] = (uint32_t)search->count;
    search->proposals[search->count++] = (struct proposal){(uint32_t)index, first};
}

/* naive.c: proposes just the ends at which the pattern is within its errors. */
void naive_search_for(struct loose_search *search, size_t index);

#endif
