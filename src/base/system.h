/* What is asked of the operating system. */
#ifndef KMPGREP_BASE_SYSTEM_H
#define KMPGREP_BASE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include "base/diag.h"

/* io.c */

/* One read. Waits even on a non-blocking descriptor. Returns -1 with errno set on an error. */
ssize_t read_some(int fd, void *data, size_t len);

/* As read_some, but on a non-blocking descriptor that has nothing it fails with EAGAIN. */
ssize_t read_now(int fd, void *data, size_t len);

/* Reads `len` bytes at `offset`, or fewer at the end of the file. */
ssize_t read_at(int fd, void *data, size_t len, uint64_t offset);

/* As read_at, but it is a failure if the bytes are not all there. */
bool read_whole(int fd, void *data, size_t len, uint64_t offset, struct failure *failure);

/* These return false with errno set on an error. */
bool write_all(int fd, const void *data, size_t len);
bool write_all_at(int fd, const void *data, size_t len, uint64_t offset);

/* Goes to the end of what `fd` has, so that a process that writes to it can finish. */
void drain(int fd);

/* Waits up to `milliseconds` for `fd` to have bytes or to end, and returns whether it has. */
bool can_read_within(int fd, int milliseconds);

/* system.c */

/* Keeps descriptors 0 to 2 from being reused for files if the program was started with one of them
 * closed. Reading or writing them still fails. */
void reserve_standard_descriptors(void);

/* Has the system size its table for `count` descriptors. Once there are threads, Linux stalls for
 * some ten milliseconds each time that the table doubles. */
void make_room_for_descriptors(size_t count);

/* The type of the file system that `fd` is on, or 0 unless that is known to be ordinary: its
 * regular files are stored, unlike the kernel's own. */
uint64_t ordinary_file_system(int fd);

/* By COLUMNS, or else as the terminal at `fd` says, or else the usual. */
size_t terminal_width(int fd);

/* By this process so far. The count stands still while files come from the cache. */
uint64_t blocks_read_from_disk(void);

/* clock.c */

uint64_t monotonic_nanoseconds(void);

/* What is left of `milliseconds`, counted from the time `began` on that clock. */
int milliseconds_left(int milliseconds, uint64_t began);

/* A number that differs from run to run, so that no fixed input is a hash's worst case. */
uint64_t random_seed(void);

/* shared_library.c */

struct library_function {
    const char *name;
    void *pointer;        /* to the function pointer to set */
    void (*linked)(void); /* the function itself, if its library is linked */
};

/* clang-format off */
#ifdef LINKED_LIBRARIES
#define LIBRARY_FUNCTION(name, pointer) {#name, pointer, (void (*)(void))(name)}
#else
#define LIBRARY_FUNCTION(name, pointer) {#name, pointer, NULL}
#endif
/* clang-format on */

/* Sets all the function pointers, or returns false with the reason in `failure`. */
bool shared_library_load(const char *file, const struct library_function *functions, size_t count,
                         struct failure *failure);

#endif
