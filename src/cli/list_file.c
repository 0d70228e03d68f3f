#include "cli/list_file.h"

#include <unistd.h>

#include "input/input.h"

#define READ_SIZE (256 * SCALED_KIB)

static _Noreturn void die_of_size(const char *path)
{
    die("%s: more than %d GiB of patterns", path, MAX_LIST_GIB);
}

static void read_to_end(struct input *input, const char *path, struct buffer *storage, size_t room)
{
    if (S_ISREG(input->status.st_mode) && (uint64_t)input->status.st_size > input->origin + room)
        die_of_size(path);
    for (size_t got = 1; got;) {
        got = input_read(input, buffer_reserve(storage, READ_SIZE + MAX_SIGNATURE_LEN), READ_SIZE);
        storage->len += got;
        if (storage->len > room)
            die_of_size(path);
    }
}

struct bytes list_file_read(const char *path, struct buffer *storage, bool honour_marks,
                            size_t room)
{
    struct input input;
    struct input_options options = {.read_size = READ_SIZE, .honour_marks = honour_marks};
    if (input_open(&input, strcmp(path, "-") == 0 ? NULL : path, &options)) {
        read_to_end(&input, path, storage, room);
        input_close(&input);
    }
    if (failed(&input.failure)) {
        diag_failure(path, &input.failure);
        _exit(EXIT_TROUBLE);
    }
    return bytes_after(buffer_bytes(storage), input.mark_len);
}

struct bytes take_line(struct bytes *rest)
{
    const uint8_t *newline = memchr(rest->data, '\n', rest->len);
    struct bytes line = {rest->data, newline ? (size_t)(newline - rest->data) : rest->len};
    *rest = bytes_after(*rest, line.len + (newline != NULL));
    return line;
}
