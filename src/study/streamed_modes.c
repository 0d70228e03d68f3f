/* The study modes that need no input, or see it go by as the watcher of an ordinary search. */
#include "study/study.h"

#include "study/common/alphabet.h"
#include "study/counting/counting.h"
#include "study/drawings/automaton.h"
#include "study/tables/print_tables.h"
#include "study/traces/trace.h"

struct study_watcher {
    struct watcher watcher;
    struct study_request request;
    struct study_settings study;
    struct tracer tracer;
    struct line_tracer lines; /* its tracer is set if each line is a text */
    struct counted_search *searches;
    size_t search_count;
    bool checks_alphabet;
    struct alphabet_check alphabet;
    bool has_long_letters;
    bool has_printed;
};

static void separate(struct study_watcher *self)
{
    if (self->has_printed)
        writer_put_byte(self->study.out, '\n');
    self->has_printed = true;
}

static void begin_input(struct watcher *watcher, const struct sink *sink)
{
    struct study_watcher *self = (struct study_watcher *)watcher;
    if (!study_runs_algorithms(&self->request))
        return;
    separate(self);
    if (sink->to.shows_name) {
        put_colored(sink->to.out, &sink->style->colors, COLOR_FILE_NAME, sink->to.name);
        writer_put_string(sink->to.out, ":\n");
    }
    if (self->lines.tracer)
        line_tracer_begin(&self->lines);
    else if (self->request.trace)
        tracer_begin(&self->tracer);
    for (size_t i = 0; i < self->search_count; i++)
        counted_search_restart(&self->searches[i]);
}

/* Once, and below the results that it is about. */
static void mention_letters(struct study_watcher *self, bool has_final_line_end)
{
    if (!self->request.mentions_letters || !(self->has_long_letters || has_final_line_end))
        return;
    writer_flush(self->study.out);
    diag("hint: %s; to count as a course does, try --letters",
         self->has_long_letters ? "positions are bytes, and some letters take several"
                                : "the final line end counts as part of the text");
    self->request.mentions_letters = false;
}

static void look_for_long_letters(struct study_watcher *self, struct bytes text)
{
    if (!self->request.mentions_letters || self->study.match.charset != CHARSET_UTF8)
        return;
    for (size_t i = 0; i < text.len && !self->has_long_letters; i++)
        self->has_long_letters =
            text.data[i] >= ASCII_LIMIT && utf8_first(bytes_after(text, i)).len;
}

static uint64_t feed(struct watcher *watcher, struct view view, uint64_t from, uint64_t to,
                     struct failure *failure)
{
    struct study_watcher *self = (struct study_watcher *)watcher;
    if (self->checks_alphabet)
        to = first_stranger(&self->alphabet, view, from, to, failure);
    look_for_long_letters(self, view_slice(view, from, min_u64(to + UTF8_MAX_LEN, view.end)));
    if (self->lines.tracer)
        return from < to ? line_tracer_feed(&self->lines, view, from, to) : to;
    if (self->request.trace)
        narrator_feed(&self->tracer.narrator, view, from, to);
    for (size_t i = 0; i < self->search_count; i++)
        counted_search_feed(&self->searches[i], view_slice(view, from, to));
    return to;
}

static void end_input(struct watcher *watcher, struct view view)
{
    struct study_watcher *self = (struct study_watcher *)watcher;
    if (self->lines.tracer) {
        mention_letters(self, false);
        return;
    }
    if (self->request.trace)
        tracer_end(&self->tracer, view);
    if (self->request.trace && self->request.compare)
        separate(self);
    if (self->request.compare)
        (self->request.csv ? compare_print_csv : compare_print)(&self->study, self->searches,
                                                                self->search_count);
    mention_letters(self, view.end > view.start && is_final_line_end(view, view.end - 1));
}

