#include "input/input.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/numbers.h"
#include "base/system.h"
#include "input/batches.h"
#include "input/detect.h"
#include "input/path.h"

/* The most that Linux grants without privileges. With its default, the two ends of a busy pipe
 * spend their time waking each other. */
#define LARGE_PIPE_SIZE MEBIBYTE
#define DEFAULT_PIPE_SIZE (64 * KIBIBYTE)

/* A user has a quota for all pipes, so one is enlarged only once it is seen to be busy. */
static void enlarge_pipe(struct input *input)
{
#if HAVE_DECL_F_SETPIPE_SZ
    /* A refusal costs only speed. */
    if (fcntl(input->fd, F_GETPIPE_SZ) < (int)LARGE_PIPE_SIZE)
        (void)fcntl(input->fd, F_SETPIPE_SZ, (int)LARGE_PIPE_SIZE);
#endif
    input->is_small_pipe = false;
}

/* A disk does not tell its size in its status. Returns -1 if it cannot be found. */
static off_t size_of_disk(int fd, off_t origin)
{
    off_t size = lseek(fd, 0, SEEK_END);
    return lseek(fd, origin, SEEK_SET) < 0 ? -1 : size;
}

/* The kernel's own files claim to be empty. They give other bytes each time, and may wait. */
static void classify(struct input *input)
{
    mode_t mode = input->status.st_mode;
    input->is_stored = (S_ISREG(mode) && input->status.st_size) || S_ISBLK(mode);
    input->is_small_pipe = S_ISFIFO(mode);
    if (!input->is_stored)
        return;
    off_t origin = input->owns_fd ? 0 : lseek(input->fd, 0, SEEK_CUR);
    off_t end =
        S_ISBLK(mode) && origin >= 0 ? size_of_disk(input->fd, origin) : input->status.st_size;
    input->rereadable = origin >= 0 && end >= 0;
    if (input->rereadable) {
        input->origin = (uint64_t)origin;
        input->size = minus_or_zero((uint64_t)end, input->origin);
    }
}

static bool read_status(struct input *input)
{
    if (fstat(input->fd, &input->status) < 0) {
        fail_with_errno(&input->failure, errno);
        return false;
    }
    classify(input);
    return true;
}

/* Most files need no call for their status, since their first read is short. A bad block would end
 * that at a multiple of its size. */
static void learn_size(struct input *input, size_t got, size_t len)
{
    enum {
        LEAST_BLOCK_SIZE = 512
    };
    input->lacks_size = false;
    if (got < len && got % LEAST_BLOCK_SIZE)
        input->size = got;
    else
        read_status(input);
}

static size_t descriptor_read(struct source *source, uint8_t *data, size_t len)
{
    struct input *input = (struct input *)source;
    if (input->ended)
        return 0;
    ssize_t got = (input->options.never_wait ? read_now : read_some)(input->fd, data, len);
    if (got < 0)
        fail_with_errno(&input->failure, errno);
    if (got <= 0) {
        input->ended = true;
        return 0;
    }
    if (input->lacks_size)
        learn_size(input, (size_t)got, len);
    /* A pipe whose pages are partly filled is full at half its size. */
    if (input->is_small_pipe && (size_t)got >= DEFAULT_PIPE_SIZE / 2)
        enlarge_pipe(input);
    /* A short read that ends at the file's size saves another call. */
    input->position += (size_t)got;
    input->ended = (size_t)got < len && input->position == input->size;
    return (size_t)got;
}

static bool descriptor_is_ready(struct source *source, int patience)
{
    const struct input *input = (struct input *)source;
    return input->is_stored || input->ended || can_read_within(input->fd, patience);
}

static void descriptor_close(struct source *source)
{
    struct input *input = (struct input *)source;
    if (input->owns_fd)
        close(input->fd);
}

bool input_open(struct input *input, int directory, const char *path,
                const struct input_options *options)
{
    *input =
        (struct input){.descriptor = {descriptor_read, descriptor_is_ready, descriptor_close,
                                      &input->failure, &input->notes},
                       .source = &input->descriptor,
                       .options = *options,
                       .fd = path ? path_open(directory, path, options->never_wait ? O_NONBLOCK : 0)
                                  : STDIN_FILENO};
    input->owns_fd = path && input->fd >= 0;
    input->lacks_size = input->is_stored = input->rereadable = options->is_ordinary_file;
    if (input->fd < 0)
        fail_with_errno(&input->failure, errno);
    if (input->fd >= 0 && (input->lacks_size || read_status(input)))
        return true;
    input_close(input);
    return false;
}

