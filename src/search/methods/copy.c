/* --passthru where lines do not matter: the input is copied as it comes, with its matches replaced.
 *
 * While the input flows, all is sent but the last stretch that an occurrence could span. When it
 * pauses, an automaton goes over that stretch to tell how little can still become one. So what is
 * held back does not depend on the algorithm that searches. */
#include "search/print/splicer.h"
#include "search/splitting.h"

/* A large list takes a while to go through again, which is worth it only at a pause that people
 * would notice. */
#define FIRST_PATIENCE_MS 20

struct copy {
    struct method base;
    struct ordered_cursor *matches;
    struct splicer splicer;
    uint64_t chunk_end;

    struct arena *arena;
    struct ordered_cursor *partial_matches; /* from the first pause within a line on */
    uint64_t held_from;
    uint64_t settled_to; /* no occurrence that is yet to be found starts before this */
};

static struct view view_to_send(const struct text *text)
{
    return (struct view){text->window.view.data, text->window.view.start, text_end_of_output(text)};
}

static uint64_t on_match(void *context, struct match *match)
{
    struct copy *self = context;
    struct method *base = &self->base;
    base->tally.totals.selected += splice_match(&self->splicer, view_to_send(base->text), match);
    base->tally.selected_end = max_u64(base->tally.selected_end, self->splicer.matched_to);
    return method_has_enough(base) ? NEVER : 0;
}

/* No occurrence that is yet to be found starts before `horizon`. */
static void settle(struct copy *self, uint64_t horizon)
{
    self->settled_to = max_u64(self->settled_to, horizon);
    ordered_settle(self->matches, horizon);
    if (!method_has_enough(&self->base))
        splice_text(&self->splicer, view_to_send(self->base.text), horizon);
}

static void restart(struct method *method, uint64_t offset)
{
    struct copy *self = (struct copy *)method;
    ordered_restart(self->matches, offset, text_mark_len(method->text));
    splicer_restart(&self->splicer, offset);
    self->chunk_end = self->settled_to = offset;
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct copy *self = (struct copy *)method;
    self->chunk_end = to;
    ordered_feed(self->matches, method->text->window.view, to);
    uint64_t horizon = minus_or_zero(to, ordered_reach(&self->matches->rules));
    if (method->plan->encoded)
        horizon = ordered_horizon(self->matches);
    else if (method->plan->stays_in_lines)
        horizon = text_last_line_end(method->text, max_u64(from, horizon), to, horizon);
    settle(self, horizon);
    return !method_has_enough(method);
}

/* An occurrence that the search has not reached, or under -x cannot judge yet, is held back too. */
static uint64_t hold_if_unreported(void *context, struct match *match)
{
    struct copy *self = context;
    size_t delay = self->matches->rules.bounds == BOUNDS_LINE ? strlen("\r\n") : 0;
    const struct cursor *cursor = self->matches->cursor;
    if (match->end + delay > cursor->offset - cursor->lag && match->start < match->end)
        self->held_from = min_u64(self->held_from, match->start);
    return 0;
}

/* The start of the first occurrence from `from` on that more input could bring. */
static uint64_t start_of_partial_match(struct copy *self, uint64_t from)
{
    struct view view = self->base.text->window.view;
    uint64_t to = view.end;
    if (self->matches->rules.needs_whole_characters)
        to -= utf8_unfinished_len(view_slice(view, from, to));
    self->held_from = NEVER;
    ordered_restart(self->partial_matches, from, 0);
    ordered_feed(self->partial_matches, view, to);
    return min_u64(self->held_from, ordered_horizon(self->partial_matches));
}

static bool is_at_pause(const struct copy *self)
{
    return !input_has_bytes_ready(self->base.text->window.input,
                                  self->partial_matches ? 0 : FIRST_PATIENCE_MS);
}

static bool send_at_pause(struct method *method)
{
    struct copy *self = (struct copy *)method;
    for (uint64_t from = NEVER;
         self->splicer.sent_to < method->text->window.view.end && is_at_pause(self);) {
        /* Once a waiting match is out, what had begun inside it no longer counts. The last byte
         * that was sent may yet turn out to start an escape. */
        uint64_t floor = max_u64(minus_or_zero(self->settled_to, 1), self->matches->cursor->floor);
        if (floor == from || floor == NEVER)
            break;
        if (!self->partial_matches)
            self->partial_matches =
                ordered_open(self->arena, plan_rules_for_pause(method->plan, self->arena),
                             ORDER_ANY, hold_if_unreported, self);
        from = floor;
        settle(self, start_of_partial_match(self, from));
    }
    return !method_has_enough(method);
}

static bool finish(struct method *method, bool at_end)
{
    struct copy *self = (struct copy *)method;
    if (at_end)
        ordered_finish(self->matches, method->text->window.view);
    settle(self, self->chunk_end);
    return !method_has_enough(method);
}

static void open_method(struct method *method, struct arena *arena)
{
    struct copy *self = (struct copy *)method;
    self->matches = ordered_open(arena, &method->plan->rules,
                                 replacing_order(method->goal.overlapping), on_match, self);
    self->matches->cursor->omits_empty = true;
    self->splicer = (struct splicer){method->sink, method->plan->replacements,
                                     method->goal.wide ? buffer_open(arena) : NULL,
                                     .wide_from = method->plan->settings->patterns->set.count};
    self->arena = arena;
}

static const struct splitting splitting = {
    .can_merge = method_goes_on_after,
};

const struct method_type method_copy = {
    .size = sizeof(struct copy),
    .open = open_method,
    .restart = restart,
    .advance = advance,
    .pause = send_at_pause,
    .finish = finish,
    .splitting = &splitting,
};
