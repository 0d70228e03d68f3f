#include "run/read_or_map.h"

#include <stdbool.h>

#include "base/numbers.h"

/* Each trial of the slower way costs time, so they get rarer. */
static bool is_time_for_trial(uint64_t choice)
{
    return choice == 2 || choice == 24 || choice % 128 == 127;
}

enum access access_choose(struct access_times *times)
{
    bool is_trial = is_time_for_trial(times->choices++);
    bool maps = !times->cost[ACCESS_READ] || times->cost[ACCESS_MAP] < times->cost[ACCESS_READ];
    return maps != is_trial ? ACCESS_MAP : ACCESS_READ;
}

void access_learn(struct access_times *times, enum access access, uint64_t nanoseconds)
{
    /* Noise only ever adds time, so a low figure is believed at once and a high one slowly. */
    uint64_t *cost = &times->cost[access];
    *cost = min_u64(nanoseconds, *cost ? *cost + *cost / 16 + 1 : NEVER);
}
