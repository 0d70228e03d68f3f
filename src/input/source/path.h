/* open and stat for paths of any length, also beyond PATH_MAX. They fail as the system calls do. */
#ifndef KMPGREP_INPUT_SOURCE_PATH_H
#define KMPGREP_INPUT_SOURCE_PATH_H

#include <stdbool.h>
#include <sys/stat.h>

/* A path starts from directory `start`, which may be AT_FDCWD. */

/* Opens for reading, with `flags` added. */
int path_open(int start, const char *path, int flags);

int path_stat(int start, const char *path, bool follow_link, struct stat *status);

#endif
