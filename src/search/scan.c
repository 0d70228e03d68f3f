#include "search/scan.h"

/* Most text is mostly ASCII, which vectors get through; the rest is decoded a stretch at a time. */
static size_t valid_prefix(const struct simd *simd, struct bytes text)
{
    enum {
        STRETCH = 256
    };
    const struct byte_range non_ascii = {ASCII_LIMIT, UINT8_MAX};
    size_t valid = 0;
    while ((valid += simd->find_in_range(bytes_after(text, valid), non_ascii)) < text.len) {
        struct bytes stretch = {text.data + valid, min_size(STRETCH, text.len - valid)};
        size_t more = utf8_valid_prefix(stretch);
        if (!more)
            break;
        valid += more;
    }
    return valid;
}

bool scan_is_printable(struct scan *scan, uint64_t from, uint64_t to)
{
    while (scan->plan->checks_encoding && from < to) {
        /* A character that a piece cuts is at the start of the next. */
        size_t valid = valid_prefix(scan->plan->simd, window_first_piece(&scan->window, from, to));
        if (!valid)
            return false;
        from += valid;
    }
    return true;
}

void scan_print(struct scan *scan, uint64_t from, uint64_t to)
{
    while (from < to && !scan->window.lost) {
        struct bytes piece = window_first_piece(&scan->window, from, to);
        sink_text(scan->sink, piece);
        from += piece.len;
    }
}
