#include "input/source/directory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/numbers.h"
#include "input/source/path.h"

/* The names of most directories fit into one batch. */
#define BATCH_SIZE (8 * SCALED_KIB)

enum file_kind kind_of_mode(mode_t mode)
{
    if (S_ISREG(mode))
        return KIND_REGULAR;
    if (S_ISDIR(mode))
        return KIND_DIRECTORY;
    return S_ISLNK(mode) ? KIND_LINK : KIND_DEVICE;
}

/* Saves a stat call for nearly every file, where the system tells. */
#ifdef HAVE_STRUCT_DIRENT_D_TYPE
#define KIND_OF(entry)                                                                             \
    ((entry)->d_type == DT_REG   ? KIND_REGULAR                                                    \
     : (entry)->d_type == DT_DIR ? KIND_DIRECTORY                                                  \
                                 : KIND_UNKNOWN)
#else
#define KIND_OF(entry) KIND_UNKNOWN
#endif

static bool close_with_error(int fd, int error_number)
{
    close(fd);
    errno = error_number;
    return false;
}

static void add_name(struct directory *directory, const char *name, enum file_kind kind)
{
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
        return;
    directory->has_git_names |= name[0] == '.' && strncmp(name, ".git", 4) == 0;
    size_t size = strlen(name) + 1;
    uint8_t *entry = buffer_reserve(&directory->names, 1 + size);
    entry[0] = (uint8_t)kind;
    memcpy(entry + 1, name, size);
    directory->names.len += 1 + size;
}

/* These return false at the end, with errno 0 unless that is an error. */
#ifdef HAVE_GETDENTS64
/* A stream would cost three more system calls, and a large buffer for each open directory. */
static bool read_names(struct directory *directory)
{
    _Alignas(struct dirent64) char entries[32 * KIBIBYTE];
    ssize_t len = getdents64(directory->fd, (void *)entries, sizeof entries);
    if (len > 0)
        buffer_reserve(&directory->names, (size_t)len);
    for (ssize_t at = 0; at < len;) {
        const struct dirent64 *entry = (const void *)(entries + at);
        add_name(directory, entry->d_name, KIND_OF(entry));
        at += entry->d_reclen;
    }
    /* A directory that has been removed is empty. */
    errno = len < 0 && errno != ENOENT ? errno : 0;
    return len > 0;
}
#else
static bool read_names(struct directory *directory)
{
    if (!directory->stream)
        directory->stream = fdopendir(directory->fd);
    if (!directory->stream)
        return false;
    errno = 0;
    const struct dirent *entry = readdir(directory->stream);
    if (entry)
        add_name(directory, entry->d_name, KIND_OF(entry));
    return entry;
}
#endif

static void list_up_to(struct directory *directory, size_t len)
{
    while (directory->names.len < len && !directory->is_listed) {
        directory->is_listed = !read_names(directory);
        directory->error_number = directory->is_listed ? errno : 0;
    }
}

static void list_more(struct directory *directory)
{
    directory->names.len = directory->next = 0;
    list_up_to(directory, BATCH_SIZE);
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void list_sorted(struct directory *directory)
{
    list_up_to(directory, SIZE_MAX);
    struct buffer listed = directory->names;
    const char **names = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (enum file_kind kind; directory->next < listed.len; count++) {
        names = grow(names, &capacity, count + 1, sizeof *names);
        names[count] = directory_next(directory, &kind);
    }
    if (count)
        qsort(names, count, sizeof *names, compare_names);
    directory->names = (struct buffer){0};
    directory->next = 0;
    buffer_reserve(&directory->names, listed.len);
    for (size_t i = 0; i < count; i++)
        add_name(directory, names[i], (enum file_kind)names[i][-1]);
    free(names);
    buffer_free(&listed);
}

static bool open_with_status(int parent, const char *name, int *fd, struct stat *status)
{
    *fd = path_open(parent, name, O_DIRECTORY);
    return *fd >= 0 && (fstat(*fd, status) == 0 || close_with_error(*fd, errno));
}

bool directory_open(struct directory *directory, int parent, const char *name, bool sorts)
{
    int fd;
    struct stat status;
    if (!open_with_status(parent, name, &fd, &status))
        return false;
    *directory = (struct directory){fd, status.st_dev, .inode = status.st_ino};
    if (sorts)
        list_sorted(directory);
    else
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

const char *directory_peek_subdirectory(const struct directory *directory, size_t *position)
{
    while (*position < directory->names.len) {
        const uint8_t *entry = directory->names.data + *position;
        *position += strlen((const char *)entry + 1) + 2;
        if (*entry == KIND_DIRECTORY)
            return (const char *)entry + 1;
    }
    return NULL;
}

void directory_close_descriptor(struct directory *directory)
{
    if (directory->fd < 0)
        return;
    list_up_to(directory, SIZE_MAX);
    if (directory->stream)
        closedir(directory->stream);
    else
        close(directory->fd);
    directory->stream = NULL;
    directory->fd = -1;
}

bool directory_reopen(struct directory *directory, int parent, const char *name)
{
    int fd;
    struct stat status;
    if (!open_with_status(parent, name, &fd, &status))
        return false;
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
