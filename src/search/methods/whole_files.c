/* --per-file: an input is selected as a whole, by which of the conditions occur anywhere in it. */
#include "search/splitting.h"

struct whole_files {
    struct method base;
    struct conditions *conditions;
    uint64_t found; /* as in conditions.h; a segment's state are this too */
    bool is_segment;
};

static void begin(struct method *method, bool follows_group)
{
    struct whole_files *self = (struct whole_files *)method;
    (void)follows_group;
    self->is_segment = false;
    self->found = 0;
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

/* A worker that settles the matter gives its segment up, and the main searcher ends there. */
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

static bool can_merge(const struct method *method, const struct segment_result *result)
{
    const struct whole_files *self = (const struct whole_files *)method;
    return !conditions_are_settled(self->conditions,
                                   self->found | *(const uint64_t *)result->state);
}

static void start_segment(struct method *method, const void *state)
{
    struct whole_files *self = (struct whole_files *)method;
    self->is_segment = true;
    self->found = *(const uint64_t *)state;
}

static bool save_state(const struct method *method, void *state)
{
    *(uint64_t *)state = ((const struct whole_files *)method)->found;
    return true;
}

static void prepare(const struct method *method, void *state)
{
    (void)save_state(method, state);
}

static void merge(struct method *method, const struct segment_result *result, struct origin *origin)
{
    (void)origin;
    ((struct whole_files *)method)->found |= *(const uint64_t *)result->state;
}

static struct method *open_method(struct arena *arena, const struct method_setup *setup)
{
    struct whole_files *self = arena_allocate(arena, 1, sizeof *self);
    self->base = method_base(setup);
    self->conditions =
        conditions_open(arena, setup->conditions, setup->text->options.simd, NULL, NULL);
    return &self->base;
}

static const struct splitting splitting = {
    .can_merge = can_merge,
    .can_cut_lines = can_cut_lines,
    .prepare = prepare,
    .start = start_segment,
    .save_state = save_state,
    .merge = merge,
    .state_size = sizeof(uint64_t),
};

const struct method_type method_whole_files = {
    .open = open_method,
    .begin = begin,
    .restart = restart,
    .advance = advance,
    .finish = finish,
    .splitting = &splitting,
};
