#include "search/text.h"

#include "base/charset.h"
#include "search/grep_quirks.h"

static const struct byte_range non_ascii = {ASCII_LIMIT, UINT8_MAX};

static void attach(struct text *text, struct input *input, uint64_t offset, uint64_t keep_from)
{
    window_attach(&text->window, input, keep_from);
    text->oldest = input->rereadable ? 0 : keep_from;
    text->numbered_to = text->nul_free_to = offset;
    text->ahead.offset = 0;
    text->counts_ahead = false;
    text->ascii = text->valid = text->before_excerpt = text->after_excerpt = (struct range){0};
}

void text_begin(struct text *text, struct input *input, uint64_t offset)
{
    attach(text, input, offset, offset);
    text->start = offset;
    text->first_nul = 0;
    text->binary_from = NEVER;
    text->withheld = false;
    text->line_number = 1;
}

void text_jump(struct text *text, uint64_t offset, uint64_t keep_from)
{
    struct window *window = &text->window;
    input_seek(window->input, keep_from);
    attach(text, window->input, offset, keep_from);
    while (window->view.end < offset && window_fill(window, keep_from, keep_from))
        continue;
}

/* Counts the lines of the next bytes to be looked at, and returns whether those have a NUL. */
static bool count_ahead(struct text *text, struct bytes bytes)
{
    bool has_nul;
    uint64_t number = text_number_of(text, text->nul_free_to);
    number +=
        text->options.simd->count_noting_nul(bytes, text->options.terminators.first, &has_nul);
    text->ahead = (struct position){number, text->nul_free_to + bytes.len};
    return has_nul;
}

void text_look_for_nul(struct text *text, uint64_t searched_to, uint64_t end)
{
    if (!text->options.looks_for_nul || text->binary_from != NEVER || end <= text->nul_free_to)
        return;
    struct bytes bytes = view_slice(text->window.view, text->nul_free_to, end);
    bool may_have_nul = !text->counts_ahead || count_ahead(text, bytes);
    const uint8_t *nul = may_have_nul ? memchr(bytes.data, '\0', bytes.len) : NULL;
    if (nul) {
        text->first_nul = text->nul_free_to + (size_t)(nul - bytes.data);
        text->binary_from = max_u64(round_down(text->first_nul, BINARY_BLOCK), searched_to);
    }
    text->nul_free_to = end;
}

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

static bool is_between_characters(struct text *text, uint64_t offset)
{
    struct bytes byte = window_bytes(&text->window, offset, offset + 1);
    return byte.len && !utf8_is_continuation(byte.data[0]);
}

/* Looks a little further than it has to, since the next result may be near. */
static bool is_ascii(struct text *text, uint64_t from, uint64_t to)
{
    enum {
        FURTHER = 512
    };
    struct view view = text->window.view;
    if (from < view.start)
        return false;
    if (from < text->ascii.from || from > text->ascii.to)
        text->ascii = (struct range){from, from};
    struct bytes unseen = view_slice(view, text->ascii.to, min_u64(to + FURTHER, view.end));
    text->ascii.to += text->options.simd->find_in_range(unseen, non_ascii);
    return to <= text->ascii.to;
}

bool text_check_encoding(struct text *text, uint64_t from, uint64_t to)
{
    if (is_ascii(text, from, to))
        return true;
    uint64_t valid_to = from;
    if (from >= text->valid.from && from < text->valid.to && text->valid.to <= to &&
        is_between_characters(text, from))
        valid_to = text->valid.to;
    while (valid_to < to) {
        /* A character that a piece cuts is at the start of the next. */
        size_t valid =
            valid_prefix(text->options.simd, window_first_piece(&text->window, valid_to, to));
        if (!valid) {
            text->valid = valid_to > from ? (struct range){from, valid_to} : text->valid;
            return false;
        }
        valid_to += valid;
    }
    return true;
}

bool text_is_unicode(struct text *text, uint64_t from, uint64_t to)
{
    if ((from >= text->ascii.from && to <= text->ascii.to) || is_ascii(text, from, to))
        return true;
    for (size_t valid = 1; valid && from < to; from += valid)
        valid = utf8_unicode_prefix(window_first_piece(&text->window, from, to));
    return from == to;
}

void text_send(struct text *text, struct sink *sink, uint64_t from, uint64_t to)
{
    to = min_u64(to, text_end_of_output(text));
    while (from < to && !text->window.lost) {
        struct bytes piece = window_first_piece(&text->window, from, to);
        sink_text(sink, piece);
        from += piece.len;
    }
}
