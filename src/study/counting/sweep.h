/* --sweep: the work of each algorithm by the length of the pattern. */
#ifndef KMPGREP_STUDY_COUNTING_SWEEP_H
#define KMPGREP_STUDY_COUNTING_SWEEP_H

#include "study/common/settings.h"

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
