/* --tables: prints what the algorithms precompute, from the functions that compute it for them. */
#ifndef KMPGREP_STUDY_PRINT_TABLES_H
#define KMPGREP_STUDY_PRINT_TABLES_H

#include "study/subject.h"

void print_tables(const struct subject *subject);

#endif
