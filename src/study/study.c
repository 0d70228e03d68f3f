#include "study/study.h"

#include "study/alphabet.h"
#include "study/compare.h"
#include "study/dot.h"
#include "study/print_tables.h"
#include "study/table_narrator.h"
#include "study/trace.h"

struct study {
    struct watcher watcher;
    struct study_request request;
    struct subject subject;
    struct tracer tracer;
    struct runner *runners;
    size_t runner_count;
    bool checks_alphabet;
    struct alphabet_check alphabet;
    bool has_long_letters;
    bool has_printed;
};

static void separate(struct study *study)
{
    if (study->has_printed)
        writer_put_byte(study->subject.out, '\n');
    study->has_printed = true;
}

static void begin_input(struct watcher *watcher, const struct sink *sink)
{
    struct study *study = (struct study *)watcher;
    if (!study_runs_algorithms(&study->request))
        return;
    separate(study);
    if (sink->to.shows_name) {
        put_colored(sink->to.out, &sink->style->colors, COLOR_FILE_NAME, sink->to.name);
        writer_put_string(sink->to.out, ":\n");
    }
    if (study->request.trace)
        tracer_begin(&study->tracer);
    for (size_t i = 0; i < study->runner_count; i++)
        runner_restart(&study->runners[i]);
}

/* Once, and below the results that it is about. */
static void mention_letters(struct study *study, bool has_final_line_end)
{
    if (!study->request.mentions_letters || !(study->has_long_letters || has_final_line_end))
        return;
    writer_flush(study->subject.out);
    diag("hint: %s; to count as a course does, try --letters",
         study->has_long_letters ? "positions are bytes, and some letters take several"
                                 : "the final line end counts as part of the text");
    study->request.mentions_letters = false;
}

static void look_for_long_letters(struct study *study, struct bytes text)
{
    if (!study->request.mentions_letters || study->subject.match.charset != CHARSET_UTF8)
        return;
    for (size_t i = 0; i < text.len && !study->has_long_letters; i++)
        study->has_long_letters =
            text.data[i] >= ASCII_LIMIT && utf8_first(bytes_after(text, i)).len;
}

static uint64_t feed(struct watcher *watcher, struct view view, uint64_t from, uint64_t to,
                     struct failure *failure)
{
    struct study *study = (struct study *)watcher;
    if (study->checks_alphabet)
        to = first_stranger(&study->alphabet, view, from, to, failure);
    look_for_long_letters(study, view_slice(view, from, min_u64(to + UTF8_MAX_LEN, view.end)));
    if (study->request.trace)
        narrator_feed(&study->tracer.narrator, view, from, to);
    for (size_t i = 0; i < study->runner_count; i++)
        runner_feed(&study->runners[i], view_slice(view, from, to));
    return to;
}

static void end_input(struct watcher *watcher, struct view view)
{
    struct study *study = (struct study *)watcher;
    if (study->request.trace)
        tracer_end(&study->tracer, view);
    if (study->request.trace && study->request.compare)
        separate(study);
    if (study->request.compare)
        (study->request.csv ? compare_print_csv : compare_print)(&study->subject, study->runners,
                                                                 study->runner_count);
    mention_letters(study, view.end > view.start && is_final_line_end(view, view.end - 1));
}

static void check_alphabet(struct study *study, const struct settings *settings)
{
    const struct subject *subject = &study->subject;
    bool hashes = subject_has(subject, TABLE_HASH);
    for (size_t i = 0; study->request.compare && i < subject->chosen.count; i++)
        hashes |= algorithm_has(subject->chosen.items[i], TABLE_HASH);
    if (hashes || study_is_requested(&study->request))
        check_patterns_in_alphabet(subject);
    study->checks_alphabet = hashes && subject->match.hash.alphabet.len;
    study->alphabet = alphabet_check_for(subject);
    /* A search by lines never has a line's end in an occurrence. */
    study->alphabet.is_allowed[settings->style.line_end] |= settings->goal.unit != UNIT_STREAM;
}

static void check_request(const struct study *study)
{
    const struct subject *subject = &study->subject;
    const struct algorithm *algorithm = subject->match.algorithm;
    if (study->request.dot && algorithm->automaton == AUTOMATON_NONE)
        die("--dot: %s has no automaton; mp, kmp, dfa, nfa and ac do", algorithm->name);
    if (study->request.trace_table && !tables_with_steps(algorithm))
        die("--trace-table: %s has no table that is built in steps; mp, kmp, dfa, bm and bm2 do",
            algorithm->name);
    struct failure refusal = {0};
    const struct string_set *set = &subject->patterns->set;
    if (study->request.tables && subject_has(subject, TABLE_DELTA) && !dfa_accepts(set, &refusal))
        die("dfa: %s", refusal.text);
    if (algorithm->accepts && !algorithm->accepts(set, &refusal))
        die("%s: %s", algorithm->name, refusal.text);
}

static void open_runners(struct study *study, struct arena *arena)
{
    const struct algorithm_list *chosen = &study->subject.chosen;
    study->runner_count = chosen->count;
    study->runners = arena_allocate(arena, chosen->count, sizeof *study->runners);
    for (size_t i = 0; i < chosen->count; i++)
        runner_open(&study->runners[i], arena, &study->subject, chosen->items[i]);
}

struct subject study_subject(const struct study_request *request, const struct settings *settings,
                             struct writer *out)
{
    const struct string_set *set = &settings->patterns->set;
    struct subject subject = {.patterns = settings->patterns,
                              .pattern = set->count ? set->items[0] : bytes_of_string(""),
                              .match = settings->match,
                              .chosen = request->listed,
                              .max_count = settings->goal.max_count,
                              .letter_map = settings->input.letter_map,
                              .out = out,
                              .color = request->color,
                              .width = request->width};
    subject.match.algorithm = request->algorithm;
    for (size_t i = 1; !request->listed.count && i < algorithm_count; i++)
        if (request->algorithm == &algorithms[i] || request->algorithm == ALGORITHM_AUTO)
            subject.chosen.items[subject.chosen.count++] = &algorithms[i];
    return subject;
}

static void print_from_patterns(struct study *study)
{
    const struct string_set *set = &study->subject.patterns->set;
    for (size_t i = 0; i < set->count; i++)
        look_for_long_letters(study, set->items[i]);
    if (study->request.dot)
        dot_print(&study->subject);
    if (study->request.trace_table) {
        separate(study);
        trace_tables(&study->subject);
    }
    if (study->request.tables) {
        separate(study);
        print_tables(&study->subject);
    }
    if (!study_runs_algorithms(&study->request))
        mention_letters(study, false);
}

struct watcher *study_start(struct arena *arena, const struct study_request *request,
                            const struct settings *settings, struct writer *out)
{
    if (!study_is_requested(request) && !settings->match.hash.alphabet.len)
        return NULL;
    struct study *study = arena_allocate(arena, 1, sizeof *study);
    study->request = *request;
    study->subject = study_subject(request, settings, out);
    check_request(study);
    check_alphabet(study, settings);
    print_from_patterns(study);
    if (request->compare)
        open_runners(study, arena);
    if (request->trace)
        tracer_open(&study->tracer, arena, &study->subject);

    size_t margin = request->trace ? settings->patterns->set.longest + request->width : 0;
    if (settings->goal.unit == UNIT_STREAM)
        margin = max_size(margin, LINE_END_MARGIN + UTF8_MAX_LEN);
    study->watcher = (struct watcher){begin_input, feed, end_input, margin};
    return study_runs_algorithms(request) || study->checks_alphabet ? &study->watcher : NULL;
}
