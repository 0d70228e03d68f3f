#include "match/loose/loose.h"

#include <stdlib.h>

#define SPARE_PROPOSALS (16 * SCALED_KIB)

static int longest_first(const void *left, const void *right)
{
    const struct loose_pattern *a = left;
    const struct loose_pattern *b = right;
    if (a->len != b->len)
        return a->len > b->len ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* Lists of one length are common, and need no copy. */
static struct loose_pattern *sorted_items(struct arena *arena,
                                          const struct loose_patterns *patterns)
{
    size_t sorted = 1;
    while (sorted < patterns->count &&
           longest_first(&patterns->items[sorted - 1], &patterns->items[sorted]) < 0)
        sorted++;
    if (sorted >= patterns->count)
        return patterns->items;
    struct loose_pattern *items = arena_allocate(arena, patterns->count, sizeof *items);
    memcpy(items, patterns->items, patterns->count * sizeof *items);
    qsort(items, patterns->count, sizeof *items, longest_first);
    return items;
}

void *loose_matcher_make(struct arena *arena, size_t size, const struct matcher_type *type,
                         const struct loose_patterns *patterns)
{
    struct loose_pattern *items = sorted_items(arena, patterns);
    size_t longest = (items[0].len + loose_slack(patterns)) * loose_bytes_per_letter(patterns);
    struct loose_matcher *matcher = arena_allocate(arena, 1, size);
    *matcher = (struct loose_matcher){{type, longest}, *patterns, NULL, NULL};
    matcher->patterns.items = items;
    return matcher;
}

/* Readies the search for the raw bytes from `from` to `to`. */
static void start_search(const struct cursor *cursor, struct loose_search *search, uint64_t from,
                         uint64_t to)
{
    struct view raw = cursor->surroundings;
    size_t around = loose_look_around(search->patterns);
    uint64_t cuts[MAX_LETTER_CUTS] = {
        max_u64(minus_or_zero(from, cursor->matcher->longest + around), raw.start), from, to,
        min_u64(to + around, raw.end)};
    const struct accent_rules *accents = search->patterns->accents;
    for (size_t i = 0; search->patterns->letters && i < MAX_LETTER_CUTS; i++)
        cuts[i] = accents ? letter_start(accents, raw, cuts[i]) : utf8_floor(raw, cuts[i]);
    letters_take(&search->aligner.letters, raw, cuts);
    search->aligner.round++;
    search->from = cuts[1];
    search->text = search->aligner.letters.text;
    search->text.end = search->to = cuts[2];
    search->count = 0;
    search->limit = to - from > 1 ? 2 * search->patterns->count + SPARE_PROPOSALS : SIZE_MAX;
    memset(search->marks, 0, (size_t)(search->to - search->from + 63) / 64 * sizeof *search->marks);
}

/* Leaves the occurrences that end at `end` in the scratch, in the order of their reports. */
static size_t judge(struct loose_search *search, uint64_t end, uint64_t raw_end)
{
    size_t count = 0;
    for (uint32_t at = search->firsts[end - search->from - 1]; at != UINT32_MAX;
         at = search->proposals[at].next) {
        size_t index = search->proposals[at].index;
        struct alignment found = occurrence_at(&search->aligner, index, end);
        struct match match = {
            .end = raw_end, .pattern = search->patterns->items[index].number, .cost = found.cost};
        if (found.cost == NO_ALIGNMENT)
            continue;
        match.start = letters_raw_offset(&search->aligner.letters, end - found.len);
        search->scratch.len = count++ * sizeof match;
        buffer_append(&search->scratch, &match, sizeof match);
    }
    if (count > 1)
        qsort(search->scratch.data, count, sizeof(struct match), in_report_order);
    return count;
}

static void report_end(struct cursor *cursor, struct loose_search *search, uint64_t end)
{
    uint64_t raw_end = letters_raw_offset(&search->aligner.letters, end);
    size_t count = raw_end > cursor->floor ? judge(search, end, raw_end) : 0;
    struct match *matches = (void *)search->scratch.data;
    for (size_t i = 0; i < count;) {
        struct match match = matches[i];
        while (++i < count && matches[i].start == match.start &&
               (matches[i].pattern == match.pattern || search->patterns->one_per_place))
            match = matches[i].cost < match.cost ? matches[i] : match;
        match.horizon = horizon_after(cursor->matcher, match.start, raw_end);
        cursor_report(cursor, &match);
    }
}

/* Reports the occurrences that end after `from`, and by `end`. */
static void search_range(struct cursor *cursor, uint64_t from, uint64_t end)
{
    const struct loose_matcher *matcher = (const struct loose_matcher *)cursor->matcher;
    struct loose_cursor *self = (struct loose_cursor *)cursor;
    struct loose_search *search = self->search;
    while ((from = max_u64(from, cursor->floor)) < end) {
        /* Stretches of equal length leave no short one, which would cost nearly as much. */
        uint64_t to = from + (end - from) / ((end - from - 1) / self->stretch_len + 1);
        start_search(cursor, search, from, to);
        matcher->search(matcher, search);
        if (search->count > search->limit) {
            self->stretch_len = (size_t)(to - from) / 2;
            continue;
        }
        if (search->count < SPARE_PROPOSALS / 4)
            self->stretch_len = min_size(2 * self->stretch_len, MAX_STRETCH_LEN - UTF8_LEGACY_LEN);
        for (size_t at = 0; search->count && at < search->to - search->from; at += 64)
            for (uint64_t bits = search->marks[at / 64]; bits; bits &= bits - 1)
                report_end(cursor, search, search->from + at + lowest_bit(bits) + 1);
        from = to;
    }
}

/* An occurrence that has this part ends with it or later. */
static uint64_t on_raw_part(void *context, struct match *part)
{
    struct loose_cursor *self = context;
    struct cursor *cursor = context;
    if (part->end - 1 > self->waiting.to) {
        search_range(cursor, self->waiting.from, self->waiting.to);
        self->waiting.from = utf8_floor(cursor->surroundings, part->end - 1);
    }
    uint64_t to = min_u64(part->start + cursor->matcher->longest, self->chunk_end);
    self->waiting.to = max_u64(self->waiting.to, to);
    self->raw_hits++;
    return cursor->floor;
}

/* Where parts are dense, it is faster to turn all the text into letters. */
static void search_near_raw_parts(struct loose_cursor *self, struct bytes chunk)
{
    enum {
        BYTES_PER_DENSE_HIT = 128,
        DENSE_CHUNKS = 16
    };
    struct cursor *cursor = &self->base;
    struct view raw = cursor->surroundings;
    uint64_t from = utf8_floor(
        raw, max_u64(minus_or_zero(cursor->offset, cursor->matcher->longest), raw.start));
    self->waiting.from = self->waiting.to = cursor->offset;
    self->chunk_end = cursor->offset + chunk.len;
    self->raw_hits = 0;
    cursor_restart(self->raw_parts, from);
    cursor_feed(self->raw_parts, view_slice(raw, from, self->chunk_end));
    search_range(cursor, self->waiting.from, self->waiting.to);
    self->dense_chunks = self->raw_hits > chunk.len / BYTES_PER_DENSE_HIT + 1 ? DENSE_CHUNKS : 0;
}

bool loose_scan(struct cursor *cursor, struct bytes chunk)
{
    struct loose_cursor *self = (struct loose_cursor *)cursor;
    struct bytes glance = {chunk.data, min_size(chunk.len, KIBIBYTE)};
    if (self->raw_parts && !self->dense_chunks && !is_all_ascii(glance)) {
        search_near_raw_parts(self, chunk);
    } else {
        self->dense_chunks -= self->dense_chunks > 0;
        search_range(cursor, cursor->offset, cursor->offset + chunk.len);
    }
    return true;
}

void loose_open(struct cursor *cursor, struct arena *arena)
{
    const struct loose_matcher *matcher = (const struct loose_matcher *)cursor->matcher;
    struct loose_cursor *self = (struct loose_cursor *)cursor;
    struct loose_search *search = arena_allocate(arena, 1, sizeof *search);
    ARENA_OWN(arena, search->scratch.data);
    ARENA_OWN(arena, search->proposals);
    search->patterns = &matcher->patterns;
    search->firsts = arena_allocate(arena, MAX_STRETCH_LEN, sizeof *search->firsts);
    aligner_open(&search->aligner, arena, search->patterns);
    if (matcher->raw_parts)
        self->raw_parts = cursor_open(arena, matcher->raw_parts, on_raw_part, self);
    self->search = search;
    self->stretch_len = MAX_STRETCH_LEN - UTF8_LEGACY_LEN;
}

const struct matcher_type loose_type = {sizeof(struct loose_cursor), loose_open,
                                        .scan = loose_scan};
