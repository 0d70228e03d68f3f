/* A lesson: all that the page shows of one search, as JSON. Its types are in web/data.js. */
#ifndef KMPGREP_STUDY_PAGE_LESSON_H
#define KMPGREP_STUDY_PAGE_LESSON_H

#include "study/common/settings.h"

enum {
    MAX_PAGE_LETTERS = 10000,
    MAX_SIDE_BY_SIDE = 2
};

/* Returns whether a pattern occurs. `source` names the text. */
bool lesson_put(const struct study_settings *study, struct bytes text, const char *source);

#endif
