/* Searches the members of an archive as files, and those of the archives among them. */
#ifndef KMPGREP_RUN_ARCHIVES_H
#define KMPGREP_RUN_ARCHIVES_H

#include "parallel/workers.h"
#include "run/summary.h"

/* For an open file that is an archive, which it closes. */
void archives_search(struct file *file, struct workers *workers, struct summary *summary);

#endif
