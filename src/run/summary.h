/* What is said after each input and at the very end: counts, names, messages and the exit status.
 * It takes outcomes in the order of the inputs. */
#ifndef KMPGREP_RUN_SUMMARY_H
#define KMPGREP_RUN_SUMMARY_H

#include "file/file.h"

/* The first hint of its kind. */
struct kept_hint {
    char *name; /* of its input, or NULL while there is none */
    struct hint hint;
};

struct summary {
    const struct settings *settings;
    struct writer *out;
    struct sink *sink;
    struct progress *progress; /* optional */
    bool found;
    bool had_trouble;
    bool has_group;
    bool has_explained; /* why text is withheld */
    bool has_named_recursion;
    const char *walk_hint; /* optional */
    struct kept_hint hints[HINT_KIND_COUNT];
};

void summary_add(struct summary *summary, const struct entry *entry,
                 const struct file_outcome *outcome);

/* For what belongs to no outcome. */
void summary_fail(struct summary *summary, const char *name, const struct failure *failure);
void summary_warn(struct summary *summary, const char *name, const struct failure *warning);

/* Whether a hint about why nothing is found may yet be of use. */
static inline bool summary_wants_hint(const struct summary *summary)
{
    return summary->settings->hints && !summary->settings->goal.invert && !summary->found &&
           !summary->hints[HINT_IF_NOTHING_FOUND].name;
}

/* Whether no further input can change the result. */
static inline bool summary_is_final(const struct summary *summary)
{
    return summary->found && summary->settings->goal.report == REPORT_FIRST_FOUND;
}

enum exit_status summary_close(struct summary *summary);

#endif
