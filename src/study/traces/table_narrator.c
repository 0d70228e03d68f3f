#include "study/traces/table_narrator.h"

#include "match/tables.h"
#include "study/common/emphasis.h"
#include "study/common/letter_names.h"

struct table_narrator {
    struct table_observer base;
    const struct study_settings *study;
    struct viewer *viewer;
    struct frame frame;
};

/* P[i]. */
static struct escaped at(const struct table_narrator *self, size_t i)
{
    return symbol_of(self->study, self->study->pattern.data[i - 1]);
}

/* The pattern under itself, with its border of `k` letters before position q. */
static void tell_comparison(struct table_narrator *self, size_t q, size_t k, bool matches)
{
    self->frame.has_picture = true;
    self->frame.picture = (struct picture){self->study->pattern,     q - 1 - k, k, 0, k + matches,
                                           matches ? NO_FAILURE : k, 0};
    add_words(&self->frame.words,
              "P[%zu] = '%s' %s the border of length %zu, which %s P[%zu] = '%s'\n", q,
              at(self, q).text, matches ? "extends" : "does not extend", k,
              matches ? "goes on with" : "needs", k + 1, at(self, k + 1).text);
}

static void tell_fallback(struct table_narrator *self, const struct table_step *step)
{
    tell_comparison(self, step->index, step->source, false);
    self->frame.sets_cell = false;
    self->frame.cells[1] = (struct table_cell){"pi", 0, step->source - 1};
    add_words(&self->frame.words, "fall back to the next shorter border: pi[%zu] = %zu\n",
              step->source, step->value);
}

static void tell_pi(struct table_narrator *self, const struct table_step *step)
{
    if (step->index > 1)
        tell_comparison(self, step->index, step->source, step->value > 0);
    else
        add_words(&self->frame.words, "one letter has only the empty border\n");
}

static void tell_mp_next(struct table_narrator *self, const struct table_step *step)
{
    if (step->index == 1) {
        add_words(&self->frame.words, "nothing has matched, so the search moves on in the text\n");
        return;
    }
    self->frame.cells[1] = (struct table_cell){"pi", 0, step->index - 2};
    add_words(&self->frame.words, "go on after the longest border of P[1..%zu]: pi[%zu] + 1\n",
              step->index - 1, step->index - 1);
}

static void tell_kmp_next(struct table_narrator *self, const struct table_step *step)
{
    struct words *words = &self->frame.words;
    size_t i = step->index;
    size_t j = step->source;
    self->frame.cells[1] = (struct table_cell){"MP_next", 0, i - 1};
    if (!j || i > self->study->pattern.len) {
        add_words(words, "there are no two letters to compare, so MP_next[%zu] stays\n", i);
    } else if (step->value == j) {
        add_words(words,
                  "P[%zu] = '%s' can match where P[%zu] = '%s' fails, so MP_next[%zu] stays\n", j,
                  at(self, j).text, i, at(self, i).text, i);
    } else {
        self->frame.cells[1] = (struct table_cell){"KMP_next", 0, j - 1};
        add_words(words,
                  "MP_next[%zu] = %zu, but P[%zu] is '%s' too and would fail again: fall back to "
                  "KMP_next[%zu]\n",
                  i, j, j, at(self, j).text, j);
    }
}

static void tell_suff(struct table_narrator *self, const struct table_step *step)
{
    add_words(&self->frame.words, "P[1..%zu] and P end with the same %zu letter%s\n", step->index,
              step->value, plural(step->value));
    if (step->source)
        add_words(&self->frame.words, "%zu known from an entry further right, with no comparison\n",
                  step->source);
}

static void tell_shift_to_border(struct table_narrator *self, const struct table_step *step)
{
    add_words(&self->frame.words,
              "the longest border of P within the %zu matched letter%s has length %zu: shift by at "
              "most m - %zu\n",
              self->study->pattern.len - step->index,
              plural(self->study->pattern.len - step->index), step->source, step->source);
}

static void tell_shift_to_copy(struct table_narrator *self, const struct table_step *step)
{
    size_t len = self->study->pattern.len - step->index;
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
    frame->cells[0] = (struct table_cell){"delta", q, WHOLE_ROW};
    if (q) {
        frame->cells[1] = (struct table_cell){"delta", step->source, WHOLE_ROW};
        add_words(&frame->words, "copy the row of the longest border, state %zu\n", step->source);
    } else {
        add_words(&frame->words, "with nothing matched, letters lead to state 0\n");
    }
    if (q < self->study->pattern.len)
        add_words(&frame->words, "but '%s' extends the match: delta[%zu]['%s'] = %zu\n",
                  at(self, q + 1).text, q, at(self, q + 1).text, q + 1);
}

static void on_step(struct table_observer *observer, const struct table_step *step)
{
    static const struct {
        const char *table;
        void (*tell)(struct table_narrator *self, const struct table_step *step);
    } kinds[] = {
        [BUILD_FALLBACK] = {"pi", tell_fallback},
        [BUILD_PI] = {"pi", tell_pi},
        [BUILD_MP_NEXT] = {"MP_next", tell_mp_next},
        [BUILD_KMP_NEXT] = {"KMP_next", tell_kmp_next},
        [BUILD_SUFF] = {"suff", tell_suff},
        [BUILD_SHIFT_TO_BORDER] = {"D", tell_shift_to_border},
        [BUILD_SHIFT_TO_COPY] = {"D", tell_shift_to_copy},
        [BUILD_DELTA_ROW] = {"delta", tell_delta},
    };
    struct table_narrator *self = (struct table_narrator *)observer;
    struct bytes pattern = self->study->pattern;
    struct frame *frame = &self->frame;
    *frame = (struct frame){.text = {pattern.data, 0, pattern.len},
                            .cells = {{kinds[step->kind].table, 0, step->index - 1}},
                            .sets_cell = true,
                            .value = step->value};
    set_heading(frame, "%s[%zu]", kinds[step->kind].table, step->index);
    kinds[step->kind].tell(self, step);
    if (frame->sets_cell && step->kind != BUILD_DELTA_ROW)
        add_words(&frame->words, "%s = %zu\n", frame->heading, step->value);
    self->viewer->show(self->viewer, frame);
}

unsigned tables_with_steps(const struct algorithm *algorithm)
{
    if (algorithm == ALGORITHM_AUTO)
        return TABLE_PI;
    return algorithm->tables &
           (TABLE_PI | TABLE_MP_NEXT | TABLE_KMP_NEXT | TABLE_GOOD_SUFFIX | TABLE_DELTA);
}

void narrate_tables(const struct study_settings *study, struct viewer *viewer)
{
    struct table_narrator self = {.base = {on_step}, .study = study, .viewer = viewer};
    tables_build_observed(study->pattern, tables_with_steps(study->match.algorithm), &self.base);
}
