/* Reading and writing, retried until there is an answer. */
#include "base/system.h"

#include <errno.h>
#include <poll.h>
#include <sys/select.h>
#include <unistd.h>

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
    FD_SET((uint16_t)fd, &set); /* the libraries differ on its sign */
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
