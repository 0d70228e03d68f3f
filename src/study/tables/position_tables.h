/* The tables that have an entry for each position in the pattern. */
#ifndef KMPGREP_STUDY_TABLES_POSITION_TABLES_H
#define KMPGREP_STUDY_TABLES_POSITION_TABLES_H

#include "match/algorithm.h"

struct position_table {
    enum table_kind kind;
    const char *name;
    uint32_t *(*compute)(struct arena *arena, struct bytes pattern);
    size_t extra_entries;
};

/* The list ends with one that has no name. */
extern const struct position_table position_tables[];

#endif
