/* --compare: a row for each algorithm that has searched the input. */
#ifndef KMPGREP_STUDY_COMPARE_H
#define KMPGREP_STUDY_COMPARE_H

#include "study/runner.h"

void compare_print(const struct subject *subject, const struct runner *runners, size_t count);
void compare_print_csv(const struct subject *subject, const struct runner *runners, size_t count);

#endif
