/* The bytes of a file, a disk or a pipe. Offsets count from where it stood when it was opened. */
#ifndef KMPGREP_INPUT_SOURCE_DESCRIPTOR_H
#define KMPGREP_INPUT_SOURCE_DESCRIPTOR_H

#include <sys/stat.h>

#include "input/source/source.h"

struct descriptor_options {
    bool is_ordinary_file; /* regular, on an ordinary file system: see system.h */
    bool never_wait;       /* a read that would is a failure */
    bool refuses_link;     /* opening fails if the path's last part is a symbolic link */
};

struct descriptor {
    struct source source; /* has the size that the file had when it was opened */
    struct descriptor_options options;
    int fd;
    bool owns_fd;
    struct stat status; /* zeros, for a small ordinary file */
    bool lacks_size;
    bool is_small_pipe; /* a pipe that has not been enlarged yet */
    uint64_t origin;    /* the file offset of the first byte */
    uint64_t position;  /* past the bytes that have been read or peeked */
    uint64_t limit;     /* where a slice ends */
};

/* `path` is as for path_open, and NULL stands for standard input. Only a descriptor that opened
 * needs closing. If it did not, its source has the failure. */
bool descriptor_open(struct descriptor *file, int directory, const char *path,
                     struct descriptor_options options);

/* The rest is for a descriptor that can seek. */

/* The bytes from `from` to `to`, for another thread to read. */
void descriptor_slice(struct descriptor *slice, const struct descriptor *whole, uint64_t from,
                      uint64_t to);

/* Fails unless all the bytes are there. */
bool descriptor_read_at(const struct descriptor *file, uint8_t *data, size_t len, uint64_t offset,
                        struct failure *failure);

/* A hole in a sparse file reads as NULs. This is `offset` unless that is in one. */
uint64_t descriptor_end_of_hole(struct descriptor *file, uint64_t offset);
bool descriptor_has_hole(struct descriptor *file);

#endif
