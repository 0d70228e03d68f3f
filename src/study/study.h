/* The study modes. Those that read input do so as the tap of an ordinary search. */
#ifndef KMPGREP_STUDY_STUDY_H
#define KMPGREP_STUDY_STUDY_H

#include "search/settings.h"

struct study_request {
    bool tables;
    bool compare;
    bool trace;
    bool dot;
    bool color;
    size_t width;
};

static inline bool study_is_requested(const struct study_request *request)
{
    return request->tables || request->compare || request->trace || request->dot;
}

/* Prints what needs no input, and sets up in `settings` what does. A request that makes no sense
 * ends the program with a message. */
void study_prepare(struct arena *arena, const struct study_request *request,
                   const struct patterns *patterns, struct settings *settings, struct writer *out);

#endif
