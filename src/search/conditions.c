#include "search/conditions.h"

#include "base/numbers.h"

/* The cursors take turns on a piece, so it has to stay in the first-level cache. */
#define PIECE_LEN (24 * SCALED_KIB)

enum {
    /* To search a shorter gap between two lines costs less than to start again after it. */
    SHORT_GAP = 512,
    /* A line alone may be too short to be searched with vectors. */
    PADDING = 2 * BLOCK_LEN,
    /* A condition that does not lead seems rarer by this fraction with each piece, so that in time
     * it is tried again. */
    FADING = 512,
};

/* From the start of the piece. */
struct line {
    uint32_t start;
    uint32_t end : 31;
    uint32_t has_match : 1;
};

struct condition {
    struct ordered_cursor *matches;
    uint64_t frequency; /* of its lines, when it last led */
};

struct conditions {
    struct condition *items;
    size_t count;
    uint64_t wanted; /* a bit for each that is not negated */
    const struct simd *simd;
    struct byte_pair terminators;
    match_handler *handler;
    void *context;

    uint64_t offset; /* the pieces so far end here */
    uint64_t found;  /* the conditions seen in the unfinished line */

    /* The search that one cursor is making. */
    match_handler *task;
    struct view view;
    uint64_t end;
    bool has_match;
    struct line *lines; /* those not yet ruled out */
    size_t line_count;
    size_t line_capacity;
    size_t next_line;
};

static bool has_bit(uint64_t bits, size_t index)
{
    return bits >> index & 1;
}

static uint64_t on_match(void *context, struct match *match)
{
    return ((struct conditions *)context)->task(context, match);
}

static void search(struct conditions *self, size_t index, uint64_t from, uint64_t to)
{
    struct ordered_cursor *matches = self->items[index].matches;
    cursor_raise_floor(matches->cursor, from);
    ordered_feed(matches, self->view, to);
}

static uint64_t note_match(void *context, struct match *match)
{
    struct conditions *self = context;
    (void)match;
    self->has_match = true;
    return self->end;
}

/* A cursor may still owe an occurrence at the end of the last piece, so `floor` is 0 unless the
 * line starts in this one. */
static uint64_t search_open_line(struct conditions *self, uint64_t floor, uint64_t to,
                                 uint64_t found)
{
    self->task = note_match;
    self->end = to;
    for (size_t i = 0; i < self->count; i++) {
        self->has_match = false;
        search(self, i, has_bit(found, i) ? to : floor, to);
        found |= (uint64_t)self->has_match << i;
    }
    return found;
}

static uint64_t add_line(void *context, struct match *match)
{
    struct conditions *self = context;
    struct bytes before = view_slice(self->view, self->offset, match->start);
    struct bytes after = view_slice(self->view, match->end, self->end);
    size_t start = self->simd->find_last(before, self->terminators);
    uint64_t end = match->end + self->simd->find(after, self->terminators) + 1;
    if (self->line_count == self->line_capacity)
        self->lines =
            grow(self->lines, &self->line_capacity, self->line_count + 1, sizeof *self->lines);
    self->lines[self->line_count++] =
        (struct line){(uint32_t)start, (end - self->offset) & INT32_MAX, false};
    return end;
}

static size_t choose_leader(struct conditions *self)
{
    size_t leader = 0;
    for (size_t i = 0; i < self->count; i++) {
        self->items[i].frequency -= self->items[i].frequency / FADING;
        if (has_bit(self->wanted, i) && self->items[i].frequency < self->items[leader].frequency)
            leader = i;
    }
    return leader;
}

static void lead(struct conditions *self, size_t index)
{
    self->task = add_line;
    self->line_count = 0;
    search(self, index, self->offset, self->end);
    uint64_t frequency = ((uint64_t)self->line_count << 32) / (self->end - self->offset);
    self->items[index].frequency = (3 * self->items[index].frequency + frequency) / 4;
}

static uint64_t mark_line(void *context, struct match *match)
{
    struct conditions *self = context;
    uint64_t at = match->start - self->offset;
    size_t next = self->next_line;
    while (next < self->line_count && self->lines[next].end <= at)
        next++;
    if (next < self->line_count && self->lines[next].start <= at)
        self->lines[next++].has_match = true;
    self->next_line = next;
    return next < self->line_count ? self->offset + self->lines[next].start : self->end;
}

