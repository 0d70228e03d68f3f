/* Finds the last of many globs that matches a name, while trying few of them. Each is filed under a
 * key: a run of plain bytes that whatever it matches must have. The index reads only the syntax
 * that git and fnmatch share, and pays no heed to case, so its caller has the last word. */
#ifndef KMPGREP_WALK_GLOB_INDEX_H
#define KMPGREP_WALK_GLOB_INDEX_H

#include "base/memory.h"

/* Zero-initialized, it is empty. */
struct glob_index {
    struct key_table *table;
};

/* Ranks start at 1, and must rise from glob to glob. */
void glob_index_add(struct glob_index *index, struct arena *arena, struct bytes glob, size_t rank);

struct glob_search {
    struct bytes name;
    bool (*matches)(const void *globs, size_t rank, struct bytes name);
    const void *globs;
    size_t rank; /* the highest known to match, or 0 */
};

/* Raises the search's rank to that of the last glob that matches. */
void glob_index_search(const struct glob_index *index, struct glob_search *search);

#endif
