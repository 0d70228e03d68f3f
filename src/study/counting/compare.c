/* --compare: a row for each algorithm that has searched the input. */
#include "study/counting/counting.h"

#include <inttypes.h>

#include "study/common/emphasis.h"

enum {
    NAME_WIDTH = sizeof "algorithm" - 1,
    NUMBER_WIDTH = 12,
    TIME_WIDTH = 10,
    TEXT_WIDTH = NAME_WIDTH + 2 * (NUMBER_WIDTH + 1) + TIME_WIDTH + 3,
    MIN_BAR_LEN = 10,
    MAX_BAR_LEN = 40,
};

static bool hashes(const struct counted_search *search)
{
    return algorithm_has(search->algorithm, TABLE_HASH);
}

/* The comparisons that one mark of a bar must stand for, if this row is to fit the terminal. */
static double least_scale(const struct study_settings *study, const struct counted_search *search)
{
    size_t taken = TEXT_WIDTH + 1;
    if (hashes(search))
        taken += sizeof "   spurious hits" + decimal_digits(search->observer.spurious_hits);
    size_t room = max_size(min_size(minus_or_zero(study->width, taken), MAX_BAR_LEN), MIN_BAR_LEN);
    return (double)search->observer.comparisons / (double)room;
}

/* Any comparisons at all get a mark. */
static void print_bar(const struct study_settings *study, uint64_t comparisons, double scale)
{
    size_t len = (size_t)(2 * (double)comparisons / scale + 1) / 2;
    writer_put_string(study->out, "  ");
    emphasis_on(study, EMPHASIS_FAINT);
    for (size_t i = 0; i < max_size(len, 1); i++)
        writer_put_string(study->out, study->match.charset == CHARSET_UTF8 ? "\u25a0" : "#");
    emphasis_off(study, EMPHASIS_FAINT);
}

static void print_row(const struct study_settings *study, const struct counted_search *search,
                      double scale)
{
    const struct observer *observer = &search->observer;
    put_emphasized(study, EMPHASIS_GOOD, search->algorithm->name, NAME_WIDTH);
    if (!search->cursor) {
        writer_printf(study->out, " not run: %s\n", search->refusal.text);
        return;
    }
    writer_printf(study->out, " %*" PRIu64 " %*" PRIu64 " %*.2f", NUMBER_WIDTH, search->occurrences,
                  NUMBER_WIDTH, observer->comparisons, TIME_WIDTH,
                  (double)search->nanoseconds / 1e6);
    if (observer->comparisons)
        print_bar(study, observer->comparisons, scale);
    if (hashes(search))
        writer_printf(study->out, "  %" PRIu64 " spurious hit%s", observer->spurious_hits,
                      plural(observer->spurious_hits));
    writer_put_byte(study->out, '\n');
}

void compare_print(const struct study_settings *study, const struct counted_search *searches,
                   size_t count)
{
    emphasis_on(study, EMPHASIS_HEADING);
    writer_printf(study->out, "algorithm %*s %*s %*s", NUMBER_WIDTH, "occurrences", NUMBER_WIDTH,
                  "comparisons", TIME_WIDTH, "ms");
    emphasis_off(study, EMPHASIS_HEADING);
    writer_put_byte(study->out, '\n');

    double scale = 0;
    for (size_t i = 0; i < count; i++)
        if (least_scale(study, &searches[i]) > scale)
            scale = least_scale(study, &searches[i]);
    for (size_t i = 0; i < count; i++)
        print_row(study, &searches[i], scale);
}

/* An algorithm that has refused the pattern has empty fields. */
void compare_print_csv(const struct study_settings *study, const struct counted_search *searches,
                       size_t count)
{
    writer_put_string(study->out, "algorithm,occurrences,comparisons,milliseconds\n");
    for (const struct counted_search *search = searches; search < searches + count; search++) {
        writer_put_string(study->out, search->algorithm->name);
        if (search->cursor)
            writer_printf(study->out, ",%" PRIu64 ",%" PRIu64 ",%.3f\n", search->occurrences,
                          search->observer.comparisons, (double)search->nanoseconds / 1e6);
        else
            writer_put_string(study->out, ",,,\n");
    }
}