static void mark_lines(struct conditions *self, size_t index)
{
    const struct line *lines = self->lines;
    self->task = mark_line;
    self->next_line = 0;
    for (size_t first = 0, last; first < self->line_count; first = last + 1) {
        for (last = first; last + 1 < self->line_count; last++)
            if (lines[last + 1].start > (uint32_t)lines[last].end + SHORT_GAP)
                break;
        search(self, index, self->offset + lines[first].start,
               min_u64(self->offset + lines[last].end + PADDING, self->end));
    }
}

static void keep_lines(struct conditions *self, bool if_matching)
{
    size_t kept = 0;
    for (size_t i = 0; i < self->line_count; i++) {
        struct line line = self->lines[i];
        self->lines[kept] = (struct line){line.start, line.end, false};
        kept += line.has_match == if_matching;
    }
    self->line_count = kept;
}

/* This and its callers return whether the handler wants more. */
static bool report_line(const struct conditions *self, uint64_t end)
{
    return self->handler(self->context, &(struct match){.start = end - 1, .end = end - 1}) != NEVER;
}

static bool search_whole_lines(struct conditions *self, uint64_t end)
{
    self->end = end;
    size_t leader = choose_leader(self);
    lead(self, leader);
    for (size_t i = 0; i < self->count && self->line_count; i++) {
        if (i == leader)
            continue;
        mark_lines(self, i);
        keep_lines(self, has_bit(self->wanted, i));
    }
    for (size_t i = 0; i < self->line_count; i++)
        if (!report_line(self, self->offset + self->lines[i].end))
            return false;
    return true;
}

static bool search_piece(struct conditions *self, uint64_t to)
{
    struct bytes piece = view_slice(self->view, self->offset, to);
    size_t whole_len = self->simd->find_last(piece, self->terminators);
    uint64_t floor = 0;
    if (whole_len) {
        floor = self->offset + whole_len;
        self->offset += self->simd->find(piece, self->terminators) + 1;
        bool holds = conditions_hold(self, search_open_line(self, 0, self->offset, self->found));
        if ((holds && !report_line(self, self->offset)) ||
            (self->offset < floor && !search_whole_lines(self, floor)))
            return false;
        self->found = 0;
    }
    self->found = search_open_line(self, floor, to, self->found);
    self->offset = to;
    return true;
}

void conditions_feed_lines(struct conditions *conditions, struct view view, uint64_t to)
{
    conditions->view = view;
    while (conditions->offset < to)
        if (!search_piece(conditions, min_u64(conditions->offset + PIECE_LEN, to)))
            conditions->offset = NEVER;
}

uint64_t conditions_feed_whole(struct conditions *conditions, struct view view, uint64_t to,
                               uint64_t found)
{
    conditions->view = view;
    return search_open_line(conditions, 0, to, found);
}

uint64_t conditions_finish_whole(struct conditions *conditions, struct view view, uint64_t found)
{
    for (size_t i = 0; i < conditions->count; i++) {
        conditions->has_match = false;
        ordered_finish(conditions->items[i].matches, view);
        found |= (uint64_t)conditions->has_match << i;
    }
    return found;
}

bool conditions_hold(const struct conditions *conditions, uint64_t found)
{
    return found == conditions->wanted;
}

bool conditions_are_settled(const struct conditions *conditions, uint64_t found)
{
    return (found & ~conditions->wanted) || count_bits(found) == conditions->count;
}

void conditions_restart(struct conditions *conditions, uint64_t offset, size_t mark_len)
{
    for (size_t i = 0; i < conditions->count; i++)
        ordered_restart(conditions->items[i].matches, offset, mark_len);
    conditions->offset = offset;
    conditions->found = 0;
}

struct conditions *conditions_open(struct arena *arena, struct condition_list list,
                                   const struct simd *simd, match_handler *handler, void *context)
{
    struct conditions *self = arena_allocate(arena, 1, sizeof *self);
    *self = (struct conditions){.items = arena_allocate(arena, list.count, sizeof *self->items),
                                .count = list.count,
                                .simd = simd,
                                .terminators = list.items[0].rules.lines.terminators,
                                .handler = handler,
                                .context = context};
    for (size_t i = 0; i < list.count; i++) {
        self->items[i].matches =
            ordered_open(arena, &list.items[i].rules, ORDER_ANY, on_match, self);
        self->wanted |= (uint64_t)!list.items[i].is_negated << i;
    }
    ARENA_OWN(arena, self->lines);
    return self;
}
