/* A job that searches some entries of the walk, one after another, into one capture. */
#ifndef KMPGREP_PARALLEL_FILE_JOB_H
#define KMPGREP_PARALLEL_FILE_JOB_H

#include "file/file.h"
#include "parallel/workers.h"

enum {
    MAX_FILES_PER_JOB = 64
};

struct job_entry {
    struct entry entry;
    size_t path_at; /* among the job's paths */
    /* It is kept short, since another core reads it. */
    bool has_result;
    bool searched;
    struct tally tally;
    struct file_outcome *unusual; /* the whole outcome, if the tally does not tell all */
    uint64_t bytes_taken;
    size_t capture_end;
};

struct file_job {
    struct job base;
    struct workers *workers;
    struct walk *walk;
    struct file file; /* has a searcher while the job is under way */
    bool is_open;     /* that file */
    uint64_t bytes_searched;
    uint64_t bytes_reported; /* to the progress, of a file that takes many turns */
    struct writer capture;
    struct buffer paths;
    size_t count;
    size_t done; /* it may stop with some left */
    struct job_entry entries[MAX_FILES_PER_JOB];
};

/* Takes a zeroed or emptied job. */
void file_job_start(struct file_job *job, struct workers *workers, const struct file_rules *rules,
                    struct walk *walk, size_t capture_size);

/* Copies the entry, and holds its directory. */
void file_job_add(struct file_job *job, const struct entry *entry);

void file_job_submit(struct file_job *job, bool wants_hint, enum urgency urgency);
void file_job_finish(struct file_job *job);

/* For an idle job: lets go of its entries. */
void file_job_empty(struct file_job *job);
void file_job_free(void *item);

#endif
