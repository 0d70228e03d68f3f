/* Looks at part of a file through a memory mapping, which saves the kernel's copy. */
#ifndef KMPGREP_INPUT_MAPPING_H
#define KMPGREP_INPUT_MAPPING_H

#include "base/numbers.h"
#include "input/source/descriptor.h"

/* Linux maps a cached file with huge pages only in aligned units of this size. */
#define HUGE_PAGE_SIZE (2 * SCALED_MIB)

/* Calls `visit` with the bytes from `from` to `to` of a file that can seek. Returns false if they
 * cannot be mapped, or if the file shrank. In that case `visit` is cut off wherever it was, so it
 * must hold no lock or unowned allocation while it reads the view. */
bool mapping_visit(const struct descriptor *file, uint64_t from, uint64_t to,
                   void (*visit)(void *context, struct view view), void *context);

#endif
