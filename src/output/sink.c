#include "output/sink.h"

#include "base/numbers.h"

struct sink *sink_open(struct arena *arena, const struct form *form, const struct style *style)
{
    struct sink *sink = arena_allocate_owner(arena, form->sink_size, form->release);
    *sink = (struct sink){.form = form, .style = style};
    return sink;
}

void sink_begin(struct sink *sink, const struct destination *to)
{
    const struct style *style = sink->style;
    sink->to = *to;
    sink->number_width =
        style->align ? decimal_digits(to->largest_offset + style->line_numbers) : 0;
    if (sink->form->begin)
        sink->form->begin(sink);
}

void sink_group_break(struct sink *sink)
{
    if (sink->form->group_break)
        sink->form->group_break(sink);
}

void sink_captured(struct sink *sink, const struct writer *capture, const struct origin *origin)
{
    if (sink->form->captured)
        sink->form->captured(sink, capture, origin);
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
