#include "study/counting/sweep.h"

#include "study/common/emphasis.h"
#include "study/counting/counted_search.h"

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

static void run_pattern(struct sweep *sweep, struct study_settings study, struct bytes text,
                        size_t index)
{
    struct patterns patterns = {0};
    string_set_add(&patterns.set, study.pattern);
    study.patterns = &patterns;
    for (struct sweep_row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++) {
        struct arena arena = {0};
        struct counted_search search;
        counted_search_open(&search, &arena, &study, row->algorithm);
        counted_search_feed(&search, text);
        row->comparisons_per_letter[index] +=
            (double)search.observer.comparisons / (double)text.len / PATTERNS_PER_LENGTH;
        row->milliseconds[index] += (double)search.nanoseconds / 1e6 / PATTERNS_PER_LENGTH;
        arena_free(&arena);
    }
    string_set_free(&patterns.set);
}

struct sweep sweep_run(struct arena *arena, const struct study_settings *study, struct bytes text)
{
    struct sweep sweep = {text.len, 0,
                          arena_allocate(arena, study->chosen.count, sizeof *sweep.rows),
                          study->chosen.count};
    for (size_t i = 0; i < sweep.row_count; i++)
        sweep.rows[i].algorithm = study->chosen.items[i];
    struct study_settings drawn = *study;
    uint64_t state = 1;
    for (; sweep.length_count < SWEEP_LENGTHS && sweep_length(sweep.length_count) <= text.len;
         sweep.length_count++) {
        size_t m = sweep_length(sweep.length_count);
        for (size_t i = 0; i < PATTERNS_PER_LENGTH; i++) {
            drawn.pattern = (struct bytes){text.data + draw(&state, text.len - m + 1), m};
            run_pattern(&sweep, drawn, text, sweep.length_count);
        }
    }
    return sweep;
}

void sweep_print(const struct study_settings *study, const struct sweep *sweep)
{
    struct writer *out = study->out;
    writer_printf(out, "comparisons per letter, for %d patterns of each length m in %zu letters\n",
                  PATTERNS_PER_LENGTH, sweep->text_len);
    emphasis_on(study, EMPHASIS_HEADING);
    put_emphasized(study, EMPHASIS_PLAIN, "m", NAME_WIDTH);
    for (size_t i = 0; i < sweep->length_count; i++)
        writer_printf(out, " %*zu", NUMBER_WIDTH, sweep_length(i));
    emphasis_off(study, EMPHASIS_HEADING);
    writer_put_byte(out, '\n');
    for (const struct sweep_row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++) {
        put_emphasized(study, EMPHASIS_GOOD, row->algorithm->name, NAME_WIDTH);
        for (size_t i = 0; i < sweep->length_count; i++)
            writer_printf(out, " %*.3f", NUMBER_WIDTH, row->comparisons_per_letter[i]);
        writer_put_byte(out, '\n');
    }
}

void sweep_print_csv(const struct study_settings *study, const struct sweep *sweep)
{
    writer_put_string(study->out, "algorithm,m,comparisons_per_letter,milliseconds\n");
    for (const struct sweep_row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++)
        for (size_t i = 0; i < sweep->length_count; i++)
            writer_printf(study->out, "%s,%zu,%.6f,%.3f\n", row->algorithm->name, sweep_length(i),
                          row->comparisons_per_letter[i], row->milliseconds[i]);
}
