#include "output/sink.h"

#include "base/numbers.h"

struct sink *sink_open(struct arena *arena, const struct form *form, const struct style *style)
{
    struct sink *sink = arena_allocate(arena, 1, form->sink_size);
    *sink = (struct sink){.form = form, .style = style};
    if (form->open)
        form->open(sink, arena);
    return sink;
}

void sink_begin(struct sink *sink, const struct destination *to)
{
    const struct style *style = sink->style;
    sink->to = *to;
    sink->owes_heading = style->headings;
    sink->names_heading = to->shows_name;
    sink->to.shows_name &= !style->headings;
    sink->number_width =
        style->align ? decimal_digits(to->largest_offset + style->line_numbers) : 0;
    if (sink->form->begin)
        sink->form->begin(sink);
}

/* A capture gets none, since a worker cannot know what has been printed before it. */
void sink_put_heading(struct sink *sink)
{
    const struct style *style = sink->style;
    struct writer *out = sink->to.out;
    sink->owes_heading = false;
    if (out->fd < 0)
        return;
    if (sink->has_had_heading)
        writer_put_byte(out, style->line_end);
    sink->has_had_heading = true;
    if (!sink->names_heading)
        return;
    put_colored(out, &style->colors, COLOR_FILE_NAME, sink->to.name);
    writer_put_byte(out, style->nul_after_name ? '\0' : style->line_end);
}

void sink_group_break(struct sink *sink)
{
    if (sink->form->group_break && !sink->owes_heading)
        sink->form->group_break(sink);
}

void sink_captured(struct sink *sink, const struct writer *capture, const struct origin *origin)
{
    if (sink->owes_heading && (capture->len || capture->gap_count))
        sink_put_heading(sink);
    if (sink->form->captured)
        sink->form->captured(sink, capture, origin);
    else
        writer_put_capture(sink->to.out, capture, origin, sink->number_width);
}

void sink_end(struct sink *sink, const struct totals *totals)
{
    if (sink->form->end)
        sink->form->end(sink, totals);
}

void sink_conclude(struct sink *sink, const struct conclusion *conclusion)
{
    if (sink->form->conclude)
        sink->form->conclude(sink, conclusion);
}

void sink_flush(struct sink *sink)
{
    if (sink->form->flush)
        sink->form->flush(sink);
}
