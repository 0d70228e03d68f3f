/* What is said after each input and at the very end: counts, names, messages and the exit status.
 * It takes outcomes in the order of the inputs. */
#ifndef KMPGREP_RUN_SUMMARY_H
#define KMPGREP_RUN_SUMMARY_H

#include "run/file.h"

struct summary {
    const struct settings *settings;
    struct writer *out;
    struct sink *sink;
    struct progress *progress; /* optional */
    bool found;
    bool had_trouble;
    bool has_group;
    bool has_explained; /* why text is withheld */
    char *hinted_name;  /* of the first input that there is a hint about */
    struct hint hint;
};

void summary_add(struct summary *summary, const struct entry *entry,
                 const struct file_outcome *outcome);

static inline bool summary_wants_hint(const struct summary *summary)
{
    return summary->settings->hints && !summary->found && !summary->hinted_name;
}

/* Whether no further input can change the result. */
static inline bool summary_is_final(const struct summary *summary)
{
    return summary->found && summary->settings->goal.report == REPORT_FIRST_FOUND;
}

enum exit_status summary_close(struct summary *summary);

#endif