void input_close(struct input *input)
{
    input->source->close(input->source);
    buffer_free(&input->peeked);
}

void input_open_source(struct input *input, struct source *source, const struct input *outer)
{
    *input = (struct input){.source = source,
                            .options = outer->options,
                            .outer = outer,
                            .fd = -1,
                            .is_stored = outer->is_stored};
    source->failure = &input->failure;
    source->notes = &input->notes;
    /* There is memory for only one set of batches. */
    if (outer->batches)
        input->options.pool = NULL;
}

static size_t slice_read(struct source *source, uint8_t *data, size_t len)
{
    struct input *slice = (struct input *)source;
    len = min_size(len, slice->limit - slice->position);
    if (!input_read_at(slice, data, len, slice->position))
        return 0;
    slice->position += len;
    return len;
}

void input_slice(struct input *slice, const struct input *whole, uint64_t from, uint64_t to)
{
    *slice = (struct input){.descriptor = {slice_read, descriptor_is_ready, descriptor_close,
                                           &slice->failure, &slice->notes},
                            .source = &slice->descriptor,
                            .fd = whole->fd,
                            .status = whole->status,
                            .is_stored = true,
                            .rereadable = true,
                            .origin = whole->origin,
                            .started = true,
                            .position = from,
                            .limit = to};
}

static size_t read_first(struct input *input, uint8_t *data, size_t len)
{
    size_t got = detect_and_read(input, data, len);
    if (!got || !input->options.letter_map)
        return got;
    input->stage = stage_open(input->source, letters_open(input->options.letter_map),
                              (struct bytes){data, got}, (struct stage_options){len, NEVER});
    input->source = stage_source(input->stage);
    input->rereadable = false;
    input->mark_len = 0;
    return input->source->read(input->source, data, len);
}

size_t input_read(struct input *input, uint8_t *data, size_t len)
{
    if (input->gave_up)
        return 0;
    size_t got = input->started ? input->source->read(input->source, data, len)
                                : read_first(input, data, len);
    input->started = true;
    input->yielded += got;
    return got;
}

struct batches *input_batches(struct input *input)
{
    if (!input->batches) {
        input->batches = batches_open(input);
        input->source = batches_source(input->batches);
    }
    return input->source == batches_source(input->batches) ? input->batches : NULL;
}

bool input_is_exhausted(const struct input *input)
{
    return !input_is_converted(input) && input->ended;
}

bool input_has_bytes_ready(const struct input *input)
{
    return input->is_stored || input->source->is_ready(input->source, 0);
}

bool input_read_at(struct input *input, uint8_t *data, size_t len, uint64_t offset)
{
    return read_whole(input->fd, data, len, input->origin + offset, &input->failure);
}

void input_seek_descriptor(struct input *input, uint64_t offset)
{
    input->position = offset;
    input->ended = lseek(input->fd, (off_t)(input->origin + offset), SEEK_SET) < 0;
    if (input->ended)
        fail_with_errno(&input->failure, errno);
}

void input_seek(struct input *input, uint64_t offset)
{
    if (input->batches)
        batches_seek(input->batches, offset);
    else
        input_seek_descriptor(input, offset);
}

void input_expect_to_read_all(const struct input *input)
{
#ifdef POSIX_FADV_SEQUENTIAL
    (void)posix_fadvise(input->fd, 0, 0, POSIX_FADV_SEQUENTIAL); /* a refusal costs only speed */
#endif
    (void)input;
}

uint64_t input_end_of_hole(struct input *input, uint64_t offset)
{
#if HAVE_DECL_SEEK_HOLE
    enum {
        STAT_BLOCK_SIZE = 512
    };
    if (input->status.st_blocks < input->status.st_size / STAT_BLOCK_SIZE) {
        off_t data = lseek(input->fd, (off_t)(input->origin + offset), SEEK_DATA);
        if (data < 0 && errno == ENXIO)
            data = lseek(input->fd, 0, SEEK_END);
        input_seek(input, input->position);
        if (data >= 0)
            return max_u64(minus_or_zero((uint64_t)data, input->origin), offset);
    }
#endif
    (void)input;
    return offset;
}

bool input_has_hole(struct input *input)
{
#if HAVE_DECL_SEEK_HOLE
    off_t hole = input->rereadable && S_ISREG(input->status.st_mode)
                     ? lseek(input->fd, (off_t)input->origin, SEEK_HOLE)
                     : -1;
    if (hole >= 0) {
        input_seek(input, input->position);
        return hole < input->status.st_size;
    }
#endif
    (void)input;
    return false;
}
