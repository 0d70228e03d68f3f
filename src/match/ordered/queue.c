#include "match/ordered/queue.h"

struct suffix {
    uint32_t pattern;
    uint32_t len; /* 0 until it is known */
    uint32_t cost;
};

static struct queue_entry entry_for(const struct match *match)
{
    return (struct queue_entry){match->start, (uint32_t)(match->end - match->start),
                                (uint32_t)match->pattern, match->cost, 0};
}

static uint64_t end_of(const struct queue_entry *entry)
{
    return entry->start + entry->len;
}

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
    return place > queue->first && end_of(&queue->items[place - 1]) == offset;
}

/* The newcomer ends last, so it covers and replaces those that start no earlier. If it starts
 * inside an earlier one it is out for good, since whatever replaces that one would cover it too. */
static bool add_disjoint(struct queue *queue, const struct match *match)
{
    make_room(queue);
    size_t place = place_of(queue, match->start);
    if (!queue->keeps_overlaps && place > queue->first &&
        end_of(&queue->items[place - 1]) > match->start)
        return false;
    queue->items[place] = entry_for(match);
    queue->end = place + 1;
    return true;
}

static bool precedes(const struct queue_entry *a, const struct queue_entry *b)
{
    if (a->start != b->start)
        return a->start < b->start;
    return a->len != b->len ? a->len < b->len : a->pattern < b->pattern;
}

static void add_to_heap(struct queue *queue, struct queue_entry entry)
{
    make_room(queue);
    size_t place = queue->end++;
    for (; place && precedes(&entry, &queue->items[(place - 1) / 2]); place = (place - 1) / 2)
        queue->items[place] = queue->items[(place - 1) / 2];
    queue->items[place] = entry;
}

static void replace_heap_top(struct queue *queue, struct queue_entry entry)
{
    struct queue_entry *items = queue->items;
    size_t place = 0;
    for (size_t child; (child = 2 * place + 1) < queue->end; place = child) {
        child += child + 1 < queue->end && precedes(&items[child + 1], &items[child]);
        if (!precedes(&items[child], &entry))
            break;
        items[place] = items[child];
    }
    items[place] = entry;
}

/* Whether the occurrence is the one that has always followed the last. Under -w and -i it may not
 * be, and then gets an entry of its own. */
static bool is_usual_suffix(struct queue *queue, const struct match *match)
{
    size_t known = queue->suffix_capacity;
    queue->suffixes = grow(queue->suffixes, &queue->suffix_capacity,
                           queue->last_pattern + (size_t)1, sizeof *queue->suffixes);
    memset(queue->suffixes + known, 0, (queue->suffix_capacity - known) * sizeof *queue->suffixes);
    struct suffix *usual = &queue->suffixes[queue->last_pattern];
    struct suffix found = {(uint32_t)match->pattern, (uint32_t)(match->end - match->start),
                           match->cost};
    if (!usual->len)
        *usual = found;
    return found.len && usual->len == found.len && usual->pattern == found.pattern &&
           usual->cost == found.cost;
}

static void add_in_order(struct queue *queue, const struct match *match)
{
    if (queue->has_growing && end_of(&queue->growing) == match->end &&
        is_usual_suffix(queue, match)) {
        queue->growing.suffixes++;
    } else {
        if (queue->has_growing)
            add_to_heap(queue, queue->growing);
        queue->growing = entry_for(match);
        queue->has_growing = true;
    }
    queue->last_pattern = (uint32_t)match->pattern;
}

bool queue_add(struct queue *queue, const struct match *match)
{
    if (queue->disjoint)
        return add_disjoint(queue, match);
    add_in_order(queue, match);
    return true;
}

/* Moves an entry on to its next occurrence. Returns false if it has none. */
static bool shorten(const struct queue *queue, struct queue_entry *entry)
{
    if (!entry->suffixes)
        return false;
    struct suffix next = queue->suffixes[entry->pattern];
    *entry = (struct queue_entry){end_of(entry) - next.len, next.len, next.pattern, next.cost,
                                  entry->suffixes - 1};
    return true;
}

static struct queue_entry *first_entry(struct queue *queue)
{
    struct queue_entry *first = queue->first < queue->end ? &queue->items[queue->first] : NULL;
    return queue->has_growing && (!first || precedes(&queue->growing, first)) ? &queue->growing
                                                                              : first;
}

bool queue_take(struct queue *queue, uint64_t horizon, struct match *match)
{
    struct queue_entry *first = first_entry(queue);
    if (!first || first->start >= horizon)
        return false;
    *match = (struct match){.start = first->start,
                            .end = end_of(first),
                            .pattern = first->pattern,
                            .cost = first->cost};
    if (queue->disjoint)
        queue->first++;
    else if (first == &queue->growing)
        queue->has_growing = shorten(queue, first);
    else
        replace_heap_top(queue, shorten(queue, first) ? *first : queue->items[--queue->end]);
    return true;
}

void queue_clear(struct queue *queue)
{
    queue->first = 0;
    queue->end = 0;
    queue->has_growing = false;
}
