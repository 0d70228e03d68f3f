/* Searches standard input in two ways, and checks that they agree. */
#ifndef KMPGREP_TESTS_SEARCHES_H
#define KMPGREP_TESTS_SEARCHES_H

#include "search/settings.h"

/* How the input comes to a search. */
struct delivery {
    bool rereadable;
    size_t earlier_len; /* of a search that goes before, and is broken off */
};

/* Standard input must be a file. It comes to the `varied` search as `delivery` says. */
void compare_searches(const struct settings *plain, const struct settings *varied,
                      struct delivery delivery);

#endif
