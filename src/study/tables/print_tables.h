/* --tables: prints what the algorithms precompute, from the functions that compute it for them. */
#ifndef KMPGREP_STUDY_TABLES_PRINT_TABLES_H
#define KMPGREP_STUDY_TABLES_PRINT_TABLES_H

#include "study/common/settings.h"

void print_tables(const struct study_settings *study);

#endif
