#include "study/runner.h"

#include "base/system.h"

static uint64_t count_occurrence(void *context, struct match *match)
{
    struct runner *runner = context;
    (void)match;
    return ++runner->occurrences < runner->max_count ? 0 : NEVER;
}

void runner_open(struct runner *runner, struct arena *arena, const struct subject *subject,
                 const struct algorithm *algorithm)
{
    *runner = (struct runner){.algorithm = algorithm, .max_count = subject->max_count};
    struct match_options options = subject->match;
    options.algorithm = algorithm;
    options.observed = true;
    const struct matcher *matcher =
        matcher_compile(arena, subject->patterns, &options, &runner->refusal);
    if (!matcher)
        return;
    runner->cursor = cursor_open(arena, matcher, count_occurrence, runner);
    runner->cursor->observer = &runner->observer;
}

void runner_restart(struct runner *runner)
{
    if (runner->cursor)
        cursor_restart(runner->cursor, 0);
    runner->observer.comparisons = 0;
    runner->observer.spurious_hits = 0;
    runner->occurrences = 0;
    runner->nanoseconds = 0;
}

void runner_feed(struct runner *runner, struct bytes chunk)
{
    if (!runner->cursor)
        return;
    uint64_t began = monotonic_nanoseconds();
    cursor_feed(runner->cursor, chunk);
    runner->nanoseconds += monotonic_nanoseconds() - began;
}
