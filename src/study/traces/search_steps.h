/* Each kind of step that a search takes, told in the narrator's frame. */
#ifndef KMPGREP_STUDY_TRACES_SEARCH_STEPS_H
#define KMPGREP_STUDY_TRACES_SEARCH_STEPS_H

#include <inttypes.h>

#include "study/traces/search_narrator.h"

typedef void step_teller(struct narrator *self, const struct step *step);

/* window_steps.c: a frame for each place of the pattern. */
step_teller tell_forward, tell_border, tell_backward, tell_hash;
void tell_end_of_text(struct narrator *self, size_t matched);

/* letter_steps.c: a frame for each letter of the text, and each failure link. */
step_teller tell_state, tell_states, tell_trie, tell_failure_link;

static inline struct escaped text_symbol(const struct narrator *self, uint64_t offset)
{
    return symbol_of(self->study, *view_at(self->text, offset));
}

static inline size_t text_letter_index(const struct narrator *self, uint64_t offset)
{
    return letter_column(&self->letters, *view_at(self->text, offset));
}

static inline struct frame *start_frame(struct narrator *self, const char *unit, uint64_t offset,
                                        struct picture picture)
{
    self->frame = (struct frame){.text = self->text, .picture = picture, .has_picture = true};
    set_heading(&self->frame, "%s %" PRIu64, unit, offset);
    return &self->frame;
}

/* A frame's longest occurrence comes first. */
static inline void tell_occurrence(struct narrator *self, uint64_t offset, struct bytes pattern)
{
    struct frame *frame = &self->frame;
    frame->found_end = offset + pattern.len;
    frame->found_lens = self->found_lens;
    self->found_lens[frame->found_count++] = pattern.len;
    frame->line = "report";
    self->occurrences++;
    self->found_to = offset + pattern.len;
    if (study_has_table(self->study, TABLE_TRIE))
        add_words(&frame->words, "occurrence at %" PRIu64 " of '%s'\n", offset,
                  name_of_string(self->study, pattern).text);
    else
        add_words(&frame->words, "occurrence at %" PRIu64 "\n", offset);
}

#endif
