#include "input/input.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/numbers.h"
#include "base/system.h"
#include "input/path.h"

/* The most that Linux grants without privileges. With its default of 64 KiB, the two ends of a pipe
 * spend their time waking each other. */
#define PIPE_SIZE MEBIBYTE

static size_t descriptor_read(struct source *source, uint8_t *data, size_t len)
{
    struct input *input = (struct input *)source;
    ssize_t got = input->ended ? 0 : read_some(input->fd, data, len);
    if (got < 0)
        fail_with_errno(&input->failure, errno);
    if (got <= 0) {
        input->ended = true;
        return 0;
    }
    /* A short read that ends at the file's size saves a call, one of a small file's five. */
    input->position += (size_t)got;
    input->ended = (size_t)got < len && S_ISREG(input->status.st_mode) &&
                   input->origin + input->position == (uint64_t)input->status.st_size;
    return (size_t)got;
}

static void descriptor_close(struct source *source)
{
    struct input *input = (struct input *)source;
    if (input->owns_fd)
        close(input->fd);
}

static void enlarge_pipe(int fd)
{
#if HAVE_DECL_F_SETPIPE_SZ
    /* A refusal costs only speed. */
    if (fcntl(fd, F_GETPIPE_SZ) < (int)PIPE_SIZE)
        (void)fcntl(fd, F_SETPIPE_SZ, (int)PIPE_SIZE);
#endif
    (void)fd;
}

static void classify(struct input *input)
{
    mode_t mode = input->status.st_mode;
    input->is_stored = S_ISREG(mode) || S_ISBLK(mode);
    off_t origin = input->is_stored && !input->owns_fd ? lseek(input->fd, 0, SEEK_CUR) : 0;
    input->origin = origin > 0 ? (uint64_t)origin : 0;
    /* Files under /proc claim to be empty, and give other bytes each time. */
    input->rereadable = input->is_stored && origin >= 0 && (input->status.st_size || S_ISBLK(mode));
    if (S_ISFIFO(mode))
        enlarge_pipe(input->fd);
}

bool input_open(struct input *input, const char *path, const struct input_options *options)
{
    *input = (struct input){.descriptor = {descriptor_read, descriptor_close, &input->failure},
                            .source = &input->descriptor,
                            .options = *options,
                            .fd = path ? path_open(path, 0) : STDIN_FILENO};
    input->owns_fd = path && input->fd >= 0;
    if (input->fd < 0 || fstat(input->fd, &input->status) < 0) {
        fail_with_errno(&input->failure, errno);
        input_close(input);
        return false;
    }
    classify(input);
    return true;
}

void input_close(struct input *input)
{
    input->source->close(input->source);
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
    *slice = (struct input){.descriptor = {slice_read, descriptor_close, &slice->failure},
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

/* The bytes read so far, while the stages are being chosen. */
struct head {
    uint8_t *data;
    size_t len;
    size_t read_size;
};

/* Reads no more than it takes to decide, so a short line on a slow pipe is not kept waiting. */
static const struct signature *identify(struct input *input, const struct signature *signatures,
                                        struct head *head)
{
    while (signature_undecided(signatures, (struct bytes){head->data, head->len})) {
        size_t got = input->source->read(input->source, head->data + head->len, head->read_size);
        if (!got)
            break;
        head->len += got;
    }
    return signature_find(signatures, (struct bytes){head->data, head->len});
}

/* Hands the head, less its first `skipped` bytes, to a new stage. No codec means a failure. */
static void add_stage(struct input *input, struct codec *codec, struct head *head, size_t skipped)
{
    struct bytes rest = {head->data + skipped, head->len - skipped};
    if (codec)
        input->source = stage_open(input->source, codec, rest, input->options.read_size);
    else
        input->ended = true;
    input->rereadable = false;
    head->len = 0;
}

static void add_decompressor(struct input *input, struct head *head)
{
    const struct signature *format = identify(input, compression_signatures, head);
    if (!format || !format->open)
        return;
    bool refused = format->large_window && input->options.small_windows_only;
    if (refused)
        fail(&input->failure, 0, "%s takes too much memory", format->name);
    add_stage(input, refused ? NULL : format->open(&input->failure), head, 0);
}

static void add_decoder(struct input *input, struct head *head)
{
    const char *encoding = input->options.encoding;
    const struct signature *mark =
        input->options.honour_marks ? identify(input, byte_order_marks, head) : NULL;
    size_t mark_len = mark ? mark->bytes.len : 0;
    if (mark == UTF8_MARK)
        input->mark_len = mark_len;
    if (mark && (encoding || mark != UTF8_MARK))
        encoding = mark->name;
    if (encoding)
        add_stage(input, decoder_open(encoding, &input->failure), head, mark_len - input->mark_len);
}

size_t input_read(struct input *input, uint8_t *data, size_t len)
{
    struct head head = {data, 0, len};
    if (!input->started) {
        input->started = true;
        if (input->options.decompress)
            add_decompressor(input, &head);
        add_decoder(input, &head);
    }
    return head.len ? head.len : input->source->read(input->source, data, len);
}

bool input_is_exhausted(const struct input *input)
{
    return input->source == &input->descriptor && input->ended;
}

bool input_has_bytes_ready(const struct input *input)
{
    return input->source == &input->descriptor && can_read_now(input->fd);
}

bool input_read_at(struct input *input, uint8_t *data, size_t len, uint64_t offset)
{
    ssize_t got = read_at(input->fd, data, len, input->origin + offset);
    if (got < 0)
        fail_with_errno(&input->failure, errno);
    else if ((size_t)got < len)
        fail(&input->failure, 0, "file shrank while it was being read");
    return got >= 0 && (size_t)got == len;
}

void input_seek(struct input *input, uint64_t offset)
{
    input->position = offset;
    input->ended = lseek(input->fd, (off_t)(input->origin + offset), SEEK_SET) < 0;
    if (input->ended)
        fail_with_errno(&input->failure, errno);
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
    off_t hole = input->rereadable ? lseek(input->fd, (off_t)input->origin, SEEK_HOLE) : -1;
    if (hole >= 0) {
        input_seek(input, input->position);
        return hole < input->status.st_size;
    }
#endif
    (void)input;
    return false;
}
