/* Holds occurrences, which arrive in the order of their ends, until they can be given out in the
 * order of their starts. Zero-initialized, a queue is empty. */
#ifndef KMPGREP_MATCH_ORDERED_QUEUE_H
#define KMPGREP_MATCH_ORDERED_QUEUE_H

#include "match/matcher.h"

/* An occurrence, and the shorter ones that end with it. */
struct queue_entry {
    uint64_t start;
    uint32_t len;
    uint32_t pattern;
    uint32_t cost;
    uint32_t suffixes; /* how many those are */
};

struct queue {
    /* If set, it keeps only the leftmost-longest occurrences that do not overlap, in a sorted list.
     * If not, it keeps all, in a heap. */
    bool disjoint;
    bool keeps_overlaps; /* so the list drops only what lies wholly within another */
    struct queue_entry *items;
    size_t first;
    size_t end;
    size_t capacity;

    /* Patterns that are suffixes of each other occur together, so the heap notes once, by pattern,
     * which follows it. It then needs one entry for each offset, not one for each occurrence. */
    struct suffix *suffixes;
    size_t suffix_capacity;
    struct queue_entry growing; /* the newest entry, which is not in the heap yet */
    bool has_growing;
    uint32_t last_pattern;
};

static inline void queue_open(struct queue *queue, struct arena *arena)
{
    ARENA_OWN(arena, queue->items);
    ARENA_OWN(arena, queue->suffixes);
}

static inline bool queue_is_empty(const struct queue *queue)
{
    return queue->first == queue->end && !queue->has_growing;
}

/* Returns whether the occurrence was kept. */
bool queue_add(struct queue *queue, const struct match *match);

/* Whether one of the disjoint occurrences ends at `offset`. */
bool queue_has_end(const struct queue *queue, uint64_t offset);

/* Takes the first occurrence out, if it starts before `horizon`. */
bool queue_take(struct queue *queue, uint64_t horizon, struct match *match);

void queue_clear(struct queue *queue);

#endif
