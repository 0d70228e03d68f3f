#include "output/clip.h"

#include <wchar.h>

#include "base/numbers.h"

enum {
    ESCAPE = 0x1b,
    TAB_WIDTH = 8,
    /* Room for the colour codes that the input may have among the characters that are shown. */
    CODE_BYTES_PER_COLUMN = 16,
    /* However long its prefixes are, a line shows this much. */
    MIN_COLUMNS = 20,
};

struct span {
    size_t start;
    size_t end;
};

size_t clip_reach(const struct line_limit *limit)
{
    const size_t per_column = UTF8_MAX_LEN + CODE_BYTES_PER_COLUMN;
    return (min_size(limit->columns, SIZE_MAX / 4 / per_column) + MIN_COLUMNS) * per_column;
}

void clip_start(struct clip *clip, const struct line_limit *limit, bool lacks_start)
{
    clip->limit = limit;
    clip->lacks_start = lacks_start;
    clip->reach = clip_reach(limit);
    clip->text.len = clip->spans.len = 0;
    clip->first_match = SIZE_MAX;
    clip->has_gap = clip->lacks_end = false;
}

/* Appends as much as leaves the text within `most` bytes, and returns the rest. */
static struct bytes fill_up_to(struct clip *clip, size_t most, struct bytes text)
{
    size_t len = min_size(text.len, most - min_size(most, clip->text.len));
    buffer_append(&clip->text, text.data, len);
    return bytes_after(text, len);
}

/* Until a match comes, the line's start is kept in case none does, and its latest bytes in case one
 * does. The start takes `reach` bytes, and the latest up to twice that. When they fill that room
 * the newer half is moved down, which keeps the time linear. */
static void add_before_match(struct clip *clip, struct bytes text)
{
    struct buffer *kept = &clip->text;
    size_t reach = clip->reach;
    text = fill_up_to(clip, 3 * reach, text);
    if (!text.len)
        return;
    text = bytes_after(text, text.len - min_size(text.len, reach));
    memmove(kept->data + reach, kept->data + 2 * reach + text.len, reach - text.len);
    kept->len = 2 * reach - text.len;
    buffer_append(kept, text.data, text.len);
    clip->has_gap = true;
}

void clip_add_text(struct clip *clip, struct bytes text)
{
    if (clip->first_match == SIZE_MAX)
        add_before_match(clip, text);
    else
        clip->lacks_end |= fill_up_to(clip, clip->first_match + clip->reach, text).len > 0;
}

void clip_add_match(struct clip *clip, struct bytes match)
{
    struct span span = {.start = clip->text.len};
    clip->first_match = min_size(clip->first_match, span.start);
    clip_add_text(clip, match);
    span.end = clip->text.len;
    if (span.start < span.end)
        buffer_append(&clip->spans, &span, sizeof span);
}

static size_t skip_range(struct bytes text, size_t at, uint8_t low, uint8_t high)
{
    while (at < text.len && text.data[at] >= low && text.data[at] <= high)
        at++;
    return at;
}

/* Where a control string that goes on at `at` stops: at a BEL, at an ESC, or with the text. */
static size_t end_of_string(struct bytes text, size_t at)
{
    while (at < text.len && text.data[at] != ESCAPE && text.data[at] != '\a')
        at++;
    return at;
}

static size_t terminator_len(struct bytes text)
{
    size_t len = text.len;
    return take_prefix(&text, "\a") || take_prefix(&text, "\33\\") ? len - text.len : 0;
}

/* The length of the escape sequence that `text` starts with, or 0. By ECMA-48 that is a control
 * sequence such as a colour code, a control string such as a link, or a short one like ESC ( B. */
static size_t escape_len(struct bytes text)
{
    if (text.data[0] != ESCAPE)
        return 0;
    uint8_t kind = text.len > 1 ? text.data[1] : 0;
    if (kind && strchr("]PX^_", kind)) {
        size_t end = end_of_string(text, 2);
        return end + terminator_len(bytes_after(text, end));
    }
    size_t len = kind == '[' ? skip_range(text, 2, ' ', '?') : skip_range(text, 1, ' ', '/');
    return len + (len < text.len && ascii_is_printable(text.data[len]));
}

