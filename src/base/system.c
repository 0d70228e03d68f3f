#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/vfs.h>
#endif

#include "base/hash.h"
#include "base/numbers.h"

/* As poll, for one descriptor. macOS calls a terminal or a device invalid, but can select on it. */
static int wait_for(int fd, short event, int milliseconds)
{
    struct pollfd request = {.fd = fd, .events = event};
    int ready = poll(&request, 1, milliseconds);
    if (ready <= 0 || !(request.revents & POLLNVAL) || fd >= FD_SETSIZE)
        return ready;
    fd_set set;
    FD_ZERO(&set);
    FD_SET(fd, &set);
    struct timeval limit = {milliseconds / 1000, milliseconds % 1000 * 1000};
    return select(fd + 1, event == POLLIN ? &set : NULL, event == POLLIN ? NULL : &set, NULL,
                  milliseconds < 0 ? NULL : &limit);
}

/* Decides whether a call that failed should be made again, after waiting if that helps. */
static bool should_retry(int fd, short event)
{
    if (errno != EAGAIN)
        return errno == EINTR;
    return wait_for(fd, event, -1) >= 0 || errno == EINTR;
}

ssize_t read_some(int fd, void *data, size_t len)
{
    for (;;) {
        ssize_t got = read(fd, data, len);
        if (got >= 0 || !should_retry(fd, POLLIN))
            return got;
    }
}

ssize_t read_now(int fd, void *data, size_t len)
{
    for (;;) {
        ssize_t got = read(fd, data, len);
        if (got >= 0 || errno != EINTR)
            return got;
    }
}

ssize_t read_at(int fd, void *data, size_t len, uint64_t offset)
{
    size_t done = 0;
    while (done < len) {
        ssize_t got = pread(fd, (char *)data + done, len - done, (off_t)(offset + done));
        if (got > 0)
            done += (size_t)got;
        else if (got == 0)
            break;
        else if (errno != EINTR)
            return -1;
    }
    return (ssize_t)done;
}

bool read_whole(int fd, void *data, size_t len, uint64_t offset, struct failure *failure)
{
    ssize_t got = read_at(fd, data, len, offset);
    if (got < 0)
        fail_with_errno(failure, errno);
    else if ((size_t)got < len)
        fail_to_read(failure, 0, "file shrank while it was being read");
    return got >= 0 && (size_t)got == len;
}

bool write_all(int fd, const void *data, size_t len)
{
    for (size_t done = 0; done < len;) {
        ssize_t put = write(fd, (const char *)data + done, len - done);
        if (put >= 0)
            done += (size_t)put;
        else if (!should_retry(fd, POLLOUT))
            return false;
    }
    return true;
}

bool write_all_at(int fd, const void *data, size_t len, uint64_t offset)
{
    return lseek(fd, (off_t)offset, SEEK_SET) >= 0 && write_all(fd, data, len);
}

void drain(int fd)
{
    if (lseek(fd, 0, SEEK_END) >= 0)
        return;
    char discarded[32 * SCALED_KIB];
    while (read_some(fd, discarded, sizeof discarded) > 0)
        continue;
}

bool can_read_within(int fd, int milliseconds)
{
    return wait_for(fd, POLLIN, milliseconds) > 0;
}

void reserve_standard_descriptors(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        int useless_mode = fd == STDIN_FILENO ? O_WRONLY : O_RDONLY;
        if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", useless_mode) < 0)
            die("/dev/null: %s", strerror(errno));
    }
}

void make_room_for_descriptors(size_t count)
{
    int last = fcntl(STDERR_FILENO, F_DUPFD, (int)count - 1);
    if (last >= 0)
        close(last);
}

uint64_t ordinary_file_system(int fd)
{
#ifdef __linux__
    /* ext2 to 4, XFS, Btrfs, F2FS, ZFS, tmpfs and overlays. */
    static const uint32_t types[] = {0xef53,     0x58465342, 0x9123683e, 0xf2f52010,
                                     0x2fc12fc1, 0x01021994, 0x794c7630};
    struct statfs status;
    bool is_known = fstatfs(fd, &status) == 0;
    for (size_t i = 0; is_known && i < COUNT_OF(types); i++)
        if ((uint32_t)status.f_type == types[i])
            return types[i];
#endif
    (void)fd;
    return 0;
}

size_t terminal_width(int fd)
{
    enum {
        DEFAULT_WIDTH = 80,
        MAX_WIDTH = 1000
    };
    const char *columns = getenv("COLUMNS");
    long width = columns ? strtol(columns, NULL, 10) : 0;
#ifdef TIOCGWINSZ
    struct winsize size;
    if (width <= 0 && ioctl(fd, TIOCGWINSZ, &size) == 0)
        width = size.ws_col;
#endif
    return width > 0 ? min_size((size_t)width, MAX_WIDTH) : DEFAULT_WIDTH;
}

uint64_t blocks_read_from_disk(void)
{
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? (uint64_t)usage.ru_inblock : 0;
}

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
    return hash_mix(hash_mix(monotonic_nanoseconds()) ^ (uint64_t)getpid());
}
