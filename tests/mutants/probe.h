/* Lets a build tell which tests reach a statement. A probe makes a directory named after itself and
 * the running test, since that needs no descriptor, and no call that `faulty` could make fail. */
#include "config.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static inline int note_probe(int number)
{
    int saved_errno = errno;
    const char *folder = getenv("PROBES");
    const char *test = getenv("BATS_SUITE_TEST_NUMBER");
    char path[4096];
    if (folder && test && snprintf(path, sizeof path, "%s/%d %s", folder, number, test) > 0)
        (void)mkdir(path, S_IRWXU);
    errno = saved_errno;
    return 0;
}

/* Goes before a statement, and makes one statement with it. */
#define PROBE(number)                                                                              \
    if (__extension__({                                                                            \
            static char is_noted;                                                                  \
            !is_noted && (is_noted = 1) && note_probe(number);                                     \
        }))                                                                                        \
        ;                                                                                          \
    else
