/* The optional libraries are loaded when they are first needed. Linking them would add a quarter
 * to the start-up time of every search. */
#ifndef KMPGREP_BASE_SHARED_LIBRARY_H
#define KMPGREP_BASE_SHARED_LIBRARY_H

#include <stddef.h>

#include "base/diag.h"

struct library_function {
    const char *name;
    void *pointer; /* to the function pointer to set */
};

/* Sets all the function pointers, or returns false with the reason in `failure`. */
bool shared_library_load(const char *file, const struct library_function *functions, size_t count,
                         struct failure *failure);

#endif
