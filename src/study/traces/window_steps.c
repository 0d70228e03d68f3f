#include "match/textbook/rk.h"
#include "study/common/emphasis.h"
#include "study/drawings/automaton.h"
#include "study/traces/search_steps.h"

enum {
    MAX_LISTED_DIGITS = 12
};

/* Says how the comparison of a window came out. */
static struct frame *tell_window(struct narrator *self, struct picture picture)
{
    struct frame *frame = start_frame(self, "shift", picture.shift, picture);
    frame->line = picture.failed != NO_FAILURE ? "mismatch" : "match";
    if (picture.failed != NO_FAILURE)
        add_words(&frame->words, "mismatch at i = %zu: pattern '%s', text '%s'\n",
                  picture.failed + 1,
                  symbol_of(self->study, picture.pattern.data[picture.failed]).text,
                  text_symbol(self, picture.shift + picture.failed).text);
    else if (picture.matched_to == picture.pattern.len)
        tell_occurrence(self, picture.shift, picture.pattern);
    return frame;
}

static struct picture from_the_left(const struct narrator *self, uint64_t shift, size_t matched)
{
    struct bytes pattern = self->study->pattern;
    return (struct picture){.pattern = pattern,
                            .shift = shift,
                            .known = self->known,
                            .matched_to = matched,
                            .failed = matched < pattern.len ? matched : NO_FAILURE};
}

static void ask(struct frame *frame, const char *question, uint64_t answer)
{
    frame->question = question;
    frame->answer = answer;
}

void tell_forward(struct narrator *self, const struct step *step)
{
    struct frame *frame = tell_window(self, from_the_left(self, step->shift, step->matched));
    frame->misses_first_letter = !step->matched;
    add_variable(frame, (struct variable){.name = "s", .value = step->shift});
    add_variable(frame, (struct variable){.name = "i", .value = 1, .change = 1});
    add_words(&frame->rule, "shift by 1\n");
    ask(frame, "comparisons", step->matched + (frame->picture.failed != NO_FAILURE));
}

static bool is_refined(const struct narrator *self)
{
    return study_has_table(self->study, TABLE_KMP_NEXT);
}

static struct frame *tell_border_window(struct narrator *self, struct picture picture)
{
    struct frame *frame = tell_window(self, picture);
    add_variable(frame, (struct variable){"j", picture.shift + picture.known, 1, true});
    if (!is_refined(self))
        add_variable(frame, (struct variable){"q", picture.known, 1, false});
    add_variable(frame, (struct variable){"i", picture.known + 1, 1, false});
    return frame;
}

/* Most courses write Morris-Pratt with pi, so its step is given in both notations. */
void tell_border(struct narrator *self, const struct step *step)
{
    struct frame *frame = tell_border_window(self, from_the_left(self, step->shift, step->matched));
    const char *table = is_refined(self) ? "KMP_next" : "MP_next";
    size_t q = step->matched;
    size_t distance = q + 1 - step->next;
    self->shift = step->shift + distance;
    self->known = (size_t)minus_or_zero(step->next, 1);
    frame->misses_first_letter = !q;
    frame->cells[0] = (struct table_cell){table, 0, q};
    if (q && !is_refined(self)) {
        frame->cells[1] = (struct table_cell){"pi", 0, q - 1};
        add_words(&frame->rule, "pi[%zu] = %zu, ", q, self->known);
    }
    add_words(&frame->rule, "%s[%zu] = %zu: shift by %zu, state %zu -> %zu\n", table, q + 1,
              step->next, distance, q, self->known);
    ask(frame, "shift", distance);

    if (frame->found_count)
        add_to_path(frame, q - 1);
    add_to_path(frame, q);
    if (!step->next) {
        add_to_path(frame, SKIP_STATE);
        frame->line = "skip";
    }
    add_to_path(frame, self->known);
}

void tell_end_of_text(struct narrator *self, size_t matched)
{
    struct picture picture = from_the_left(self, self->shift, matched);
    picture.failed = NO_FAILURE;
    struct frame *frame = tell_border_window(self, picture);
    add_to_path(frame, matched - 1);
    add_to_path(frame, matched);
    add_words(&frame->words, "the text ends in state %zu\n", matched);
}

