/* --by-record: selects the records of FASTA or FASTQ by their sequence. A record reaches up to the
 * next one, so it is passed on once that has begun.
 *
 * A helper is in step once it has seen a record start. It leaves the record that its segment ends
 * in to the main searcher, which parses that again. */
#include <stdlib.h>

#include "search/method.h"
#include "sequence/fasta.h"
#include "sequence/joiner.h"

/* A record whose sequence has ended. */
struct ended_record {
    uint64_t start;      /* in the input */
    uint64_t joined_end; /* in the joiner's stream */
    bool has_match;
};

struct record_notes {
    uint8_t record_mark;
    struct fasta_place at_from;
    struct fasta_place at_end;
};

struct record_selector {
    struct method base;
    struct failure *failure;
    struct ordered_cursor *matches;
    struct fasta_parser parser;
    struct joiner joiner;

    struct ended_record *ended;
    size_t count;
    size_t capacity;
    size_t next; /* the first that a match can still be in */
    bool open_has_match;
    uint8_t last_byte;
    bool is_segment;
    bool is_warming_up;
    uint64_t adopted_to;
};

static uint64_t on_match(void *context, struct match *match)
{
    struct record_selector *self = context;
    while (self->next < self->count && self->ended[self->next].joined_end < match->end)
        self->next++;
    if (self->next == self->count) {
        self->open_has_match = true;
        return joiner_view(&self->joiner).end;
    }
    self->ended[self->next].has_match = true;
    return self->ended[self->next].joined_end;
}

static void search_joined(struct record_selector *self)
{
    struct view view = joiner_view(&self->joiner);
    if (view.end > self->matches->cursor->offset)
        ordered_feed(self->matches, view, view.end);
    joiner_drop(&self->joiner, 0);
}

static void on_letters(void *context, struct bytes letters)
{
    joiner_add(&((struct record_selector *)context)->joiner, letters);
}

static void on_end_of_record(void *context)
{
    struct record_selector *self = context;
    joiner_end_record(&self->joiner, (struct bytes){0});
    self->ended = grow(self->ended, &self->capacity, self->count + 1, sizeof *self->ended);
    self->ended[self->count++] = (struct ended_record){
        self->parser.at.record_offset, self->joiner.open_start, self->open_has_match};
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
    uint64_t newest = self->parser.at.record_offset;
    size_t waiting = self->count && newest != NEVER && self->ended[self->count - 1].start == newest;
    for (size_t i = 0; !self->is_warming_up && i < self->count - waiting; i++)
        pass_on(&self->base, &self->ended[i],
                i + 1 < self->count ? self->ended[i + 1].start : newest);
    if (waiting)
        self->ended[0] = self->ended[self->count - 1];
    self->next = self->count = waiting;
}

static void forget_records(struct record_selector *self)
{
    joiner_restart(&self->joiner, 0, (struct bytes){0});
    ordered_restart(self->matches, 0, 0);
    self->count = self->next = 0;
    self->open_has_match = false;
}

static void begin(struct method *method, const struct method_start *start)
{
    struct record_selector *self = (struct record_selector *)method;
    const struct record_notes *notes = start->notes;
    struct fasta_handler handler = {on_letters, on_end_of_record, self};
    fasta_start(&self->parser, handler, method->text->options.simd, self->failure);
    self->parser.at.offset = text_mark_len(method->text);
    if (notes)
        fasta_start_in_middle(&self->parser, notes->record_mark, start->offset);
    self->is_segment = self->is_warming_up = notes;
    self->adopted_to = 0;
    forget_records(self);
}

