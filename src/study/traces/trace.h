/* --trace and --trace-table: the frames of an algorithm, in a terminal. */
#ifndef KMPGREP_STUDY_TRACES_TRACE_H
#define KMPGREP_STUDY_TRACES_TRACE_H

#include "study/traces/search_narrator.h"

struct tracer {
    struct viewer viewer;
    const struct study_settings *study;
    struct narrator narrator;
    /* Misses of the first letter are held back, to show a run of them as one step. */
    struct frame last_miss;
    uint64_t miss_count;
};

void tracer_open(struct tracer *tracer, struct arena *arena, const struct study_settings *study);
void tracer_begin(struct tracer *tracer);
/* At the end of the text. The second also prints the totals. */
void tracer_finish_steps(struct tracer *tracer, struct view text);
void tracer_end(struct tracer *tracer, struct view text);

void trace_tables(const struct study_settings *study);

#endif
