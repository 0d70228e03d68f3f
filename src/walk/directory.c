#include "walk/directory.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/numbers.h"
#include "input/path.h"

/* As much as a stream's own buffer takes. Most directories fit. */
#define BATCH_SIZE (32 * SCALED_KIB)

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

static bool close_with_error(int fd, int error_number)
{
    close(fd);
    errno = error_number;
    return false;
}

static void list_more(struct directory *directory)
{
    directory->names.len = directory->next = 0;
    while (directory->names.len < BATCH_SIZE) {
        errno = 0;
        const struct dirent *entry = readdir(directory->stream);
        if (!entry) {
            directory->error_number = errno;
            directory->is_listed = true;
            return;
        }
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            buffer_append(&directory->names, &(uint8_t){(uint8_t)kind_of_entry(entry)}, 1);
            buffer_append(&directory->names, entry->d_name, strlen(entry->d_name) + 1);
        }
    }
}

bool directory_open(struct directory *directory, int parent, const char *name)
{
    int fd = path_open(parent, name, O_DIRECTORY);
    if (fd < 0)
        return false;
    struct stat status;
    DIR *stream = fstat(fd, &status) == 0 ? fdopendir(fd) : NULL;
    if (!stream)
        return close_with_error(fd, errno);
    *directory = (struct directory){fd, status.st_dev, status.st_ino, .stream = stream};
    list_more(directory);
    return true;
}

const char *directory_next(struct directory *directory, enum file_kind *kind)
{
    if (directory->next == directory->names.len && !directory->is_listed)
        list_more(directory);
    if (directory->next == directory->names.len)
        return NULL;
    *kind = (enum file_kind)directory->names.data[directory->next++];
    const char *name = (const char *)directory->names.data + directory->next;
    directory->next += strlen(name) + 1;
    return name;
}

void directory_close_descriptor(struct directory *directory)
{
    if (!directory->is_listed || directory->fd < 0)
        return;
    if (directory->stream)
        closedir(directory->stream);
    else
        close(directory->fd);
    directory->stream = NULL;
    directory->fd = -1;
}

bool directory_reopen(struct directory *directory, int parent, const char *name)
{
    int fd = path_open(parent, name, O_DIRECTORY);
    if (fd < 0)
        return false;
    struct stat status;
    if (fstat(fd, &status) < 0)
        return close_with_error(fd, errno);
    if (status.st_dev != directory->device || status.st_ino != directory->inode)
        return close_with_error(fd, ENOENT);
    directory->fd = fd;
    return true;
}

void directory_close(struct directory *directory)
{
    directory->is_listed = true;
    directory_close_descriptor(directory);
    buffer_free(&directory->names);
}