static void tell_proposals(struct narrator *self, const struct step *step, size_t i)
{
    struct frame *frame = &self->frame;
    int64_t good_suffix = (int64_t)step->backward.good_suffix;
    int64_t bad_character = (int64_t)i - (int64_t)step->backward.rightmost;
    bool by_position = study_has_table(self->study, TABLE_RIGHTMOST_BEFORE);
    size_t letter = text_letter_index(self, step->shift + i - 1);
    frame->cells[1] =
        by_position ? (struct table_cell){"S", letter, i - 1} : (struct table_cell){"R", 0, letter};
    add_words(&frame->rule, "good suffix D[%zu] = %" PRId64 ", bad character %zu - %s", i,
              good_suffix, i, frame->cells[1].table);
    if (by_position)
        add_words(&frame->rule, "[%zu]", i);
    add_words(&frame->rule, "['%s'] = ", text_symbol(self, step->shift + i - 1).text);
    if (self->viewer->shows_details)
        add_words(&frame->rule, "%zu - %zu = ", i, step->backward.rightmost);
    add_words(&frame->rule, "%" PRId64 "\n", bad_character);
    const char *rule = good_suffix > bad_character   ? "the good-suffix rule"
                       : good_suffix < bad_character ? "the bad-character rule"
                                                     : "both rules";
    ask(frame, "shift", (uint64_t)(good_suffix > bad_character ? good_suffix : bad_character));
    add_words(&frame->rule, "shift by %" PRIu64 ", from %s\n", frame->answer, rule);
}

void tell_backward(struct narrator *self, const struct step *step)
{
    struct bytes pattern = self->study->pattern;
    size_t i = pattern.len - step->matched;
    struct frame *frame = tell_window(self, from_the_right(pattern, step->shift, step->matched));
    add_variable(frame, (struct variable){.name = "s", .value = step->shift});
    add_variable(frame, (struct variable){.name = "i", .value = pattern.len, .change = -1});
    frame->cells[0] = (struct table_cell){"D", 0, i ? i - 1 : 0};
    if (i) {
        tell_proposals(self, step, i);
    } else {
        add_words(&frame->rule, "shift by D[1] = %zu\n", step->backward.good_suffix);
        ask(frame, "shift", step->backward.good_suffix);
    }
}

static void tell_first_digits(struct narrator *self, const struct rolling_hash *rules)
{
    struct words *words = &self->frame.preface;
    size_t m = self->study->pattern.len;
    add_words(words, "the first window has the digit%s", plural(m));
    for (size_t i = 0; i < min_size(m, MAX_LISTED_DIGITS); i++)
        add_words(words, " %u", rules->digit[*view_at(self->text, i)]);
    add_words(words, "%s", m > MAX_LISTED_DIGITS ? " ..." : "");
    add_words(&self->frame.clue, "T%s", words->text + 1);
    if (self->viewer->shows_details)
        add_words(words, ", as a number in base %" PRIu64 ", mod %" PRIu64, rules->base,
                  rules->modulus);
    add_words(words, "\n");
}

static void tell_rolling(struct narrator *self, const struct step *step)
{
    const struct rolling_hash *rules = step->hash.rules;
    uint64_t last = step->shift + self->study->pattern.len - 1;
    add_words(&self->frame.clue, "'%s' leaves, with the digit %u, and '%s' enters, with %u.",
              text_symbol(self, step->shift - 1).text,
              rules->digit[*view_at(self->text, step->shift - 1)], text_symbol(self, last).text,
              rules->digit[*view_at(self->text, last)]);
    add_words(&self->frame.preface,
              "drop '%s', add '%s': ((%" PRIu64 " - %u * %" PRIu64 ") * %" PRIu64
              " + %u) mod %" PRIu64 "\n",
              text_symbol(self, step->shift - 1).text, text_symbol(self, last).text,
              self->last_hash, rules->digit[*view_at(self->text, step->shift - 1)],
              rules->first_weight, rules->base, rules->digit[*view_at(self->text, last)],
              rules->modulus);
}

void tell_hash(struct narrator *self, const struct step *step)
{
    struct picture picture = from_the_left(self, step->shift, step->matched);
    uint64_t wanted = step->hash.rules->of_pattern;
    bool hit = step->hash.window == wanted;
    if (!hit)
        picture.failed = NO_FAILURE;
    struct frame *frame = tell_window(self, picture);
    if (step->shift)
        tell_rolling(self, step);
    else
        tell_first_digits(self, step->hash.rules);
    self->last_hash = step->hash.window;
    add_words(&frame->preface, "hash %" PRIu64 ": %sthe pattern's %" PRIu64 "%s\n",
              step->hash.window, hit ? "" : "not ", wanted, hit ? ", so compare" : "");
    add_variable(frame, (struct variable){.name = "s", .value = step->shift});
    add_variable(frame, (struct variable){.name = "p", .value = wanted});
    add_variable(frame, (struct variable){.name = "t", .value = step->hash.window});
    frame->cells[0] = (struct table_cell){"hash", 0, picture.pattern.len - 1};
    ask(frame, "hash", step->hash.window);
    if (hit) {
        add_variable(frame, (struct variable){.name = "i", .value = 1, .change = 1});
        add_words(&frame->words, "a %s hit\n", picture.failed != NO_FAILURE ? "spurious" : "true");
    } else {
        frame->line = "hash";
    }
}
