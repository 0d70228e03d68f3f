#include "walk/listings.h"

#include <stdlib.h>

struct listing {
    struct job base;
    struct listing *next;
    int parent;
    const char *name;
    bool is_open;
    struct directory directory;
};

static bool list(struct job *job, size_t thread)
{
    struct listing *listing = (struct listing *)job;
    (void)thread;
    listing->is_open = directory_open(&listing->directory, listing->parent, listing->name);
    return true;
}

void listings_start(struct listings *listings, struct pool *pool, int parent, const char *name)
{
    struct listing *listing = allocate(1, sizeof *listing);
    *listing = (struct listing){.parent = parent, .name = name};
    *(listings->count++ ? &listings->newest->next : &listings->oldest) = listing;
    listings->newest = listing;
    pool_submit(pool, &listing->base, list, URGENCY_NOW);
}

bool listings_have(const struct listings *listings, const char *name)
{
    return listings->count && listings->oldest->name == name;
}

static bool take_oldest(struct listings *listings, struct directory *directory)
{
    struct listing *listing = listings->oldest;
    bool is_open = listing->is_open;
    *directory = listing->directory;
    listings->oldest = listing->next;
    listings->count--;
    free(listing);
    return is_open;
}

bool listings_take(struct listings *listings, struct pool *pool, struct directory *directory)
{
    pool_finish(pool, &listings->oldest->base);
    if (listings->oldest->is_open)
        count_work(WORK_LISTING);
    return take_oldest(listings, directory);
}

void listings_free(struct listings *listings, struct pool *pool)
{
    for (struct directory directory; listings->count;) {
        pool_cancel(pool, &listings->oldest->base);
        if (take_oldest(listings, &directory))
            directory_close(&directory);
    }
}
