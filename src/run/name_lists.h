/* --files-from: the names in the settings' lists, one by one as they come. */
#ifndef KMPGREP_RUN_NAME_LISTS_H
#define KMPGREP_RUN_NAME_LISTS_H

#include "run/summary.h"

enum name_end {
    NAME_END_UNKNOWN,
    NAME_END_NEWLINE,
    NAME_END_NUL
};

/* Initialize `summary`, which is told of any failure, and the rest to zero. */
struct name_lists {
    struct summary *summary;
    size_t opened; /* how many of the lists have been opened */
    bool is_open;
    struct input input;
    bool has_ended;
    enum name_end name_end;
    struct buffer text;
    size_t taken;
};

/* Returns false at the end. Unless it `may_wait`, it does so too if a read could wait. The name is
 * valid until the next call. */
bool name_lists_next(struct name_lists *lists, bool may_wait, struct bytes *name);

void name_lists_close(struct name_lists *lists);

#endif
