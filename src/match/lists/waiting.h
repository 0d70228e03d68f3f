/* Occurrences that were found by a key in their middle wait here, until the search has passed their
 * ends. It is a heap in the order of the reports. Zero-initialized, it is empty. */
#ifndef KMPGREP_MATCH_LISTS_WAITING_H
#define KMPGREP_MATCH_LISTS_WAITING_H

#include "base/memory.h"

struct found {
    uint64_t end;
    size_t len;
    size_t pattern;
};

struct waiting {
    struct found *items; /* the first to be reported is the first here */
    size_t count;
    size_t capacity;
};

static inline bool found_comes_before(struct found a, struct found b)
{
    return a.end != b.end ? a.end < b.end : a.len > b.len;
}

static inline void waiting_add(struct waiting *waiting, struct found found)
{
    if (waiting->count == waiting->capacity)
        waiting->items =
            grow(waiting->items, &waiting->capacity, waiting->count + 1, sizeof *waiting->items);
    struct found *items = waiting->items;
    size_t i = waiting->count++;
    for (; i && found_comes_before(found, items[(i - 1) / 2]); i = (i - 1) / 2)
        items[i] = items[(i - 1) / 2];
    items[i] = found;
}

static inline struct found waiting_take_first(struct waiting *waiting)
{
    struct found *items = waiting->items;
    struct found first = items[0];
    size_t count = --waiting->count;
    size_t i = 0;
    for (size_t child; (child = 2 * i + 1) < count; i = child) {
        child += child + 1 < count && found_comes_before(items[child + 1], items[child]);
        if (!found_comes_before(items[child], items[count]))
            break;
        items[i] = items[child];
    }
    items[i] = items[count];
    return first;
}

#endif
