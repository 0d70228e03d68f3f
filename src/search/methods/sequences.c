/* --fasta: searches the sequences of records, and reports occurrences by record and position.
 *
 * A segment can start anywhere. The helper parses on a guess until it has seen a record start, or
 * enough letters to fill any pattern. The main searcher goes that far too, and compares places. */
#include "match/loose/patterns.h"
#include "search/method.h"
#include "sequence/fasta.h"
#include "sequence/joiner.h"
#include "sequence/strands.h"

/* Longer patterns, and records with longer names, are left to one thread. */
enum {
    MAX_TAIL_LEN = 1024,
    MAX_NOTED_NAME_LEN = 1024
};

struct sequence_notes {
    uint8_t record_mark;
    struct fasta_place at_from;
    struct fasta_place at_end;
    size_t name_len;
    size_t tail_len;
    uint8_t name[MAX_NOTED_NAME_LEN];
    uint8_t tail[MAX_TAIL_LEN]; /* the last letters, which an occurrence may start in */
};

struct sequences {
    struct method base;
    const struct strands *strands;
    const struct loose_patterns *loose;
    struct failure *failure;
    struct ordered_cursor *matches;
    size_t tail_len;
    bool prints;

    struct fasta_parser parser;
    struct joiner joiner;
    bool is_segment;
    bool is_warming_up;
    uint64_t reported_to;         /* a helper has seen to the occurrences that end by here */
    struct buffer inherited_name; /* of the record that the last adopted segment started in */
};

static void send(struct sequences *self, const struct match *match, const struct reading *reading)
{
    struct record record =
        joiner_record_at(&self->joiner, match->start, buffer_bytes(&self->parser.id));
    bool began_earlier = self->is_segment && !record.start;
    struct site site = {record.name, match->end - record.start, 0, reading->strand, began_earlier};
    if (self->loose)
        site.mismatches = loose_distance(self->loose, &self->loose->items[match->pattern],
                                         view_at(joiner_view(&self->joiner), match->start));
    sink_occurrence(self->base.sink,
                    &(struct occurrence){.pattern = reading->motif,
                                         .position.offset = match->start - record.start,
                                         .text = reading->name,
                                         .site = &site});
}

static uint64_t on_match(void *context, struct match *match)
{
    struct sequences *self = context;
    struct method *base = &self->base;
    if (match->end <= self->reported_to || self->is_warming_up)
        return 0;
    /* What lies wholly in the repeated start of a circular record has been seen. */
    if (self->joiner.wrap_len &&
        match->start >= joiner_record_at(&self->joiner, match->start, (struct bytes){0}).end)
        return 0;
    const struct reading *reading = self->strands->readings[match->pattern];
    for (; reading && !method_has_enough(base); reading = reading->next) {
        base->tally.totals.selected++;
        base->tally.totals.matches++;
        if (self->prints)
            send(self, match, reading);
    }
    return method_has_enough(base) ? NEVER : 0;
}

static void search_joined(struct sequences *self)
{
    struct view view = joiner_view(&self->joiner);
    if (view.end > self->matches->cursor->offset)
        ordered_feed(self->matches, view, view.end);
    ordered_settle(self->matches, self->joiner.open_start);
    joiner_drop(&self->joiner, self->tail_len);
}

static void search_if_full(struct sequences *self)
{
    if (self->joiner.letters.len + self->joiner.names.len >= JOINED_SIZE + self->tail_len)
        search_joined(self);
}

static void on_letters(void *context, struct bytes letters)
{
    struct sequences *self = context;
    joiner_add(&self->joiner, letters);
    search_if_full(self);
}

static void on_end_of_record(void *context)
{
    struct sequences *self = context;
    joiner_end_record(&self->joiner,
                      self->prints ? buffer_bytes(&self->parser.id) : (struct bytes){0});
    search_if_full(self);
}

static void restart_joining(struct sequences *self, uint64_t len, struct bytes tail)
{
    joiner_restart(&self->joiner, len, tail);
    ordered_restart(self->matches, len - tail.len, 0);
    self->reported_to = len;
}

static void begin(struct method *method, const struct method_start *start)
{
    struct sequences *self = (struct sequences *)method;
    const struct sequence_notes *notes = start->notes;
    struct fasta_handler handler = {on_letters, on_end_of_record, self};
    fasta_start(&self->parser, handler, method->text->options.simd, self->failure);
    self->parser.at.offset = text_mark_len(method->text);
    if (notes)
        fasta_start_in_middle(&self->parser, notes->record_mark, start->offset);
    self->is_segment = self->is_warming_up = notes;
    restart_joining(self, 0, (struct bytes){0});
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct sequences *self = (struct sequences *)method;
    from = min_u64(max_u64(from, text_mark_len(method->text)), to);
    if (!fasta_feed(&self->parser, view_slice(method->text->window.view, from, to)))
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
    fasta_finish(&self->parser);
    return true;
}

static void brief(const struct method *method, void *notes)
{
    ((struct sequence_notes *)notes)->record_mark =
        ((const struct sequences *)method)->parser.at.record_mark;
}

/* While an occurrence waits for its turn, the two searchers might not agree on which are printed.
 */
