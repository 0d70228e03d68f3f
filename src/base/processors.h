/* The processors that the system grants to this process. */
#ifndef KMPGREP_BASE_PROCESSORS_H
#define KMPGREP_BASE_PROCESSORS_H

#include <pthread.h>
#include <stddef.h>

/* How many it may run on. */
size_t usable_processors(void);

/* How many it can keep busy within the CPU quota of its cgroup, or SIZE_MAX. */
size_t processor_quota(void);

/* Some schedulers leave a new thread behind its creator for many milliseconds, with other
 * processors idle. This moves it, and then leaves it free again. */
void nudge_to_another_processor(pthread_t thread);

#endif
