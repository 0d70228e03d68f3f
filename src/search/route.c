#include "search/route.h"

#include <stdbool.h>

#include "base/numbers.h"

enum {
    OPENING_TRIALS = 4,
    TRIAL_INTERVAL = 32
};

enum route router_choose(struct router *router)
{
    uint64_t choice = router->choices++;
    if (choice < OPENING_TRIALS || !router->cost[ROUTE_READ] || !router->cost[ROUTE_MAP])
        return choice % 2 ? ROUTE_READ : ROUTE_MAP;
    bool maps = router->cost[ROUTE_MAP] < router->cost[ROUTE_READ];
    bool is_trial = choice % TRIAL_INTERVAL == 0;
    return maps != is_trial ? ROUTE_MAP : ROUTE_READ;
}

void router_learn(struct router *router, enum route route, uint64_t nanoseconds)
{
    /* Noise only ever adds time, so a low figure is believed at once and a high one slowly. */
    uint64_t *cost = &router->cost[route];
    *cost = min_u64(nanoseconds, *cost ? *cost + *cost / 16 + 1 : NEVER);
}
