/* Buffered output without stdio's cost for each call.
 *
 * A writer either feeds a descriptor or is a capture. A capture holds what a thread has printed
 * ahead of its turn, and has a fixed size: if that is not enough, it is marked as incomplete. */
#ifndef KMPGREP_OUTPUT_WRITER_H
#define KMPGREP_OUTPUT_WRITER_H

#include "base/charset.h"
#include "base/compiler.h"

/* encoder.c: turns UTF-8, cut anywhere, back into the UTF-16 or UTF-32 that it was decoded from. */

struct encoder {
    unsigned unit; /* the bytes in a code unit */
    bool big_endian;
    uint8_t unfinished[UTF8_LEGACY_LEN]; /* the start of a character */
    size_t unfinished_len;
};

/* Takes from the start of `text` as much as surely fits into `room` bytes at `out`, which must be
 * at least 64, and returns what that has become. A byte that is no character becomes U+FFFD. */
struct bytes encoder_convert(struct encoder *encoder, struct bytes *text, uint8_t *out,
                             size_t room);

/* writer.c */

/* Is told of each write to a descriptor, just before it. */
struct write_watcher {
    void (*before_write)(struct write_watcher *watcher, struct bytes bytes);
};

struct writer {
    uint8_t *data;
    size_t len;
    size_t capacity;
    int fd;           /* -1 for a capture */
    bool interactive; /* the descriptor is a terminal */
    bool is_incomplete;
    /* A capture can leave gaps for what is not known yet. They are noted from the end
     * of the buffer downwards, so `capacity` shrinks as they come. */
    size_t gap_count;
    uint64_t written; /* to the descriptor */
    struct write_watcher *watcher;
    struct encoder encoder; /* of no use if its unit is 0 */
};

/* A failure to write ends the program with status 2, and a message unless the reader is gone. */
void writer_open(struct writer *writer, int fd);
void writer_open_capture(struct writer *writer, size_t capacity);
void writer_free(struct writer *writer);

/* From here on, writes UTF-8 with code units of so many bytes, or if that is 0 all as it is. */
void writer_encode(struct writer *writer, unsigned unit, bool big_endian);

/* Does nothing to a capture. */
void writer_flush(struct writer *writer);

static inline void writer_flush_if_interactive(struct writer *writer)
{
    if (writer->interactive)
        writer_flush(writer);
}

/* Flushes, and closes the descriptor to learn of any error that the system has put off. */
void writer_close(struct writer *writer);

void writer_put_slowly(struct writer *writer, struct bytes bytes);

static inline void writer_put(struct writer *writer, struct bytes bytes)
{
    if (bytes.len > writer->capacity - writer->len) {
        writer_put_slowly(writer, bytes);
    } else if (bytes.len) {
        memcpy(writer->data + writer->len, bytes.data, bytes.len);
        writer->len += bytes.len;
    }
}

static inline void writer_put_byte(struct writer *writer, uint8_t byte)
{
    if (writer->len < writer->capacity)
        writer->data[writer->len++] = byte;
    else
        writer_put_slowly(writer, (struct bytes){(uint8_t[]){byte}, 1});
}

static inline void writer_put_string(struct writer *writer, const char *string)
{
    writer_put(writer, bytes_of_string(string));
}

static inline uint64_t writer_total(const struct writer *writer)
{
    return writer->written + writer->len;
}

/* Two lower-case digits a byte. */
void writer_put_hex(struct writer *writer, struct bytes bytes);
void writer_repeat(struct writer *writer, uint8_t byte, size_t count);
void writer_printf(struct writer *writer, const char *format, ...) PRINTF_LIKE(2, 3);

/* In decimal, right-aligned in at least `width` columns. */
void writer_put_number(struct writer *writer, uint64_t number, unsigned width);

/* What a thread that works ahead cannot know. */
enum gap_kind {
    GAP_LINE_NUMBER,
    GAP_OFFSET,
    GAP_RECORD_NAME
};

/* Where a capture stands among all the results. */
struct origin {
    uint64_t lines; /* to add to its line numbers */
    uint64_t offset;
    struct bytes record_name;
};

/* Leaves a gap in a capture. A number there is `relative` more than the origin's. */
void writer_put_gap(struct writer *capture, enum gap_kind kind, int32_t relative);

/* A number, or if it is relative a gap for it. */
static inline void writer_put_position(struct writer *writer, uint64_t number, bool is_relative,
                                       enum gap_kind kind)
{
    if (is_relative)
        writer_put_gap(writer, kind, (int32_t)number);
    else
        writer_put_number(writer, number, 0);
}

/* Writes what `capture` holds, with its gaps filled in, and its numbers `width` wide. */
void writer_put_capture(struct writer *writer, const struct writer *capture,
                        const struct origin *origin, unsigned width);

/* A view of some of a capture that has no gaps. */
static inline struct writer writer_part_of_capture(const struct writer *capture, size_t from,
                                                   size_t to)
{
    return (struct writer){capture->data + from, to - from, to - from, .fd = -1};
}

/* The worker cannot print something rightly. It stops, and the main thread does its part again. */
static inline void writer_abandon_capture(struct writer *capture)
{
    capture->is_incomplete = true;
}

void writer_clear_capture(struct writer *capture);

#endif
