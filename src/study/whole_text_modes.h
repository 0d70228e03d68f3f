/* --sweep and --html, which take the start of one text into memory and run no ordinary search. */
#ifndef KMPGREP_STUDY_WHOLE_TEXT_MODES_H
#define KMPGREP_STUDY_WHOLE_TEXT_MODES_H

#include "study/request.h"

enum exit_status study_whole_text(struct arena *arena, const struct study_request *request,
                                  const struct settings *settings, struct writer *out);

#endif
