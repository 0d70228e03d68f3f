#include "walk/descriptors.h"

#include <fcntl.h>
#include <sys/resource.h>

#include "base/numbers.h"
#include "base/system.h"

enum {
    /* More would not make a search faster. */
    MOST_DESCRIPTORS = 400,
    USUALLY_OPEN = 256
};

static size_t limit_up_to(size_t most)
{
    struct rlimit limit;
    return getrlimit(RLIMIT_NOFILE, &limit) == 0 ? (size_t)min_u64((uint64_t)limit.rlim_cur, most)
                                                 : 0;
}

/* The limit does not tell, since the program may have been started with any number open. One poll
 * of them all would not either, on macOS. */
static size_t count_free(void)
{
    size_t unused = 0;
    for (size_t fd = limit_up_to(MOST_DESCRIPTORS); fd--;)
        unused += fcntl((int)fd, F_GETFD) < 0;
    return unused;
}

struct descriptor_shares descriptors_share_out(size_t needed)
{
    size_t half = (max_size(count_free(), needed) - needed) / 2;
    return (struct descriptor_shares){half, half};
}

void descriptors_prepare(void)
{
    make_room_for_descriptors(limit_up_to(USUALLY_OPEN));
}
