/* Chooses between reading a file and mapping it, by timing both as the search goes.
 *
 * Which is faster depends on the processor, the kernel, and the size of the pages in which this
 * file happens to be cached. The difference is about a third in either direction. */
#ifndef KMPGREP_RUN_READ_OR_MAP_H
#define KMPGREP_RUN_READ_OR_MAP_H

#include <stdint.h>

enum route {
    ROUTE_READ,
    ROUTE_MAP
};

/* Zero-initialized, it starts with mapping. */
struct router {
    uint64_t choices;
    uint64_t cost[2]; /* by route: recent nanoseconds for a segment, or 0 */
};

enum route router_choose(struct router *router);
void router_learn(struct router *router, enum route route, uint64_t nanoseconds);

#endif
