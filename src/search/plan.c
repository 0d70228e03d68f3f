#include "search/plan.h"

#include "search/budget.h"
#include "search/word_edges.h"

/* Enough for a character next to an occurrence, a character that a chunk splits, and a CR LF. */
enum {
    BOUNDARY_MARGIN = 4 * UTF8_MAX_LEN
};

static bool reports_per_file(enum report report)
{
    return report == REPORT_FILES_WITH || report == REPORT_FILES_WITHOUT ||
           report == REPORT_FIRST_FOUND;
}

static enum method choose_method(const struct settings *settings)
{
    if (settings->unit == UNIT_SEQUENCES)
        return METHOD_SEQUENCES;
    if (settings->unit == UNIT_LINE_SUFFIXES)
        return METHOD_SUFFIX_PREFIX;
    if (settings->report == REPORT_LINE_COUNT && settings->max_count == NEVER)
        return METHOD_COUNT_LINES;
    bool needs_lines = settings->report == REPORT_LINES || settings->report == REPORT_LINE_COUNT ||
                       settings->invert || settings->has_context;
    return needs_lines ? METHOD_SELECT_LINES : METHOD_OCCURRENCES;
}

static void derive_flags(struct plan *plan)
{
    const struct settings *settings = &plan->settings;
    bool prints_text = settings->report == REPORT_LINES || settings->report == REPORT_MATCHES;
    bool minds_binary = settings->binary_files != BINARY_AS_TEXT;
    plan->method = choose_method(settings);
    plan->lines = (struct records){line_terminators(settings), settings->crlf};
    plan->by_lines = settings->unit == UNIT_LINES || settings->unit == UNIT_LINE_SUFFIXES;
    plan->prints = prints_text || settings->report == REPORT_OFFSETS;
    plan->stops_at_first = reports_per_file(settings->report);
    plan->judges_binary = minds_binary && settings->style.line_end != '\0' &&
                          (prints_text || settings->binary_files == BINARY_SKIP);
    plan->checks_encoding = minds_binary && prints_text && settings->match.charset == CHARSET_UTF8;
    plan->numbers_lines = plan->prints && settings->style.line_numbers;
    plan->loose_word_edges = settings->whole_words && plan->by_lines &&
                             has_loose_word_edges(plan->patterns, &settings->match);
}

static bool is_all_zeros(struct bytes pattern)
{
    return !pattern.data[0] && memcmp(pattern.data, pattern.data + 1, pattern.len - 1) == 0;
}

static bool may_select_zeros(const struct plan *plan)
{
    const struct string_set *set = &plan->patterns->set;
    bool selects = plan->settings.invert || plan->patterns->has_empty;
    for (size_t i = 0; !selects && i < set->count; i++)
        selects = is_all_zeros(set->items[i]);
    return selects;
}

static void derive_sizes(struct plan *plan)
{
    const struct settings *settings = &plan->settings;
    bool sees_neighbours = settings->whole_words || settings->whole_lines || settings->around ||
                           settings->match.ignore_case;
    size_t margin =
        max_size(plan->prints ? settings->around : 0, settings->tap ? settings->tap->margin : 0);
    plan->look_behind = plan->matcher->longest + margin + BOUNDARY_MARGIN;
    plan->look_ahead = margin + (sees_neighbours ? UTF8_MAX_LEN : 0);
    plan->may_have_helpers =
        plan->look_behind <= MAX_HELPER_MARGIN && !settings->tap && !settings->style.flush_lines;
    plan->may_map = !settings->input.read_size;
    plan->read_size = plan->may_map ? DEFAULT_READ_SIZE : settings->input.read_size;
    plan->settings.input.read_size = plan->read_size;
}

struct plan *plan_make(struct arena *arena, const struct settings *settings,
                       const struct patterns *patterns, struct failure *failure)
{
    struct plan *plan = arena_allocate(arena, 1, sizeof *plan);
    *plan =
        (struct plan){.settings = *settings, .simd = settings->match.simd, .patterns = patterns};
    derive_flags(plan);
    plan->skips_holes = !may_select_zeros(plan);
    if (settings->hints)
        plan->hint_facts = (struct hint_facts){accents_of_patterns(&patterns->set),
                                               settings->whole_lines, settings->input.decompress};
    if (plan->method == METHOD_SEQUENCES) {
        plan->strands = strands_make(arena, &patterns->set, settings->both_strands,
                                     settings->match.ignore_case);
        patterns = &plan->strands->needles;
    }
    struct match_options options = settings->match;
    options.whole_records = settings->whole_lines ? &plan->lines : NULL;
    plan->matcher = matcher_compile(arena, patterns, &options, failure);
    if (!plan->matcher)
        return NULL;
    derive_sizes(plan);
    return plan;
}
