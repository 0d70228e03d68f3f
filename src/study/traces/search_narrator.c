#include "study/traces/search_narrator.h"

#include <inttypes.h>

#include "match/tables.h"
#include "match/textbook/rk.h"
#include "study/common/emphasis.h"
#include "study/common/letter_names.h"

enum {
    MAX_LISTED_STATES = 12,
    MAX_NAMED_LEN = 40 /* of a pattern */
};

static struct escaped text_symbol(const struct narrator *self, uint64_t offset)
{
    return symbol_of(self->study, *view_at(self->text, offset));
}

static size_t column_of(const struct narrator *self, uint64_t offset)
{
    return letter_column(&self->letters, *view_at(self->text, offset));
}

static struct frame *start_frame(struct narrator *self, const char *unit, uint64_t offset,
                                 struct picture picture)
{
    self->frame = (struct frame){.text = self->text, .picture = picture, .has_picture = true};
    set_heading(&self->frame, "%s %" PRIu64, unit, offset);
    return &self->frame;
}

static void show_frame(struct narrator *self)
{
    self->frame.comparisons = self->search.observer.comparisons;
    self->frame.occurrences = self->occurrences;
    self->viewer->show(self->viewer, &self->frame);
}

static void tell_occurrence(struct narrator *self, uint64_t offset)
{
    self->occurrences++;
    add_words(&self->frame.words, "occurrence at %" PRIu64 "\n", offset);
}

/* Says how the comparison of a window came out. */
static struct frame *tell_window(struct narrator *self, struct picture picture)
{
    struct frame *frame = start_frame(self, "shift", picture.shift, picture);
    if (picture.failed != NO_FAILURE)
        add_words(&frame->words, "mismatch at i = %zu: pattern '%s', text '%s'\n",
                  picture.failed + 1,
                  symbol_of(self->study, picture.pattern.data[picture.failed]).text,
                  text_symbol(self, picture.shift + picture.failed).text);
    else if (picture.matched_to == picture.pattern.len)
        tell_occurrence(self, picture.shift);
    return frame;
}

static struct picture from_the_left(const struct narrator *self, const struct step *step)
{
    struct bytes pattern = self->study->pattern;
    return (struct picture){.pattern = pattern,
                            .shift = step->shift,
                            .known = self->known,
                            .matched_to = step->matched,
                            .failed = step->matched < pattern.len ? step->matched : NO_FAILURE};
}

static void tell_forward(struct narrator *self, const struct step *step)
{
    struct frame *frame = tell_window(self, from_the_left(self, step));
    frame->misses_first_letter = !step->matched;
    add_words(&frame->words, "shift by 1\n");
}

static void tell_border(struct narrator *self, const struct step *step)
{
    struct frame *frame = tell_window(self, from_the_left(self, step));
    const char *table = study_has_table(self->study, TABLE_KMP_NEXT) ? "KMP_next" : "MP_next";
    size_t i = step->matched + 1;
    self->shift = step->shift + i - step->next;
    self->known = (size_t)minus_or_zero(step->next, 1);
    frame->misses_first_letter = !step->matched;
    frame->cells[0] = (struct table_cell){table, 0, i - 1};
    frame->has_state = true;
    frame->state = step->matched;
    add_words(&frame->words, "%s[%zu] = %zu: shift by %zu, state %zu -> %zu\n", table, i,
              step->next, i - step->next, step->matched, self->known);
}

