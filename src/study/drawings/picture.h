/* Draws the pattern under the text, with a mark for each byte that has been dealt with. If the text
 * is wider than the terminal, the picture shows the part where something is happening. */
#ifndef KMPGREP_STUDY_DRAWINGS_PICTURE_H
#define KMPGREP_STUDY_DRAWINGS_PICTURE_H

#include "study/common/settings.h"

#define NO_FAILURE SIZE_MAX

/* Positions count from 0 at the pattern's first byte. */
struct picture {
    struct bytes pattern;
    uint64_t shift;
    bool is_from_right;  /* the comparisons start at the pattern's end */
    size_t known;        /* so many from where they start are known to match, with none */
    size_t matched_from; /* these were compared, and match */
    size_t matched_to;
    size_t failed;           /* or NO_FAILURE; it may be just past the pattern */
    uint64_t earlier_misses; /* at the shifts just before this one */
};

static inline struct picture from_the_right(struct bytes pattern, uint64_t shift, size_t matched)
{
    size_t from = pattern.len - matched;
    return (struct picture){.pattern = pattern,
                            .shift = shift,
                            .is_from_right = true,
                            .matched_from = from,
                            .matched_to = pattern.len,
                            .failed = from ? from - 1 : NO_FAILURE};
}

/* `text` must reach the terminal's width beyond the pattern on both sides, where the input does.
 * In a picture of tables it is the pattern itself, and the ruler counts from 1. */
void picture_draw(const struct study_settings *study, struct view text,
                  const struct picture *picture, bool of_tables);

#endif
