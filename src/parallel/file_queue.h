/* Searches regular files ahead of their turn, on the pool's threads and into captures.
 *
 * A job takes several entries of the walk in a row. Most files are so small that one job each would
 * have the threads contend for the pool and for the same directory. If the files turn out to be
 * large, the job stops early, and what it leaves is shared out among new ones. */
#ifndef KMPGREP_PARALLEL_FILE_QUEUE_H
#define KMPGREP_PARALLEL_FILE_QUEUE_H

#include "file/file.h"
#include "parallel/workers.h"

/* What has become of an entry. */
struct file_result {
    const struct entry *entry;
    /* NULL if it is no regular file or has given trouble, and is still to be searched. */
    const struct file_outcome *outcome;
    struct writer capture; /* borrowed */
};

struct file_queue *file_queue_open(struct workers *workers, const struct file_rules *rules,
                                   struct walk *walk);
void file_queue_close(struct file_queue *queue);

/* Whether the walk may go on to another entry. With no descriptors to spare, that is only once all
 * have been taken, so each is opened just as one thread would open it. */
bool file_queue_has_room(const struct file_queue *queue);
void file_queue_add(struct file_queue *queue, const struct entry *entry, bool wants_hint);

/* Takes the oldest entry, and returns false if there is none. The result is valid until the next
 * call. */
bool file_queue_take(struct file_queue *queue, struct file_result *result);

#endif
