#include "match/algorithm.h"

const struct algorithm algorithms[] = {
    {.name = "auto", .compile_one = filtered_kmp_compile, .compile_set = filtered_ac_compile},
    {.name = "naive", .compile_one = naive_compile},
    {.name = "mp", .compile_one = mp_compile},
    {.name = "kmp", .compile_one = kmp_compile},
    {.name = "dfa", .compile_one = dfa_compile, .accepts = dfa_accepts},
    {.name = "nfa", .compile_one = nfa_compile},
    {.name = "bm", .compile_one = bm_compile},
    {.name = "bm2", .compile_one = bm2_compile},
    {.name = "rk", .compile_one = rk_compile},
    {.name = "ac", .compile_set = ac_compile},
};

const size_t algorithm_count = COUNT_OF(algorithms);

const struct algorithm *algorithm_named(const char *name)
{
    for (size_t i = 0; i < algorithm_count; i++)
        if (strcmp(name, algorithms[i].name) == 0)
            return &algorithms[i];
    return NULL;
}
