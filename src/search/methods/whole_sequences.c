/* --per-file with --fasta: as whole_files.c, for the sequences of all the records together. */
#include "search/methods/sequence_method.h"

struct whole_sequences {
    struct sequence_method common;
    uint64_t found;
};

static void on_letters(void *context, struct bytes letters)
{
    joiner_add(&((struct sequence_method *)context)->joiner, letters);
}

static void on_end_of_record(void *context)
{
    joiner_end_record(&((struct sequence_method *)context)->joiner, (struct bytes){0});
}

/* Returns whether the matter is settled. */
static bool search_joined(struct whole_sequences *self, bool is_last)
{
    struct sequence_method *common = &self->common;
    struct conditions *conditions = common->finder.conditions;
    struct view view = joiner_view(&common->joiner);
    if (view.end > view.start)
        self->found = conditions_feed_whole(conditions, view, view.end, self->found);
    joiner_drop(&common->joiner, 0);
    if (!is_last && !conditions_are_settled(conditions, self->found))
        return false;
    common->base.tally.totals.selected =
        conditions_hold(conditions, self->found) != common->base.goal.invert;
    return true;
}

static void begin(struct method *method, bool follows_group)
{
    struct whole_sequences *self = (struct whole_sequences *)method;
    (void)follows_group;
    sequence_method_begin(&self->common);
    self->found = 0;
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct whole_sequences *self = (struct whole_sequences *)method;
    from = max_u64(from, self->common.parser.at.offset);
    if (from < to)
        fasta_feed(&self->common.parser, view_slice(method->text->window.view, from, to));
    return !search_joined(self, false);
}

static bool finish(struct method *method, bool at_end)
{
    struct whole_sequences *self = (struct whole_sequences *)method;
    if (!at_end)
        return true;
    fasta_finish(&self->common.parser);
    if (fasta_is_in_sequence(&self->common.parser.at))
        on_end_of_record(self);
    search_joined(self,
                  !failed(self->common.failure) && !failed(&method->text->window.input->failure));
    return true;
}

static void release(void *method)
{
    sequence_method_free(method);
}

static struct method *open_method(struct arena *arena, const struct method_setup *setup)
{
    struct whole_sequences *self = arena_allocate_owner(arena, sizeof *self, release);
    sequence_method_open(&self->common, arena, setup, ORDER_ANY, NULL,
                         (struct fasta_handler){on_letters, on_end_of_record, self});
    return &self->common.base;
}

const struct method_type method_whole_sequences = {
    .open = open_method,
    .begin = begin,
    .advance = advance,
    .finish = finish,
};
