/* The targets by their names. */
#include "fuzz/fuzz.h"

#define TARGET_ROW(name) {#name, fuzz_##name},

static const struct {
    const char *name;
    fuzz_target *run;
} targets[] = {EACH_TARGET(TARGET_ROW)};

fuzz_target *target_named(const char *name)
{
    size_t i = 0;
    while (i < COUNT_OF(targets) && strcmp(targets[i].name, name) != 0)
        i++;
    CHECK(i < COUNT_OF(targets), "no target is called '%s'", name);
    return targets[i].run;
}
