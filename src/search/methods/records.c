/* --by-record: selects the records of FASTA or FASTQ by their sequence. A record reaches up to the
 * next one, so it is passed on once that has begun.
 *
 * A worker has synchronized once it has seen a record start. It leaves the record that its segment
 * ends in to the main searcher, which parses that again. */

#include "search/methods/sequence_method.h"

/* A record whose sequence has ended. */
struct ended_record {
    uint64_t start;      /* in the input */
    uint64_t joined_end; /* in the joiner's stream */
    bool has_match;
};

struct record_selector {
    struct sequence_method common;
    struct ended_record *ended;
    size_t count;
    size_t capacity;
    size_t next; /* the first that a match can still be in */
    bool open_has_match;
    uint8_t last_byte;
    uint64_t merged_to;
};

static uint64_t on_match(void *context, struct match *match)
{
    struct record_selector *self = context;
    while (self->next < self->count && self->ended[self->next].joined_end < match->end)
        self->next++;
    if (self->next == self->count) {
        self->open_has_match = true;
        return joiner_view(&self->common.joiner).end;
    }
    self->ended[self->next].has_match = true;
    return self->ended[self->next].joined_end;
}

static void search_joined(struct record_selector *self)
{
    sequence_method_search(&self->common);
    joiner_drop(&self->common.joiner, self->common.tail_len);
}

static void on_letters(void *context, struct bytes letters)
{
    joiner_add(&((struct record_selector *)context)->common.joiner, letters);
}

static void on_end_of_record(void *context)
{
    struct record_selector *self = context;
    joiner_end_record(&self->common.joiner, (struct bytes){0});
    self->ended = grow(self->ended, &self->capacity, self->count + 1, sizeof *self->ended);
    self->ended[self->count++] = (struct ended_record){
        self->common.parser.at.record_offset, self->common.joiner.open_start, self->open_has_match};
    self->open_has_match = false;
}

/* Returns whether it has printed the record. */
static bool pass_on(struct method *base, const struct ended_record *record, uint64_t end)
{
    if (record->has_match == base->goal.invert || method_has_enough(base))
        return false;
    base->tally.totals.selected++;
    if (!goal_prints(&base->goal))
        return false;
    sink_line_start(base->sink, &(struct line_head){.role = ROLE_SELECTED});
    text_send(base->text, base->sink, record->start, end);
    return true;
}

static void pass_on_whole_records(struct record_selector *self)
{
    uint64_t newest = self->common.parser.at.record_offset;
    size_t waiting = self->count && newest != NEVER && self->ended[self->count - 1].start == newest;
    for (size_t i = 0; !self->common.is_warming_up && i < self->count - waiting; i++)
        pass_on(&self->common.base, &self->ended[i],
                i + 1 < self->count ? self->ended[i + 1].start : newest);
    if (waiting)
        self->ended[0] = self->ended[self->count - 1];
    self->next = self->count = waiting;
}

static void forget_records(struct record_selector *self)
{
    self->count = self->next = 0;
    self->open_has_match = false;
}

static void begin(struct method *method)
{
    struct record_selector *self = (struct record_selector *)method;
    sequence_method_begin(&self->common);
    self->merged_to = 0;
    forget_records(self);
}

static void parse_up_to(struct record_selector *self, uint64_t to)
{
    struct window *window = &self->common.base.text->window;
    for (uint64_t from;
         (from = self->common.parser.at.offset) < to && !failed(self->common.base.failure);) {
        struct bytes text = window_bytes(window, from, min_u64(from + JOINED_SIZE, to));
        if (window->lost)
            return;
        self->last_byte = text.data[text.len - 1];
        fasta_feed(&self->common.parser, text);
        search_joined(self);
        pass_on_whole_records(self);
    }
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    (void)from;
    parse_up_to((struct record_selector *)method, to);
    return !method_has_enough(method);
}

static bool finish(struct method *method, bool at_end)
{
    struct record_selector *self = (struct record_selector *)method;
    if (!at_end || self->common.is_segment)
        return true;
    parse_up_to(self, self->merged_to);
    if (method_has_enough(method) || failed(self->common.base.failure))
        return !method_has_enough(method);
    fasta_finish(&self->common.parser);
    if (fasta_is_in_sequence(&self->common.parser.at))
        on_end_of_record(self);
    search_joined(self);
    /* As grep ends a last line, so that the next file's first record starts a line. */
    if (self->count && !failed(self->common.base.failure) &&
        pass_on(method, &self->ended[0], self->common.parser.at.offset) &&
        self->last_byte != '\n' && self->last_byte != '\r')
        sink_text(method->sink, bytes_of_string("\n"));
    return true;
}

static uint64_t keep_from(struct method *method)
{
    const struct record_selector *self = (const struct record_selector *)method;
    const struct fasta_position *at = &self->common.parser.at;
    bool wants_record = at->record_mark && (goal_prints(&method->goal) || self->common.is_segment);
    return wants_record ? min_u64(at->record_offset, at->offset) : at->offset;
}

static bool synchronize(struct method *method, void *state)
{
    struct sequence_method *common = (struct sequence_method *)method;
    return common->parser.at.record_offset != NEVER &&
           sequence_method_synchronize(common, state, false);
}

static bool can_merge(const struct method *method, const struct segment_result *result)
{
    const struct sequence_method *common = (const struct sequence_method *)method;
    const struct parser_state *state = result->state;
    return common->parser.at.offset == result->origin + state->at_from.offset &&
           sequence_method_shares_record(common, result) && method_goes_on_after(method, result);
}

static void merge(struct method *method, const struct segment_result *result, struct origin *origin)
{
    struct record_selector *self = (struct record_selector *)method;
    struct fasta_position *at = &self->common.parser.at;
    struct fasta_position end = sequence_method_position_after(&self->common, result);
    (void)origin;
    *at = (struct fasta_position){FASTA_BEFORE_RECORD, at->record_mark, end.record_offset,
                                  end.record_line, .record_offset = end.record_offset};
    self->merged_to = end.offset;
    sequence_method_restart(&self->common, 0, (struct bytes){0});
    forget_records(self);
}

static void open_method(struct method *method, struct arena *arena)
{
    struct record_selector *self = (struct record_selector *)method;
    ARENA_OWN(arena, self->ended);
    sequence_method_open(&self->common, arena, ORDER_ANY, on_match,
                         (struct fasta_handler){on_letters, on_end_of_record, self});
}

static const struct splitting splitting = {
    .can_merge = can_merge,
    .cuts_anywhere = true,
    .prepare = sequence_method_prepare,
    .start = sequence_method_start_segment,
    .synchronize = synchronize,
    .warm_up_len = SCALED_MIB,
    .save_state = sequence_method_save_state,
    .merge = merge,
    .state_size = sizeof(struct parser_state),
};

const struct method_type method_records = {
    .size = sizeof(struct record_selector),
    .open = open_method,
    .begin = begin,
    .advance = advance,
    .finish = finish,
    .keep_from = keep_from,
    .splitting = &splitting,
};
