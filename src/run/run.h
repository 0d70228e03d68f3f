/* Searches all the inputs. */
#ifndef KMPGREP_RUN_RUN_H
#define KMPGREP_RUN_RUN_H

#include "parallel/workers.h"
#include "run/summary.h"
#include "search/plan.h"

enum exit_status run_search(const struct plan *plan, struct writer *out);

/* Searches the members of an open archive, and closes it (archives.c). */
void archives_search(struct file *file, struct workers *workers, struct summary *summary);

#endif
