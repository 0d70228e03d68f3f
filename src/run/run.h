/* Searches all the inputs. */
#ifndef KMPGREP_RUN_RUN_H
#define KMPGREP_RUN_RUN_H

#include "parallel/workers.h"
#include "run/summary.h"
#include "search/plan.h"

enum exit_status run_search(const struct plan *plan, struct writer *out);

/* archives.c. For an open
 * file that is an archive, which it closes. */
void archives_search(struct file *file, struct workers *workers, struct summary *summary);

#endif
