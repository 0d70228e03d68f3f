/* --per-file: an input is selected as a whole, by which of the conditions occur anywhere in it. */
#include "search/methods/sequence_method.h"

struct per_file {
    struct sequence_method common; /* its parser is used only under --fasta */
    struct conditions *conditions;
    uint64_t found; /* as in conditions.h; also the state that a segment passes on */
};

static void begin(struct method *method)
{
    struct per_file *self = (struct per_file *)method;
    sequence_method_begin(&self->common);
    self->found = 0;
}

static void restart(struct method *method, uint64_t offset)
{
    conditions_restart(((struct per_file *)method)->conditions, offset,
                       text_mark_len(method->text));
}

/* Returns whether more text could change the verdict. If not, or after the last text, records it.
 */
static bool search(struct per_file *self, struct view view, uint64_t to, bool is_last)
{
    struct method *base = &self->common.base;
    if (to > view.start)
        self->found = conditions_feed_whole(self->conditions, view, to, self->found);
    if (!is_last && !conditions_are_settled(self->conditions, self->found))
        return true;
    base->tally.totals.selected =
        conditions_hold(self->conditions, self->found) != base->goal.invert;
    return false;
}

/* What an input lacks is known only if all of it could be read. */
static bool was_all_read(const struct per_file *self, bool at_end)
{
    return at_end && !self->common.is_segment && !failed(self->common.base.failure) &&
           !failed(&self->common.base.text->window.input->failure);
}

/* A worker whose segment decides the verdict gives it up, and the main searcher ends there. */
static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    (void)from;
    return search((struct per_file *)method, method->text->window.view, to, false);
}

static bool finish(struct method *method, bool at_end)
{
    struct per_file *self = (struct per_file *)method;
    if (at_end)
        self->found =
            conditions_finish_whole(self->conditions, method->text->window.view, self->found);
    search(self, (struct view){0}, 0, was_all_read(self, at_end));
    return true;
}

static bool search_joined(struct per_file *self, bool is_last)
{
    struct view view = joiner_view(&self->common.joiner);
    uint64_t ready = sequence_method_ready(&self->common);
    bool is_open = search(self, view, ready > self->common.searched_to ? ready : 0, is_last);
    self->common.searched_to = ready;
    joiner_drop(&self->common.joiner, self->common.tail_len);
    return is_open;
}

static void on_letters(void *context, struct bytes letters)
{
    joiner_add(&((struct sequence_method *)context)->joiner, letters);
}

static void on_end_of_record(void *context)
{
    joiner_end_record(&((struct sequence_method *)context)->joiner, (struct bytes){0});
}

static bool advance_in_sequences(struct method *method, uint64_t from, uint64_t to)
{
    struct per_file *self = (struct per_file *)method;
    from = max_u64(from, self->common.parser.at.offset);
    if (from < to)
        fasta_feed(&self->common.parser, view_slice(method->text->window.view, from, to));
    return search_joined(self, false);
}

static bool finish_sequences(struct method *method, bool at_end)
{
    struct per_file *self = (struct per_file *)method;
    fasta_finish(&self->common.parser);
    if (fasta_is_in_sequence(&self->common.parser.at))
        on_end_of_record(self);
    search_joined(self, was_all_read(self, at_end));
    return true;
}

static bool can_cut_lines(const struct goal *goal, const struct match_rules *rules)
{
    (void)goal;
    return rules->bounds == BOUNDS_NONE;
}

static bool can_merge(const struct method *method, const struct segment_result *result)
{
    const struct per_file *self = (const struct per_file *)method;
    return !conditions_are_settled(self->conditions,
                                   self->found | *(const uint64_t *)result->state);
}

static void start_segment(struct method *method, const void *state)
{
    struct per_file *self = (struct per_file *)method;
    self->common.is_segment = true;
    self->found = *(const uint64_t *)state;
}

static bool save_state(const struct method *method, void *state)
{
    *(uint64_t *)state = ((const struct per_file *)method)->found;
    return true;
}

static void prepare(const struct method *method, void *state)
{
    (void)save_state(method, state);
}

static void merge(struct method *method, const struct segment_result *result, struct origin *origin)
{
    (void)origin;
    ((struct per_file *)method)->found |= *(const uint64_t *)result->state;
}

static void open_method(struct method *method, struct arena *arena)
{
    struct per_file *self = (struct per_file *)method;
    sequence_method_open(&self->common, arena, ORDER_ANY, NULL,
                         (struct fasta_handler){on_letters, on_end_of_record, self});
    self->conditions = self->common.finder.conditions;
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

const struct method_type method_per_file = {
    .size = sizeof(struct per_file),
    .open = open_method,
    .begin = begin,
    .restart = restart,
    .advance = advance,
    .finish = finish,
    .splitting = &splitting,
};

const struct method_type method_per_file_in_sequences = {
    .size = sizeof(struct per_file),
    .open = open_method,
    .begin = begin,
    .advance = advance_in_sequences,
    .finish = finish_sequences,
};
