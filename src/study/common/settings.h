/* What is studied, and where the results go. */
#ifndef KMPGREP_STUDY_COMMON_SETTINGS_H
#define KMPGREP_STUDY_COMMON_SETTINGS_H

#include "base/letter_map.h"
#include "match/algorithm.h"
#include "output/writer.h"

enum {
    MAX_CHOSEN = 16
};

struct algorithm_list {
    const struct algorithm *items[MAX_CHOSEN];
    size_t count;
};

struct study_settings {
    const struct patterns *patterns;
    struct bytes pattern; /* the first, which is the only one except under `ac` */
    struct match_options match;
    unsigned tables;              /* to show, as bits of enum table_kind */
    struct algorithm_list chosen; /* to compare */
    uint64_t max_count;
    const struct letter_map *letter_map; /* under --letters */

    struct writer *out;
    bool color;
    size_t width; /* of the terminal */
};

static inline bool study_has_table(const struct study_settings *study, enum table_kind table)
{
    return study->tables & table;
}

static inline void study_set_algorithm(struct study_settings *study,
                                       const struct algorithm *algorithm)
{
    study->match.algorithm = algorithm;
    study->tables = algorithm->tables;
}

/* With -m1 the automaton has no need to leave its final state. */
static inline bool study_wants_recogniser(const struct study_settings *study)
{
    return study->max_count == 1;
}

#endif
