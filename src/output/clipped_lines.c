/* Lines and excerpts under -M: each is gathered, cut down, and handed to the form of lines. */
#include "base/numbers.h"
#include "output/clip.h"
#include "output/fields.h"
#include "output/forms.h"

struct clipped_sink {
    struct line_sink base;
    struct clip clip;
    size_t column;   /* that the prefixes end in */
    uint64_t offset; /* of the line, or under --vimgrep of the match that it is printed for */
};

static void begin(struct sink *sink)
{
    sink->wants_matches[ROLE_SELECTED] = sink->wants_matches[ROLE_CONTEXT] = true;
    sink->takes_plain_lines = false;
    sink->line_reach = clip_reach(&sink->style->line_limit);
}

/* With its separator. */
static size_t width_of_number(const struct sink *sink, uint64_t number)
{
    return max_size(decimal_digits(number), sink->number_width) + 1;
}

static size_t width_of_prefixes(const struct sink *sink, const struct line_head *line)
{
    const struct style *style = sink->style;
    enum charset charset = style->line_limit.charset;
    size_t width = sink->to.shows_name ? column_after(charset, sink->to.name, 0) + 1 : 0;
    width += style->line_numbers ? width_of_number(sink, line->position.line_number) : 0;
    width += line->column ? width_of_number(sink, line->column) : 0;
    width += style->byte_offsets ? width_of_number(sink, line->position.offset) : 0;
    return style->align && width ? column_after(charset, bytes_of_string("\t"), width) : width;
}

static void line_start(struct sink *sink, const struct line_head *line)
{
    struct clipped_sink *self = (struct clipped_sink *)sink;
    const struct line_limit *limit = &sink->style->line_limit;
    /* A worker does not know how wide its line numbers will be, so the main thread takes over. */
    if (limit->is_terminal_width && sink->to.lines_are_relative)
        writer_abandon_capture(sink->to.out);
    self->column = limit->is_terminal_width ? width_of_prefixes(sink, line) : 0;
    self->offset = line->position.offset;
    clip_start(&self->clip, limit, line->lacks_start);
    sink->has_enough_of_line = false;
    form_lines.line_start(sink, line);
}

static void text(struct sink *sink, struct bytes text)
{
    struct clip *clip = &((struct clipped_sink *)sink)->clip;
    clip_add_text(clip, text);
    sink->has_enough_of_line = clip->lacks_end;
}

static void match(struct sink *sink, struct bytes match, uint64_t offset)
{
    struct clipped_sink *self = (struct clipped_sink *)sink;
    /* An overlapping match comes inside an earlier one. A replacement's length tells nothing. */
    size_t len = sink->style->changes_matches ? 0 : match.len;
    bool is_earlier = offset + max_size(len, 1) <= self->offset;
    (is_earlier ? clip_add_text : clip_add_match)(&self->clip, match);
    sink->has_enough_of_line = self->clip.lacks_end;
}

static void line_end(struct sink *sink)
{
    const struct clipped_sink *self = (struct clipped_sink *)sink;
    clip_send(&self->clip, self->column, &form_lines, sink);
    form_lines.line_end(sink);
}

static void occurrence(struct sink *sink, const struct occurrence *found)
{
    line_start(sink, &(struct line_head){found->role, found->position, .column = found->column});
    if (found->before)
        text(sink, (struct bytes){found->text.data - found->before, found->before});
    match(sink, found->text, found->position.offset);
    if (found->after)
        text(sink, (struct bytes){found->text.data + found->text.len, found->after});
    line_end(sink);
}

static void open_sink(struct sink *sink, struct arena *arena)
{
    clip_open(&((struct clipped_sink *)sink)->clip, arena);
}

const struct form form_clipped_lines = {
    .sink_size = sizeof(struct clipped_sink),
    .open = open_sink,
    .begin = begin,
    .line_start = line_start,
    .text = text,
    .match = match,
    .line_end = line_end,
    .group_break = put_group_separator,
    .occurrence = occurrence,
};
