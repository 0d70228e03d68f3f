/* Sources for the bytes of a container that are in no archive, such as a prefix. They take no more
 * from the source below. */
#ifndef KMPGREP_INPUT_ARCHIVE_PREFIX_H
#define KMPGREP_INPUT_ARCHIVE_PREFIX_H

#include "input/source/source.h"

/* The next `len` bytes, or with NEVER all the rest. */
struct source *prefix_open(struct source *below, uint64_t len);

/* What an rpm has before its payload: the description, the scripts and the list of files. */
struct source *prefix_open_rpm(struct source *below);

/* Passes over the rest, which leaves any failure in the ending. */
void prefix_finish(struct source *source);

#endif
