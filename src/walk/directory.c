#include "walk/directory.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/numbers.h"
#include "input/path.h"

/* As much as a stream's own buffer takes. */
#define MAX_PARKED_SIZE (32 * SCALED_KIB)

enum file_kind kind_of_mode(mode_t mode)
{
    if (S_ISREG(mode))
        return KIND_REGULAR;
    if (S_ISDIR(mode))
        return KIND_DIRECTORY;
    return S_ISLNK(mode) ? KIND_LINK : KIND_DEVICE;
}

/* Saves a stat call for nearly every file, where the system tells. */
static enum file_kind kind_of_entry(const struct dirent *entry)
{
#ifdef HAVE_STRUCT_DIRENT_D_TYPE
    if (entry->d_type == DT_REG)
        return KIND_REGULAR;
    if (entry->d_type == DT_DIR)
        return KIND_DIRECTORY;
#endif
    (void)entry;
    return KIND_UNKNOWN;
}

bool directory_open(struct directory *directory, const char *path)
{
    int fd = path_open(path, O_DIRECTORY);
    if (fd < 0)
        return false;
    struct stat status;
    DIR *stream = fstat(fd, &status) == 0 ? fdopendir(fd) : NULL;
    if (!stream) {
        int error_number = errno;
        close(fd);
        errno = error_number;
        return false;
    }
    *directory =
        (struct directory){.device = status.st_dev, .inode = status.st_ino, .stream = stream};
    return true;
}

static const char *next_from_stream(struct directory *directory, enum file_kind *kind)
{
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(directory->stream);
        if (!entry) {
            directory->error_number = errno;
            return NULL;
        }
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            *kind = kind_of_entry(entry);
            return entry->d_name;
        }
    }
}

const char *directory_next(struct directory *directory, enum file_kind *kind)
{
    if (directory->parked_next == directory->parked.len)
        return directory->stream ? next_from_stream(directory, kind) : NULL;
    *kind = (enum file_kind)directory->parked.data[directory->parked_next++];
    const char *name = (const char *)directory->parked.data + directory->parked_next;
    directory->parked_next += strlen(name) + 1;
    return name;
}

void directory_park(struct directory *directory)
{
    if (!directory->stream || directory->parked_next < directory->parked.len)
        return;
    directory->parked.len = directory->parked_next = 0;
    enum file_kind kind;
    for (const char *name; (name = next_from_stream(directory, &kind));) {
        buffer_append(&directory->parked, &(uint8_t){(uint8_t)kind}, 1);
        buffer_append(&directory->parked, name, strlen(name) + 1);
        if (directory->parked.len > MAX_PARKED_SIZE)
            return;
    }
    closedir(directory->stream);
    directory->stream = NULL;
}

void directory_close(struct directory *directory)
{
    if (directory->stream)
        closedir(directory->stream);
    buffer_free(&directory->parked);
}
