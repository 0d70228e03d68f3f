/* The targets by their names. */
#include "fuzz/fuzz.h"

static const struct {
    const char *name;
    fuzz_target *run;
} targets[] = {
    {"archives", fuzz_archives}, {"colors", fuzz_colors},     {"decoding", fuzz_decoding},
    {"escapes", fuzz_escapes},   {"fasta", fuzz_fasta},       {"hex", fuzz_hex},
    {"loose", fuzz_loose},       {"matchers", fuzz_matchers}, {"patterns", fuzz_patterns},
    {"searcher", fuzz_searcher},
};

fuzz_target *target_named(const char *name)
{
    size_t i = 0;
    while (i < COUNT_OF(targets) && strcmp(targets[i].name, name) != 0)
        i++;
    CHECK(i < COUNT_OF(targets), "no target is called '%s'", name);
    return targets[i].run;
}