static void parse_up_to(struct record_selector *self, uint64_t to)
{
    struct window *window = &self->base.text->window;
    for (uint64_t from; (from = self->parser.at.offset) < to && !failed(self->failure);) {
        struct bytes text = window_bytes(window, from, min_u64(from + JOINED_SIZE, to));
        if (window->lost)
            return;
        self->last_byte = text.data[text.len - 1];
        fasta_feed(&self->parser, text);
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
    if (!at_end || self->is_segment)
        return true;
    parse_up_to(self, self->adopted_to);
    if (method_has_enough(method) || failed(self->failure))
        return !method_has_enough(method);
    fasta_finish(&self->parser);
    if (fasta_is_in_sequence(&self->parser.at))
        on_end_of_record(self);
    search_joined(self);
    /* As grep ends a last line, so that the next file's first record starts a line. */
    if (self->count && !failed(self->failure) &&
        pass_on(method, &self->ended[0], self->parser.at.offset) && self->last_byte != '\n' &&
        self->last_byte != '\r')
        sink_text(method->sink, bytes_of_string("\n"));
    return true;
}

static uint64_t keep_from(struct method *method)
{
    const struct record_selector *self = (const struct record_selector *)method;
    const struct fasta_place *at = &self->parser.at;
    bool wants_record = at->record_mark && (goal_prints(&method->goal) || self->is_segment);
    return wants_record ? min_u64(at->record_offset, at->offset) : at->offset;
}

static void brief(const struct method *method, void *notes)
{
    ((struct record_notes *)notes)->record_mark =
        ((const struct record_selector *)method)->parser.at.record_mark;
}

static bool is_in_step(struct method *method, void *notes)
{
    struct record_selector *self = (struct record_selector *)method;
    struct fasta_parser *parser = &self->parser;
    if (!parser->at.record_mark || parser->at.record_offset == NEVER ||
        (parser->is_guessing && !parser->whole_records))
        return false;
    ((struct record_notes *)notes)->at_from = parser->at;
    self->is_warming_up = parser->is_guessing = false;
    return true;
}

static bool take_notes(const struct method *method, void *notes)
{
    const struct record_selector *self = (const struct record_selector *)method;
    ((struct record_notes *)notes)->at_end = self->parser.at;
    return !self->is_warming_up;
}

static bool can_adopt(const struct method *method, const struct findings *findings)
{
    const struct fasta_place *ours = &((const struct record_selector *)method)->parser.at;
    const struct fasta_place *theirs = &((const struct record_notes *)findings->notes)->at_from;
    return ours->offset == findings->origin + theirs->offset &&
           ours->record_offset == findings->origin + theirs->record_offset &&
           method_goes_on_after(method, findings);
}

static void adopt_notes(struct method *method, const struct findings *findings,
                        struct origin *origin)
{
    struct record_selector *self = (struct record_selector *)method;
    const struct record_notes *notes = findings->notes;
    struct fasta_place *at = &self->parser.at;
    uint64_t start = findings->origin + notes->at_end.record_offset;
    (void)origin;
    *at = (struct fasta_place){FASTA_BEFORE_RECORD, at->record_mark, start,
                               notes->at_end.record_line + (at->line - notes->at_from.line),
                               .record_offset = start};
    self->adopted_to = findings->origin + notes->at_end.offset;
    forget_records(self);
}

static void release(void *method)
{
    struct record_selector *self = method;
    fasta_free(&self->parser);
    joiner_free(&self->joiner);
    free(self->ended);
}

static struct method *open_method(struct arena *arena, const struct method_setup *setup)
{
    struct record_selector *self = arena_allocate_owner(arena, sizeof *self, release);
    self->base = method_base(setup);
    self->failure = setup->failure;
    self->matches = ordered_open(arena, setup->rules, ORDER_ANY, on_match, self);
    self->joiner.wrap_len = method_wrap_len(setup);
    return &self->base;
}

const struct method_type method_records = {
    .open = open_method,
    .begin = begin,
    .advance = advance,
    .finish = finish,
    .keep_from = keep_from,
    .can_adopt = can_adopt,
    .cuts_anywhere = true,
    .brief = brief,
    .is_in_step = is_in_step,
    .warm_up_len = SCALED_MIB,
    .take_notes = take_notes,
    .adopt_notes = adopt_notes,
    .notes_size = sizeof(struct record_notes),
};
