/* `auto`, and all the algorithms together. */
#include "match/algorithm.h"

const struct algorithm algorithm_auto = {.name = "auto",
                                         .compile_one = filtered_kmp_compile,
                                         .compile_set = keyed_set_compile,
                                         .tables = KMP_TABLES | SUFFIX_TABLES | TABLE_RIGHTMOST |
                                                   TABLE_RIGHTMOST_BEFORE | TABLE_DELTA,
                                         .automaton = AUTOMATON_KMP_LINKS,
                                         .textbook_form = &textbook_algorithms[TEXTBOOK_KMP]};

const struct algorithm *algorithm_at(size_t index)
{
    return index ? &textbook_algorithms[index - 1] : ALGORITHM_AUTO;
}

const struct algorithm *algorithm_named(const char *name)
{
    for (size_t i = 0; i < ALGORITHM_COUNT; i++)
        if (equals_in_any_case(bytes_of_string(name), algorithm_at(i)->name))
            return algorithm_at(i);
    return NULL;
}

loose_compiler *loose_compiler_of(const struct algorithm *algorithm)
{
    if (algorithm == ALGORITHM_AUTO)
        return loose_filtered_compile;
    if (algorithm == &algorithm_with_exact_horizon)
        return loose_exact_horizon_compile;
    if (algorithm == &textbook_algorithms[TEXTBOOK_NAIVE])
        return loose_naive_compile;
    return algorithm == &textbook_algorithms[TEXTBOOK_NFA] ? loose_nfa_compile : NULL;
}
