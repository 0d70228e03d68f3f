#include "search/print/replaced_excerpt.h"

struct earlier_match {
    uint64_t start;
    uint64_t end;
    size_t pattern;
};

struct replaced_excerpter {
    const struct replacements *replacements;
    struct ordered_cursor *later; /* only under --around */
    struct earlier_match *earlier;
    size_t first_earlier; /* the first of `earlier` that may still be shown */
    size_t earlier_count;
    size_t earlier_capacity;
    uint64_t replaced_to;

    /* The excerpt that is being made. */
    struct view view;
    struct buffer text;
    uint64_t done_to;
    uint64_t end;
};

static void add_text_up_to(struct replaced_excerpter *self, uint64_t end)
{
    if (end <= self->done_to)
        return;
    buffer_append(&self->text, view_at(self->view, self->done_to), (size_t)(end - self->done_to));
    self->done_to = end;
}

static void add_replaced(struct replaced_excerpter *self, struct earlier_match match)
{
    struct bytes replacement = replacement_for(self->replacements, match.pattern);
    add_text_up_to(self, replacement.data ? match.start : min_u64(match.end, self->end));
    buffer_append(&self->text, replacement.data, replacement.len);
    self->done_to = match.end;
}

static uint64_t on_later_match(void *context, struct match *match)
{
    struct replaced_excerpter *self = context;
    if (match->start >= self->end)
        return NEVER;
    if (match->start < self->done_to)
        self->done_to = max_u64(self->done_to, match->end);
    else if (match->start < match->end)
        add_replaced(self, (struct earlier_match){match->start, match->end, match->pattern});
    return 0;
}

static void add_what_follows(struct replaced_excerpter *self, const struct match *match)
{
    struct ordered_cursor *later = self->later;
    /* Nothing else can match in a line that has matched as a whole. */
    if (later && later->rules.bounds != BOUNDS_LINE) {
        ordered_restart(later, later->order == ORDER_COVERING ? match->start : match->end, 0);
        later->last_end = match->end;
        ordered_feed(later, self->view,
                     min_u64(self->end + later->rules.matcher->longest, self->view.end));
        ordered_settle(later, NEVER);
    }
    add_text_up_to(self, self->end);
}

static void add_what_precedes(struct replaced_excerpter *self, uint64_t start)
{
    while (self->first_earlier < self->earlier_count &&
           self->earlier[self->first_earlier].end <= self->done_to)
        self->first_earlier++;
    for (size_t i = self->first_earlier; i < self->earlier_count; i++)
        add_replaced(self, self->earlier[i]);
    add_text_up_to(self, start);
}

static void remember(struct replaced_excerpter *self, struct earlier_match match)
{
    if (self->first_earlier > self->earlier_count / 2) {
        self->earlier_count -= self->first_earlier;
        memmove(self->earlier, self->earlier + self->first_earlier,
                self->earlier_count * sizeof *self->earlier);
        self->first_earlier = 0;
    }
    self->earlier = grow(self->earlier, &self->earlier_capacity, self->earlier_count + 1,
                         sizeof *self->earlier);
    self->earlier[self->earlier_count++] = match;
}

bool replaced_excerpt_make(struct replaced_excerpter *excerpter, struct view view,
                           const struct match *match, struct occurrence *found)
{
    if (!starts_replacement(&excerpter->replaced_to, match)) {
        excerpter->earlier[excerpter->earlier_count - 1].end = match->end;
        return false;
    }
    struct earlier_match own = {match->start, match->end, match->pattern};
    struct buffer *text = &excerpter->text;
    text->len = 0;
    excerpter->view = view;
    excerpter->done_to = match->start - found->before;
    excerpter->end = match->end + found->after;
    add_what_precedes(excerpter, match->start);
    size_t start = text->len;
    add_replaced(excerpter, own);
    size_t end = text->len;
    add_what_follows(excerpter, match);
    remember(excerpter, own);
    if (text->len > UINT32_MAX)
        die("--around: with its replacements, an excerpt would be longer than 4 GiB");
    buffer_reserve(text, 1);
    found->text = (struct bytes){text->data + start, end - start};
    found->before = (uint32_t)start;
    found->after = (uint32_t)(text->len - end);
    return true;
}

void replaced_excerpter_restart(struct replaced_excerpter *excerpter)
{
    excerpter->replaced_to = excerpter->first_earlier = excerpter->earlier_count = 0;
}

struct replaced_excerpter *replaced_excerpter_open(struct arena *arena, const struct method *method)
{
    struct replaced_excerpter *self = arena_allocate(arena, 1, sizeof *self);
    arena_own(arena, &self->earlier);
    arena_own(arena, &self->text.data);
    self->replacements = method->plan->replacements;
    if (method->goal.around)
        self->later = ordered_open(arena, &method->plan->rules,
                                   replacing_order(method->goal.overlapping), on_later_match, self);
    return self;
}
