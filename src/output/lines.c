/* Whole lines, as grep prints them. Under --passthru -o, excerpts come among them. */
#include "output/fields.h"
#include "output/forms.h"

static enum color line_color(enum role role)
{
    return role == ROLE_SELECTED ? COLOR_SELECTED_LINE : COLOR_CONTEXT_LINE;
}

static void begin(struct sink *sink)
{
    const struct colors *colors = &sink->style->colors;
    for (enum role role = 0; role < ROLE_COUNT; role++)
        sink->wants_matches[role] =
            sink->style->changes_matches || has_color(colors, match_color(role));
    sink->takes_plain_lines = !has_prefixes(sink) && !sink->style->flush_lines &&
                              !sink->style->headings && !has_color(colors, COLOR_SELECTED_LINE) &&
                              !has_color(colors, COLOR_CONTEXT_LINE);
}

static void line_start(struct sink *sink, const struct line_head *line)
{
    struct line_sink *self = (struct line_sink *)sink;
    self->role = line->role;
    self->color_is_on = false;
    self->holds_cr = false;
    if (has_prefixes(sink))
        put_prefixes(sink, line->role, line->position, line->column, !line->is_empty);
}

static void release_cr(struct line_sink *self)
{
    if (self->holds_cr)
        writer_put_byte(self->base.to.out, '\r');
    self->holds_cr = false;
}

static void go_on_in_color(struct line_sink *self)
{
    if (!self->color_is_on)
        color_on(self->base.to.out, &self->base.style->colors, line_color(self->role));
    self->color_is_on = true;
    release_cr(self);
}

static void put_colored_text(struct line_sink *self, struct bytes text)
{
    bool ends_in_cr = text.data[text.len - 1] == '\r';
    text.len -= ends_in_cr;
    if (text.len || self->holds_cr)
        go_on_in_color(self);
    writer_put(self->base.to.out, text);
    self->holds_cr = ends_in_cr;
}

static void text(struct sink *sink, struct bytes text)
{
    struct line_sink *self = (struct line_sink *)sink;
    if (has_color(&sink->style->colors, line_color(self->role)) && text.len)
        put_colored_text(self, text);
    else
        writer_put(sink->to.out, text);
}

static void match(struct sink *sink, struct bytes match, uint64_t offset)
{
    struct line_sink *self = (struct line_sink *)sink;
    (void)offset;
    go_on_in_color(self);
    put_match(sink, self->role, match);
    self->color_is_on = false;
}

static void line_end(struct sink *sink)
{
    struct line_sink *self = (struct line_sink *)sink;
    if (self->color_is_on)
        color_off(sink->to.out, &sink->style->colors, line_color(self->role));
    release_cr(self);
    end_line_with(sink, sink->style->line_end);
}

const struct form form_lines = {
    .sink_size = sizeof(struct line_sink),
    .begin = begin,
    .line_start = line_start,
    .text = text,
    .match = match,
    .line_end = line_end,
    .group_break = put_group_separator,
    .occurrence = put_excerpt,
};
