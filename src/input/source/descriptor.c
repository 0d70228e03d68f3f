#include "input/source/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/numbers.h"
#include "base/system.h"
#include "input/source/path.h"

/* The most that Linux grants without privileges. With its default, the two ends of a busy pipe
 * spend their time waking each other. */
#define LARGE_PIPE_SIZE MEBIBYTE
#define DEFAULT_PIPE_SIZE (64 * KIBIBYTE)

static void end_with_errno(struct descriptor *file)
{
    fail_with_errno(&file->source.ending.failure, errno);
    file->source.has_ended = true;
}

/* A user has a quota for all pipes, so one is enlarged only once it is seen to be busy. */
static void enlarge_pipe(struct descriptor *file)
{
#if HAVE_DECL_F_SETPIPE_SZ
    /* A refusal costs only speed. */
    if (fcntl(file->fd, F_GETPIPE_SZ) < (int)LARGE_PIPE_SIZE)
        (void)fcntl(file->fd, F_SETPIPE_SZ, (int)LARGE_PIPE_SIZE);
#endif
    file->is_small_pipe = false;
}

/* A disk does not tell its size in its status. Returns -1 if it cannot be found, as on macOS, where
 * a disk's end is at 0. */
static off_t size_of_disk(int fd, off_t origin)
{
    off_t size = lseek(fd, 0, SEEK_END);
    return lseek(fd, origin, SEEK_SET) < 0 || !size ? -1 : size;
}

/* The kernel's own files claim to be empty. They give other bytes each time, and may wait. The
 * BSDs' disks are character devices, which take only reads of whole sectors, so they are streams.
 */
static void classify(struct descriptor *file)
{
    struct source *source = &file->source;
    mode_t mode = file->status.st_mode;
    source->is_stored = (S_ISREG(mode) && file->status.st_size) || S_ISBLK(mode);
    file->is_small_pipe = S_ISFIFO(mode);
    if (!source->is_stored)
        return;
    off_t origin = file->owns_fd ? 0 : lseek(file->fd, 0, SEEK_CUR);
    off_t end =
        S_ISBLK(mode) && origin >= 0 ? size_of_disk(file->fd, origin) : file->status.st_size;
    source->can_seek = origin >= 0 && end >= 0;
    if (source->can_seek) {
        file->origin = (uint64_t)origin;
        source->size = minus_or_zero((uint64_t)end, file->origin);
    }
}

static bool read_status(struct descriptor *file)
{
    if (fstat(file->fd, &file->status) < 0) {
        end_with_errno(file);
        return false;
    }
    classify(file);
    return true;
}

/* Most files end with their first read. POSIX lets any read come up short, so that has to be seen,
 * for which a seek is the cheapest call. */
static void learn_size(struct descriptor *file, size_t got, size_t len)
{
    file->lacks_size = false;
    if (got < len && lseek(file->fd, 0, SEEK_END) == (off_t)got)
        file->source.size = got;
    else if (lseek(file->fd, (off_t)got, SEEK_SET) < 0)
        end_with_errno(file);
    else
        read_status(file);
}

static size_t descriptor_read(struct source *source, uint8_t *data, size_t len)
{
    struct descriptor *file = (struct descriptor *)source;
    ssize_t got = (file->options.never_wait ? read_now : read_some)(file->fd, data, len);
    if (got < 0)
        end_with_errno(file);
    if (got <= 0) {
        source->has_ended = true;
        return 0;
    }
    if (file->lacks_size)
        learn_size(file, (size_t)got, len);
    /* A pipe whose pages are partly filled is full at half its size. */
    if (file->is_small_pipe && (size_t)got >= DEFAULT_PIPE_SIZE / 2)
        enlarge_pipe(file);
    /* A short read that ends at the file's size saves another call. */
    file->position += (size_t)got;
    source->has_ended |= (size_t)got < len && file->position == source->size;
    return (size_t)got;
}

static bool descriptor_is_ready(struct source *source, int patience)
{
    return source->is_stored || can_read_within(((struct descriptor *)source)->fd, patience);
}

static void descriptor_close(struct source *source)
{
    const struct descriptor *file = (struct descriptor *)source;
    if (file->owns_fd)
        close(file->fd);
}

static void descriptor_seek(struct source *source, uint64_t offset)
{
    struct descriptor *file = (struct descriptor *)source;
    file->position = offset;
    if (lseek(file->fd, (off_t)(file->origin + offset), SEEK_SET) < 0)
        end_with_errno(file);
}

bool descriptor_open(struct descriptor *file, int directory, const char *path,
                     struct descriptor_options options)
{
    static const struct source_type type = {descriptor_read, descriptor_is_ready, descriptor_close,
                                            .seek = descriptor_seek};
    int flags = (options.never_wait ? O_NONBLOCK : 0) | (options.refuses_link ? O_NOFOLLOW : 0);
    int fd = path ? path_open(directory, path, flags) : STDIN_FILENO;
    *file = (struct descriptor){source_on(NULL, &type), options, .fd = fd};
    file->lacks_size = file->source.is_stored = file->source.can_seek = options.is_ordinary_file;
    file->owns_fd = path && file->fd >= 0;
    if (file->fd < 0)
        end_with_errno(file);
    if (file->fd >= 0 && (file->lacks_size || read_status(file)))
        return true;
    descriptor_close(&file->source);
    return false;
}

bool descriptor_read_at(const struct descriptor *file, uint8_t *data, size_t len, uint64_t offset,
                        struct failure *failure)
{
    return read_whole(file->fd, data, len, file->origin + offset, failure);
}

static size_t slice_read(struct source *source, uint8_t *data, size_t len)
{
    struct descriptor *slice = (struct descriptor *)source;
    len = min_size(len, slice->limit - slice->position);
    source->has_ended =
        !len || !descriptor_read_at(slice, data, len, slice->position, &source->ending.failure);
    len = source->has_ended ? 0 : len;
    slice->position += len;
    return len;
}

void descriptor_slice(struct descriptor *slice, const struct descriptor *whole, uint64_t from,
                      uint64_t to)
{
    static const struct source_type type = {slice_read, .is_ready = descriptor_is_ready};
    *slice = (struct descriptor){source_on(NULL, &type),  .fd = whole->fd,  .status = whole->status,
                                 .origin = whole->origin, .position = from, .limit = to};
    slice->source.is_stored = true;
    slice->source.offset = from;
}

uint64_t descriptor_end_of_hole(struct descriptor *file, uint64_t offset)
{
#if HAVE_DECL_SEEK_HOLE
    enum {
        STAT_BLOCK_SIZE = 512
    };
    if (file->status.st_blocks < file->status.st_size / STAT_BLOCK_SIZE) {
        off_t data = lseek(file->fd, (off_t)(file->origin + offset), SEEK_DATA);
        if (data < 0 && errno == ENXIO)
            data = lseek(file->fd, 0, SEEK_END);
        descriptor_seek(&file->source, file->position);
        if (data >= 0)
            return max_u64(minus_or_zero((uint64_t)data, file->origin), offset);
    }
#endif
    (void)file;
    return offset;
}

bool descriptor_has_hole(struct descriptor *file)
{
#if HAVE_DECL_SEEK_HOLE
    off_t hole =
        S_ISREG(file->status.st_mode) ? lseek(file->fd, (off_t)file->origin, SEEK_HOLE) : -1;
    if (hole >= 0) {
        descriptor_seek(&file->source, file->position);
        return hole < file->status.st_size;
    }
#endif
    (void)file;
    return false;
}