static void tell_proposals(struct narrator *self, const struct step *step, size_t i)
{
    struct frame *frame = &self->frame;
    int64_t good_suffix = (int64_t)step->backward.good_suffix;
    int64_t bad_character = (int64_t)i - (int64_t)step->backward.rightmost;
    bool by_position = study_has_table(self->study, TABLE_RIGHTMOST_BEFORE);
    frame->cells[1] = (struct table_cell){by_position ? "S" : "R", by_position ? i - 1 : 0,
                                          column_of(self, step->shift + i - 1)};
    add_words(&frame->words, "good suffix D[%zu] = %" PRId64 ", bad character %zu - %s", i,
              good_suffix, i, frame->cells[1].table);
    if (by_position)
        add_words(&frame->words, "[%zu]", i);
    add_words(&frame->words, "['%s'] = %" PRId64 "\n", text_symbol(self, step->shift + i - 1).text,
              bad_character);
    const char *rule = good_suffix > bad_character   ? "the good-suffix rule"
                       : good_suffix < bad_character ? "the bad-character rule"
                                                     : "both rules";
    add_words(&frame->words, "shift by %" PRId64 ", from %s\n",
              good_suffix > bad_character ? good_suffix : bad_character, rule);
}

static void tell_backward(struct narrator *self, const struct step *step)
{
    struct bytes pattern = self->study->pattern;
    size_t i = pattern.len - step->matched;
    struct frame *frame = tell_window(
        self, (struct picture){pattern, step->shift, 0, i, pattern.len, i ? i - 1 : NO_FAILURE, 0});
    frame->cells[0] = (struct table_cell){"D", 0, i ? i - 1 : 0};
    if (i)
        tell_proposals(self, step, i);
    else
        add_words(&frame->words, "shift by D[1] = %zu\n", step->backward.good_suffix);
}

static void tell_rolling(struct narrator *self, const struct step *step)
{
    const struct rolling_hash *rules = step->hash.rules;
    uint64_t last = step->shift + self->study->pattern.len - 1;
    add_words(&self->frame.preface,
              "drop '%s', add '%s': ((%" PRIu64 " - %u * %" PRIu64 ") * %" PRIu64
              " + %u) mod %" PRIu64 "\n",
              text_symbol(self, step->shift - 1).text, text_symbol(self, last).text,
              self->last_hash, rules->digit[*view_at(self->text, step->shift - 1)],
              rules->first_weight, rules->base, rules->digit[*view_at(self->text, last)],
              rules->modulus);
}

static void tell_hash(struct narrator *self, const struct step *step)
{
    struct picture picture = from_the_left(self, step);
    uint64_t wanted = step->hash.rules->of_pattern;
    bool hit = step->hash.window == wanted;
    if (!hit)
        picture.failed = NO_FAILURE;
    struct frame *frame = tell_window(self, picture);
    if (step->shift)
        tell_rolling(self, step);
    self->last_hash = step->hash.window;
    add_words(&frame->preface, "hash %" PRIu64 ": %sthe pattern's %" PRIu64 "%s\n",
              step->hash.window, hit ? "" : "not ", wanted, hit ? ", so compare" : "");
    if (hit)
        add_words(&frame->words, "a %s hit\n", picture.failed != NO_FAILURE ? "spurious" : "true");
}

/* Draws an automaton that has read a letter, with the prefix that its state stands for. Returns the
 * letter's offset. */
static uint64_t tell_letter(struct narrator *self, const struct step *step, struct bytes pattern)
{
    uint64_t offset = step->shift + step->matched - 1;
    struct picture picture = {pattern, offset, .failed = 0};
    if (step->matched)
        picture = (struct picture){
            pattern, step->shift, step->matched - 1, 0, step->matched, NO_FAILURE, 0};
    struct frame *frame =
        start_frame(self, self->study->letter_map ? "letter" : "byte", offset, picture);
    frame->has_state = true;
    frame->state = step->matched;
    frame->misses_first_letter = !step->matched && !self->known;
    self->known = step->matched;
    return offset;
}

static void tell_state(struct narrator *self, const struct step *step)
{
    uint64_t offset = tell_letter(self, step, self->study->pattern);
    self->frame.cells[0] =
        (struct table_cell){"delta", step->previous_state, column_of(self, offset)};
    add_words(&self->frame.words, "state delta[%zu]['%s'] = %zu\n", step->previous_state,
              text_symbol(self, offset).text, step->matched);
    if (step->matched == self->study->pattern.len)
        tell_occurrence(self, step->shift);
}

