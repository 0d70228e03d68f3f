#include "study/trace.h"

#include <inttypes.h>

#include "match/tables.h"
#include "study/picture.h"

/* More active states than this are not listed. */
enum {
    MAX_LISTED_STATES = 12
};

static void put_heading(const struct tracer *tracer, const char *kind, uint64_t offset)
{
    emphasis_on(tracer->subject, EMPHASIS_HEADING);
    writer_printf(tracer->subject->out, "\n%s %" PRIu64, kind, offset);
    emphasis_off(tracer->subject, EMPHASIS_HEADING);
    writer_put_byte(tracer->subject->out, '\n');
}

static void put_occurrence(const struct tracer *tracer, uint64_t offset)
{
    writer_put_string(tracer->subject->out, "  ");
    emphasis_on(tracer->subject, EMPHASIS_GOOD);
    writer_printf(tracer->subject->out, "occurrence at %" PRIu64, offset);
    emphasis_off(tracer->subject, EMPHASIS_GOOD);
    writer_put_byte(tracer->subject->out, '\n');
}

static struct escaped text_byte(const struct tracer *tracer, uint64_t offset)
{
    return escape_byte(*view_at(tracer->text, offset));
}

/* Draws a window and says how its comparison came out. */
static void tell_window(const struct tracer *tracer, const struct picture *picture)
{
    put_heading(tracer, "shift", picture->shift);
    picture_draw(tracer->subject, tracer->text, picture);
    if (picture->failed != NO_FAILURE)
        writer_printf(tracer->subject->out, "  mismatch at i = %zu: pattern '%s', text '%s'\n",
                      picture->failed + 1, escape_byte(picture->pattern.data[picture->failed]).text,
                      text_byte(tracer, picture->shift + picture->failed).text);
    else if (picture->matched_to == picture->pattern.len)
        put_occurrence(tracer, picture->shift);
}

static struct picture from_the_left(const struct tracer *tracer, const struct step *step)
{
    struct bytes pattern = tracer->subject->pattern;
    return (struct picture){.pattern = pattern,
                            .shift = step->shift,
                            .known = tracer->known,
                            .matched_to = step->matched,
                            .failed = step->matched < pattern.len ? step->matched : NO_FAILURE};
}

static void tell_forward(struct tracer *tracer, const struct step *step)
{
    struct picture picture = from_the_left(tracer, step);
    tell_window(tracer, &picture);
    writer_put_string(tracer->subject->out, "  shift by 1\n");
}

static void tell_border(struct tracer *tracer, const struct step *step)
{
    struct picture picture = from_the_left(tracer, step);
    tell_window(tracer, &picture);
    size_t i = step->matched + 1;
    tracer->shift = step->shift + i - step->next;
    tracer->known = (size_t)minus_or_zero(step->next, 1);
    writer_printf(tracer->subject->out, "  %s_next[%zu] = %zu: shift by %zu, state %zu -> %zu\n",
                  subject_has(tracer->subject, TABLE_KMP_NEXT) ? "KMP" : "MP", i, step->next,
                  i - step->next, step->matched, tracer->known);
}

static void tell_proposals(const struct tracer *tracer, const struct step *step, size_t i)
{
    struct writer *out = tracer->subject->out;
    int64_t good_suffix = (int64_t)step->backward.good_suffix;
    int64_t bad_character = (int64_t)i - (int64_t)step->backward.rightmost;
    writer_printf(out, "  good suffix D[%zu] = %" PRId64 ", bad character %zu - ", i, good_suffix,
                  i);
    if (subject_has(tracer->subject, TABLE_RIGHTMOST_BEFORE))
        writer_printf(out, "S[%zu]", i);
    else
        writer_put_byte(out, 'R');
    writer_printf(out, "['%s'] = %" PRId64 "\n", text_byte(tracer, step->shift + i - 1).text,
                  bad_character);
    const char *rule = good_suffix > bad_character   ? "the good-suffix rule"
                       : good_suffix < bad_character ? "the bad-character rule"
                                                     : "both rules";
    writer_printf(out, "  shift by %" PRId64 ", from %s\n",
                  good_suffix > bad_character ? good_suffix : bad_character, rule);
}

static void tell_backward(struct tracer *tracer, const struct step *step)
{
    struct bytes pattern = tracer->subject->pattern;
    size_t i = pattern.len - step->matched;
    tell_window(tracer,
                &(struct picture){pattern, step->shift, 0, i, pattern.len, i ? i - 1 : NO_FAILURE});
    if (i)
        tell_proposals(tracer, step, i);
    else
        writer_printf(tracer->subject->out, "  shift by D[1] = %zu\n", step->backward.good_suffix);
}

static void tell_hash(struct tracer *tracer, const struct step *step)
{
    struct picture picture = from_the_left(tracer, step);
    bool hit = step->hash.window == step->hash.pattern;
    if (!hit)
        picture.failed = NO_FAILURE;
    tell_window(tracer, &picture);
    const char *verdict = picture.failed != NO_FAILURE ? "a spurious hit"
                          : hit                        ? "a true hit"
                                                       : "not the pattern's";
    writer_printf(tracer->subject->out, "  hash %" PRIu64 ": %s\n", step->hash.window, verdict);
}

