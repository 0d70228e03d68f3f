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

/* line_trace.c */
struct line_tracer {
    struct tracer *tracer;
    uint8_t line_end;
    bool ignores_cr; /* before that */
    uint64_t line_start;
    uint64_t line_number;
};

void line_tracer_begin(struct line_tracer *self);

/* Goes no further than the end of the first line, so that its result can be printed in its place.
 * Returns where it has stopped. */
uint64_t line_tracer_feed(struct line_tracer *self, struct view view, uint64_t from, uint64_t to);

#endif
