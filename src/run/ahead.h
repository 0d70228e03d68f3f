/* Searches regular files ahead of their turn, on the pool's threads and into captures.
 *
 * A job takes several entries of the walk in a row. Most files are so small that one job each would
 * have the threads contend for the pool and for the same directory. If the files turn out to be
 * large, the job stops early, and what it leaves is shared out among new ones. */
#ifndef KMPGREP_RUN_AHEAD_H
#define KMPGREP_RUN_AHEAD_H

#include "run/file.h"
#include "run/helpers.h"

/* What has become of an entry. */
struct ahead_result {
    const struct entry *entry;
    /* NULL if it is no regular file or has given trouble, and is still to be searched. */
    const struct file_outcome *outcome;
    struct writer capture; /* borrowed */
};

struct ahead *ahead_open(struct helpers *helpers, const struct file_rules *rules,
                         struct walk *walk);
void ahead_close(struct ahead *ahead);

/* Whether the walk may go on to another entry. With no descriptors to spare, that is only once all
 * have been taken, so each is opened just as one thread would open it. */
bool ahead_has_room(const struct ahead *ahead);
void ahead_add(struct ahead *ahead, const struct entry *entry, bool wants_hint);

/* Takes the oldest entry, and returns false if there is none. The result is valid until the next
 * call. */
bool ahead_take(struct ahead *ahead, struct ahead_result *result);

#endif
