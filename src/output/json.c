/* --json: ripgrep's JSON Lines. An input that has no line to show gets no messages, and counts only
 * in the summary. Lines of a stream that has then turned out binary cannot be taken back, so its
 * last message says where that was. */
#include <inttypes.h>

#include "base/system.h"
#include "output/forms.h"
#include "output/json_string.h"

#define PUT(out, literal) writer_put(out, (struct bytes)BYTES_OF(literal))

struct stats {
    uint64_t nanoseconds;
    uint64_t searches;
    uint64_t searches_with_match;
    uint64_t bytes_printed;
    struct totals totals;
};

struct json_sink {
    struct sink base;
    bool has_begun; /* the input's first message is out */
    uint64_t began_at;
    uint64_t printed_before;
    struct stats all;

    struct line_head line;
    struct json_string text; /* of that line, which is open until its first match */
    bool has_match;
};

static void begin(struct sink *sink)
{
    struct json_sink *self = (struct json_sink *)sink;
    sink->wants_matches[ROLE_SELECTED] = sink->wants_matches[ROLE_CONTEXT] = true;
    /* Whoever takes a capture writes the first message. */
    self->has_begun = sink->to.out->fd < 0;
    self->began_at = monotonic_nanoseconds();
}

static void put_path(const struct sink *sink)
{
    PUT(sink->to.out, "\"data\":{\"path\":");
    json_put_string(sink->to.out, sink->to.name);
}

static void announce(struct json_sink *self)
{
    struct writer *out = self->base.to.out;
    if (self->has_begun)
        return;
    self->has_begun = true;
    self->printed_before = writer_total(out);
    PUT(out, "{\"type\":\"begin\",");
    put_path(&self->base);
    PUT(out, "}}\n");
}

static void line_start(struct sink *sink, const struct line_head *line)
{
    struct json_sink *self = (struct json_sink *)sink;
    announce(self);
    writer_put_string(sink->to.out, line->role == ROLE_SELECTED ? "{\"type\":\"match\","
                                                                : "{\"type\":\"context\",");
    put_path(sink);
    PUT(sink->to.out, ",\"lines\":");
    json_string_open(&self->text, sink->to.out, line->is_unicode);
    self->line = *line;
    self->has_match = false;
}

static void text(struct sink *sink, struct bytes text)
{
    json_string_add(&((struct json_sink *)sink)->text, text);
}

static void start_submatches(struct json_sink *self)
{
    const struct destination *to = &self->base.to;
    json_string_close(&self->text);
    PUT(to->out, ",\"line_number\":");
    writer_put_position(to->out, self->line.position.line_number, to->lines_are_relative,
                        GAP_LINE_NUMBER);
    PUT(to->out, ",\"absolute_offset\":");
    writer_put_position(to->out, self->line.position.offset - to->mark_len,
                        to->offsets_are_relative, GAP_OFFSET);
    PUT(to->out, ",\"submatches\":[");
}

static void match(struct sink *sink, struct bytes match, uint64_t offset)
{
    struct json_sink *self = (struct json_sink *)sink;
    struct writer *out = sink->to.out;
    if (self->has_match)
        PUT(out, ",");
    else
        start_submatches(self);
    self->has_match = true;
    PUT(out, "{\"match\":");
    json_put_string(out, match);
    PUT(out, ",\"start\":");
    writer_put_number(out, offset - self->line.position.offset, 0);
    PUT(out, ",\"end\":");
    writer_put_number(out, offset - self->line.position.offset + match.len, 0);
    PUT(out, "}");
}

static void line_end(struct sink *sink)
{
    struct json_sink *self = (struct json_sink *)sink;
    if (!self->has_match)
        start_submatches(self);
    PUT(sink->to.out, "]}}\n");
    if (sink->style->flush_lines)
        writer_flush(sink->to.out);
}

static void captured(struct sink *sink, const struct writer *capture, const struct origin *origin)
{
    if (capture->len)
        announce((struct json_sink *)sink);
    writer_put_capture(sink->to.out, capture, origin, 0);
}

static void put_duration(struct writer *out, uint64_t nanoseconds)
{
    const uint64_t second = 1000000000;
    writer_printf(out,
                  "{\"secs\":%" PRIu64 ",\"nanos\":%" PRIu64 ",\"human\":\"%" PRIu64 ".%06" PRIu64
                  "s\"}",
                  nanoseconds / second, nanoseconds % second, nanoseconds / second,
                  nanoseconds % second / 1000);
}

static void put_stats(struct writer *out, const struct stats *stats)
{
    PUT(out, ",\"stats\":{\"elapsed\":");
    put_duration(out, stats->nanoseconds);
    writer_printf(out,
                  ",\"searches\":%" PRIu64 ",\"searches_with_match\":%" PRIu64
                  ",\"bytes_searched\":%" PRIu64 ",\"bytes_printed\":%" PRIu64
                  ",\"matched_lines\":%" PRIu64 ",\"matches\":%" PRIu64 "}}}\n",
                  stats->searches, stats->searches_with_match, stats->totals.bytes,
                  stats->bytes_printed, stats->totals.selected, stats->totals.matches);
}

static void put_end(struct sink *sink, const struct stats *stats)
{
    struct writer *out = sink->to.out;
    PUT(out, "{\"type\":\"end\",");
    put_path(sink);
    PUT(out, ",\"binary_offset\":");
    if (stats->totals.is_given_up)
        writer_put_number(out, stats->totals.nul_offset, 0);
    else
        PUT(out, "null");
    put_stats(out, stats);
}

static void end(struct sink *sink, const struct totals *totals)
{
    struct json_sink *self = (struct json_sink *)sink;
    struct stats stats = {monotonic_nanoseconds() - self->began_at, 1,
                          .totals.bytes = totals->bytes};
    if (self->has_begun) {
        stats.searches_with_match = totals->selected > 0;
        stats.bytes_printed = writer_total(sink->to.out) - self->printed_before;
        stats.totals = *totals;
        put_end(sink, &stats);
    }
    self->all.nanoseconds += stats.nanoseconds;
    self->all.searches++;
    self->all.searches_with_match += stats.searches_with_match;
    self->all.bytes_printed += stats.bytes_printed;
    totals_add(&self->all.totals, &stats.totals);
}

static void conclude(struct sink *sink, const struct conclusion *conclusion)
{
    struct writer *out = conclusion->out;
    PUT(out, "{\"type\":\"summary\",\"data\":{\"elapsed_total\":");
    put_duration(out, conclusion->nanoseconds);
    put_stats(out, &((struct json_sink *)sink)->all);
}

const struct form form_json = {
    .sink_size = sizeof(struct json_sink),
    .shows_no_binary = true,
    .describes_lines = true,
    .begin = begin,
    .line_start = line_start,
    .text = text,
    .match = match,
    .line_end = line_end,
    .captured = captured,
    .end = end,
    .conclude = conclude,
};