static void tell_states(struct narrator *self, const struct step *step)
{
    uint64_t offset = tell_letter(self, step, self->study->pattern);
    struct words *words = &self->frame.words;
    self->frame.cells[0] = (struct table_cell){"mask", column_of(self, offset), WHOLE_ROW};
    self->frame.states = step->states;
    add_words(words, "states after '%s': 0", text_symbol(self, offset).text);
    for (size_t q = 1, listed = 0; q <= step->matched; q++) {
        if (!mask_has(step->states, q))
            continue;
        if (++listed < MAX_LISTED_STATES || q == step->matched)
            add_words(words, " %zu", q);
        else if (listed == MAX_LISTED_STATES)
            add_words(words, " ...");
    }
    add_words(words, "\n");
    if (step->matched == self->study->pattern.len)
        tell_occurrence(self, step->shift);
}

static void tell_named_occurrence(struct narrator *self, struct bytes pattern, uint64_t offset)
{
    struct words name = {0};
    for (size_t i = 0; i < min_size(pattern.len, MAX_NAMED_LEN); i++)
        add_words(&name, "%s", symbol_of(self->study, pattern.data[i]).text);
    self->occurrences++;
    add_words(&self->frame.words, "occurrence at %" PRIu64 " of '%s%s'\n", offset, name.text,
              pattern.len > MAX_NAMED_LEN ? "..." : "");
}

static void tell_trie(struct narrator *self, const struct step *step)
{
    struct bytes prefix = view_slice(self->text, step->shift, step->shift + step->matched);
    uint64_t offset = tell_letter(self, step, prefix);
    self->frame.state = step->trie.state;
    if (step->trie.fallbacks)
        self->frame.cells[0] = (struct table_cell){"fail", 0, step->trie.previous_state};
    add_words(&self->frame.words, "state %zu -> %zu on '%s', after %zu failure link%s\n",
              step->trie.previous_state, step->trie.state, text_symbol(self, offset).text,
              step->trie.fallbacks, plural(step->trie.fallbacks));
    for (; prefix.len; prefix = bytes_after(prefix, 1))
        if (string_set_find(&self->study->patterns->set, prefix) != NOT_IN_SET)
            tell_named_occurrence(self, prefix, offset + 1 - prefix.len);
}

static void on_step(void *context, const struct step *step)
{
    static void (*const tell[])(struct narrator *, const struct step *) = {
        [STEP_FORWARD] = tell_forward, [STEP_BORDER] = tell_border, [STEP_BACKWARD] = tell_backward,
        [STEP_HASH] = tell_hash,       [STEP_STATE] = tell_state,   [STEP_STATES] = tell_states,
        [STEP_TRIE] = tell_trie,
    };
    tell[step->kind](context, step);
    show_frame(context);
}

void narrator_open(struct narrator *narrator, struct arena *arena,
                   const struct study_settings *study, struct viewer *viewer)
{
    const struct algorithm *algorithm = study->match.algorithm;
    narrator->study = study;
    narrator->letters = column_letters(study);
    narrator->viewer = viewer;
    counted_search_open(&narrator->search, arena, study,
                        algorithm->textbook_form ? algorithm->textbook_form : algorithm);
    narrator->search.observer.on_step = on_step;
    narrator->search.observer.context = narrator;
}

void narrator_begin(struct narrator *narrator)
{
    counted_search_restart(&narrator->search);
    narrator->occurrences = narrator->shift = narrator->known = 0;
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
    struct frame *frame =
        tell_window(narrator, (struct picture){narrator->study->pattern, narrator->shift,
                                               narrator->known, 0, matched, NO_FAILURE, 0});
    frame->has_state = true;
    frame->state = matched;
    add_words(&frame->words, "the text ends in state %zu\n", matched);
    show_frame(narrator);
}
