/* --sweep: the work of each algorithm by the length of the pattern. */

#include <stdlib.h>

#include "study/common/emphasis.h"
#include "study/counting/counting.h"

enum {
    PATTERNS_PER_LENGTH = 8,
    NAME_WIDTH = sizeof "algorithm" - 1,
    NUMBER_WIDTH = 7
};

/* The same on every system, as rand is not. */
static size_t draw(uint64_t *state, size_t limit)
{
    *state = *state * UINT64_C(6364136223846793005) + 1;
    return (size_t)((*state >> 32) % limit);
}

/* Returns the nanoseconds that it takes. */
static uint64_t run_pattern(struct sweep_row *row, size_t index, struct study_settings study,
                            struct bytes text)
{
    struct patterns patterns = {0};
    struct arena arena = {0};
    struct counted_search search;
    string_set_add(&patterns.set, study.pattern);
    study.patterns = &patterns;
    counted_search_open(&search, &arena, &study, row->algorithm);
    counted_search_feed(&search, text);
    row->comparisons_per_letter[index] +=
        (double)search.observer.comparisons / (double)text.len / (double)PATTERNS_PER_LENGTH;
    row->milliseconds[index] += (double)search.nanoseconds / 1e6 / (double)PATTERNS_PER_LENGTH;
    arena_free(&arena);
    string_set_free(&patterns.set);
    return search.nanoseconds;
}

static int in_rising_order(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void run_row(struct sweep_row *row, size_t length_count, struct study_settings study,
                    struct bytes text)
{
    uint64_t state = 1;
    for (size_t index = 0; index < length_count; index++) {
        size_t m = sweep_length(index);
        uint64_t times[PATTERNS_PER_LENGTH];
        for (size_t i = 0; i < PATTERNS_PER_LENGTH; i++) {
            study.pattern = (struct bytes){text.data + draw(&state, text.len - m + 1), m};
            times[i] = run_pattern(row, index, study, text);
        }
        qsort(times, PATTERNS_PER_LENGTH, sizeof *times, in_rising_order);
        uint64_t median = times[PATTERNS_PER_LENGTH / 2];
        row->nanoseconds_per_letter[index] = (double)median / (double)text.len;
    }
}

struct sweep sweep_run(struct arena *arena, const struct study_settings *study, struct bytes text)
{
    struct sweep sweep = {text.len, 0,
                          arena_allocate(arena, study->chosen.count, sizeof *sweep.rows),
                          study->chosen.count};
    while (sweep.length_count < SWEEP_LENGTHS && sweep_length(sweep.length_count) <= text.len)
        sweep.length_count++;
    for (size_t i = 0; i < sweep.row_count; i++) {
        sweep.rows[i].algorithm = study->chosen.items[i];
        run_row(&sweep.rows[i], sweep.length_count, *study, text);
    }
    return sweep;
}

static void print_table(const struct study_settings *study, const struct sweep *sweep, bool of_time)
{
    struct writer *out = study->out;
    emphasis_on(study, EMPHASIS_HEADING);
    put_emphasized(study, EMPHASIS_PLAIN, "m", NAME_WIDTH);
    for (size_t i = 0; i < sweep->length_count; i++)
        writer_printf(out, " %*zu", NUMBER_WIDTH, sweep_length(i));
    emphasis_off(study, EMPHASIS_HEADING);
    writer_put_byte(out, '\n');
    for (const struct sweep_row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++) {
        put_emphasized(study, EMPHASIS_GOOD, row->algorithm->name, NAME_WIDTH);
        for (size_t i = 0; i < sweep->length_count; i++)
            writer_printf(out, " %*.*f", NUMBER_WIDTH, of_time ? 2 : 3,
                          of_time ? row->nanoseconds_per_letter[i]
                                  : row->comparisons_per_letter[i]);
        writer_put_byte(out, '\n');
    }
}

void sweep_print(const struct study_settings *study, const struct sweep *sweep)
{
    struct writer *out = study->out;
    writer_printf(out, "comparisons per letter, for %d patterns of each length m in %zu letters\n",
                  PATTERNS_PER_LENGTH, sweep->text_len);
    print_table(study, sweep, false);
    /* A script reads the one table. */
    if (!out->interactive)
        return;
    writer_put_string(out, "\nnanoseconds per letter\n");
    print_table(study, sweep, true);
    writer_put_string(out, "\nA comparison tests a letter of the pattern against one of the text.\n"
                           "The hashing of rk is not counted, and shows only in its time.\n");
}

void sweep_print_csv(const struct study_settings *study, const struct sweep *sweep)
{
    writer_put_string(study->out, "algorithm,m,comparisons_per_letter,milliseconds\n");
    for (const struct sweep_row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++)
        for (size_t i = 0; i < sweep->length_count; i++)
            writer_printf(study->out, "%s,%zu,%.6f,%.3f\n", row->algorithm->name, sweep_length(i),
                          row->comparisons_per_letter[i], row->milliseconds[i]);
}
