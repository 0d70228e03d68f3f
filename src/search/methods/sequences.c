/* --fasta: searches the sequences of records, and reports occurrences by record and position.
 *
 * A segment can start anywhere. The worker parses on a guess until it has seen a record start, or
 * enough letters to fill any pattern. The main searcher goes that far too, and compares places. */
#include "search/methods/sequence_method.h"
#include "sequence/strands.h"

/* Longer patterns, and records with longer names, are left to one thread. */
enum {
    MAX_TAIL_LEN = 1024,
    MAX_NOTED_NAME_LEN = 1024
};

struct sequences_state {
    struct parser_state common;
    size_t name_len;
    size_t tail_len;
    uint8_t name[MAX_NOTED_NAME_LEN];
    uint8_t tail[MAX_TAIL_LEN]; /* the last letters, which an occurrence may start in */
};

struct sequences {
    struct sequence_method common;
    const struct strands *strands;
    struct buffer bases; /* of an occurrence on the minus strand */
    bool prints;
    uint64_t reported_to;         /* a worker has seen to the occurrences that end by here */
    struct buffer inherited_name; /* of the record that the last merged segment started in */
};

static void send(struct sequences *self, const struct match *match, uint32_t reading)
{
    struct record record =
        joiner_record_at(&self->common.joiner, match->start, buffer_bytes(&self->common.parser.id));
    uint32_t motif = motif_of_reading(self->strands, reading);
    bool began_earlier = self->common.is_segment && !record.start;
    struct site site = {record.name,
                        match->end - record.start,
                        strand_of_reading(self->strands, reading),
                        began_earlier,
                        {0}};
    if (self->common.base.goal.shows_bases) {
        site.bases = view_slice(joiner_view(&self->common.joiner), match->start, match->end);
        if (site.strand == '-')
            site.bases = reverse_complement(site.bases, &self->bases);
    }
    sink_occurrence(self->common.base.sink,
                    &(struct occurrence){.pattern = motif,
                                         .position.offset = match->start - record.start,
                                         .text = motif_at(self->strands->motifs, motif).name,
                                         .cost = match->cost,
                                         .site = &site});
}

static uint64_t on_match(void *context, struct match *match)
{
    struct sequences *self = context;
    struct method *base = &self->common.base;
    if (match->end <= self->reported_to || self->common.is_warming_up)
        return 0;
    /* What lies wholly in the repeated start of a circular record has been seen. */
    if (self->common.joiner.wrap_len &&
        match->start >= joiner_record_at(&self->common.joiner, match->start, (struct bytes){0}).end)
        return 0;
    uint32_t reading = self->strands->first_readings[match->pattern];
    for (bool more = true; more && !method_has_enough(base); more = reading) {
        base->tally.totals.selected++;
        base->tally.totals.matches++;
        if (self->prints)
            send(self, match, reading);
        reading = self->strands->next_readings[reading];
    }
    return method_has_enough(base) ? NEVER : 0;
}

static void search_joined(struct sequences *self)
{
    sequence_method_search(&self->common);
    ordered_settle(self->common.finder.matches, self->common.joiner.open_start);
    joiner_drop(&self->common.joiner, self->common.tail_len);
}

static void search_if_full(struct sequences *self)
{
    if (self->common.joiner.letters.len + self->common.joiner.names.len >=
        JOINED_SIZE + self->common.tail_len)
        search_joined(self);
}

static void on_letters(void *context, struct bytes letters)
{
    struct sequences *self = context;
    joiner_add(&self->common.joiner, letters);
    search_if_full(self);
}

static void on_end_of_record(void *context)
{
    struct sequences *self = context;
    joiner_end_record(&self->common.joiner,
                      self->prints ? buffer_bytes(&self->common.parser.id) : (struct bytes){0});
    search_if_full(self);
}

static void begin(struct method *method)
{
    struct sequences *self = (struct sequences *)method;
    sequence_method_begin(&self->common);
    self->reported_to = 0;
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct sequences *self = (struct sequences *)method;
    from = min_u64(max_u64(from, text_mark_len(method->text)), to);
    if (!fasta_feed(&self->common.parser, view_slice(method->text->window.view, from, to)))
        on_end_of_record(self);
    search_joined(self);
    return !method_has_enough(method);
}

static bool finish(struct method *method, bool at_end)
{
    struct sequences *self = (struct sequences *)method;
    if (!at_end)
        return true;
    on_end_of_record(self);
    search_joined(self);
    if (method_has_enough(method))
        return false;
    fasta_finish(&self->common.parser);
    return true;
}

