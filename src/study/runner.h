/* One algorithm searching the input under observation. */
#ifndef KMPGREP_STUDY_RUNNER_H
#define KMPGREP_STUDY_RUNNER_H

#include "match/observer.h"
#include "study/subject.h"

struct runner {
    const struct algorithm *algorithm;
    struct cursor *cursor; /* NULL if the algorithm refuses the pattern */
    struct failure refusal;
    struct observer observer;
    uint64_t max_count;
    uint64_t occurrences;
    uint64_t nanoseconds;
};

void runner_open(struct runner *runner, struct arena *arena, const struct subject *subject,
                 const struct algorithm *algorithm);

/* For each new input. */
void runner_restart(struct runner *runner);

void runner_feed(struct runner *runner, struct bytes chunk);

#endif
