#include "match/tables.h"
#include "study/common/emphasis.h"
#include "study/traces/search_steps.h"

enum {
    MAX_LISTED_STATES = 12
};

static struct frame *start_letter(struct narrator *self, uint64_t offset, struct picture picture)
{
    struct frame *frame =
        start_frame(self, self->study->letter_map ? "letter" : "byte", offset, picture);
    add_variable(frame, (struct variable){.name = "j", .value = offset, .is_offset = true});
    frame->question = "state";
    return frame;
}

static void take_edge(struct frame *frame, size_t from, size_t to)
{
    add_variable(frame, (struct variable){.name = "q", .value = from});
    add_to_path(frame, from);
    add_to_path(frame, to);
    frame->answer = to;
}

/* Draws an automaton that has read a letter, with the prefix that its state stands for. Returns the
 * letter's offset. */
static uint64_t tell_letter(struct narrator *self, const struct step *step, struct bytes pattern)
{
    uint64_t offset = step->shift + step->matched - 1;
    struct picture picture = {.pattern = pattern, .shift = offset, .failed = 0};
    if (step->matched)
        picture = (struct picture){.pattern = pattern,
                                   .shift = step->shift,
                                   .known = step->matched - 1,
                                   .matched_to = step->matched,
                                   .failed = NO_FAILURE};
    struct frame *frame = start_letter(self, offset, picture);
    frame->line = "match";
    frame->misses_first_letter = !step->matched && !self->known;
    self->shift = step->shift;
    self->known = step->matched;
    return offset;
}

void tell_state(struct narrator *self, const struct step *step)
{
    struct bytes pattern = self->study->pattern;
    struct frame *frame = &self->frame;
    uint64_t offset = tell_letter(self, step, pattern);
    take_edge(frame, step->previous_state, step->matched);
    frame->cells[0] =
        (struct table_cell){"delta", text_letter_index(self, offset), step->previous_state};
    add_words(&frame->words, "state delta[%zu]['%s'] = %zu\n", step->previous_state,
              text_symbol(self, offset).text, step->matched);
    if (step->matched <= step->previous_state && step->previous_state)
        add_words(&frame->rule, "the longest prefix of P that ends here has length %zu\n",
                  step->matched);
    if (step->matched == pattern.len)
        tell_occurrence(self, step->shift, pattern);
}

static void list_states(struct words *words, const struct step *step)
{
    for (size_t q = 1, listed = 0; q <= step->matched; q++) {
        if (!mask_has(step->states, q))
            continue;
        if (++listed < MAX_LISTED_STATES || q == step->matched)
            add_words(words, " %zu", q);
        else if (listed == MAX_LISTED_STATES)
            add_words(words, " ...");
    }
}

void tell_states(struct narrator *self, const struct step *step)
{
    struct bytes pattern = self->study->pattern;
    struct frame *frame = &self->frame;
    uint64_t offset = tell_letter(self, step, pattern);
    frame->cells[0] = (struct table_cell){"mask", text_letter_index(self, offset), EVERY};
    frame->states = step->states;
    frame->question = "states";
    add_to_path(frame, step->matched);
    add_words(&frame->words, "states after '%s': 0", text_symbol(self, offset).text);
    list_states(&frame->words, step);
    add_words(&frame->words, "\n");
    if (self->viewer->shows_details)
        add_words(&frame->rule, "an active q goes on to q + 1 only if P[q+1] = '%s'; 0 stays\n",
                  text_symbol(self, offset).text);
    if (step->matched == pattern.len)
        tell_occurrence(self, step->shift, pattern);
}

void tell_failure_link(struct narrator *self, const struct step *step)
{
    uint64_t offset = self->shift + self->known;
    size_t from = step->trie.previous_state;
    bool has_edges = self->search.observer.comparisons > self->frame.comparisons;
    struct picture picture = {.pattern = view_slice(self->text, offset - step->matched, offset),
                              .shift = offset - step->matched,
                              .known = step->matched,
                              .matched_to = step->matched,
                              .failed = has_edges ? step->matched : NO_FAILURE};
    struct frame *frame = start_letter(self, offset, picture);
    take_edge(frame, from, step->trie.state);
    frame->is_detail = true;
    frame->line = "mismatch";
    frame->cells[0] = (struct table_cell){"fail", 0, from};
    if (has_edges)
        add_words(&frame->words, "state %zu has no edge for '%s'\n", from,
                  text_symbol(self, offset).text);
    else
        add_words(&frame->words, "state %zu has no edges, so there is nothing to compare\n", from);
    add_words(&frame->rule, "follow its failure link: fail[%zu] = %zu\n", from, step->trie.state);
}

void tell_trie(struct narrator *self, const struct step *step)
{
    struct frame *frame = &self->frame;
    size_t from = step->trie.fallbacks ? frame->path[1] : step->trie.previous_state;
    struct bytes prefix = view_slice(self->text, step->shift, step->shift + step->matched);
    uint64_t offset = tell_letter(self, step, prefix);
    take_edge(frame, from, step->trie.state);
    if (!step->matched)
        frame->line = "skip";
    struct escaped letter = text_symbol(self, offset);
    if (!self->viewer->shows_details)
        add_words(&frame->words, "state %zu -> %zu on '%s', after %zu failure link%s\n",
                  step->trie.previous_state, step->trie.state, letter.text, step->trie.fallbacks,
                  plural(step->trie.fallbacks));
    else if (step->matched)
        add_words(&frame->words, "state %zu -> %zu on '%s'\n", from, step->trie.state, letter.text);
    else
        add_words(&frame->words, "state 0 has no edge for '%s', so stay there\n", letter.text);
    for (; prefix.len; prefix = bytes_after(prefix, 1))
        if (string_set_find(&self->study->patterns->set, prefix) != NOT_IN_SET)
            tell_occurrence(self, offset + 1 - prefix.len, prefix);
}
