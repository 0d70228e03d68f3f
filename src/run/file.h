/* The start and the end of the search of one entry of the walk: opening it, and what is left to say
 * and do when it is closed. */
#ifndef KMPGREP_RUN_FILE_H
#define KMPGREP_RUN_FILE_H

#include "input/archive.h"
#include "run/hint.h"
#include "search/searcher.h"

/* What is the same for all files. */
struct file_rules {
    const struct plan *plan;
    const struct stat *output_file; /* if what is printed goes to a regular file */
    uint64_t output_file_system;
    struct progress *progress; /* optional */
    struct hint_facts hint_facts;
};

struct file_outcome {
    bool searched; /* it was opened and accepted, though it may have failed later */
    struct search_result result;
    uint64_t bytes_taken; /* for the progress */
    struct input_notes notes;
    struct hint hints[HINT_KIND_COUNT];
    bool stdin_is_unfinished; /* and should be read to its end, as grep does */
};

struct file {
    /* The caller sets these. */
    const struct file_rules *rules;
    const struct entry *entry;
    struct searcher *searcher;
    struct writer *out;
    bool follows_group;
    bool wants_hint;   /* of the kind for when nothing is found */
    struct pool *pool; /* if other threads may help with it */
    bool is_ahead;     /* of its turn, so leave alone what takes much memory or is to be split */

    struct input input;
    struct file_outcome outcome;
};

const char *file_name(const struct settings *settings, const struct entry *entry);
struct destination file_destination(const struct settings *settings, const struct entry *entry,
                                    struct writer *out);

/* Returns true if the searcher has begun on the file, or it is an archive, whose members are to be
 * searched in its place. If not, the outcome is final. */
bool file_open(struct file *file);

static inline bool file_is_archive(const struct file *file)
{
    const struct format *format = file->input.notes.unopened;
    return file->input.has_peeked && format && format->has_members;
}

/* Begins on the archive's current member, which `file->entry` names. */
void file_open_member(struct file *file, struct members *members);

/* Completes the outcome. */
void file_close(struct file *file);

#endif
