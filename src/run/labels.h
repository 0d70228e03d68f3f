/* The patterns as they were given, each with the number under which its occurrences are reported.
 */
#ifndef KMPGREP_RUN_LABELS_H
#define KMPGREP_RUN_LABELS_H

#include "search/plan.h"

/* Sets the conclusion's labels, which live in `arena`. */
void labels_add(struct conclusion *conclusion, struct arena *arena, const struct plan *plan);

#endif
