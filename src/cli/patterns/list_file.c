#include "cli/patterns/list_file.h"

#include <fcntl.h>
#include <inttypes.h>

#include "input/input.h"

#define READ_SIZE (256 * SCALED_KIB)
/* The lines of a list may be nearly all duplicates, so room for more than this must be earned. */
#define MAX_RESERVED (2 * SCALED_MIB)

struct list_file list_file_read(const char *path, struct buffer *storage, bool honour_marks,
                                size_t room)
{
    struct input input;
    struct input_options options = {
        .read_size = READ_SIZE, .simd = simd_select(NULL), .honour_marks = honour_marks};
    if (input_open(&input, AT_FDCWD, strcmp(path, "-") == 0 ? NULL : path, &options)) {
        if (input_size(&input) <= room)
            input_read_all(&input, storage, room);
        if (max_u64(input_size(&input), storage->len) > room)
            die("%s: more than %d GiB of patterns", path, MAX_LIST_GIB);
        input_close(&input);
    }
    if (failed(&input.failure))
        die_of_failure(path, &input.failure);
    return (struct list_file){path, bytes_after(buffer_bytes(storage), input.mark_len),
                              input.info.mark};
}

/* The position of the first byte-order mark, or the text's length. */
static size_t find_utf8_mark(struct bytes text)
{
    for (size_t at = 0; at < text.len; at++) {
        const uint8_t *lead = memchr(text.data + at, UTF8_MARK[0], text.len - at);
        at = lead ? (size_t)(lead - text.data) : text.len;
        if (bytes_start_with(bytes_after(text, at), bytes_of_string(UTF8_MARK)))
            return at;
    }
    return text.len;
}

void drop_inner_marks(struct list_file *list, struct buffer *storage)
{
    uint8_t *text = storage->data + (list->text.data - storage->data);
    size_t len = find_utf8_mark(list->text);
    for (struct bytes rest = bytes_after(list->text, len); rest.len;) {
        size_t dropped = !len || text[len - 1] == '\n' ? strlen(UTF8_MARK) : 0;
        size_t next = 1 + find_utf8_mark(bytes_after(rest, 1));
        memmove(text + len, rest.data + dropped, next - dropped);
        len += next - dropped;
        rest = bytes_after(rest, next);
    }
    list->text.len = len;
}

void reserve_for_list(struct string_set *set, struct bytes text, uint8_t mark)
{
    size_t marks = simd_select(NULL)->count(text, (struct byte_pair){mark, mark});
    string_set_reserve(set, set->count + min_size(marks + 1, MAX_RESERVED));
}

static uint64_t line_number_at(struct bytes text, size_t position)
{
    uint64_t number = 1;
    for (size_t i = 0; i < position; i++)
        number += text.data[i] == '\n';
    return number;
}

bool warn_of_encoding(const struct list_file *list, const char *item, enum charset charset)
{
    struct bytes text = list->text;
    const char *unmarked = unmarked_utf16((struct bytes){text.data, min_size(text.len, HEAD_LEN)});
    size_t valid = charset == CHARSET_UTF8 ? utf8_valid_prefix(text) : text.len;
    if (unmarked)
        diag("%s: warning: this looks like %s without a byte-order mark; convert the list with "
             "iconv",
             list->path, unmarked);
    else if (valid < text.len)
        diag("%s:%" PRIu64 ": warning: this %s is not UTF-8; convert the list with iconv",
             list->path, line_number_at(text, valid), item);
    return unmarked || valid < text.len;
}

bool warn_of_inner_mark(const struct list_file *list, const char *item)
{
    size_t at = find_utf8_mark(list->text);
    if (at < list->text.len)
        diag("%s:%" PRIu64
             ": warning: this %s has a byte-order mark in it, as from joining two files; "
             "take it out, or give each file by itself",
             list->path, line_number_at(list->text, at), item);
    return at < list->text.len;
}

void replace_cr_line_ends(const struct list_file *list, struct buffer *storage)
{
    if (!has_cr_line_ends(list->text))
        return;
    for (size_t i = 0; i < storage->len; i++)
        if (storage->data[i] == '\r' && (i + 1 == storage->len || storage->data[i + 1] != '\n'))
            storage->data[i] = '\n';
}

bool warn_of_line_ends(const struct list_file *list, const char *item)
{
    if (!has_cr_line_ends(list->text))
        return false;
    diag("%s: warning: lines end in CR alone, which does not end a %s; convert the list with tr "
         "'\\r' '\\n'",
         list->path, item);
    return true;
}

/* The no-break spaces, in UTF-8, that come along with text from web pages and documents. */
static const struct bytes no_break_spaces[] = {BYTES_OF("\xc2\xa0"), BYTES_OF("\xe2\x80\x87"),
                                               BYTES_OF("\xe2\x80\xaf")};

static size_t blank_len(struct bytes text, uint8_t outer_byte,
                        bool (*has_there)(struct bytes, struct bytes))
{
    if (outer_byte < ASCII_LIMIT)
        return outer_byte == ' ' || outer_byte == '\t' || outer_byte == '\r';
    for (size_t i = 0; i < COUNT_OF(no_break_spaces); i++)
        if (has_there(text, no_break_spaces[i]))
            return no_break_spaces[i].len;
    return 0;
}

size_t first_blank_len(struct bytes text)
{
    return text.len ? blank_len(text, text.data[0], bytes_start_with) : 0;
}

size_t last_blank_len(struct bytes text)
{
    return text.len ? blank_len(text, text.data[text.len - 1], bytes_end_with) : 0;
}

struct bytes without_outer_blanks(struct bytes line)
{
    for (size_t len; (len = first_blank_len(line));)
        line = bytes_after(line, len);
    for (size_t len; (len = last_blank_len(line));)
        line.len -= len;
    return line;
}
