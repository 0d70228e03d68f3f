/* The study modes that need no input, or see it go by as the watcher of an ordinary search. */
#ifndef KMPGREP_STUDY_STREAMED_MODES_H
#define KMPGREP_STUDY_STREAMED_MODES_H

#include "search/watcher.h"
#include "study/request.h"

/* Prints what needs no input, and returns a watcher for what does, or NULL. A request that makes no
 * sense ends the program with a message. */
struct watcher *study_start(struct arena *arena, const struct study_request *request,
                            const struct settings *settings, struct writer *out);

#endif