static bool can_hand_over(const struct sequences *self)
{
    return queue_is_empty(&self->matches->queue) && self->tail_len <= MAX_TAIL_LEN &&
           self->tail_len + 1 >= self->matches->rules.matcher->longest;
}

static bool is_in_step(struct method *method, void *notes)
{
    struct sequences *self = (struct sequences *)method;
    struct fasta_parser *parser = &self->parser;
    bool has_seen_enough = parser->is_guessing ? parser->whole_records > 0
                                               : parser->at.record_offset != NEVER ||
                                                     parser->at.sequence_len > self->tail_len;
    if (!parser->at.record_mark || !has_seen_enough || !can_hand_over(self))
        return false;
    ((struct sequence_notes *)notes)->at_from = parser->at;
    self->is_warming_up = parser->is_guessing = false;
    return true;
}

static bool take_notes(const struct method *method, void *into)
{
    const struct sequences *self = (const struct sequences *)method;
    const struct fasta_parser *parser = &self->parser;
    struct sequence_notes *notes = into;
    if (self->is_warming_up || !can_hand_over(self) || parser->has_named_by_line ||
        parser->id.len > sizeof notes->name)
        return false;
    struct view letters = joiner_view(&self->joiner);
    struct bytes tail =
        view_slice(letters, max_u64(letters.start, self->joiner.open_start), letters.end);
    notes->at_end = parser->at;
    notes->name_len = parser->id.len;
    notes->tail_len = tail.len;
    bytes_copy(notes->name, buffer_bytes(&parser->id));
    bytes_copy(notes->tail, tail);
    return true;
}

/* They agree if they have seen the same record start, or else only sequence since the helper began.
 */
static bool can_adopt(const struct method *method, const struct findings *findings)
{
    const struct sequences *self = (const struct sequences *)method;
    const struct fasta_place *ours = &self->parser.at;
    const struct fasta_place *theirs = &((const struct sequence_notes *)findings->notes)->at_from;
    bool agree = theirs->record_offset != NEVER
                     ? ours->record_offset == findings->origin + theirs->record_offset
                     : !theirs->text_end && ours->text_end < findings->origin + findings->start;
    return agree && ours->state == theirs->state && can_hand_over(self) &&
           method_goes_on_after(method, findings);
}

static struct fasta_place place_after(const struct fasta_place *ours,
                                      const struct sequence_notes *notes, uint64_t origin)
{
    struct fasta_place place = notes->at_end;
    uint64_t lines = ours->line - notes->at_from.line;
    place.offset += origin;
    place.line += lines;
    place.text_end = place.text_end ? place.text_end + origin : ours->text_end;
    if (place.record_offset != NEVER) {
        place.record_offset += origin;
        place.record_line += lines;
    } else {
        place.record_offset = ours->record_offset;
        place.record_line = ours->record_line;
        place.sequence_len += ours->sequence_len - notes->at_from.sequence_len;
    }
    return place;
}

static void adopt_notes(struct method *method, const struct findings *findings,
                        struct origin *origin)
{
    struct sequences *self = (struct sequences *)method;
    struct fasta_parser *parser = &self->parser;
    const struct sequence_notes *notes = findings->notes;
    self->inherited_name.len = 0;
    buffer_append(&self->inherited_name, parser->id.data, parser->id.len);
    origin->record_name = buffer_bytes(&self->inherited_name);
    origin->offset = parser->at.sequence_len - notes->at_from.sequence_len;

    parser->at = place_after(&parser->at, notes, findings->origin);
    if (notes->at_end.record_offset != NEVER) {
        parser->id.len = 0;
        buffer_append(&parser->id, notes->name, notes->name_len);
    }
    restart_joining(self, fasta_is_in_sequence(&parser->at) ? parser->at.sequence_len : 0,
                    (struct bytes){notes->tail, notes->tail_len});
}

static void release(void *method)
{
    struct sequences *self = method;
    fasta_free(&self->parser);
    joiner_free(&self->joiner);
    buffer_free(&self->inherited_name);
}

static struct method *open_method(struct arena *arena, const struct method_setup *setup)
{
    struct sequences *self = arena_allocate_owner(arena, sizeof *self, release);
    self->base = method_base(setup);
    self->strands = setup->strands;
    self->failure = setup->failure;
    self->prints = goal_prints(&setup->goal);
    self->matches = ordered_open(arena, setup->rules, self->prints ? ORDER_BY_START : ORDER_ANY,
                                 on_match, self);
    self->loose = setup->loose;
    self->joiner.wrap_len = method_wrap_len(setup);
    /* Mismatches are counted in the letters of an occurrence, so all must be kept. */
    self->tail_len = min_size(minus_or_zero(setup->rules->matcher->longest, 1),
                              self->loose ? SIZE_MAX : MAX_TAIL_LEN);
    return &self->base;
}

const struct method_type method_sequences = {
    .open = open_method,
    .begin = begin,
    .advance = advance,
    .finish = finish,
    .can_adopt = can_adopt,
    .cuts_anywhere = true,
    .brief = brief,
    .is_in_step = is_in_step,
    .warm_up_len = SCALED_MIB,
    .take_notes = take_notes,
    .adopt_notes = adopt_notes,
    .notes_size = sizeof(struct sequence_notes),
};
