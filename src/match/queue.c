#include "match/queue.h"

#include <stdlib.h>

static void make_room(struct queue *queue)
{
    if (queue->first > queue->end / 2) {
        queue->end -= queue->first;
        memmove(queue->items, queue->items + queue->first, queue->end * sizeof *queue->items);
        queue->first = 0;
    }
    queue->items = grow(queue->items, &queue->capacity, queue->end + 1, sizeof *queue->items);
}

/* The place of the first disjoint occurrence that starts at `offset` or later. */
static size_t place_of(const struct queue *queue, uint64_t offset)
{
    size_t low = queue->first;
    for (size_t high = queue->end; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (queue->items[middle].start < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool queue_has_end(const struct queue *queue, uint64_t offset)
{
    size_t place = place_of(queue, offset);
    return place > queue->first && queue->items[place - 1].end == offset;
}

/* The newcomer ends last, so it covers and replaces those that start no earlier. If it starts
 * inside an earlier one it is out for good, since whatever replaces that one would cover it too. */
static bool add_disjoint(struct queue *queue, const struct match *match)
{
    size_t place = place_of(queue, match->start);
    if (place > queue->first && queue->items[place - 1].end > match->start)
        return false;
    queue->items[place] = *match;
    queue->end = place + 1;
    return true;
}

static bool precedes(const struct match *a, const struct match *b)
{
    return a->start != b->start ? a->start < b->start : a->end < b->end;
}

static void add_to_heap(struct queue *queue, const struct match *match)
{
    size_t place = queue->end++;
    for (; place && precedes(match, &queue->items[(place - 1) / 2]); place = (place - 1) / 2)
        queue->items[place] = queue->items[(place - 1) / 2];
    queue->items[place] = *match;
}

static void remove_heap_top(struct queue *queue)
{
    struct match *items = queue->items;
    struct match last = items[--queue->end];
    size_t place = 0;
    for (size_t child; (child = 2 * place + 1) < queue->end; place = child) {
        child += child + 1 < queue->end && precedes(&items[child + 1], &items[child]);
        if (!precedes(&items[child], &last))
            break;
        items[place] = items[child];
    }
    items[place] = last;
}

bool queue_add(struct queue *queue, const struct match *match)
{
    make_room(queue);
    if (queue->disjoint)
        return add_disjoint(queue, match);
    add_to_heap(queue, match);
    return true;
}

bool queue_take(struct queue *queue, uint64_t horizon, struct match *match)
{
    if (queue_is_empty(queue) || queue->items[queue->first].start >= horizon)
        return false;
    *match = queue->items[queue->first];
    if (queue->disjoint)
        queue->first++;
    else
        remove_heap_top(queue);
    return true;
}

void queue_clear(struct queue *queue)
{
    queue->first = 0;
    queue->end = 0;
}

void queue_free(struct queue *queue)
{
    free(queue->items);
}
