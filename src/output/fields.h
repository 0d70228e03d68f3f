/* The pieces that the forms in grep's manner are made of: prefixes, separators and matches. */
#ifndef KMPGREP_OUTPUT_FIELDS_H
#define KMPGREP_OUTPUT_FIELDS_H

#include "output/sink.h"

static inline bool has_prefixes(const struct sink *sink)
{
    return sink->to.shows_name || sink->style->line_numbers || sink->style->byte_offsets;
}

static inline enum color match_color(enum role role)
{
    return role == ROLE_SELECTED ? COLOR_SELECTED_MATCH : COLOR_CONTEXT_MATCH;
}

void put_separator(const struct sink *sink, enum role role);
void put_byte_offset(const struct sink *sink, uint64_t offset);

/* Each of these has what the one before has, where the style asks for it. */
void put_name_prefix(const struct sink *sink, enum role role);
void put_name_and_line(const struct sink *sink, enum role role, uint64_t line_number);
void put_prefixes(const struct sink *sink, enum role role, struct position position,
                  bool text_follows);

/* Text of the input: as it is, or in hex. */
void put_input(const struct sink *sink, struct bytes text);
void put_match(const struct sink *sink, enum role role, struct bytes match);

static inline void end_line_with(const struct sink *sink, uint8_t byte)
{
    writer_put_byte(sink->to.out, byte);
    if (sink->style->flush_lines)
        writer_flush(sink->to.out);
}

/* These two serve as a form's events. */
void put_group_separator(struct sink *sink);
void put_captured(struct sink *sink, const struct writer *capture, uint64_t lines_before);

#endif
