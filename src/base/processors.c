#include "base/processors.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/numbers.h"

enum {
    MAX_LINE_LEN = 4096
};

size_t usable_processors(void)
{
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
#ifdef _SC_NPROCESSORS_ONLN
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    if (online > 0)
        return (size_t)online;
#endif
    return 1;
}

/* Reads up to two numbers from the file `name` in a directory. One that is missing is 0. */
static void read_numbers(struct buffer *directory, const char *name, long long numbers[2])
{
    size_t len = directory->len;
    buffer_append_string(directory, name);
    FILE *file = fopen(buffer_string(directory), "r");
    directory->len = len;
    char line[64] = "";
    char *rest = file && fgets(line, sizeof line, file) ? line : NULL;
    numbers[0] = rest ? strtoll(rest, &rest, 10) : 0;
    numbers[1] = rest ? strtoll(rest, NULL, 10) : 0;
    if (file)
        (void)fclose(file);
}

/* A cgroup's quota is so much CPU time in each period. For none, version 1 has -1 and 2 has "max".
 */
static size_t quota_of(struct buffer *directory, bool is_version_2)
{
    long long quota[2];
    long long period[2];
    read_numbers(directory, is_version_2 ? "/cpu.max" : "/cpu.cfs_quota_us", quota);
    if (quota[0] > 0 && !is_version_2) {
        read_numbers(directory, "/cpu.cfs_period_us", period);
        quota[1] = period[0];
    }
    return quota[0] > 0 && quota[1] > 0 ? (size_t)((quota[0] - 1) / quota[1] + 1) : SIZE_MAX;
}

/* The quotas of a group's ancestors hold too. A container may see its own group as the root of the
 * mount, and is then found at the last step. */
static size_t least_quota(const char *group, bool is_version_2)
{
    struct buffer directory = {0};
    buffer_append_string(&directory, is_version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu");
    size_t root_len = directory.len;
    buffer_append(&directory, group, strcspn(group, "\n"));
    directory.len -= directory.data[directory.len - 1] == '/';
    size_t least = quota_of(&directory, is_version_2);
    while (directory.len > root_len)
        if (directory.data[--directory.len] == '/')
            least = min_size(least, quota_of(&directory, is_version_2));
    buffer_free(&directory);
    return least;
}

/* Each line of the file is ID:CONTROLLERS:GROUP, with no controllers in version 2. Other systems
 * than Linux do not have it. */
size_t processor_quota(void)
{
    FILE *file = fopen("/proc/self/cgroup", "r");
    size_t least = SIZE_MAX;
    for (char line[MAX_LINE_LEN]; file && fgets(line, sizeof line, file);) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(controllers + 1, ':') : NULL;
        if (!group)
            continue;
        *controllers = *group = ',';
        const char *cpu = strstr(controllers, ",cpu,");
        if (group == controllers + 1 || (cpu && cpu < group))
            least = min_size(least, least_quota(group + 1, group == controllers + 1));
    }
    if (file)
        (void)fclose(file);
    return least;
}

void nudge_to_another_processor(pthread_t thread)
{
#if defined(HAVE_SCHED_GETAFFINITY) && defined(HAVE_SCHED_GETCPU) &&                               \
    HAVE_DECL_PTHREAD_SETAFFINITY_NP
    cpu_set_t allowed;
    int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;
    CPU_CLR((size_t)here, &others);
    if (pthread_setaffinity_np(thread, sizeof others, &others) == 0)
        (void)pthread_setaffinity_np(thread, sizeof allowed, &allowed); /* it had these before */
#endif
    (void)thread;
}
