#include "search/print/wide_excerpt.h"

#include "base/numbers.h"
#include "base/utf16.h"

static void release(void *excerpter)
{
    buffer_free(&((struct wide_excerpter *)excerpter)->converted);
}

struct wide_excerpter *wide_excerpter_open(struct arena *arena, struct sink *sink, size_t around)
{
    struct wide_excerpter *excerpter = arena_allocate_owner(arena, sizeof *excerpter, release);
    *excerpter = (struct wide_excerpter){.sink = sink, .around = around};
    return excerpter;
}

/* Returns the length of all that has been converted. */
static size_t convert(struct wide_excerpter *excerpter, struct bytes text)
{
    utf16_append_as_utf8(&excerpter->converted, text);
    return excerpter->converted.len;
}

void wide_excerpt_send(struct wide_excerpter *excerpter, struct view view,
                       const struct match *match, struct occurrence *found)
{
    uint8_t line_end = excerpter->sink->style->line_end;
    uint64_t first = max_u64(minus_or_zero(match->start, excerpter->around), view.start);
    uint64_t limit = min_u64(match->end + excerpter->around, view.end);
    uint64_t from = match->start;
    uint64_t to = match->end;
    while (from >= first + 2 && utf16_unit(view_at(view, from - 2)) != line_end)
        from -= 2;
    while (to + 2 <= limit && utf16_unit(view_at(view, to)) != line_end)
        to += 2;

    excerpter->converted.len = 0;
    size_t start = convert(excerpter, view_slice(view, from, match->start));
    size_t end = convert(excerpter, view_slice(view, match->start, match->end));
    size_t len = convert(excerpter, view_slice(view, match->end, to));
    found->text = (struct bytes){excerpter->converted.data + start, end - start};
    found->before = (uint32_t)start;
    found->after = (uint32_t)(len - end);
    sink_occurrence(excerpter->sink, found);
}
