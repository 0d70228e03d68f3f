/* --sweep and --html, which take the start of one text into memory and run no ordinary search. */
#ifndef KMPGREP_STUDY_LESSON_H
#define KMPGREP_STUDY_LESSON_H

#include "study/study.h"

enum exit_status lesson_run(struct arena *arena, const struct study_request *request,
                            const struct settings *settings, struct writer *out);

#endif
