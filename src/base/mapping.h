/* Maps a part of a file, where that is faster than reading it: if it is cached in large pages. In
 * small pages, as a file is that was just written, the page faults cost more than a copy. */
#ifndef KMPGREP_BASE_MAPPING_H
#define KMPGREP_BASE_MAPPING_H

#include "base/bytes.h"

enum mapping_outcome {
    MAPPING_USED,
    MAPPING_DECLINED, /* `use` was not called */
    /* The file has shrunk, or cannot be read. `use` may have been left at any point, so all that it
     * was changing must be thrown away. */
    MAPPING_BROKEN
};

/* Calls `use` with the `len` bytes at `offset`. */
enum mapping_outcome mapping_use(int fd, uint64_t offset, size_t len,
                                 void (*use)(void *context, const uint8_t *data), void *context);

#endif
