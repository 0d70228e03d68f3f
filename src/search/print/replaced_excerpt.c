/* An excerpt with its match replaced, and also the other matches that --around would show. Those
 * before it are remembered, and those after it are looked for. */
#include "search/print/match_sender.h"

#include "search/print/splicer.h"

/* The excerpter is also the sink of its own splicer, and gathers the excerpt in `text`. A splicer
 * only calls the form's `text` and `match`, so the rest of `base` stays zero. */
struct replaced_excerpter {
    struct sink base;
    struct splicer splicer;
    struct buffer text;
    struct view excerpt; /* the text in memory, cut off where the excerpt ends */

    struct ordered_cursor *later; /* only under --around */
    struct match *earlier;
    size_t first_earlier; /* the first of `earlier` that may still be shown */
    size_t earlier_count;
    size_t earlier_capacity;
};

static void gather_text(struct sink *sink, struct bytes text)
{
    buffer_append(&((struct replaced_excerpter *)sink)->text, text.data, text.len);
}

static void gather_match(struct sink *sink, struct bytes match, uint64_t offset)
{
    (void)offset;
    gather_text(sink, match);
}

static uint64_t on_later_match(void *context, struct match *match)
{
    struct replaced_excerpter *self = context;
    if (match->start >= self->excerpt.end)
        return NEVER;
    splice_match(&self->splicer, self->excerpt, match);
    return 0;
}

static void add_what_follows(struct replaced_excerpter *self, struct view view,
                             const struct match *match)
{
    struct ordered_cursor *later = self->later;
    /* Nothing else can match in a line that has matched as a whole. */
    if (later && later->rules.bounds != BOUNDS_LINE) {
        ordered_restart(later, later->order == ORDER_COVERING ? match->start : match->end, 0);
        later->last_end = match->end;
        ordered_feed(later, view,
                     min_u64(self->excerpt.end + later->rules.matcher->longest, view.end));
        ordered_finish(later, view);
    }
    splice_text(&self->splicer, self->excerpt, NEVER);
}

static void add_what_precedes(struct replaced_excerpter *self, uint64_t start)
{
    while (self->first_earlier < self->earlier_count &&
           self->earlier[self->first_earlier].end <= self->splicer.sent_to)
        self->first_earlier++;
    for (size_t i = self->first_earlier; i < self->earlier_count; i++)
        splice_match(&self->splicer, self->excerpt, &self->earlier[i]);
    splice_text(&self->splicer, self->excerpt, start);
}

static void remember(struct replaced_excerpter *self, const struct match *match)
{
    if (self->first_earlier > self->earlier_count / 2) {
        self->earlier_count -= self->first_earlier;
        memmove(self->earlier, self->earlier + self->first_earlier,
                self->earlier_count * sizeof *self->earlier);
        self->first_earlier = 0;
    }
    self->earlier = grow(self->earlier, &self->earlier_capacity, self->earlier_count + 1,
                         sizeof *self->earlier);
    self->earlier[self->earlier_count++] = *match;
}

bool replaced_excerpt_make(struct replaced_excerpter *self, struct view view,
                           const struct match *match, struct occurrence *found)
{
    size_t count = self->earlier_count;
    if (count && match->start < self->earlier[count - 1].end) {
        self->earlier[count - 1].end = match->end;
        return false;
    }
    struct buffer *text = &self->text;
    text->len = 0;
    self->excerpt = (struct view){view.data, view.start, match->end + found->after};
    splicer_restart(&self->splicer, match->start - found->before);
    add_what_precedes(self, match->start);
    size_t start = text->len;
    splice_match(&self->splicer, self->excerpt, match);
    size_t end = text->len;
    add_what_follows(self, view, match);
    remember(self, match);
    if (text->len > UINT32_MAX)
        die("--around: with its replacements, an excerpt would be longer than 4 GiB");
    found->text = (struct bytes){text->data + start, end - start};
    found->before = (uint32_t)start;
    found->after = (uint32_t)(text->len - end);
    return true;
}

void replaced_excerpter_restart(struct replaced_excerpter *self)
{
    self->first_earlier = self->earlier_count = 0;
}

struct replaced_excerpter *replaced_excerpter_open(struct arena *arena, const struct method *method)
{
    static const struct form gathering = {.text = gather_text, .match = gather_match};
    struct replaced_excerpter *self = arena_allocate(arena, 1, sizeof *self);
    ARENA_OWN(arena, self->earlier);
    ARENA_OWN(arena, self->text.data);
    self->base.form = &gathering;
    self->splicer = (struct splicer){&self->base, .replacements = method->plan->replacements};
    if (method->goal.around)
        self->later = ordered_open(arena, &method->plan->rules,
                                   replacing_order(method->goal.overlapping), on_later_match, self);
    return self;
}
