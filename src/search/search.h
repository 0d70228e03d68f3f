/* Searches all the inputs. */
#ifndef KMPGREP_SEARCH_SEARCH_H
#define KMPGREP_SEARCH_SEARCH_H

#include "search/plan.h"

enum exit_status search_all(const struct plan *plan, struct writer *out);

#endif