/* While an occurrence waits for its turn, the two searchers might not agree on which are printed.
 */
static bool can_hand_over(const struct sequences *self)
{
    return queue_is_empty(&self->common.finder.matches->queue) &&
           self->common.tail_len <= MAX_TAIL_LEN &&
           self->common.tail_len + 1 >= self->common.finder.matches->rules.matcher->longest;
}

static bool synchronize(struct method *method, void *state)
{
    struct sequences *self = (struct sequences *)method;
    return can_hand_over(self) &&
           sequence_method_synchronize(&self->common, state,
                                       self->common.parser.at.sequence_len > self->common.tail_len);
}

static bool save_state(const struct method *method, void *into)
{
    const struct sequences *self = (const struct sequences *)method;
    const struct fasta_parser *parser = &self->common.parser;
    struct sequences_state *state = into;
    if (!sequence_method_save_state(method, into) || !can_hand_over(self) ||
        parser->has_named_by_line || parser->id.len > sizeof state->name)
        return false;
    struct view letters = joiner_view(&self->common.joiner);
    struct bytes tail =
        view_slice(letters, max_u64(letters.start, self->common.joiner.open_start), letters.end);
    state->name_len = parser->id.len;
    state->tail_len = tail.len;
    bytes_copy(state->name, buffer_bytes(&parser->id));
    bytes_copy(state->tail, tail);
    return true;
}

/* The two parsers agree if they have seen the same record start, or else only sequence since the
 * worker began. */
static bool can_merge(const struct method *method, const struct segment_result *result)
{
    const struct sequences *self = (const struct sequences *)method;
    const struct fasta_position *ours = &self->common.parser.at;
    const struct fasta_position *theirs = &((const struct parser_state *)result->state)->at_from;
    bool agree = theirs->record_offset != NEVER
                     ? sequence_method_shares_record(&self->common, result)
                     : !theirs->text_end && ours->text_end < result->origin + result->start;
    return agree && ours->state == theirs->state && can_hand_over(self) &&
           method_goes_on_after(method, result);
}

static void merge(struct method *method, const struct segment_result *result, struct origin *origin)
{
    struct sequences *self = (struct sequences *)method;
    struct fasta_parser *parser = &self->common.parser;
    const struct sequences_state *state = result->state;
    self->inherited_name.len = 0;
    buffer_append(&self->inherited_name, parser->id.data, parser->id.len);
    origin->record_name = buffer_bytes(&self->inherited_name);
    origin->offset = parser->at.sequence_len - state->common.at_from.sequence_len;

    parser->at = sequence_method_position_after(&self->common, result);
    if (state->common.at_end.record_offset != NEVER) {
        parser->id.len = 0;
        buffer_append(&parser->id, state->name, state->name_len);
    }
    uint64_t len = fasta_is_in_sequence(&parser->at) ? parser->at.sequence_len : 0;
    self->reported_to = minus_or_zero(len, self->common.look_ahead);
    sequence_method_restart(&self->common, len, (struct bytes){state->tail, state->tail_len});
}

static void open_method(struct method *method, struct arena *arena)
{
    struct sequences *self = (struct sequences *)method;
    ARENA_OWN(arena, self->inherited_name.data);
    ARENA_OWN(arena, self->bases.data);
    self->strands = method->plan->strands;
    self->prints = goal_prints(&method->goal);
    sequence_method_open(&self->common, arena, self->prints ? ORDER_BY_START : ORDER_ANY, on_match,
                         (struct fasta_handler){on_letters, on_end_of_record, self});
    /* Exact matchers need no tail, but a segment hands one over, and -o shows it. */
    if (!method->plan->loose)
        self->common.tail_len = min_size(minus_or_zero(method->plan->rules.matcher->longest, 1),
                                         method->goal.shows_bases ? SIZE_MAX : MAX_TAIL_LEN);
}

static const struct splitting splitting = {
    .can_merge = can_merge,
    .cuts_anywhere = true,
    .prepare = sequence_method_prepare,
    .start = sequence_method_start_segment,
    .synchronize = synchronize,
    .warm_up_len = SCALED_MIB,
    .save_state = save_state,
    .merge = merge,
    .state_size = sizeof(struct sequences_state),
};

const struct method_type method_sequences = {
    .size = sizeof(struct sequences),
    .open = open_method,
    .begin = begin,
    .advance = advance,
    .finish = finish,
    .splitting = &splitting,
};
