/* Searches regular files ahead of their turn, on the pool's threads and into captures. */
#ifndef KMPGREP_RUN_AHEAD_H
#define KMPGREP_RUN_AHEAD_H

#include "base/job_ring.h"
#include "run/file.h"
#include "run/helpers.h"

struct file_job {
    struct job base;
    struct ahead *ahead;
    struct entry entry;
    char *path; /* NULL while the job is not in use */
    struct writer capture;
    struct file file; /* has a searcher while it is open */
};

struct ahead {
    struct job_ring ring;
    struct helpers *helpers;
    const struct file_rules *rules;
    struct walk *walk;
    size_t path_bytes; /* in the jobs that are not done with */
};

void ahead_open(struct ahead *ahead, struct helpers *helpers, const struct file_rules *rules,
                struct walk *walk);
void ahead_close(struct ahead *ahead);

bool ahead_has_room(const struct ahead *ahead);
void ahead_add(struct ahead *ahead, const struct entry *entry, bool wants_hint);

/* The oldest entry, or NULL. It must be given back before the next is added. */
struct file_job *ahead_take(struct ahead *ahead);
void ahead_give_back(struct file_job *job);

/* If not, it is no regular file or has given trouble, and is still to be searched. */
static inline bool job_has_result(const struct file_job *job)
{
    const struct file_outcome *outcome = &job->file.outcome;
    return outcome->searched && !failed(&outcome->result.failure) && !job->capture.overflowed;
}

#endif
