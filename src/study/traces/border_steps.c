#include "study/common/emphasis.h"
#include "study/traces/table_steps.h"

static void set_variable(struct frame *frame, const char *name, size_t value)
{
    add_variable(frame, (struct variable){.name = name, .value = value});
}

/* The pattern under itself, with its border of `k` letters before position q. */
static void draw_border(struct table_narrator *self, size_t q, size_t k, bool matches)
{
    self->frame.has_picture = true;
    self->frame.picture = (struct picture){.pattern = self->study->pattern,
                                           .shift = q - 1 - k,
                                           .known = k,
                                           .matched_to = k + matches,
                                           .failed = matches ? NO_FAILURE : k};
}

static void tell_comparison(struct table_narrator *self, size_t q, size_t k, bool matches)
{
    draw_border(self, q, k, matches);
    set_variable(&self->frame, "k", k);
    add_words(&self->frame.words,
              "P[%zu] = '%s' %s the border of length %zu, which %s P[%zu] = '%s'\n", q,
              pattern_symbol(self, q).text, matches ? "extends" : "does not extend", k,
              matches ? "goes on with" : "needs", k + 1, pattern_symbol(self, k + 1).text);
}

/* The failure links of kmp come from its last table only. */
static void settle_link(struct table_narrator *self, enum automaton_kind links, size_t state)
{
    if (self->study->match.algorithm->automaton == links)
        add_to_path(&self->frame, state);
}

static void tell_fallback(struct table_narrator *self, const struct table_step *step)
{
    struct frame *frame = &self->frame;
    tell_comparison(self, step->index, step->source, false);
    frame->filling = FILLS_NOTHING;
    frame->line = "mismatch";
    frame->cells[1] = (struct table_cell){"pi", 0, step->source - 1};
    add_words(&frame->words, "fall back to the next shorter border: pi[%zu] = %zu\n", step->source,
              step->value);
}

static void tell_pi(struct table_narrator *self, const struct table_step *step)
{
    self->frame.line = step->index == 1 ? "first" : step->value ? "match" : "none";
    settle_link(self, AUTOMATON_MP_LINKS, step->index);
    if (step->index > 1)
        tell_comparison(self, step->index, step->source, step->value > 0);
    else
        add_words(&self->frame.words, "one letter has only the empty border\n");
}

static void tell_mp_next(struct table_narrator *self, const struct table_step *step)
{
    struct frame *frame = &self->frame;
    settle_link(self, AUTOMATON_MP_LINKS, step->index - 1);
    if (step->index == 1) {
        frame->line = "first";
        add_words(&frame->words, "nothing has matched, so the search moves on in the text\n");
        return;
    }
    frame->cells[1] = (struct table_cell){"pi", 0, step->index - 2};
    add_words(&frame->words, "go on after the longest border of P[1..%zu]: pi[%zu] + 1\n",
              step->index - 1, step->index - 1);
}

static void tell_kmp_next(struct table_narrator *self, const struct table_step *step)
{
    struct frame *frame = &self->frame;
    size_t i = step->index;
    size_t k = step->source;
    set_variable(frame, "k", k);
    settle_link(self, AUTOMATON_KMP_LINKS, i - 1);
    frame->cells[1] = (struct table_cell){"MP_next", 0, i - 1};
    if (!k || i > self->study->pattern.len) {
        add_words(&frame->words, "there are no two letters to compare, so MP_next[%zu] stays\n", i);
        return;
    }
    draw_border(self, i, k - 1, step->value != k);
    if (step->value == k) {
        add_words(&frame->words,
                  "P[%zu] = '%s' can match where P[%zu] = '%s' fails, so MP_next[%zu] stays\n", k,
                  pattern_symbol(self, k).text, i, pattern_symbol(self, i).text, i);
        return;
    }
    frame->line = "match";
    frame->cells[1] = (struct table_cell){"KMP_next", 0, k - 1};
    add_words(&frame->words,
              "MP_next[%zu] = %zu, but P[%zu] is '%s' too and would fail again: fall back to "
              "KMP_next[%zu]\n",
              i, k, k, pattern_symbol(self, k).text, k);
}

