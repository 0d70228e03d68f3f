/* Holds occurrences, which arrive in the order of their ends, until they can be given out in the
 * order of their starts. Zero-initialized, a queue is empty. */
#ifndef KMPGREP_MATCH_QUEUE_H
#define KMPGREP_MATCH_QUEUE_H

#include "match/matcher.h"

struct queue {
    /* If set, it keeps only the leftmost-longest occurrences that do not overlap, in a sorted list.
     * If not, it keeps all, in a heap. */
    bool disjoint;
    struct match *items;
    size_t first;
    size_t end;
    size_t capacity;
};

static inline bool queue_is_empty(const struct queue *queue)
{
    return queue->first == queue->end;
}

/* Returns whether the occurrence was kept. */
bool queue_add(struct queue *queue, const struct match *match);

/* Whether one of the disjoint occurrences ends at `offset`. */
bool queue_has_end(const struct queue *queue, uint64_t offset);

/* Takes the first occurrence out, if it starts before `horizon`. */
bool queue_take(struct queue *queue, uint64_t horizon, struct match *match);

void queue_clear(struct queue *queue);
void queue_free(struct queue *queue);

#endif
