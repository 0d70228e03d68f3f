#include "run/read_or_map.h"

#include <stdbool.h>

#include "base/numbers.h"

/* Each trial of the slower route costs time, so they get rarer. */
static bool is_time_for_trial(uint64_t choice)
{
    return choice == 2 || choice == 24 || choice % 128 == 127;
}

enum route router_choose(struct router *router)
{
    bool is_trial = is_time_for_trial(router->choices++);
    bool maps = !router->cost[ROUTE_READ] || router->cost[ROUTE_MAP] < router->cost[ROUTE_READ];
    return maps != is_trial ? ROUTE_MAP : ROUTE_READ;
}

void router_learn(struct router *router, enum route route, uint64_t nanoseconds)
{
    /* Noise only ever adds time, so a low figure is believed at once and a high one slowly. */
    uint64_t *cost = &router->cost[route];
    *cost = min_u64(nanoseconds, *cost ? *cost + *cost / 16 + 1 : NEVER);
}