/* What a line may not be cut within: a character, or an escape sequence. */
struct unit {
    size_t len;
    size_t width;
};

static inline struct unit first_unit(const struct line_limit *limit, struct bytes text,
                                     size_t column)
{
    if (ascii_is_printable(text.data[0]))
        return (struct unit){1, 1};
    size_t code_len = escape_len(text);
    if (code_len)
        return (struct unit){code_len, 0};
    if (text.data[0] == '\t' && limit->is_terminal_width)
        return (struct unit){1, TAB_WIDTH - column % TAB_WIDTH};
    if (text.data[0] < ASCII_LIMIT || limit->charset != CHARSET_UTF8)
        return (struct unit){1, 1};
    struct character character = utf8_first(text);
    int width = limit->is_terminal_width && character.len ? wcwidth((wchar_t)character.code) : 1;
    return (struct unit){max_size(character.len, 1), width < 0 ? 1 : (size_t)width};
}

/* Takes from `text` what fits between `column` and `last`, and returns the column reached. */
static size_t take_up_to(const struct line_limit *limit, struct bytes *text, size_t column,
                         size_t last)
{
    while (text->len) {
        struct unit unit = first_unit(limit, *text, column);
        if (unit.width > last - column)
            break;
        column += unit.width;
        *text = bytes_after(*text, unit.len);
    }
    return column;
}

size_t column_after(enum charset charset, struct bytes text, size_t column)
{
    return take_up_to(&(struct line_limit){0, true, charset}, &text, column, SIZE_MAX);
}

static struct bytes slice(const struct clip *clip, size_t from, size_t to)
{
    return bytes_after((struct bytes){buffer_bytes(&clip->text).data, to}, from);
}

/* The end of the part of the line that starts at `from` and `column`, and has `room` columns. */
static size_t end_of_fit(const struct clip *clip, struct span line, size_t column, size_t room)
{
    struct bytes rest = slice(clip, line.start, line.end);
    take_up_to(clip->limit, &rest, column, column + room);
    return line.end - rest.len;
}

/* Takes units from the start of `span` until they are `width` wide, and returns how wide they are.
 * A tab counts as the widest that it can be, since its column is not yet known. */
static size_t skip_width(const struct clip *clip, struct span *span, size_t width)
{
    size_t skipped = 0;
    while (span->start < span->end && skipped < width) {
        struct unit unit = first_unit(clip->limit, slice(clip, span->start, clip->text.len), 0);
        span->start += unit.len;
        skipped += unit.width;
    }
    return skipped;
}

/* The text after a gap may start within a character, or within a link's address. */
static size_t first_whole_unit(const struct clip *clip, struct span span)
{
    size_t end = end_of_string(buffer_bytes(&clip->text), span.start);
    size_t len = terminator_len(slice(clip, end, clip->text.len));
    if (len)
        return end + len;
    while (span.start < span.end && utf8_is_continuation(clip->text.data[span.start]))
        span.start++;
    return span.start;
}

/* Where to start, so that the first match is in the middle, or else the line's end is shown. */
static size_t start_around_match(const struct clip *clip, size_t end, size_t room)
{
    const struct span *first = (const void *)clip->spans.data;
    struct span before = {clip->has_gap ? clip->reach : 0, clip->first_match};
    struct span match = clip->spans.len && first->start == before.end ? *first : (struct span){0};
    if (before.start)
        before.start = first_whole_unit(clip, before);
    size_t to_end = skip_width(clip, &(struct span){before.end, end}, room);
    size_t lead = (size_t)max_u64(minus_or_zero(room, skip_width(clip, &match, room)) / 2,
                                  minus_or_zero(room, to_end));
    size_t width = skip_width(clip, &(struct span){before.start, before.end}, SIZE_MAX);
    skip_width(clip, &before, (size_t)minus_or_zero(width, lead));
    return min_size(before.start, end);
}

