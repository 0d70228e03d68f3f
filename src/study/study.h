/* The study modes: which of them the command asks for, and the two ways in which they run. */
#ifndef KMPGREP_STUDY_STUDY_H
#define KMPGREP_STUDY_STUDY_H

#include "search/plan.h"
#include "search/settings.h"
#include "study/common/settings.h"

struct study_request {
    const struct algorithm *algorithm;
    struct algorithm_list listed; /* if -a names several */
    bool tables;
    bool compare;
    bool trace;
    bool trace_table;
    bool dot;
    bool sweep;
    bool html;
    bool csv;
    bool mentions_letters; /* where that option would make a difference */
    bool color;
    size_t width;
};

static inline bool study_is_requested(const struct study_request *request)
{
    return request->tables || request->compare || request->trace || request->dot ||
           request->trace_table || request->sweep || request->html;
}

static inline bool study_runs_algorithms(const struct study_request *request)
{
    return request->compare || request->trace;
}

struct study_settings study_settings_for(const struct study_request *request,
                                         const struct settings *settings, struct writer *out);

/* streamed_modes.c. Prints what needs no input, and returns a watcher for what does, or NULL. A
 * request that makes no sense ends the program with a message. */
struct watcher *study_start(struct arena *arena, const struct study_request *request,
                            const struct settings *settings, struct writer *out);

/* whole_text_modes.c */
enum exit_status study_whole_text(struct arena *arena, const struct study_request *request,
                                  const struct settings *settings, struct writer *out);

#endif
