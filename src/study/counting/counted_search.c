/* One algorithm searching the input under observation. */
#include "study/counting/counting.h"

#include "base/system.h"

static uint64_t count_occurrence(void *context, struct match *match)
{
    struct counted_search *search = context;
    (void)match;
    return ++search->occurrences < search->max_count ? 0 : NEVER;
}

void counted_search_open(struct counted_search *search, struct arena *arena,
                         const struct study_settings *study, const struct algorithm *algorithm)
{
    *search = (struct counted_search){.algorithm = algorithm, .max_count = study->max_count};
    struct match_options options = study->match;
    options.algorithm = algorithm;
    options.observed = true;
    const struct string_set *set = &study->patterns->set;
    if (algorithm->accepts && !algorithm->accepts(set, &search->refusal))
        return;
    /* Only an algorithm for sets is studied with several patterns. */
    const struct matcher *matcher = algorithm->compile_set
                                        ? algorithm->compile_set(arena, set, &options)
                                        : algorithm->compile_one(arena, set->items[0], &options);
    search->cursor = cursor_open(arena, matcher, count_occurrence, search);
    search->cursor->observer = &search->observer;
}

void counted_search_restart(struct counted_search *search)
{
    if (search->cursor)
        cursor_restart(search->cursor, 0);
    search->observer.comparisons = 0;
    search->observer.spurious_hits = 0;
    search->occurrences = 0;
    search->nanoseconds = 0;
}

void counted_search_feed(struct counted_search *search, struct bytes chunk)
{
    if (!search->cursor || !search->max_count)
        return;
    uint64_t began = monotonic_nanoseconds();
    cursor_feed(search->cursor, chunk);
    search->nanoseconds += monotonic_nanoseconds() - began;
}
