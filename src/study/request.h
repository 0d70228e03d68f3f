/* Which study modes the command asks for. */
#ifndef KMPGREP_STUDY_REQUEST_H
#define KMPGREP_STUDY_REQUEST_H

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

#endif
