/* Shares out the descriptors that a search by one thread would never need. Work ahead of its turn
 * keeps within these shares, so it is never the reason why something cannot be opened. */
#ifndef KMPGREP_WALK_DESCRIPTORS_H
#define KMPGREP_WALK_DESCRIPTORS_H

#include <stddef.h>

/* Both are 0 if there are none to spare. */
struct descriptor_shares {
    size_t directories;
    size_t files;
};

/* Sets `needed` aside, of those that are free now. */
struct descriptor_shares descriptors_share_out(size_t needed);

/* Call it before threads open many. */
void descriptors_prepare(void);

#endif
