/* The stack of directories that a walk is in, and which of them hold a descriptor. */
#ifndef KMPGREP_WALK_LEVELS_H
#define KMPGREP_WALK_LEVELS_H

#include "base/job_queue.h"
#include "walk/walk.h"

/* The levels nearest to the walk stay open, so few have to be opened twice. */
enum {
    OPEN_LEVELS = 4
};

struct walk_level {
    struct directory directory;
    struct walk_level *parent;
    struct walk_level *same_hash; /* the next in its list in the hash table */
    size_t path_len;
    uint64_t depth; /* of its entries, below the operand */
    uint64_t file_system;
    struct ignore_scope ignore_scope;
    struct job_queue listings; /* of the subdirectories that come next */
    size_t peeked_to;          /* among the directory's names */
    size_t holders;            /* entries that need its descriptor */
    bool is_near;              /* among the OPEN_LEVELS deepest */
    bool is_left;
};

/* Where the walk is. With no operand, -r searches the working directory, whose files are named
 * without "./". */
struct bytes levels_path(struct walk *walk);

/* Before the first level. */
void levels_prepare(struct walk *walk);

bool levels_contain(const struct walk *walk, const struct directory *directory);

/* The level takes the directory over. */
void levels_push(struct walk *walk, const struct directory *directory);
void levels_pop(struct walk *walk);

/* Opens `level` again if it has been closed. `from` is its subdirectory's descriptor, or -1. */
void levels_return_to(struct walk *walk, struct walk_level *level, int from);

/* Has a worker open and list a subdirectory of the deepest level. */
void levels_start_listing(struct walk *walk, const char *name);

/* Returns false if `name`, as that very pointer, has not been listed ahead. A listing that failed
 * counts as none, since its reason may have passed. */
bool levels_take_listing(struct walk *walk, const char *name, struct directory *directory);

#endif
