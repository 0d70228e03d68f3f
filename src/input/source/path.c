#include "input/source/path.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* A length that every system's PATH_MAX allows. */
enum {
    SAFE_PATH_LEN = 1000
};

#if HAVE_DECL_O_PATH
#define PASS_THROUGH O_PATH /* needs no permission to read the directory */
#else
#define PASS_THROUGH O_RDONLY
#endif

/* Keeps errno, which belongs to the call before. */
static void close_directory(int directory, int start)
{
    int error_number = errno;
    if (directory != start)
        close(directory);
    errno = error_number;
}

/* Opens the leading directories of `*path` until what is left of it is short. Returns the last of
 * them, which may be `start`, or -1. */
static int approach(int start, const char **path)
{
    int directory = start;
    while (directory != -1 && strnlen(*path, SAFE_PATH_LEN) == SAFE_PATH_LEN) {
        size_t len = SAFE_PATH_LEN - 1;
        while (len && (*path)[len - 1] != '/')
            len--;
        if (!len)
            break;
        char leading[SAFE_PATH_LEN];
        memcpy(leading, *path, len);
        leading[len] = '\0';
        int next = openat(directory, leading, PASS_THROUGH | O_DIRECTORY);
        close_directory(directory, start);
        directory = next;
        *path += len + strspn(*path + len, "/");
        if (!**path)
            *path = ".";
    }
    return directory;
}

int path_open(int start, const char *path, int flags)
{
    int directory = approach(start, &path);
    if (directory == -1)
        return -1;
    int fd;
    do
        fd = openat(directory, path, O_RDONLY | O_NOCTTY | flags);
    while (fd < 0 && errno == EINTR);
    close_directory(directory, start);
    return fd;
}

int path_stat(int start, const char *path, bool follow_link, struct stat *status)
{
    int directory = approach(start, &path);
    if (directory == -1)
        return -1;
    int result = fstatat(directory, path, status, follow_link ? 0 : AT_SYMLINK_NOFOLLOW);
    close_directory(directory, start);
    return result;
}
