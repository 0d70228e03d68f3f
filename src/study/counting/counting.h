/* Counting the work of the algorithms, for --compare and --sweep. */
#ifndef KMPGREP_STUDY_COUNTING_COUNTING_H
#define KMPGREP_STUDY_COUNTING_COUNTING_H

#include "match/observer.h"
#include "study/common/settings.h"

/* One algorithm searching the input under observation. */
struct counted_search {
    const struct algorithm *algorithm;
    struct cursor *cursor; /* NULL if the algorithm refuses the pattern */
    struct failure refusal;
    struct observer observer;
    uint64_t max_count;
    uint64_t occurrences;
    uint64_t nanoseconds;
};

void counted_search_open(struct counted_search *search, struct arena *arena,
                         const struct study_settings *study, const struct algorithm *algorithm);

/* For each new input. */
void counted_search_restart(struct counted_search *search);

void counted_search_feed(struct counted_search *search, struct bytes chunk);

/* compare.c */
void compare_print(const struct study_settings *study, const struct counted_search *searches,
                   size_t count);
void compare_print_csv(const struct study_settings *study, const struct counted_search *searches,
                       size_t count);

/* sweep.c */
#define SWEEP_TEXT_LEN MEBIBYTE

enum {
    SWEEP_LENGTHS = 8 /* 2, 4 and so on */
};

static inline size_t sweep_length(size_t index)
{
    return (size_t)2 << index;
}

/* Means over the patterns of each length. */
struct sweep_row {
    const struct algorithm *algorithm;
    double comparisons_per_letter[SWEEP_LENGTHS];
    double milliseconds[SWEEP_LENGTHS];
    /* The median, since one interruption would make a peak in a plot. */
    double nanoseconds_per_letter[SWEEP_LENGTHS];
};

struct sweep {
    size_t text_len;
    size_t length_count;
    struct sweep_row *rows;
    size_t row_count;
};

/* `text` has at least two letters. */
struct sweep sweep_run(struct arena *arena, const struct study_settings *study, struct bytes text);
void sweep_print(const struct study_settings *study, const struct sweep *sweep);
void sweep_print_csv(const struct study_settings *study, const struct sweep *sweep);

#endif
