/* What is printed in place of the matches. */
#ifndef KMPGREP_SEARCH_REPLACEMENTS_H
#define KMPGREP_SEARCH_REPLACEMENTS_H

#include "base/numbers.h"
#include "match/ordered/ordered_cursor.h"

/* A text whose `data` is NULL is no replacement: such a match stays as it is. */
struct replacements {
    const struct bytes *own; /* by pattern, for the first `own_count` */
    size_t own_count;
    struct bytes common; /* for those that have none of their own */
};

static inline struct bytes replacement_for(const struct replacements *replacements, size_t pattern)
{
    bool has_own = pattern < replacements->own_count && replacements->own[pattern].data;
    return has_own ? replacements->own[pattern] : replacements->common;
}

static inline enum order replacing_order(bool overlapping)
{
    return overlapping ? ORDER_COVERING : ORDER_DISJOINT;
}

/* How far a view must reach on both sides of a match that is shown with `around` bytes. Other
 * matches in that excerpt are replaced too, so they must be seen whole. */
static inline size_t excerpt_margin(size_t around, const struct match_rules *rules, bool replaces)
{
    return around + (around && replaces ? ordered_reach(rules) : 0);
}

#endif
