#include "study/compare.h"

#include <inttypes.h>

enum {
    NAME_WIDTH = sizeof "algorithm" - 1,
    NUMBER_WIDTH = 12,
    TIME_WIDTH = 10,
    TEXT_WIDTH = NAME_WIDTH + 2 * (NUMBER_WIDTH + 1) + TIME_WIDTH + 3,
    MIN_BAR_LEN = 10,
    MAX_BAR_LEN = 40,
};

/* A bar shows comparisons, the longest standing for `most`. Any at all get a mark. */
static void print_bar(const struct lesson *lesson, uint64_t comparisons, uint64_t most)
{
    size_t room =
        max_size(min_size(minus_or_zero(lesson->width, TEXT_WIDTH + 1), MAX_BAR_LEN), MIN_BAR_LEN);
    size_t len = (size_t)((double)room * (double)comparisons / (double)most + 0.5);
    writer_put_string(lesson->out, "  ");
    ink_on(lesson, INK_FAINT);
    for (size_t i = 0; i < max_size(len, 1); i++)
        writer_put_string(lesson->out, lesson->match.charset == CHARSET_UTF8 ? "\u25a0" : "#");
    ink_off(lesson, INK_FAINT);
}

static void print_row(const struct lesson *lesson, const struct runner *runner, uint64_t most)
{
    const struct observer *observer = &runner->observer;
    put_inked(lesson, INK_GOOD, runner->algorithm->name, NAME_WIDTH);
    if (!runner->cursor) {
        writer_printf(lesson->out, " not run: %s\n", runner->refusal.text);
        return;
    }
    writer_printf(lesson->out, " %*" PRIu64 " %*" PRIu64 " %*.2f", NUMBER_WIDTH,
                  runner->occurrences, NUMBER_WIDTH, observer->comparisons, TIME_WIDTH,
                  (double)runner->nanoseconds / 1e6);
    if (observer->comparisons)
        print_bar(lesson, observer->comparisons, most);
    if (runner->algorithm == algorithm_named("rk"))
        writer_printf(lesson->out, "  %" PRIu64 " spurious hit%s", observer->spurious_hits,
                      plural(observer->spurious_hits));
    writer_put_byte(lesson->out, '\n');
}

void compare_print(const struct lesson *lesson, const struct runner *runners, size_t count)
{
    ink_on(lesson, INK_HEADING);
    writer_printf(lesson->out, "algorithm %*s %*s %*s", NUMBER_WIDTH, "occurrences", NUMBER_WIDTH,
                  "comparisons", TIME_WIDTH, "ms");
    ink_off(lesson, INK_HEADING);
    writer_put_byte(lesson->out, '\n');

    uint64_t most = 0;
    for (size_t i = 0; i < count; i++)
        most = max_u64(most, runners[i].observer.comparisons);
    for (size_t i = 0; i < count; i++)
        print_row(lesson, &runners[i], most);
}
