/* --fasta: each record's sequence is a stream of its own. */
#include "search/method.h"
#include "sequence/fasta.h"
#include "sequence/strands.h"

/* Lines of sequence are joined first, since one of them is too short for a vector filter. */
#define JOINED_SIZE (16 * SCALED_KIB)

struct sequences {
    struct method base;
    const struct strands *strands;
    struct failure *failure;
    struct ordered_cursor *matches;
    struct fasta_parser parser;
    size_t joined_len;
    uint8_t joined[JOINED_SIZE];
};

static uint64_t on_match(void *context, struct match *match)
{
    struct sequences *self = context;
    struct method *base = &self->base;
    const struct reading *reading = self->strands->readings[match->pattern];
    for (; reading && !method_has_enough(base); reading = reading->next) {
        base->tally.totals.selected++;
        base->tally.totals.matches++;
        struct site site = {buffer_bytes(&self->parser.id), match->end, reading->strand};
        if (goal_prints(&base->goal))
            sink_occurrence(base->sink, &(struct occurrence){.position.offset = match->start,
                                                             .text = reading->name,
                                                             .site = &site});
    }
    return method_has_enough(base) ? NEVER : 0;
}

static void search_joined(struct sequences *self)
{
    uint64_t offset = self->matches->cursor->offset;
    struct view view = {self->joined, offset, offset + self->joined_len};
    ordered_feed(self->matches, view, view.end);
    self->joined_len = 0;
}

static void on_letters(void *context, struct bytes letters)
{
    struct sequences *self = context;
    while (letters.len) {
        size_t len = min_size(letters.len, sizeof self->joined - self->joined_len);
        memcpy(self->joined + self->joined_len, letters.data, len);
        self->joined_len += len;
        letters = bytes_after(letters, len);
        if (self->joined_len == sizeof self->joined)
            search_joined(self);
    }
}

static void on_end_of_record(void *context)
{
    struct sequences *self = context;
    search_joined(self);
    ordered_settle(self->matches, NEVER);
    ordered_restart(self->matches, 0, 0);
}

static void restart(struct method *method, uint64_t offset)
{
    struct sequences *self = (struct sequences *)method;
    struct fasta_handler handler = {on_letters, on_end_of_record, self};
    fasta_start(&self->parser, handler, method->text->options.simd, self->failure);
    ordered_restart(self->matches, offset, 0);
    self->joined_len = 0;
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct sequences *self = (struct sequences *)method;
    from = min_u64(max_u64(from, text_mark_len(method->text)), to);
    if (fasta_feed(&self->parser, view_slice(method->text->window.view, from, to)))
        search_joined(self);
    else
        on_end_of_record(self);
    return !method_has_enough(method);
}

static bool finish(struct method *method)
{
    struct sequences *self = (struct sequences *)method;
    on_end_of_record(self);
    if (method_has_enough(method))
        return false;
    fasta_finish(&self->parser);
    return true;
}

static void release(void *self)
{
    fasta_free(&((struct sequences *)self)->parser);
}

static struct method *open_method(struct arena *arena, const struct method_setup *setup)
{
    struct sequences *self = arena_allocate_owner(arena, sizeof *self, release);
    self->base = method_base(setup);
    self->strands = setup->strands;
    self->failure = setup->failure;
    enum order order = goal_prints(&setup->goal) ? ORDER_BY_START : ORDER_ANY;
    self->matches = ordered_open(arena, setup->rules, order, on_match, self);
    return &self->base;
}

const struct method_type method_sequences = {
    .open = open_method,
    .restart = restart,
    .advance = advance,
    .finish = finish,
};
