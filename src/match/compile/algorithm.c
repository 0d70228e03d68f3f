#include "match/algorithm.h"

enum {
    KMP_ROW = 3,
    MP_TABLES = TABLE_PI | TABLE_MP_NEXT,
    KMP_TABLES = MP_TABLES | TABLE_KMP_NEXT,
    SUFFIX_TABLES = TABLE_SUFF | TABLE_GOOD_SUFFIX,
};

const struct algorithm algorithms[] = {
    {.name = "auto",
     .compile_one = filtered_kmp_compile,
     .compile_set = keyed_set_compile,
     .compile_loose = loose_filtered_compile,
     .tables = KMP_TABLES | SUFFIX_TABLES | TABLE_RIGHTMOST | TABLE_RIGHTMOST_BEFORE | TABLE_DELTA,
     .automaton = AUTOMATON_KMP_LINKS,
     .textbook_form = &algorithms[KMP_ROW]},
    {.name = "naive", .compile_one = naive_compile, .compile_loose = loose_naive_compile},
    {.name = "mp", .compile_one = mp_compile, .tables = MP_TABLES, .automaton = AUTOMATON_MP_LINKS},
    [KMP_ROW] = {.name = "kmp",
                 .compile_one = kmp_compile,
                 .tables = KMP_TABLES,
                 .automaton = AUTOMATON_KMP_LINKS},
    {.name = "dfa",
     .compile_one = dfa_compile,
     .accepts = dfa_accepts,
     .tables = TABLE_DELTA,
     .automaton = AUTOMATON_DFA},
    {.name = "nfa",
     .compile_one = nfa_compile,
     .compile_loose = loose_nfa_compile,
     .tables = TABLE_MASKS,
     .automaton = AUTOMATON_NFA},
    {.name = "bm", .compile_one = bm_compile, .tables = SUFFIX_TABLES | TABLE_RIGHTMOST},
    {.name = "bm2", .compile_one = bm2_compile, .tables = SUFFIX_TABLES | TABLE_RIGHTMOST_BEFORE},
    {.name = "rk", .compile_one = rk_compile, .tables = TABLE_HASH},
    {.name = "ac", .compile_set = ac_compile, .tables = TABLE_TRIE, .automaton = AUTOMATON_TRIE},
};

const size_t algorithm_count = COUNT_OF(algorithms);

const struct algorithm *algorithm_named(const char *name)
{
    for (size_t i = 0; i < algorithm_count; i++)
        if (equals_in_any_case(bytes_of_string(name), algorithms[i].name))
            return &algorithms[i];
    return NULL;
}
