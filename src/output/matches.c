/* A line of output for each occurrence, with grep's prefixes. */
#include "output/fields.h"
#include "output/forms.h"

const struct form form_excerpts = {
    .sink_size = sizeof(struct sink),
    .group_break = put_group_separator,
    .occurrence = put_excerpt,
    .captured = put_captured,
};

static void put_letters(const struct sink *sink, enum role role, struct bytes letters)
{
    for (size_t i = 0; i < letters.len; i++)
        put_match(sink, role,
                  bytes_of_string(letter_symbol(sink->style->letter_map, letters.data[i]).text));
}

static void put_offset(struct sink *sink, const struct occurrence *found)
{
    put_name_and_line(sink, found->role, found->position.line_number, found->column);
    put_byte_offset(sink, found->position.offset);
    if (sink->style->several_patterns) {
        put_separator(sink, found->role);
        (sink->style->letter_map ? put_letters : put_match)(sink, found->role, found->text);
    }
    end_line_with(sink, sink->style->line_end);
}

const struct form form_offsets = {
    .sink_size = sizeof(struct sink),
    .occurrence = put_offset,
    .captured = put_captured,
};

static void put_suffix(struct sink *sink, const struct occurrence *found)
{
    put_prefixes(sink, found->role, found->position, 0, true);
    writer_put_number(sink->to.out, found->text.len, 0);
    put_separator(sink, found->role);
    put_match(sink, found->role, found->text);
    end_line_with(sink, sink->style->line_end);
}

const struct form form_suffixes = {
    .sink_size = sizeof(struct sink),
    .occurrence = put_suffix,
    .captured = put_captured,
};
