/* --count-patterns: how often each pattern has occurred in all the input, or under --csv in each.
 */
#include <stdlib.h>

#include "base/numbers.h"
#include "output/csv.h"
#include "output/fields.h"
#include "output/forms.h"

struct pattern_count {
    uint64_t count;
    uint64_t pattern;
};

/* A sink that works ahead adds up in a small table, and its capture gets what falls out of that. */
enum {
    RECENT_COUNT = 256
};

/* What the current input adds is kept apart, since -I may yet give that input up. */
struct counter {
    uint64_t total;
    uint64_t pending;
};

struct counting_sink {
    struct sink base;
    struct counter *counters; /* by pattern */
    size_t capacity;
    /* Those with a pending count, so that the end of an input costs no more than its matches. */
    size_t *pending_patterns;
    size_t pending_count;
    size_t pending_capacity;
    struct buffer cell;
    bool has_recent;
    struct pattern_count recent[RECENT_COUNT];
};

static void add_pending_pattern(struct counting_sink *self, size_t pattern)
{
    size_t known = self->capacity;
    if (pattern >= known) {
        self->counters = grow(self->counters, &self->capacity, pattern + 1, sizeof *self->counters);
        memset(self->counters + known, 0, (self->capacity - known) * sizeof *self->counters);
    }
    self->pending_patterns = grow(self->pending_patterns, &self->pending_capacity,
                                  self->pending_count + 1, sizeof *self->pending_patterns);
    self->pending_patterns[self->pending_count++] = pattern;
}

static void add(struct counting_sink *self, struct pattern_count more)
{
    if (more.pattern >= self->capacity || !self->counters[more.pattern].pending)
        add_pending_pattern(self, (size_t)more.pattern);
    self->counters[more.pattern].pending += more.count;
}

static void pass_on(struct counting_sink *self, struct pattern_count *recent)
{
    if (recent->count)
        writer_put(self->base.to.out, (struct bytes){(const uint8_t *)recent, sizeof *recent});
    recent->count = 0;
}

static void occurrence(struct sink *sink, const struct occurrence *found)
{
    struct counting_sink *self = (struct counting_sink *)sink;
    if (sink->to.out->fd >= 0) {
        add(self, (struct pattern_count){1, found->pattern});
        return;
    }
    struct pattern_count *recent = &self->recent[found->pattern % RECENT_COUNT];
    if (recent->pattern != found->pattern)
        pass_on(self, recent);
    *recent = (struct pattern_count){recent->count + 1, found->pattern};
    self->has_recent = true;
}

static void flush(struct sink *sink)
{
    struct counting_sink *self = (struct counting_sink *)sink;
    for (size_t i = 0; self->has_recent && i < RECENT_COUNT; i++)
        pass_on(self, &self->recent[i]);
    self->has_recent = false;
}

/* The last search may have been given up. */
static void begin(struct sink *sink)
{
    struct counting_sink *self = (struct counting_sink *)sink;
    if (self->has_recent)
        memset(self->recent, 0, sizeof self->recent);
    self->has_recent = false;
}

static void captured(struct sink *sink, const struct writer *capture, const struct origin *origin)
{
    (void)origin;
    for (size_t at = 0; at < capture->len; at += sizeof(struct pattern_count)) {
        struct pattern_count more;
        memcpy(&more, capture->data + at, sizeof more);
        add((struct counting_sink *)sink, more);
    }
}

static void end(struct sink *sink, const struct totals *totals)
{
    struct counting_sink *self = (struct counting_sink *)sink;
    while (self->pending_count) {
        struct counter *counter = &self->counters[self->pending_patterns[--self->pending_count]];
        counter->total += totals->is_given_up ? 0 : counter->pending;
        counter->pending = 0;
    }
}

static void conclude(struct sink *sink, const struct conclusion *conclusion)
{
    const struct counting_sink *self = (struct counting_sink *)sink;
    sink->to.out = conclusion->out;
    for (size_t i = 0; i < sink->labels->count; i++) {
        const struct pattern_label *label = &sink->labels->items[i];
        uint64_t count = label->pattern < self->capacity ? self->counters[label->pattern].total : 0;
        writer_put_number(sink->to.out, count, 0);
        writer_put_byte(sink->to.out, '\t');
        (sink->labels->are_bytes ? writer_put_hex : writer_put)(sink->to.out, label->text);
        end_line_with(sink, sink->style->line_end);
    }
}

static void put_csv_row(struct counting_sink *self, const struct pattern_label *label)
{
    struct writer *out = self->base.to.out;
    writer_put(out, csv_cell(self->base.to.name, &self->cell));
    writer_put_byte(out, ',');
    writer_put(out, csv_cell(label->text, &self->cell));
    writer_put_byte(out, ',');
    writer_put_number(out, self->counters[label->pattern].pending, 0);
    end_line_with(&self->base, '\n');
}

static void end_with_csv_rows(struct sink *sink, const struct totals *totals)
{
    struct counting_sink *self = (struct counting_sink *)sink;
    const struct pattern_labels *labels = sink->labels;
    struct buffer rows = {0}; /* the indexes of their labels */
    for (size_t i = 0; i < self->pending_count && !totals->is_given_up; i++)
        for (uint32_t at = labels->firsts[self->pending_patterns[i]]; at != NO_LABEL;
             at = labels->items[at].next)
            buffer_append(&rows, &at, sizeof at);
    uint32_t *indexes = (void *)rows.data;
    size_t count = rows.len / sizeof *indexes;
    if (count)
        qsort(indexes, count, sizeof *indexes, compare_u32);
    for (size_t i = 0; i < count; i++)
        put_csv_row(self, &labels->items[indexes[i]]);
    buffer_free(&rows);
    end(sink, totals);
}

static void open_sink(struct sink *sink, struct arena *arena)
{
    struct counting_sink *self = (struct counting_sink *)sink;
    ARENA_OWN(arena, self->counters);
    ARENA_OWN(arena, self->pending_patterns);
    ARENA_OWN(arena, self->cell.data);
}

const struct form form_pattern_counts = {
    .sink_size = sizeof(struct counting_sink),
    .names_patterns = true,
    .open = open_sink,
    .begin = begin,
    .occurrence = occurrence,
    .flush = flush,
    .captured = captured,
    .end = end,
    .conclude = conclude,
};

const struct form form_csv_counts = {
    .sink_size = sizeof(struct counting_sink),
    .names_patterns = true,
    .header = "file,pattern,count\n",
    .open = open_sink,
    .begin = begin,
    .occurrence = occurrence,
    .flush = flush,
    .captured = captured,
    .end = end_with_csv_rows,
};
