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

static bool hashes(const struct runner *runner)
{
    return algorithm_has(runner->algorithm, TABLE_HASH);
}

/* The comparisons that one mark of a bar must stand for, if this row is to fit the terminal. */
static double least_scale(const struct subject *subject, const struct runner *runner)
{
    size_t taken = TEXT_WIDTH + 1;
    if (hashes(runner))
        taken += sizeof "   spurious hits" + decimal_digits(runner->observer.spurious_hits);
    size_t room =
        max_size(min_size(minus_or_zero(subject->width, taken), MAX_BAR_LEN), MIN_BAR_LEN);
    return (double)runner->observer.comparisons / (double)room;
}

/* Any comparisons at all get a mark. */
static void print_bar(const struct subject *subject, uint64_t comparisons, double scale)
{
    size_t len = (size_t)(2 * (double)comparisons / scale + 1) / 2;
    writer_put_string(subject->out, "  ");
    emphasis_on(subject, EMPHASIS_FAINT);
    for (size_t i = 0; i < max_size(len, 1); i++)
        writer_put_string(subject->out, subject->match.charset == CHARSET_UTF8 ? "\u25a0" : "#");
    emphasis_off(subject, EMPHASIS_FAINT);
}

static void print_row(const struct subject *subject, const struct runner *runner, double scale)
{
    const struct observer *observer = &runner->observer;
    put_emphasized(subject, EMPHASIS_GOOD, runner->algorithm->name, NAME_WIDTH);
    if (!runner->cursor) {
        writer_printf(subject->out, " not run: %s\n", runner->refusal.text);
        return;
    }
    writer_printf(subject->out, " %*" PRIu64 " %*" PRIu64 " %*.2f", NUMBER_WIDTH,
                  runner->occurrences, NUMBER_WIDTH, observer->comparisons, TIME_WIDTH,
                  (double)runner->nanoseconds / 1e6);
    if (observer->comparisons)
        print_bar(subject, observer->comparisons, scale);
    if (hashes(runner))
        writer_printf(subject->out, "  %" PRIu64 " spurious hit%s", observer->spurious_hits,
                      plural(observer->spurious_hits));
    writer_put_byte(subject->out, '\n');
}

void compare_print(const struct subject *subject, const struct runner *runners, size_t count)
{
    emphasis_on(subject, EMPHASIS_HEADING);
    writer_printf(subject->out, "algorithm %*s %*s %*s", NUMBER_WIDTH, "occurrences", NUMBER_WIDTH,
                  "comparisons", TIME_WIDTH, "ms");
    emphasis_off(subject, EMPHASIS_HEADING);
    writer_put_byte(subject->out, '\n');

    double scale = 0;
    for (size_t i = 0; i < count; i++)
        if (least_scale(subject, &runners[i]) > scale)
            scale = least_scale(subject, &runners[i]);
    for (size_t i = 0; i < count; i++)
        print_row(subject, &runners[i], scale);
}

/* An algorithm that has refused the pattern has empty fields. */
void compare_print_csv(const struct subject *subject, const struct runner *runners, size_t count)
{
    writer_put_string(subject->out, "algorithm,occurrences,comparisons,milliseconds\n");
    for (const struct runner *runner = runners; runner < runners + count; runner++) {
        writer_put_string(subject->out, runner->algorithm->name);
        if (runner->cursor)
            writer_printf(subject->out, ",%" PRIu64 ",%" PRIu64 ",%.3f\n", runner->occurrences,
                          runner->observer.comparisons, (double)runner->nanoseconds / 1e6);
        else
            writer_put_string(subject->out, ",,,\n");
    }
}