static void check_alphabet(struct study_watcher *self, const struct settings *settings)
{
    const struct study_settings *study = &self->study;
    bool hashes = study_has_table(study, TABLE_HASH);
    for (size_t i = 0; self->request.compare && i < study->chosen.count; i++)
        hashes |= algorithm_has(study->chosen.items[i], TABLE_HASH);
    if (hashes || study_is_requested(&self->request))
        check_patterns_in_alphabet(study);
    self->checks_alphabet = hashes && study->match.hash.alphabet.len;
    self->alphabet = alphabet_check_for(study);
    /* A search by lines never has a line's end in an occurrence. */
    self->alphabet.is_allowed[settings->style.line_end] |= settings->goal.unit != UNIT_STREAM;
}

static void check_request(const struct study_watcher *self)
{
    const struct study_settings *study = &self->study;
    const struct algorithm *algorithm = study->match.algorithm;
    if (self->request.dot && algorithm->automaton == AUTOMATON_NONE)
        die("--dot: %s has no automaton; mp, kmp, dfa, nfa and ac do", algorithm->name);
    if (self->request.trace_table && !(algorithm->tables & ~(unsigned)TABLE_HASH))
        die("--trace-table: %s has no table to build; all but naive and rk do", algorithm->name);
    struct failure refusal = {0};
    const struct string_set *set = &study->patterns->set;
    if (self->request.tables && study_has_table(study, TABLE_DELTA) && !dfa_accepts(set, &refusal))
        die("dfa: %s", refusal.text);
    if (algorithm->accepts && !algorithm->accepts(set, &refusal))
        die("%s: %s", algorithm->name, refusal.text);
}

static void open_searches(struct study_watcher *self, struct arena *arena)
{
    const struct algorithm_list *chosen = &self->study.chosen;
    self->search_count = chosen->count;
    self->searches = arena_allocate(arena, chosen->count, sizeof *self->searches);
    for (size_t i = 0; i < chosen->count; i++)
        counted_search_open(&self->searches[i], arena, &self->study, chosen->items[i]);
}

static void trace_by_lines(struct study_watcher *self, const struct settings *settings)
{
    const struct algorithm *algorithm = self->study.match.algorithm;
    if (algorithm->automaton == AUTOMATON_NONE)
        die("--suffix-prefix --trace: %s has no state to end in; mp, kmp, dfa, nfa and ac do",
            algorithm->name);
    /* -m counts lines here. */
    self->study.max_count = NEVER;
    self->lines = (struct line_tracer){.tracer = &self->tracer,
                                       .line_end = settings->style.line_end,
                                       .ignores_cr = settings->crlf &&
                                                     !bytes_contain(self->study.pattern, '\r')};
}

static void print_from_patterns(struct study_watcher *self)
{
    const struct string_set *set = &self->study.patterns->set;
    for (size_t i = 0; i < set->count; i++)
        look_for_long_letters(self, set->items[i]);
    if (self->request.dot)
        dot_print(&self->study);
    if (self->request.trace_table) {
        separate(self);
        trace_tables(&self->study);
    }
    if (self->request.tables) {
        separate(self);
        print_tables(&self->study);
    }
    if (!study_runs_algorithms(&self->request))
        mention_letters(self, false);
}

struct watcher *study_start(struct arena *arena, const struct study_request *request,
                            const struct settings *settings, struct writer *out)
{
    if (!study_is_requested(request) && !settings->match.hash.alphabet.len)
        return NULL;
    struct study_watcher *self = arena_allocate(arena, 1, sizeof *self);
    self->request = *request;
    self->study = study_settings_for(request, settings, out);
    check_request(self);
    check_alphabet(self, settings);
    print_from_patterns(self);
    if (request->compare)
        open_searches(self, arena);
    if (request->trace && settings->goal.unit == UNIT_LINE_SUFFIXES)
        trace_by_lines(self, settings);
    if (request->trace)
        tracer_open(&self->tracer, arena, &self->study);

    size_t margin = request->trace ? settings->patterns->set.longest + request->width : 0;
    if (settings->goal.unit == UNIT_STREAM)
        margin = max_size(margin, LINE_END_MARGIN + UTF8_MAX_LEN);
    self->watcher = (struct watcher){begin_input, feed, end_input, margin};
    return study_runs_algorithms(request) || self->checks_alphabet ? &self->watcher : NULL;
}
