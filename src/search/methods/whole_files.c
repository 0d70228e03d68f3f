/* --per-file: an input is selected as a whole, by which of the conditions occur anywhere in it. */
#include "search/method.h"

struct whole_files {
    struct method base;
    struct conditions *conditions;
    uint64_t found; /* as in conditions.h; a segment's notes are this too */
    bool is_segment;
};

static void begin(struct method *method, const struct method_start *start)
{
    struct whole_files *self = (struct whole_files *)method;
    self->is_segment = start->notes;
    self->found = start->notes ? *(const uint64_t *)start->notes : 0;
}

static void restart(struct method *method, uint64_t offset)
{
    conditions_restart(((struct whole_files *)method)->conditions, offset,
                       text_mark_len(method->text));
}

static void decide(struct whole_files *self)
{
    self->base.tally.totals.selected =
        conditions_hold(self->conditions, self->found) != self->base.goal.invert;
}

/* A helper that settles the matter gives its segment up, and the main searcher ends there. */
static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct whole_files *self = (struct whole_files *)method;
    (void)from;
    self->found =
        conditions_feed_whole(self->conditions, method->text->window.view, to, self->found);
    if (!conditions_are_settled(self->conditions, self->found))
        return true;
    decide(self);
    return false;
}

/* What an input does not have is known only if all of it could be read. */
static bool finish(struct method *method, bool at_end)
{
    struct whole_files *self = (struct whole_files *)method;
    if (at_end && !self->is_segment && !failed(&method->text->window.input->failure))
        decide(self);
    return true;
}

static bool can_cut_lines(const struct goal *goal, const struct match_rules *rules)
{
    (void)goal;
    return rules->bounds == BOUNDS_NONE;
}

static bool can_adopt(const struct method *method, const struct findings *findings)
{
    const struct whole_files *self = (const struct whole_files *)method;
    return !conditions_are_settled(self->conditions,
                                   self->found | *(const uint64_t *)findings->notes);
}

static bool take_notes(const struct method *method, void *notes)
{
    *(uint64_t *)notes = ((const struct whole_files *)method)->found;
    return true;
}

static void brief(const struct method *method, void *notes)
{
    (void)take_notes(method, notes);
}

static void adopt_notes(struct method *method, const struct findings *findings,
                        struct origin *origin)
{
    (void)origin;
    ((struct whole_files *)method)->found |= *(const uint64_t *)findings->notes;
}

static struct method *open_method(struct arena *arena, const struct method_setup *setup)
{
    struct whole_files *self = arena_allocate(arena, 1, sizeof *self);
    self->base = method_base(setup);
    self->conditions =
        conditions_open(arena, setup->conditions, setup->text->options.simd, NULL, NULL);
    return &self->base;
}

const struct method_type method_whole_files = {
    .open = open_method,
    .begin = begin,
    .restart = restart,
    .advance = advance,
    .finish = finish,
    .can_adopt = can_adopt,
    .can_cut_lines = can_cut_lines,
    .brief = brief,
    .take_notes = take_notes,
    .adopt_notes = adopt_notes,
    .notes_size = sizeof(uint64_t),
};
