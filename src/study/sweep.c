#include "study/sweep.h"

#include "study/runner.h"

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

static void run_pattern(struct sweep *sweep, struct subject subject, struct bytes text,
                        size_t index)
{
    struct patterns patterns = {0};
    string_set_add(&patterns.set, subject.pattern);
    subject.patterns = &patterns;
    for (struct sweep_row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++) {
        struct arena arena = {0};
        struct runner runner;
        runner_open(&runner, &arena, &subject, row->algorithm);
        runner_feed(&runner, text);
        row->comparisons_per_letter[index] +=
            (double)runner.observer.comparisons / (double)text.len / PATTERNS_PER_LENGTH;
        row->milliseconds[index] += (double)runner.nanoseconds / 1e6 / PATTERNS_PER_LENGTH;
        arena_free(&arena);
    }
    string_set_free(&patterns.set);
}

struct sweep sweep_run(struct arena *arena, const struct subject *subject, struct bytes text)
{
    struct sweep sweep = {text.len, 0,
                          arena_allocate(arena, subject->chosen.count, sizeof *sweep.rows),
                          subject->chosen.count};
    for (size_t i = 0; i < sweep.row_count; i++)
        sweep.rows[i].algorithm = subject->chosen.items[i];
    struct subject drawn = *subject;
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

void sweep_print(const struct subject *subject, const struct sweep *sweep)
{
    struct writer *out = subject->out;
    writer_printf(out, "comparisons per letter, for %d patterns of each length m in %zu letters\n",
                  PATTERNS_PER_LENGTH, sweep->text_len);
    emphasis_on(subject, EMPHASIS_HEADING);
    put_emphasized(subject, EMPHASIS_PLAIN, "m", NAME_WIDTH);
    for (size_t i = 0; i < sweep->length_count; i++)
        writer_printf(out, " %*zu", NUMBER_WIDTH, sweep_length(i));
    emphasis_off(subject, EMPHASIS_HEADING);
    writer_put_byte(out, '\n');
    for (const struct sweep_row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++) {
        put_emphasized(subject, EMPHASIS_GOOD, row->algorithm->name, NAME_WIDTH);
        for (size_t i = 0; i < sweep->length_count; i++)
            writer_printf(out, " %*.3f", NUMBER_WIDTH, row->comparisons_per_letter[i]);
        writer_put_byte(out, '\n');
    }
}

void sweep_print_csv(const struct subject *subject, const struct sweep *sweep)
{
    writer_put_string(subject->out, "algorithm,m,comparisons_per_letter,milliseconds\n");
    for (const struct sweep_row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++)
        for (size_t i = 0; i < sweep->length_count; i++)
            writer_printf(subject->out, "%s,%zu,%.6f,%.3f\n", row->algorithm->name, sweep_length(i),
                          row->comparisons_per_letter[i], row->milliseconds[i]);
}
