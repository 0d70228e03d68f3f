/* The start and the end of the search of one entry of the walk: opening it, and what is left to say
 * and do when it is closed. */
#ifndef KMPGREP_FILE_FILE_H
#define KMPGREP_FILE_FILE_H

#include "file/hint.h"
#include "search/searcher.h"

/* What is the same for all files. */
struct file_rules {
    const struct plan *plan;
    const struct stat *output_file; /* if what is printed goes to a regular file */
    uint64_t output_file_system;
    struct progress *progress; /* optional */
    struct hint_facts hint_facts;
    /* A file that is opened ahead of its turn is deferred until then if it reaches these limits. */
    uint64_t split_size;
    size_t codec_memory_ahead;
};

struct file_outcome {
    bool searched;    /* the file was opened and accepted, though it may have failed later */
    bool is_deferred; /* a worker has left the file for the main thread to search in its turn */
    struct search_result result;
    uint64_t bytes_taken; /* for the progress */
    struct input_info info;
    unsigned level; /* as the file's */
    struct hint hints[HINT_KIND_COUNT];
    bool stdin_is_unfinished; /* the rest of standard input should be read, as grep does */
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
    bool is_ahead; /* of its turn, so it is deferred if it takes much memory or is to be split */
    /* The caller also sets these, if the file is a member of an archive. */
    unsigned level;     /* the archives around it that count towards the depth */
    bool is_in_wrapper; /* the member is a part of a package, such as a deb's data.tar */
    bool is_prefix;     /* the bytes before an archive's members, which count only if they match */
    bool is_payload;    /* of a script, and no archive */

    struct input input;
    struct buffer sample;
    struct file_outcome outcome;
};

const char *file_name(const struct settings *settings, const struct entry *entry);
struct destination file_destination(const struct settings *settings, const struct entry *entry,
                                    struct writer *out);

/* These return true if the searcher has begun on the file, or if the file is an archive whose
 * members are to be searched instead. After false, the outcome is final. */
bool file_open(struct file *file);
bool file_open_member(struct file *file, struct source *content, const struct file *archive);

static inline bool file_is_archive(const struct file *file)
{
    return file->input.info.is_container && file->level < file->input.chain.options.archive_depth;
}

/* These close a file that is open, and complete its outcome. */
void file_close(struct file *file);
void file_close_archive(struct file *file);
/* Closes a file whose outcome is not wanted. */
void file_abandon(struct file *file);

#endif
