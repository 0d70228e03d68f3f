#include "study/study.h"

#include <inttypes.h>

#include "study/compare.h"
#include "study/dot.h"
#include "study/print_tables.h"
#include "study/trace.h"

struct study {
    struct watcher watcher;
    struct study_request request;
    struct subject subject;
    struct tracer tracer;
    struct runner *runners;
    size_t runner_count;
    bool checks_alphabet;
    bool is_digit[BYTE_VALUES];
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

static uint64_t first_stranger(const struct study *study, struct view view, uint64_t from,
                               uint64_t to, struct failure *failure)
{
    for (uint64_t offset = from; offset < to; offset++) {
        uint8_t byte = *view_at(view, offset);
        if (study->is_digit[byte])
            continue;
        fail(failure, 0, "byte '%s' at offset %" PRIu64 " is not in rk's --alphabet%s",
             escape_byte(byte).text, offset,
             byte == '\n' ? " (a final newline counts: give the text with printf)" : "");
        return offset;
    }
    return to;
}

static uint64_t feed(struct watcher *watcher, struct view view, uint64_t from, uint64_t to,
                     struct failure *failure)
{
    struct study *study = (struct study *)watcher;
    if (study->checks_alphabet)
        to = first_stranger(study, view, from, to, failure);
    if (study->request.trace)
        tracer_feed(&study->tracer, view, from, to);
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
        compare_print(&study->subject, study->runners, study->runner_count);
}

static void check_alphabet(struct study *study, const struct settings *settings)
{
    const struct subject *subject = &study->subject;
    struct bytes alphabet = subject->match.hash.alphabet;
    bool hashes = subject_has(subject, TABLE_HASH) ||
                  (study->request.compare && subject->match.algorithm == ALGORITHM_AUTO);
    study->checks_alphabet = hashes && alphabet.len;
    if (!study->checks_alphabet)
        return;
    for (size_t i = 0; i < alphabet.len; i++)
        study->is_digit[alphabet.data[i]] = true;
    const struct string_set *set = &subject->patterns->set;
    for (size_t i = 0; i < set->count; i++)
        for (size_t j = 0; j < set->items[i].len; j++)
            if (!study->is_digit[set->items[i].data[j]])
                die("the pattern's byte '%s' is not in rk's --alphabet",
                    escape_byte(set->items[i].data[j]).text);
    /* A search by lines never has a line's end in an occurrence. */
    study->is_digit[settings->style.line_end] |= settings->goal.unit != UNIT_STREAM;
}

static void check_request(const struct study *study)
{
    const struct subject *subject = &study->subject;
    const struct algorithm *algorithm = subject->match.algorithm;
    if (study->request.dot && algorithm->automaton == AUTOMATON_NONE)
        die("--dot: %s has no automaton; mp, kmp, dfa, nfa and ac do", algorithm->name);
    struct failure refusal = {0};
    const struct string_set *set = &subject->patterns->set;
    if (study->request.tables && subject_has(subject, TABLE_DELTA) && !dfa_accepts(set, &refusal))
        die("dfa: %s", refusal.text);
    if (algorithm->accepts && !algorithm->accepts(set, &refusal))
        die("%s: %s", algorithm->name, refusal.text);
}

static void open_runners(struct study *study, struct arena *arena)
{
    const struct algorithm *chosen = study->subject.match.algorithm;
    study->runners = arena_allocate(arena, algorithm_count, sizeof *study->runners);
    for (const struct algorithm *each = algorithms; each < algorithms + algorithm_count; each++)
        if (each != ALGORITHM_AUTO && (each == chosen || chosen == ALGORITHM_AUTO))
            runner_open(&study->runners[study->runner_count++], arena, &study->subject, each);
}

struct watcher *study_start(struct arena *arena, const struct study_request *request,
                            const struct settings *settings, struct writer *out)
{
    if (!study_is_requested(request) && !settings->match.hash.alphabet.len)
        return NULL;
    const struct patterns *patterns = settings->patterns;
    struct study *study = arena_allocate(arena, 1, sizeof *study);
    study->request = *request;
    study->subject = (struct subject){.patterns = patterns,
                                      .pattern = patterns->set.count ? patterns->set.items[0]
                                                                     : bytes_of_string(""),
                                      .match = settings->match,
                                      .max_count = settings->goal.max_count,
                                      .out = out,
                                      .color = request->color,
                                      .width = request->width};
    study->subject.match.algorithm = request->algorithm;
    check_request(study);
    check_alphabet(study, settings);

    if (request->dot)
        dot_print(&study->subject);
    if (request->tables)
        print_tables(&study->subject);
    study->has_printed = request->tables;
    if (request->compare)
        open_runners(study, arena);
    if (request->trace)
        tracer_open(&study->tracer, arena, &study->subject);

    size_t margin = request->trace ? patterns->set.longest + request->width : 0;
    study->watcher = (struct watcher){begin_input, feed, end_input, margin};
    return study_runs_algorithms(request) || study->checks_alphabet ? &study->watcher : NULL;
}
