/* --fasta: each record's sequence is a stream of its own. */
#include "search/finder.h"
#include "search/scan.h"
#include "sequence/fasta.h"

/* Lines of sequence are joined first, since one of them is too short for a vector filter. */
#define JOINED_SIZE (16 * SCALED_KIB)

struct sequences {
    struct strategy base;
    struct scan *scan;
    struct finder *finder;
    struct fasta_parser parser;
    size_t joined_len;
    uint8_t joined[JOINED_SIZE];
};

static uint64_t on_match(void *context, struct match *match)
{
    struct sequences *self = context;
    struct scan *scan = self->scan;
    const struct reading *reading = scan->plan->strands->readings[match->pattern];
    for (; reading && !scan->done; reading = reading->next) {
        scan->tally.selected++;
        scan->tally.matches++;
        if (scan->plan->prints)
            sink_occurrence(scan->sink,
                            &(struct occurrence){.position.offset = match->start,
                                                 .text = reading->pattern,
                                                 .record = buffer_bytes(&self->parser.id),
                                                 .strand = reading->strand});
        scan->done = scan_has_enough(scan);
    }
    return scan->done ? NEVER : 0;
}

static void search_joined(struct sequences *self)
{
    uint64_t offset = self->finder->cursor->offset;
    struct view view = {self->joined, offset, offset + self->joined_len};
    finder_feed(self->finder, view, view.end);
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
    finder_settle(self->finder, NEVER);
    finder_restart(self->finder, 0, 0);
}

static void start(struct strategy *strategy, uint64_t offset)
{
    struct sequences *self = (struct sequences *)strategy;
    struct fasta_handler handler = {on_letters, on_end_of_record, self};
    fasta_start(&self->parser, handler, self->scan->plan->simd, &self->scan->failure);
    finder_restart(self->finder, offset, 0);
    self->joined_len = 0;
}

static void advance(struct strategy *strategy, uint64_t from, uint64_t to)
{
    struct sequences *self = (struct sequences *)strategy;
    struct scan *scan = self->scan;
    from = min_u64(max_u64(from, scan->window.input->mark_len), to);
    if (fasta_feed(&self->parser, view_slice(scan->window.view, from, to)))
        search_joined(self);
    else
        on_end_of_record(self);
}

static void finish(struct strategy *strategy)
{
    struct sequences *self = (struct sequences *)strategy;
    on_end_of_record(self);
    if (!self->scan->done)
        fasta_finish(&self->parser);
}

static void release(void *self)
{
    fasta_free(&((struct sequences *)self)->parser);
}

struct strategy *sequences_open(struct arena *arena, struct scan *scan)
{
    struct sequences *self = arena_allocate_owner(arena, sizeof *self, release);
    self->base = (struct strategy){.start = start, .advance = advance, .finish = finish};
    self->scan = scan;
    self->finder = finder_open(arena, scan->plan, FIND_ALL, on_match, self);
    return &self->base;
}