static void tell_suff(struct table_narrator *self, const struct table_step *step)
{
    struct frame *frame = &self->frame;
    struct bytes pattern = self->study->pattern;
    add_words(&frame->words, "P[1..%zu] and P end with the same %zu letter%s\n", step->index,
              step->value, plural(step->value));
    if (step->index == pattern.len) {
        frame->line = "first";
        return;
    }
    frame->has_picture = true;
    frame->picture = from_the_right((struct bytes){pattern.data, step->index},
                                    pattern.len - step->index, step->value);
    frame->picture.known = step->source;
    /* The last comparison has matched, so k grows once more. */
    if (step->value == step->index && step->source < step->value)
        frame->line = "whole";
    add_variable(frame, (struct variable){.name = "k", .value = step->source, .change = 1});
    if (step->source)
        add_words(&frame->words, "%zu known from an entry further right, with no comparison\n",
                  step->source);
}

static void tell_shift_to_border(struct table_narrator *self, const struct table_step *step)
{
    size_t len = self->study->pattern.len - step->index;
    self->frame.line = "border";
    set_variable(&self->frame, "b", step->source);
    add_words(&self->frame.words,
              "the longest border of P within the %zu matched letter%s has length %zu: shift by at "
              "most m - %zu\n",
              len, plural(len), step->source, step->source);
}

static void tell_shift_to_copy(struct table_narrator *self, const struct table_step *step)
{
    size_t len = self->study->pattern.len - step->index;
    self->frame.line = "copy";
    set_variable(&self->frame, "e", step->source);
    self->frame.cells[1] = (struct table_cell){"suff", 0, step->source - 1};
    add_words(&self->frame.words,
              "suff[%zu] = %zu: a copy of the %zu matched letter%s ends at %zu, and P[%zu] is not "
              "before it: shift by m - %zu\n",
              step->source, len, len, plural(len), step->source, step->index, step->source);
}

static void tell_delta(struct table_narrator *self, const struct table_step *step)
{
    struct frame *frame = &self->frame;
    size_t q = step->index;
    frame->cells[0] = (struct table_cell){"delta", EVERY, q};
    frame->filling = FILLS_FOR_GOOD;
    add_to_path(frame, q);
    if (q) {
        frame->cells[1] = (struct table_cell){"delta", EVERY, step->source};
        set_variable(frame, "b", step->source);
        add_words(&frame->words, "copy the row of the longest border, state %zu\n", step->source);
    } else {
        frame->line = "first";
        add_words(&frame->words, "with nothing matched, letters lead to state 0\n");
    }
    if (q == self->study->pattern.len)
        frame->line = "last";
    else
        add_words(&frame->words, "but '%s' extends the match: delta[%zu]['%s'] = %zu\n",
                  pattern_symbol(self, q + 1).text, q, pattern_symbol(self, q + 1).text, q + 1);
}

void tell_table_step(struct table_observer *observer, const struct table_step *step)
{
    static const struct table_teller {
        const char *table;
        const char *index; /* its name in the pseudocode */
        void (*tell)(struct table_narrator *self, const struct table_step *step);
    } tellers[] = {
        [BUILD_FALLBACK] = {"pi", "q", tell_fallback},
        [BUILD_PI] = {"pi", "q", tell_pi},
        [BUILD_MP_NEXT] = {"MP_next", "i", tell_mp_next},
        [BUILD_KMP_NEXT] = {"KMP_next", "i", tell_kmp_next},
        [BUILD_SUFF] = {"suff", "i", tell_suff},
        [BUILD_SHIFT_TO_BORDER] = {"D", "i", tell_shift_to_border},
        [BUILD_SHIFT_TO_COPY] = {"D", "i", tell_shift_to_copy},
        [BUILD_DELTA_ROW] = {"delta", "q", tell_delta},
    };
    struct table_narrator *self = (struct table_narrator *)observer;
    const struct table_teller *teller = &tellers[step->kind];
    struct frame *frame =
        start_entry(self, (struct table_cell){teller->table, 0, step->index - 1}, step->value);
    set_heading(frame, "%s[%zu]", teller->table, step->index);
    set_variable(frame, teller->index, step->index);
    teller->tell(self, step);
    if (frame->filling == FILLS_WITH_VALUE)
        add_words(&frame->rule, "%s = %zu\n", frame->heading, step->value);
    show_entry(self);
}
