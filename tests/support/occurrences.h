/* Lists of occurrences, for comparing a matcher with an oracle. */
#ifndef KMPGREP_TESTS_OCCURRENCES_H
#define KMPGREP_TESTS_OCCURRENCES_H

#include "match/algorithm.h"
#include "support/testing.h"

struct occurrence_list {
    struct match *items;
    size_t count;
    size_t capacity;
};

void occurrences_add(struct occurrence_list *list, uint64_t start, uint64_t end);

/* Into the order in which matchers report, without duplicates. */
void occurrences_sort(struct occurrence_list *list);

/* Feeds `text` in chunks of random lengths to a sink that raises the floor at random, and checks
 * that the matcher reports exactly those of `expected` that are over the floor. */
void check_matcher(const struct patterns *patterns, const struct match_options *options,
                   struct bytes text, const struct occurrence_list *expected,
                   struct random *random);

#endif
