/* Searches one entry of the walk, from opening it to closing it. */
#ifndef KMPGREP_RUN_FILE_H
#define KMPGREP_RUN_FILE_H

#include "search/searcher.h"

struct file_request {
    const struct entry *entry;
    struct writer *out;
    const struct stat *output_file; /* if what is printed goes to a regular file */
    bool follows_group;
    bool wants_hint;
    bool ahead; /* of its turn, so leave alone what takes much memory or has threads of its own */
};

struct file_outcome {
    bool searched; /* it was opened and accepted, though it may have failed later */
    struct tally tally;
    struct failure failure;
    struct hint hint;
    bool stdin_is_unfinished; /* and should be read to its end, as grep does */
};

const char *file_name(const struct settings *settings, const struct entry *entry);
struct destination file_destination(const struct settings *settings, const struct entry *entry,
                                    struct writer *out);

void file_search(struct searcher *searcher, const struct file_request *request,
                 struct file_outcome *outcome);

#endif
