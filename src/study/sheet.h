/* --tables: prints what the algorithms precompute, from the functions that compute it for them. */
#ifndef KMPGREP_STUDY_SHEET_H
#define KMPGREP_STUDY_SHEET_H

#include "study/lesson.h"

/* Whether they include delta, which has a size limit. */
bool sheet_includes_delta(const struct lesson *lesson);

void sheet_print(const struct lesson *lesson);

#endif
