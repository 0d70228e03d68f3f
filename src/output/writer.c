#include "output/writer.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/diag.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/system.h"

/* What a pipe holds by default. */
#define WRITE_SIZE (64 * SCALED_KIB)

enum {
    GROUP_DIGITS = 8,
    GROUP_LIMIT = 100000000,
    MAX_GROUPS = 3
};

struct gap {
    unsigned position : 30;
    unsigned kind : 2;
    int32_t relative;
};

static void open_with(struct writer *writer, int fd, size_t capacity)
{
    *writer =
        (struct writer){.data = reallocate(NULL, capacity, 1), .capacity = capacity, .fd = fd};
}

void writer_open(struct writer *writer, int fd)
{
    open_with(writer, fd, WRITE_SIZE);
    writer->interactive = isatty(fd);
}

void writer_open_capture(struct writer *writer, size_t capacity)
{
    open_with(writer, -1, capacity);
}

void writer_free(struct writer *writer)
{
    free(writer->data);
}

static _Noreturn void die_of_write_error(void)
{
    /* Seen only where SIGPIPE is ignored. It is no more news than the signal would be. */
    if (errno == EPIPE)
        _exit(EXIT_TROUBLE);
    die("write error: %s", strerror(errno));
}

static void write_as_it_is(struct writer *writer, struct bytes bytes)
{
    if (writer->watcher && bytes.len)
        writer->watcher->before_write(writer->watcher, bytes);
    writer->written += bytes.len;
    if (!write_all(writer->fd, bytes.data, bytes.len))
        die_of_write_error();
}

static void write_or_die(struct writer *writer, struct bytes bytes)
{
    if (!writer->encoder.unit) {
        write_as_it_is(writer, bytes);
        return;
    }
    for (uint8_t room[16 * KIBIBYTE]; bytes.len;)
        write_as_it_is(writer, encoder_convert(&writer->encoder, &bytes, room, sizeof room));
}

void writer_encode(struct writer *writer, unsigned unit, bool big_endian)
{
    writer_flush(writer);
    writer->encoder = (struct encoder){unit, .big_endian = big_endian};
}

void writer_flush(struct writer *writer)
{
    if (writer->fd < 0)
        return;
    write_or_die(writer, (struct bytes){writer->data, writer->len});
    writer->len = 0;
}

void writer_close(struct writer *writer)
{
    writer_flush(writer);
    if (close(writer->fd) < 0 && errno != EINTR)
        die_of_write_error();
    writer_free(writer);
}

void writer_put_slowly(struct writer *writer, struct bytes bytes)
{
    if (writer->fd < 0) {
        writer->is_incomplete = true;
        return;
    }
    writer_flush(writer);
    if (bytes.len >= writer->capacity) {
        write_or_die(writer, bytes);
        return;
    }
    memcpy(writer->data, bytes.data, bytes.len);
    writer->len = bytes.len;
}

void writer_put_hex(struct writer *writer, struct bytes bytes)
{
    static const uint8_t digits[] = "0123456789abcdef";
    for (size_t i = 0; i < bytes.len; i++) {
        writer_put_byte(writer, digits[bytes.data[i] >> 4]);
        writer_put_byte(writer, digits[bytes.data[i] & 0x0f]);
    }
}

void writer_repeat(struct writer *writer, uint8_t byte, size_t count)
{
    while (count--)
        writer_put_byte(writer, byte);
}

void writer_printf(struct writer *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int len = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (len < 0)
        die_of_write_error();

    char *text = allocate((size_t)len + 1, 1);
    va_start(arguments, format);
    (void)vsnprintf(text, (size_t)len + 1, format, arguments);
    va_end(arguments);
    writer_put(writer, (struct bytes){(uint8_t *)text, (size_t)len});
    free(text);
}

/* The eight digits of a number below GROUP_LIMIT, one a byte, the first lowest. Each round splits
 * all the parts in two at once, dividing by a multiplication and a shift. Digit by digit, printing
 * numbers would take a fifth of the time of -n or -b. */
static inline uint64_t group_digits(uint64_t group)
{
    uint64_t fours = group / 10000 | group % 10000 << 32;
    uint64_t high_pairs = fours * 10486 >> 20 & UINT64_C(0x0000007f0000007f);
    uint64_t pairs = high_pairs | (fours - 100 * high_pairs) << 16;
    uint64_t tens = pairs * 103 >> 10 & UINT64_C(0x000f000f000f000f);
    return tens | (pairs - 10 * tens) << 8;
}

/* Writes whole groups, so it needs room for MAX_GROUPS. Returns the number of digits. */
static inline size_t format_number(uint8_t *out, uint64_t number)
{
    const uint64_t ascii_zeros = '0' * LOW_BITS;
    uint64_t later_groups[MAX_GROUPS];
    size_t later = 0;
    for (; number >= GROUP_LIMIT; number /= GROUP_LIMIT)
        later_groups[later++] = number % GROUP_LIMIT;

    uint64_t digits = group_digits(number);
    size_t zeros = digits ? lowest_bit(digits) / 8 : GROUP_DIGITS - 1;
    store_word(out, (digits | ascii_zeros) >> 8 * zeros);
    size_t len = GROUP_DIGITS - zeros;
    for (; later; len += GROUP_DIGITS)
        store_word(out + len, group_digits(later_groups[--later]) | ascii_zeros);
    return len;
}

void writer_put_number(struct writer *writer, uint64_t number, unsigned width)
{
    uint8_t digits[MAX_GROUPS * GROUP_DIGITS];
    if (width)
        writer_repeat(writer, ' ', (size_t)minus_or_zero(width, decimal_digits(number)));
    if (writer->capacity - writer->len >= sizeof digits)
        writer->len += format_number(writer->data + writer->len, number);
    else
        writer_put(writer, (struct bytes){digits, format_number(digits, number)});
}

void writer_put_gap(struct writer *capture, enum gap_kind kind, int32_t relative)
{
    struct gap gap = {capture->len & 0x3fffffffU, kind & 3U, relative};
    if (capture->capacity - capture->len < sizeof gap) {
        capture->is_incomplete = true;
        return;
    }
    capture->capacity -= sizeof gap;
    capture->gap_count++;
    memcpy(capture->data + capture->capacity, &gap, sizeof gap);
}

void writer_put_capture(struct writer *writer, const struct writer *capture,
                        const struct origin *origin, unsigned width)
{
    size_t done = 0;
    for (size_t i = capture->gap_count; i--;) {
        struct gap gap;
        memcpy(&gap, capture->data + capture->capacity + i * sizeof gap, sizeof gap);
        writer_put(writer, (struct bytes){capture->data + done, gap.position - done});
        uint64_t base = gap.kind == GAP_LINE_NUMBER ? origin->lines : origin->offset;
        if (gap.kind == GAP_RECORD_NAME)
            writer_put(writer, origin->record_name);
        else
            writer_put_number(writer, base + (uint64_t)(int64_t)gap.relative, width);
        done = gap.position;
    }
    writer_put(writer, (struct bytes){capture->data + done, capture->len - done});
}

void writer_clear_capture(struct writer *capture)
{
    capture->capacity += capture->gap_count * sizeof(struct gap);
    capture->gap_count = 0;
    capture->len = 0;
    capture->is_incomplete = false;
}
