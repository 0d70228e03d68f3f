#include "walk/git_files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/numbers.h"
#include "base/system.h"
#include "input/path.h"

/* git's own limit. */
#define MAX_FILE_SIZE (100 * MEBIBYTE)

static int read_all(int fd, struct buffer *text)
{
    struct stat status;
    if (fstat(fd, &status) < 0)
        return errno;
    if (!S_ISREG(status.st_mode))
        return 0;
    if ((uint64_t)status.st_size > MAX_FILE_SIZE)
        return EFBIG;
    ssize_t got =
        read_at(fd, buffer_reserve(text, (size_t)status.st_size), (size_t)status.st_size, 0);
    text->len = got > 0 ? (size_t)got : 0;
    return got < 0 ? errno : 0;
}

int git_read_file(int directory, const char *path, int flags, struct buffer *text)
{
    text->len = 0;
    buffer_reserve(text, 1);
    int fd = path_open(directory, path, O_NONBLOCK | flags);
    if (fd < 0)
        return errno == ENOENT || errno == ENOTDIR ? 0 : errno;
    int error_number = read_all(fd, text);
    close(fd);
    return error_number;
}

const char *git_path(struct arena *arena, const char *base, struct bytes path)
{
    if (bytes_start_with(path, bytes_of_string("~/")) && getenv("HOME")) {
        base = getenv("HOME");
        path = bytes_after(path, 2);
    }
    bool is_absolute = bytes_start_with(path, bytes_of_string("/"));
    char *joined = arena_allocate(arena, strlen(base) + path.len + 2, 1);
    bytes_copy((uint8_t *)(is_absolute ? joined : stpcpy(stpcpy(joined, base), "/")), path);
    return joined;
}

/* Where the one line of a small file points, after `prefix`, or else `otherwise`. */
static const char *follow(struct arena *arena, int directory, const char *file, const char *prefix,
                          const char *base, const char *otherwise)
{
    struct buffer text = {0};
    (void)git_read_file(directory, file, 0, &text); /* as for git, it is then no repository */
    struct bytes rest = buffer_bytes(&text);
    struct bytes line = take_line(&rest);
    line.len -= bytes_end_with(line, bytes_of_string("\r"));
    bool points = line.len > strlen(prefix) && bytes_start_with(line, bytes_of_string(prefix));
    const char *path =
        points ? git_path(arena, base, bytes_after(line, strlen(prefix))) : otherwise;
    buffer_free(&text);
    return path;
}

bool git_find_repository(struct repository *repository, struct arena *arena, int directory,
                         const char *top)
{
    const char *dot_git = git_path(arena, top, bytes_of_string(".git"));
    const char *own = follow(arena, directory, dot_git, "gitdir: ", top, dot_git);
    const char *pointer = git_path(arena, own, bytes_of_string("commondir"));
    *repository = (struct repository){own, follow(arena, directory, pointer, "", own, own)};
    struct stat status;
    return path_stat(directory, git_path(arena, own, bytes_of_string("HEAD")), false, &status) == 0;
}
