/* Searches all the inputs. */
#ifndef KMPGREP_RUN_RUN_H
#define KMPGREP_RUN_RUN_H

#include "search/plan.h"

enum exit_status run_search(const struct plan *plan, struct writer *out);

#endif
