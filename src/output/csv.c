/* --csv: a row for each match, which says of which pattern it is. */
#include "output/csv.h"

#include <stdio.h>

#include "base/numbers.h"
#include "output/fields.h"
#include "output/forms.h"

static bool is_plain(uint8_t byte)
{
    return ascii_is_printable(byte) && byte != '"' && byte != ',';
}

/* A spreadsheet would run such a cell. */
static bool is_formula(struct bytes text)
{
    uint8_t first = text.len ? text.data[0] : 0;
    return first == '=' || first == '+' || first == '-' || first == '@';
}

/* The length of the character that starts `text`, or 0 for a control or for no character. */
static size_t printable_len(struct bytes text)
{
    enum {
        CONTROLS_END = 0xa0
    };
    struct character character = utf8_first(text);
    return ascii_is_printable(text.data[0]) ||
                   (is_unicode(character) && character.code >= CONTROLS_END)
               ? character.len
               : 0;
}

static void append_escaped(struct buffer *out, struct bytes text)
{
    while (text.len) {
        size_t len = printable_len(text);
        char escape[sizeof "\\xff"];
        if (len) {
            buffer_append(out, text.data, len);
            buffer_append(out, "\"", text.data[0] == '"');
        } else {
            (void)snprintf(escape, sizeof escape, "\\x%02x", text.data[0]);
            buffer_append_string(out, escape);
        }
        text = bytes_after(text, max_size(len, 1));
    }
}

struct bytes csv_cell(struct bytes text, struct buffer *room)
{
    size_t plain = 0;
    for (size_t len = 1; plain < text.len && len; plain += len)
        len = text.data[plain] < ASCII_LIMIT ? is_plain(text.data[plain])
                                             : printable_len(bytes_after(text, plain));
    if (plain == text.len && !is_formula(text))
        return text;
    bool is_quoted = bytes_contain(text, '"') || bytes_contain(text, ',');
    room->len = 0;
    buffer_append(room, "\"", is_quoted);
    buffer_append(room, "'", is_formula(text));
    append_escaped(room, text);
    buffer_append(room, "\"", is_quoted);
    return buffer_bytes(room);
}

/* A cell that many rows in a row have is made once. */
struct kept_cell {
    struct bytes text;
    struct buffer room;
};

struct csv_sink {
    struct sink base;
    struct kept_cell file; /* empty until the input's first row */
    struct kept_cell pattern;
    uint32_t pattern_number;
    struct buffer room;
};

static void put_cell(struct writer *out, struct bytes cell)
{
    writer_put(out, cell);
    writer_put_byte(out, ',');
}

static void put_position(struct writer *out, uint64_t number, bool is_relative, enum gap_kind kind)
{
    writer_put_position(out, number, is_relative, kind);
    writer_put_byte(out, ',');
}

static void put_file(struct csv_sink *self)
{
    if (!self->file.text.len)
        self->file.text = csv_cell(self->base.to.name, &self->file.room);
    put_cell(self->base.to.out, self->file.text);
}

static void put_pattern_and_cost(struct csv_sink *self, const struct occurrence *found)
{
    const struct pattern_labels *labels = self->base.labels;
    struct writer *out = self->base.to.out;
    if (!self->pattern.text.len || self->pattern_number != found->pattern)
        self->pattern.text =
            csv_cell(labels->items[labels->firsts[found->pattern]].text, &self->pattern.room);
    self->pattern_number = found->pattern;
    put_cell(out, self->pattern.text);
    writer_put_number(out, found->cost, 0);
    writer_put_byte(out, ',');
}

static void put_match_row(struct sink *sink, const struct occurrence *found)
{
    struct csv_sink *self = (struct csv_sink *)sink;
    struct writer *out = sink->to.out;
    put_file(self);
    put_position(out, found->position.line_number, sink->to.lines_are_relative, GAP_LINE_NUMBER);
    put_position(out, found->position.offset, sink->to.offsets_are_relative, GAP_OFFSET);
    put_pattern_and_cost(self, found);
    put_input(sink, sink->style->hex ? found->text : csv_cell(found->text, &self->room));
    end_line_with(sink, '\n');
}

static void put_site_row(struct sink *sink, const struct occurrence *found)
{
    struct csv_sink *self = (struct csv_sink *)sink;
    struct writer *out = sink->to.out;
    const struct site *site = found->site;
    put_file(self);
    if (site->is_relative)
        writer_put_gap(out, GAP_RECORD_NAME, 0);
    else
        writer_put(out, csv_cell(site->record, &self->room));
    writer_put_byte(out, ',');
    put_position(out, found->position.offset, site->is_relative, GAP_OFFSET);
    put_position(out, site->end, site->is_relative, GAP_OFFSET);
    put_pattern_and_cost(self, found);
    put_cell(out, (struct bytes){(const uint8_t *)&site->strand, 1});
    writer_put(out, csv_cell(site->bases, &self->room));
    end_line_with(sink, '\n');
}

static void put_captured_rows(struct sink *sink, const struct writer *capture,
                              const struct origin *origin)
{
    struct origin escaped = *origin;
    escaped.record_name = csv_cell(origin->record_name, &((struct csv_sink *)sink)->room);
    writer_put_capture(sink->to.out, capture, &escaped, 0);
}

static void begin(struct sink *sink)
{
    ((struct csv_sink *)sink)->file.text.len = 0;
}

static void open_sink(struct sink *sink, struct arena *arena)
{
    struct csv_sink *self = (struct csv_sink *)sink;
    ARENA_OWN(arena, self->file.room.data);
    ARENA_OWN(arena, self->pattern.room.data);
    ARENA_OWN(arena, self->room.data);
}

const struct form form_csv_matches = {
    .sink_size = sizeof(struct csv_sink),
    .names_patterns = true,
    .header = "file,line,offset,pattern,cost,match\n",
    .open = open_sink,
    .begin = begin,
    .occurrence = put_match_row,
    .captured = put_captured_rows,
};

const struct form form_csv_sites = {
    .sink_size = sizeof(struct csv_sink),
    .names_patterns = true,
    .header = "file,record,start,end,pattern,cost,strand,match\n",
    .open = open_sink,
    .begin = begin,
    .occurrence = put_site_row,
    .captured = put_captured_rows,
};
