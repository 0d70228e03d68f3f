/* --tables: prints what the algorithms precompute, from the functions that compute it for them. */
#ifndef KMPGREP_STUDY_TABLES_PRINT_TABLES_H
#define KMPGREP_STUDY_TABLES_PRINT_TABLES_H

#include "match/algorithm.h"
#include "study/common/settings.h"

void print_tables(const struct study_settings *study);

/* The tables that have an entry for each position in the pattern. */

struct position_table {
    enum table_kind kind;
    const char *name;
    uint32_t *(*compute)(struct arena *arena, struct bytes pattern);
    size_t extra_entries;
};

/* The list ends with one that has no name. */
extern const struct position_table position_tables[];

#endif
