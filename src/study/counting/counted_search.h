/* One algorithm searching the input under observation. */
#ifndef KMPGREP_STUDY_COUNTING_COUNTED_SEARCH_H
#define KMPGREP_STUDY_COUNTING_COUNTED_SEARCH_H

#include "match/observer.h"
#include "study/common/settings.h"

struct counted_search {
    const struct algorithm *algorithm;
    struct cursor *cursor; /* NULL if the algorithm refuses the pattern */
    struct failure refusal;
    struct observer observer;
    uint64_t max_count;
    uint64_t occurrences;
    uint64_t nanoseconds;
};

void counted_search_open(struct counted_search *search, struct arena *arena,
                         const struct study_settings *study, const struct algorithm *algorithm);

/* For each new input. */
void counted_search_restart(struct counted_search *search);

void counted_search_feed(struct counted_search *search, struct bytes chunk);

#endif