static void send_span(const struct clip *clip, struct span shown, const struct form *form,
                      struct sink *sink)
{
    const struct span *matches = (const void *)clip->spans.data;
    for (size_t i = 0; i < clip->spans.len / sizeof *matches; i++) {
        struct span match = {max_size(matches[i].start, shown.start),
                             min_size(matches[i].end, shown.end)};
        if (match.start >= match.end)
            continue;
        form->text(sink, slice(clip, shown.start, match.start));
        form->match(sink, slice(clip, match.start, match.end), 0);
        shown.start = match.end;
    }
    form->text(sink, slice(clip, shown.start, shown.end));
}

/* What it takes to end the colours and the link of the input's own, whose ends may be cut off. */
static const char *codes_to_close(const struct clip *clip, struct span shown)
{
    const char *codes = "";
    for (struct bytes rest = slice(clip, shown.start, shown.end); rest.len;) {
        struct bytes code = {rest.data, escape_len(rest)};
        rest = bytes_after(rest, max_size(code.len, 1));
        if (take_prefix(&code, "\33]8;")) {
            const uint8_t *semicolon = memchr(code.data, ';', code.len);
            bool opens = semicolon &&
                         !terminator_len(bytes_after(code, (size_t)(semicolon + 1 - code.data)));
            codes = opens ? "\33]8;;\33\\\33[m" : "\33[m";
        } else if (code.len && !*codes) {
            codes = "\33[m";
        }
    }
    return codes;
}

/* Only so much of a line is kept, and that may end within an escape sequence. */
static size_t end_of_whole_units(const struct clip *clip, struct span shown)
{
    for (size_t len; shown.start < shown.end; shown.start += max_size(len, 1)) {
        len = escape_len(slice(clip, shown.start, shown.end));
        if (len && shown.start + len + 1 >= shown.end)
            return shown.start;
    }
    return shown.end;
}

static void send_cut(const struct clip *clip, size_t end, size_t column, size_t room,
                     const struct form *form, struct sink *sink)
{
    const struct line_limit *limit = clip->limit;
    struct bytes mark = bytes_of_string(limit->charset == CHARSET_UTF8 ? "\xe2\x80\xa6" : "...");
    size_t mark_width = limit->is_terminal_width ? column_after(limit->charset, mark, 0) : 0;
    struct span shown = {0, end};
    if (clip->first_match != SIZE_MAX)
        shown.start = start_around_match(clip, end, room - 2 * mark_width);
    bool starts_late = shown.start || clip->lacks_start;
    size_t taken = starts_late ? mark_width : 0;
    shown.end = end_of_fit(clip, shown, column + taken, room - taken - mark_width);
    bool goes_on = clip->lacks_end || (clip->has_gap && clip->first_match == SIZE_MAX);
    if (shown.end == end && goes_on)
        shown.end = end_of_whole_units(clip, shown);
    if (starts_late)
        form->text(sink, mark);
    send_span(clip, shown, form, sink);
    if (shown.end == end && !goes_on) {
        form->text(sink, slice(clip, end, clip->text.len)); /* any CR */
        return;
    }
    form->text(sink, bytes_of_string(codes_to_close(clip, shown)));
    form->text(sink, mark);
}

void clip_send(const struct clip *clip, size_t column, const struct form *form, struct sink *sink)
{
    size_t len = clip->text.len;
    size_t room = clip->limit->columns;
    if (clip->limit->is_terminal_width)
        room = max_size((size_t)minus_or_zero(room, column), MIN_COLUMNS);
    /* The CR of a CRLF takes no room. */
    bool has_cr = len && !clip->lacks_end && clip->text.data[len - 1] == '\r';
    struct span line = {0, clip->has_gap && clip->first_match == SIZE_MAX ? clip->reach
                                                                          : len - has_cr};
    bool is_whole = !clip->lacks_start && !clip->has_gap && !clip->lacks_end;
    if (is_whole && end_of_fit(clip, line, column, room) == line.end) {
        send_span(clip, (struct span){0, len}, form, sink);
    } else {
        send_cut(clip, line.end, column, room, form, sink);
    }
}
