#include "input/window.h"

#include <stdlib.h>

#include "base/numbers.h"

/* Extra room, so that a window that grows little by little is seldom moved. */
#define SPARE_CAPACITY (64 * SCALED_KIB)
#define RECALL_UNIT (64 * SCALED_KIB)

/* The kernel copies faster to an address that is aligned as the file's pages are. */
enum {
    CACHE_LINE = 64
};

void window_init(struct window *window, const struct window_options *options)
{
    *window = (struct window){.options = *options, .spill = SPILL_INIT};
    window->storage = grow(NULL, &window->capacity, CACHE_LINE, 1);
}

void window_free(struct window *window)
{
    free(window->storage);
    spill_close(&window->spill);
    buffer_free(&window->recall_storage);
}

void window_attach(struct window *window, struct input *input, uint64_t offset)
{
    /* What a long line in the last input took is given back. */
    if (window->capacity > 2 * (window->options.read_size + window->options.hold_before_reread)) {
        window->capacity = CACHE_LINE;
        window->storage = reallocate(window->storage, window->capacity, 1);
    }
    window->input = input;
    window->view = (struct view){window->storage, offset, offset};
    window->recalled = (struct view){NULL, 0, 0};
    window->at_end = false;
    window->terminator_added = false;
    window->lost = false;
    spill_close(&window->spill);
}

void window_show(struct window *window, struct view view)
{
    window->view = view;
    window->at_end = true;
}

static size_t storage_used(const struct window *window)
{
    return (size_t)(view_at(window->view, window->view.end) - window->storage);
}

/* Moves the bytes from `from` on to the front, with `room` bytes free after them. */
static void slide(struct window *window, uint64_t from, size_t room)
{
    size_t live = (size_t)(window->view.end - from);
    size_t old_place = storage_used(window) - live;
    /* The spare half keeps the moving linear when reads are small. */
    size_t needed = CACHE_LINE + live + live / 2 + room;
    if (needed > window->capacity) {
        window->capacity = needed + min_size(live / 2, SPARE_CAPACITY);
        window->storage = reallocate(window->storage, window->capacity, 1);
    }
    size_t padding = (size_t)(window->view.end - live - (uintptr_t)window->storage) % CACHE_LINE;
    window->view.data = memmove(window->storage + padding, window->storage + old_place, live);
    window->view.start = from;
}

static void make_room(struct window *window, uint64_t keep_from, uint64_t need_from, size_t room)
{
    struct view view = window->view;
    size_t limit = window->input->rereadable ? window->options.hold_before_reread
                                             : window->options.hold_before_spill;
    bool holds = keep_from >= view.start && view.end - keep_from <= limit;
    /* What is spilled may be lost, so the newest bytes, which are the likeliest wanted, stay. */
    if (!window->input->rereadable)
        need_from = min_u64(need_from, minus_or_zero(view.end, limit));
    uint64_t from = holds ? keep_from : max_u64(max_u64(need_from, keep_from), view.start);
    bool frees_half = from - view.start >= view.end - from;
    if (!frees_half && window->capacity - storage_used(window) >= room)
        return;
    if (keep_from < from && !window->input->rereadable) {
        uint64_t first = max_u64(keep_from, view.start);
        spill_add(&window->spill, (struct view){view_at(view, first), first, from}, keep_from);
    }
    slide(window, from, room);
}

static size_t len_to_read(const struct window *window)
{
    size_t len = window->options.read_size;
    if (!window->options.block_len || !window->input->rereadable)
        return len;
    size_t beyond = (size_t)((window->view.end + len) % window->options.block_len);
    return beyond < len ? len - beyond : len;
}

size_t window_fill(struct window *window, uint64_t keep_from, uint64_t need_from)
{
    const struct window_options *options = &window->options;
    /* The last byte stays, to tell whether it was a terminator. */
    need_from = min_u64(need_from, minus_or_zero(window->view.end, 1));
    make_room(window, min_u64(keep_from, need_from), need_from,
              options->read_size + sizeof options->terminators->first);

    uint8_t *room = window->storage + storage_used(window);
    size_t got = input_read(window->input, room, len_to_read(window));
    window->view.end += got;
    room += got;
    window->at_end = !got || input_is_exhausted(window->input);
    if (window->at_end && options->terminators && window->view.end > window->view.start &&
        !pair_has(*options->terminators, room[-1])) {
        *room = options->terminators->first;
        window->view.end++;
        window->terminator_added = true;
    }
    return got;
}

static bool read_again(struct window *window, uint8_t *data, size_t len, uint64_t offset)
{
    struct input *input = window->input;
    return input->rereadable ? input_read_at(input, data, len, offset)
                             : spill_read(&window->spill, data, len, offset, &input->failure);
}

/* Loads a margin on both sides, since callers go through neighbouring lines one by one. */
static bool load(struct window *window, uint64_t from, uint64_t to)
{
    struct view view = window->view;
    uint64_t oldest = window->input->rereadable ? 0 : window->spill.start;
    from = max_u64(minus_or_zero(from, RECALL_UNIT), oldest);
    to = min_u64(to + RECALL_UNIT, view.end);
    size_t dropped = (size_t)(min_u64(to, view.start) - from);
    uint8_t *data = buffer_reserve(&window->recall_storage, (size_t)(to - from));
    memcpy(data + dropped, view.data, (size_t)(to - from) - dropped);
    window->recalled = (struct view){data, from, to};
    return read_again(window, data, dropped, from);
}

uint64_t window_reach(const struct window *window)
{
    return window->spill.error_number ? window->view.start : 0;
}

struct bytes window_recall(struct window *window, uint64_t from, uint64_t to)
{
    if (!window->lost && (from < window->recalled.start || to > window->recalled.end))
        window->lost = !load(window, from, to);
    return window->lost ? (struct bytes){window->storage, 0}
                        : view_slice(window->recalled, from, to);
}

struct bytes window_first_piece(struct window *window, uint64_t from, uint64_t to)
{
    return window_bytes(window, from,
                        from < window->view.start ? min_u64(to, from + RECALL_UNIT) : to);
}

struct bytes window_last_piece(struct window *window, uint64_t from, uint64_t to)
{
    uint64_t start = window->view.start;
    uint64_t cheap_from = to > start ? start : minus_or_zero(to, RECALL_UNIT);
    return window_bytes(window, max_u64(from, cheap_from), to);
}
