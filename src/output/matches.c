/* A line of output for each occurrence, with grep's prefixes. */
#include "output/fields.h"
#include "output/forms.h"

const struct form form_excerpts = {
    .sink_size = sizeof(struct sink),
    .group_break = put_group_separator,
    .occurrence = put_excerpt,
};

static void put_found_text(const struct sink *sink, const struct occurrence *found)
{
    const struct letter_map *map = sink->style->letter_map;
    if (!map)
        put_match(sink, found->role, found->text);
    for (size_t i = 0; map && i < found->text.len; i++)
        put_match(sink, found->role, bytes_of_string(letter_symbol(map, found->text.data[i]).text));
}

static void put_offset(struct sink *sink, const struct occurrence *found)
{
    put_name_and_line(sink, found->role, found->position.line_number, found->column);
    put_byte_offset(sink, found->position.offset);
    if (sink->style->several_patterns) {
        put_separator(sink, found->role);
        put_found_text(sink, found);
    }
    end_line_with(sink, sink->style->line_end);
}

const struct form form_offsets = {
    .sink_size = sizeof(struct sink),
    .occurrence = put_offset,
};

static void put_suffix(struct sink *sink, const struct occurrence *found)
{
    put_prefixes(sink, found->role, found->position, 0, true);
    writer_put_number(sink->to.out, found->text.len, 0);
    put_separator(sink, found->role);
    put_found_text(sink, found);
    end_line_with(sink, sink->style->line_end);
}

const struct form form_suffixes = {
    .sink_size = sizeof(struct sink),
    .occurrence = put_suffix,
};
