#include "study/traces/search_narrator.h"

#include "study/traces/frame.h"
#include "study/traces/search_steps.h"

static void show_frame(struct narrator *self)
{
    self->frame.comparisons = self->search.observer.comparisons;
    self->frame.occurrences = self->occurrences;
    self->viewer->show(self->viewer, &self->frame);
}

static void on_step(void *context, const struct step *step)
{
    static step_teller *const tell[] = {
        [STEP_FORWARD] = tell_forward,   [STEP_BORDER] = tell_border,
        [STEP_BACKWARD] = tell_backward, [STEP_HASH] = tell_hash,
        [STEP_STATE] = tell_state,       [STEP_STATES] = tell_states,
        [STEP_TRIE] = tell_trie,         [STEP_FAILURE_LINK] = tell_failure_link,
    };
    tell[step->kind](context, step);
    show_frame(context);
}

void narrator_open(struct narrator *narrator, struct arena *arena,
                   const struct study_settings *study, struct viewer *viewer)
{
    const struct algorithm *algorithm = study->match.algorithm;
    struct study_settings by_hand = *study;
    by_hand.match.hash = hand_hash_options(study);
    narrator->study = study;
    narrator->letters = column_letters(study);
    narrator->viewer = viewer;
    narrator->found_lens = arena_allocate(arena, study->patterns->set.count, sizeof(size_t));
    counted_search_open(&narrator->search, arena, &by_hand,
                        algorithm->textbook_form ? algorithm->textbook_form : algorithm);
    narrator->search.observer.on_step = on_step;
    narrator->search.observer.context = narrator;
}

void narrator_begin(struct narrator *narrator)
{
    counted_search_restart(&narrator->search);
    narrator->frame = (struct frame){0};
    narrator->occurrences = narrator->shift = narrator->found_to = narrator->known = 0;
}

void narrator_feed(struct narrator *narrator, struct view text, uint64_t from, uint64_t to)
{
    narrator->text = text;
    counted_search_feed(&narrator->search, view_slice(text, from, to));
}

/* mp and kmp take a step when they shift, so comparisons that match up to the end are in none. */
void narrator_end(struct narrator *narrator, struct view text)
{
    const struct counted_search *search = &narrator->search;
    bool by_borders = algorithm_has(search->algorithm, TABLE_MP_NEXT);
    size_t matched = (size_t)(search->cursor->offset - narrator->shift);
    if (!by_borders || search->occurrences == search->max_count || matched == narrator->known)
        return;
    narrator->text = text;
    tell_end_of_text(narrator, matched);
    show_frame(narrator);
}

/* After an occurrence, mp and kmp have already left the final state. */
size_t narrator_state(const struct narrator *narrator)
{
    uint64_t end = narrator->search.cursor->offset;
    return end && narrator->found_to == end ? narrator->study->pattern.len
                                            : (size_t)(end - narrator->shift);
}
