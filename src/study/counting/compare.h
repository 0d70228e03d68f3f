/* --compare: a row for each algorithm that has searched the input. */
#ifndef KMPGREP_STUDY_COUNTING_COMPARE_H
#define KMPGREP_STUDY_COUNTING_COMPARE_H

#include "study/counting/counted_search.h"

void compare_print(const struct study_settings *study, const struct counted_search *searches,
                   size_t count);
void compare_print_csv(const struct study_settings *study, const struct counted_search *searches,
                       size_t count);

#endif
