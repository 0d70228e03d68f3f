#include "search/methods/sequence_method.h"

static void free_parser(void *parser)
{
    fasta_free(parser);
}

void sequence_method_open(struct sequence_method *self, struct arena *arena, enum order order,
                          match_handler *on_match, struct fasta_handler handler)
{
    const struct method *method = &self->base;
    self->finder = line_finder_open(arena, method, order, on_match, handler.context);
    self->handler = handler;
    arena_on_free(arena, free_parser, &self->parser);
    joiner_open(&self->joiner, arena);
    self->joiner.simd = method->text->options.simd;
    self->joiner.letter_case = method->plan->sequence_case;
    size_t longest = method->plan->rules.matcher->longest;
    for (size_t i = 0; i < method->plan->conditions.count; i++)
        longest = max_size(longest, method->plan->conditions.items[i].rules.matcher->longest);
    self->look_ahead = method->plan->rules.look_around;
    self->tail_len =
        method->plan->loose ? (size_t)minus_or_zero(longest, 1) + 2 * self->look_ahead : 0;
    /* An occurrence can run on this far into the start of its record. */
    if (method->goal.is_circular)
        self->joiner.wrap_len = (size_t)minus_or_zero(longest, 1);
}

void sequence_method_begin(struct sequence_method *self)
{
    fasta_start(&self->parser, self->handler, self->base.text->options.simd, self->base.failure);
    self->parser.at.offset = text_mark_len(self->base.text);
    self->is_segment = self->is_warming_up = false;
    sequence_method_restart(self, 0, (struct bytes){0});
}

void sequence_method_restart(struct sequence_method *self, uint64_t len, struct bytes tail)
{
    joiner_restart(&self->joiner, len, tail);
    self->searched_to = len - tail.len;
    line_finder_restart(self->finder, self->searched_to, 0);
}

void sequence_method_search(struct sequence_method *self)
{
    struct view view = joiner_view(&self->joiner);
    uint64_t ready = sequence_method_ready(self);
    if (ready > self->searched_to)
        line_finder_feed(self->finder, view, ready);
    self->searched_to = ready;
}

void sequence_method_prepare(const struct method *method, void *state)
{
    ((struct parser_state *)state)->record_mark =
        ((const struct sequence_method *)method)->parser.at.record_mark;
}

void sequence_method_start_segment(struct method *method, const void *state)
{
    struct sequence_method *self = (struct sequence_method *)method;
    fasta_start_in_middle(&self->parser, ((const struct parser_state *)state)->record_mark,
                          method->text->start);
    self->is_segment = self->is_warming_up = true;
}

bool sequence_method_synchronize(struct sequence_method *self, struct parser_state *state,
                                 bool has_enough_letters)
{
    struct fasta_parser *parser = &self->parser;
    bool has_seen_enough = parser->is_guessing
                               ? parser->whole_records > 0
                               : parser->at.record_offset != NEVER || has_enough_letters;
    if (!parser->at.record_mark || !has_seen_enough)
        return false;
    state->at_from = parser->at;
    self->is_warming_up = parser->is_guessing = false;
    return true;
}

bool sequence_method_save_state(const struct method *method, void *state)
{
    const struct sequence_method *self = (const struct sequence_method *)method;
    ((struct parser_state *)state)->at_end = self->parser.at;
    return !self->is_warming_up;
}

bool sequence_method_shares_record(const struct sequence_method *self,
                                   const struct segment_result *result)
{
    uint64_t theirs = ((const struct parser_state *)result->state)->at_from.record_offset;
    return theirs != NEVER && self->parser.at.record_offset == result->origin + theirs;
}

struct fasta_position sequence_method_position_after(const struct sequence_method *self,
                                                     const struct segment_result *result)
{
    const struct fasta_position *ours = &self->parser.at;
    const struct parser_state *state = result->state;
    uint64_t origin = result->origin;
    struct fasta_position position = state->at_end;
    uint64_t lines = ours->line - state->at_from.line;
    position.offset += origin;
    position.line += lines;
    position.text_end = position.text_end ? position.text_end + origin : ours->text_end;
    if (position.record_offset != NEVER) {
        position.record_offset += origin;
        position.record_line += lines;
    } else {
        position.record_offset = ours->record_offset;
        position.record_line = ours->record_line;
        position.sequence_len += ours->sequence_len - state->at_from.sequence_len;
    }
    return position;
}
