#include "run/name_lists.h"

#include <fcntl.h>

#define READ_SIZE (64 * SCALED_KIB)
/* Paths are followed to any depth, so this only keeps a file that is no list out of memory. */
#define MAX_NAME_LEN MEBIBYTE

static const char *current_path(const struct name_lists *lists)
{
    return lists->summary->settings->name_lists[lists->opened - 1];
}

static void close_current(struct name_lists *lists)
{
    if (failed(&lists->input.failure)) {
        /* -s is about the files that are searched. */
        lists->input.failure.is_unreadable = false;
        summary_fail(lists->summary, current_path(lists), &lists->input.failure);
    }
    if (lists->is_open)
        input_close(&lists->input);
    lists->is_open = false;
}

static void open_next(struct name_lists *lists)
{
    const struct input_options *of_files = &lists->summary->settings->input;
    struct input_options options = {.read_size = READ_SIZE,
                                    .simd = of_files->simd,
                                    .honour_marks = lists->summary->settings->lists_are_text};
    lists->opened++;
    const char *path = current_path(lists);
    writer_flush(lists->summary->out);
    lists->is_open =
        input_open(&lists->input, AT_FDCWD, strcmp(path, "-") == 0 ? NULL : path, &options);
    lists->has_ended = false;
    lists->name_end = NAME_END_UNKNOWN;
    lists->text.len = lists->taken = 0;
    if (!lists->is_open)
        close_current(lists);
}

static void read_more(struct name_lists *lists)
{
    struct buffer *text = &lists->text;
    if (lists->taken)
        memmove(text->data, text->data + lists->taken, text->len -= lists->taken);
    if (!input_has_bytes_ready(&lists->input, 0))
        writer_flush(lists->summary->out);
    size_t got = input_read(&lists->input, buffer_reserve(text, READ_SIZE), READ_SIZE);
    text->len += got;
    lists->has_ended = !got;
    lists->taken = 0;
    if (lists->name_end != NAME_END_UNKNOWN)
        return;
    /* A name may have a newline in it, but a list of lines has no NUL. */
    if (bytes_contain(buffer_bytes(text), '\0'))
        lists->name_end = NAME_END_NUL;
    else if (bytes_contain(buffer_bytes(text), '\n'))
        lists->name_end = NAME_END_NEWLINE;
}

/* Returns false if no whole name has been read. A last one needs no end. */
static bool take_name(struct name_lists *lists, struct bytes *name)
{
    if (lists->taken == lists->text.len || failed(&lists->input.failure))
        return false;
    struct bytes rest = bytes_after(buffer_bytes(&lists->text), lists->taken);
    bool by_lines = lists->name_end != NAME_END_NUL;
    const uint8_t *end = memchr(rest.data, by_lines ? '\n' : '\0', rest.len);
    *name = (struct bytes){rest.data, end ? (size_t)(end - rest.data) : rest.len};
    if (name->len > MAX_NAME_LEN)
        fail(&lists->input.failure, 0, "this is no list of files: a name is longer than 1 MiB");
    if (bytes_contain(*name, '\0'))
        fail(&lists->input.failure, 0,
             "a name has a NUL in it, though the first ends with a newline");
    if (!end && !lists->has_ended)
        return false;
    lists->taken += name->len + (end != NULL);
    bool is_text = lists->summary->settings->lists_are_text;
    /* Any name may have a mark before it, if lists were joined. */
    if (is_text)
        take_prefix(name, UTF8_MARK);
    if (is_text && by_lines && end)
        name->len -= bytes_end_with(*name, bytes_of_string("\r"));
    return !failed(&lists->input.failure);
}

bool name_lists_next(struct name_lists *lists, bool may_wait, struct bytes *name)
{
    for (;;) {
        if (!lists->is_open) {
            if (!may_wait || lists->opened == lists->summary->settings->name_list_count)
                return false;
            open_next(lists);
        } else if (take_name(lists, name)) {
            if (name->len)
                return true;
        } else if (lists->has_ended || failed(&lists->input.failure)) {
            /* A message about the list must come after the results for the names before it. */
            if (!may_wait)
                return false;
            close_current(lists);
        } else if (may_wait || input_has_bytes_ready(&lists->input, 0)) {
            read_more(lists);
        } else {
            return false;
        }
    }
}

void name_lists_close(struct name_lists *lists)
{
    if (lists->is_open)
        input_close(&lists->input);
    buffer_free(&lists->text);
}
