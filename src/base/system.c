#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/vfs.h>
#endif

#include "base/numbers.h"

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
