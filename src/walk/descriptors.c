#include "walk/walk.h"

#include <fcntl.h>
#include <poll.h>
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

static bool is_free(const struct pollfd *request)
{
#ifdef __APPLE__
    /* The poll of macOS also calls a terminal or a device invalid. */
    return fcntl(request->fd, F_GETFD) < 0;
#else
    return request->revents & POLLNVAL;
#endif
}

/* The limit does not tell, since the program may have been started with any number open. One poll
 * asks about all of them, where a call for each would slow a short search by a twentieth. */
static size_t count_free(void)
{
    struct pollfd requests[MOST_DESCRIPTORS];
    size_t count = limit_up_to(MOST_DESCRIPTORS);
    for (size_t i = 0; i < count; i++)
        requests[i] = (struct pollfd){.fd = (int)i};
    if (poll(requests, (nfds_t)count, 0) < 0)
        return 0;
    size_t unused = 0;
    for (size_t i = 0; i < count; i++)
        unused += is_free(&requests[i]);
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
