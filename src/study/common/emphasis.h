/* Writing for a terminal. */
#ifndef KMPGREP_STUDY_COMMON_EMPHASIS_H
#define KMPGREP_STUDY_COMMON_EMPHASIS_H

#include "study/common/settings.h"

enum emphasis {
    EMPHASIS_PLAIN,
    EMPHASIS_HEADING,
    EMPHASIS_GOOD,
    EMPHASIS_BAD,
    EMPHASIS_FAINT
};

void emphasis_on(const struct study_settings *study, enum emphasis emphasis);
void emphasis_off(const struct study_settings *study, enum emphasis emphasis);

/* Writes `text`, then spaces up to `width` columns. */
void put_emphasized(const struct study_settings *study, enum emphasis emphasis, const char *text,
                    size_t width);

/* "s", unless `count` is 1. */
const char *plural(uint64_t count);

#endif
