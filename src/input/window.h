/* The part of a stream that is in memory, and a way back to what came before it.
 *
 * Each fill reads one buffer and drops what the caller is done with. What the caller still wants is
 * held up to a limit. Past that it is read again from the file when it is asked for, or, if the
 * input cannot be read twice, from a spill. So memory does not depend on the input. */
#ifndef KMPGREP_INPUT_WINDOW_H
#define KMPGREP_INPUT_WINDOW_H

#include "base/memory.h"
#include "input/input.h"
#include "simd/simd.h"

/* spill.c: a stretch of a stream that cannot be read twice, kept in an unlinked file in TMPDIR. */

struct spill {
    int fd;
    uint64_t start; /* the stream offset of the file's first byte */
    uint64_t end;
    int error_number; /* why the stretch is not in the file, or 0 */
};

#define SPILL_INIT ((struct spill){.fd = -1})

/* Adds `text`, and lets go of what comes before `keep_from`. If anything before `text` is kept, the
 * two must be adjacent. A failure is reported only if the bytes are asked for. */
void spill_add(struct spill *spill, struct view text, uint64_t keep_from);

bool spill_read(const struct spill *spill, uint8_t *data, size_t len, uint64_t offset,
                struct failure *failure);

/* Leaves it as SPILL_INIT. */
void spill_close(struct spill *spill);

/* window.c */

struct window_options {
    size_t read_size;
    /* The most bytes that are held before older ones are dropped (a file) or spilled (a pipe). */
    size_t hold_before_reread;
    size_t hold_before_spill;
    /* If set, a stream whose last byte is not one of these gets the first appended. */
    const struct byte_pair *terminators;
    /* Optional: a file is used in whole blocks of this length, so reads end where those do. What
     * was read beyond would only have to be moved. */
    size_t block_len;
};

struct window {
    struct view view;
    bool at_end;
    bool terminator_added;
    bool lost; /* bytes that were asked for are gone; the input's failure says why */

    struct input *input;
    struct window_options options;
    uint8_t *storage;
    size_t capacity;
    struct spill spill;
    struct buffer recall_storage;
    struct view recalled;
};

void window_init(struct window *window, const struct window_options *options);
void window_free(struct window *window);

/* Starts on an input that is about to yield the byte at `offset`. */
void window_attach(struct window *window, struct input *input, uint64_t offset);

/* Shows bytes of the attached input that are in memory already. There is then nothing to fill. */
void window_show(struct window *window, struct view view);

/* Reads once, and returns how many bytes came. Those from `need_from` on stay in the view, and
 * those from `keep_from` on stay within reach. Neither offset may go back. */
size_t window_fill(struct window *window, uint64_t keep_from, uint64_t need_from);

/* The end of the bytes that have been read, without any terminator that was added. */
static inline uint64_t window_read_to(const struct window *window)
{
    return window->view.end - window->terminator_added;
}

/* Bytes before this offset could not be kept, though they were to be. Asking for them fails. */
uint64_t window_reach(const struct window *window);

struct bytes window_recall(struct window *window, uint64_t from, uint64_t to);

/* The bytes from `from` to `to`, valid until the next call. Empty if they are lost. */
static inline struct bytes window_bytes(struct window *window, uint64_t from, uint64_t to)
{
    return from >= window->view.start ? view_slice(window->view, from, to)
                                      : window_recall(window, from, to);
}

/* As much of the start, or of the end, of a range of any length as is cheap to get. */
struct bytes window_first_piece(struct window *window, uint64_t from, uint64_t to);
struct bytes window_last_piece(struct window *window, uint64_t from, uint64_t to);

#endif
