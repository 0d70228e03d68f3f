/* --suffix-prefix --trace: each line is traced as a text of its own, up to the state it ends in. */
#ifndef KMPGREP_STUDY_TRACES_LINE_TRACE_H
#define KMPGREP_STUDY_TRACES_LINE_TRACE_H

#include "study/traces/trace.h"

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
