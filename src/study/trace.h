/* --trace: tells each step of an algorithm as it takes it. */
#ifndef KMPGREP_STUDY_TRACE_H
#define KMPGREP_STUDY_TRACE_H

#include "study/runner.h"

struct tracer {
    const struct subject *subject;
    struct runner runner;
    struct view text;
    /* For mp and kmp: where the last step has left the pattern, and how much of it matches. */
    uint64_t shift;
    size_t known;
};

void tracer_open(struct tracer *tracer, struct arena *arena, const struct subject *subject);
void tracer_begin(struct tracer *tracer);
void tracer_feed(struct tracer *tracer, struct view text, uint64_t from, uint64_t to);
void tracer_end(struct tracer *tracer, struct view text);

#endif