/* Draws an automaton that has read a byte, with the prefix that its state stands for. Returns the
 * byte. */
static struct escaped tell_byte(const struct tracer *tracer, const struct step *step,
                                struct bytes pattern)
{
    uint64_t offset = step->shift + step->matched - 1;
    struct picture picture = {pattern, offset, .failed = 0};
    if (step->matched)
        picture =
            (struct picture){pattern, step->shift, step->matched - 1, 0, step->matched, NO_FAILURE};
    put_heading(tracer, "byte", offset);
    picture_draw(tracer->subject, tracer->text, &picture);
    return text_byte(tracer, offset);
}

static void tell_state(struct tracer *tracer, const struct step *step)
{
    struct escaped byte = tell_byte(tracer, step, tracer->subject->pattern);
    writer_printf(tracer->subject->out, "  state delta[%zu]['%s'] = %zu\n", step->previous_state,
                  byte.text, step->matched);
    if (step->matched == tracer->subject->pattern.len)
        put_occurrence(tracer, step->shift);
}

static void tell_states(struct tracer *tracer, const struct step *step)
{
    struct writer *out = tracer->subject->out;
    struct escaped byte = tell_byte(tracer, step, tracer->subject->pattern);
    writer_printf(out, "  states after '%s': 0", byte.text);
    for (size_t q = 1, listed = 0; q <= step->matched; q++) {
        if (!mask_has(step->states, q))
            continue;
        if (++listed < MAX_LISTED_STATES || q == step->matched)
            writer_printf(out, " %zu", q);
        else if (listed == MAX_LISTED_STATES)
            writer_put_string(out, " ...");
    }
    writer_put_byte(out, '\n');
    if (step->matched == tracer->subject->pattern.len)
        put_occurrence(tracer, step->shift);
}

static void tell_trie(struct tracer *tracer, const struct step *step)
{
    struct writer *out = tracer->subject->out;
    struct bytes prefix = view_slice(tracer->text, step->shift, step->shift + step->matched);
    struct escaped byte = tell_byte(tracer, step, prefix);
    writer_printf(out, "  state %zu -> %zu on '%s', after %zu failure link%s\n",
                  step->trie.previous_state, step->trie.state, byte.text, step->trie.fallbacks,
                  plural(step->trie.fallbacks));
    for (; prefix.len; prefix = bytes_after(prefix, 1))
        if (string_set_find(&tracer->subject->patterns->set, prefix) != NOT_IN_SET)
            put_occurrence(tracer, step->shift + step->matched - prefix.len);
}

static void on_step(void *context, const struct step *step)
{
    static void (*const tell[])(struct tracer *, const struct step *) = {
        [STEP_FORWARD] = tell_forward, [STEP_BORDER] = tell_border, [STEP_BACKWARD] = tell_backward,
        [STEP_HASH] = tell_hash,       [STEP_STATE] = tell_state,   [STEP_STATES] = tell_states,
        [STEP_TRIE] = tell_trie,
    };
    tell[step->kind](context, step);
}

void tracer_open(struct tracer *tracer, struct arena *arena, const struct subject *subject)
{
    const struct algorithm *algorithm = subject->match.algorithm;
    tracer->subject = subject;
    runner_open(&tracer->runner, arena, subject,
                algorithm->textbook_form ? algorithm->textbook_form : algorithm);
    tracer->runner.observer.on_step = on_step;
    tracer->runner.observer.context = tracer;
}

void tracer_begin(struct tracer *tracer)
{
    runner_restart(&tracer->runner);
    tracer->shift = 0;
    tracer->known = 0;
    put_emphasized(tracer->subject, EMPHASIS_HEADING, tracer->runner.algorithm->name, 0);
    writer_put_string(tracer->subject->out, "  (= matches, x fails, . is known to match)\n");
}

void tracer_feed(struct tracer *tracer, struct view text, uint64_t from, uint64_t to)
{
    tracer->text = text;
    runner_feed(&tracer->runner, view_slice(text, from, to));
}

/* mp and kmp take a step when they shift, so comparisons that match up to the end are in none. */
static void tell_unfinished_window(struct tracer *tracer)
{
    const struct runner *runner = &tracer->runner;
    bool by_borders = algorithm_has(runner->algorithm, TABLE_MP_NEXT);
    uint64_t matched = runner->cursor->offset - tracer->shift;
    if (!by_borders || runner->occurrences == runner->max_count || matched == tracer->known)
        return;
    tell_window(tracer, &(struct picture){tracer->subject->pattern, tracer->shift, tracer->known, 0,
                                          (size_t)matched, NO_FAILURE});
    writer_printf(tracer->subject->out, "  the text ends in state %" PRIu64 "\n", matched);
}

void tracer_end(struct tracer *tracer, struct view text)
{
    const struct runner *runner = &tracer->runner;
    tracer->text = text;
    tell_unfinished_window(tracer);
    writer_printf(tracer->subject->out, "\n%" PRIu64 " occurrence%s, %" PRIu64 " comparison%s\n",
                  runner->occurrences, plural(runner->occurrences), runner->observer.comparisons,
                  plural(runner->observer.comparisons));
}
