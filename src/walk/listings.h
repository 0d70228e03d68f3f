/* Has other threads open and list the subdirectories that the walk will come to next. */
#ifndef KMPGREP_WALK_LISTINGS_H
#define KMPGREP_WALK_LISTINGS_H

#include "base/pool.h"
#include "walk/directory.h"

/* Those of one directory, oldest first. Zero-initialized, there are none. */
struct listings {
    struct listing *oldest;
    struct listing *newest;
    size_t count;
};

/* It borrows `name`. */
void listings_start(struct listings *listings, struct pool *pool, int parent, const char *name);

/* Whether `name`, as that very pointer, is the oldest's. */
bool listings_have(const struct listings *listings, const char *name);

/* Takes the oldest. Returns false if it did not open, for a reason that may have passed. */
bool listings_take(struct listings *listings, struct pool *pool, struct directory *directory);

void listings_free(struct listings *listings, struct pool *pool);

#endif
