#include "search/text.h"

#include "base/charset.h"

uint64_t text_end_of_line(struct text *text, uint64_t from, uint64_t limit)
{
    while (!text->window.lost) {
        struct bytes piece = window_first_piece(&text->window, from, limit);
        size_t found = text->options.simd->find(piece, text->options.terminators);
        if (found < piece.len)
            return from + found + 1;
        from += piece.len;
        if (from == limit)
            break;
    }
    return limit;
}

uint64_t text_start_of_line(struct text *text, uint64_t limit, uint64_t end)
{
    for (uint64_t to = end - 1; to > limit && !text->window.lost;) {
        struct bytes piece = window_last_piece(&text->window, limit, to);
        size_t found = text->options.simd->find_last(piece, text->options.terminators);
        to -= piece.len;
        if (found)
            return to + found;
    }
    return limit;
}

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

bool text_is_valid(struct text *text, uint64_t from, uint64_t to)
{
    while (text->options.checks_encoding && from < to) {
        /* A character that a piece cuts is at the start of the next. */
        size_t valid =
            valid_prefix(text->options.simd, window_first_piece(&text->window, from, to));
        if (!valid)
            return false;
        from += valid;
    }
    return true;
}

void text_send(struct text *text, struct sink *sink, uint64_t from, uint64_t to)
{
    while (from < to && !text->window.lost) {
        struct bytes piece = window_first_piece(&text->window, from, to);
        sink_text(sink, piece);
        from += piece.len;
    }
}
