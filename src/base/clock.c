#include "base/system.h"

#include <time.h>

#include "base/hash.h"
#include "base/numbers.h"

uint64_t monotonic_nanoseconds(void)
{
    struct timespec now;
    if (clock_gettime(CLOCK_MONOTONIC, &now) < 0)
        return 0;
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

int milliseconds_left(int milliseconds, uint64_t began)
{
    uint64_t waited = (monotonic_nanoseconds() - began) / 1000000;
    return (int)minus_or_zero((uint64_t)milliseconds, waited);
}

uint64_t random_seed(void)
{
    /* The place of the stack differs between processes that start at the same time. */
    uint64_t now = monotonic_nanoseconds();
    return hash_mix(hash_mix(now) ^ (uintptr_t)&now);
}
