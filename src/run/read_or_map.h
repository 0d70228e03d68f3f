/* Chooses between reading a file and mapping it, by timing both as the search goes.
 *
 * Which is faster depends on the processor, the kernel, and the size of the pages in which this
 * file happens to be cached. The difference is about a third in either direction. */
#ifndef KMPGREP_RUN_READ_OR_MAP_H
#define KMPGREP_RUN_READ_OR_MAP_H

#include <stdint.h>

enum access {
    ACCESS_READ,
    ACCESS_MAP
};

/* Zero-initialized, it starts with mapping. */
struct access_times {
    uint64_t choices;
    uint64_t cost[2]; /* by access: recent nanoseconds for a segment, or 0 */
};

enum access access_choose(struct access_times *times);
void access_learn(struct access_times *times, enum access access, uint64_t nanoseconds);

#endif
