#include "search/plan.h"

#include "search/budget.h"
#include "search/grep_quirks.h"
#include "sequence/strands.h"

static const struct method_type *choose_method(const struct goal *goal)
{
    if (goal->unit == UNIT_SEQUENCES)
        return &method_sequences;
    if (goal->unit == UNIT_LINE_SUFFIXES)
        return &method_suffix_prefix;
    if (goal->report == REPORT_LINE_COUNT && goal->max_count == NEVER)
        return &method_count_lines;
    bool needs_lines = goal->report == REPORT_LINES || goal->report == REPORT_LINE_COUNT ||
                       goal->invert || goal->has_context;
    return needs_lines ? &method_select_lines : &method_occurrences;
}

static void plan_text(struct plan *plan)
{
    const struct settings *settings = plan->settings;
    bool prints_text = goal_prints_text(&settings->goal);
    bool minds_binary = settings->binary_files != BINARY_AS_TEXT;
    plan->looks_for_nul = minds_binary && settings->style.line_end != '\0' &&
                          (prints_text || settings->binary_files == BINARY_SKIP);
    plan->text = (struct text_options){
        .simd = settings->match.simd,
        .terminators = line_terminators(settings),
        .numbers_lines = goal_prints(&settings->goal) && settings->style.line_numbers,
        .checks_encoding = minds_binary && prints_text && settings->match.charset == CHARSET_UTF8,
    };
}

/* Which lines are selected depends on them only through the empty pattern. */
static bool word_edges_matter(const struct settings *settings)
{
    enum report report = settings->goal.report;
    bool tells_matches = report == REPORT_MATCHES || report == REPORT_MATCH_COUNT ||
                         (report == REPORT_LINES && settings->style.shows_matches_in_lines);
    return settings->bounds == BOUNDS_WORD && goal_is_by_lines(&settings->goal) &&
           (tells_matches || settings->patterns->has_empty);
}

static bool plan_matching(struct plan *plan, struct arena *arena, struct failure *failure)
{
    const struct settings *settings = plan->settings;
    const struct patterns *patterns = plan->strands ? &plan->strands->needles : settings->patterns;
    struct match_options options = settings->match;
    struct match_rules *rules = &plan->rules;
    *rules = (struct match_rules){
        .charset = options.charset,
        .needs_whole_characters = options.ignore_case && options.charset == CHARSET_UTF8,
        .bounds = settings->bounds,
        .lines = {line_terminators(settings), settings->crlf},
    };
    options.whole_records = rules->bounds == BOUNDS_LINE ? &rules->lines : NULL;
    options.whole_words = rules->bounds == BOUNDS_WORD;
    options.case_rules =
        options.ignore_case ? case_rules_for(arena, patterns, options.charset) : NULL;
    plan->folded_numbers = options.case_rules ? options.case_rules->folded_numbers : NULL;
    rules->starts_between_characters = options.case_rules && options.case_rules->has_stray_bytes;
    rules->loose_word_edges =
        word_edges_matter(settings) &&
        grep_has_loose_word_edges(patterns, options.charset, options.case_rules);
    rules->matcher = matcher_compile(arena, patterns, &options, failure);
    return rules->matcher;
}

static bool is_all_zeros(struct bytes pattern)
{
    return !pattern.data[0] && memcmp(pattern.data, pattern.data + 1, pattern.len - 1) == 0;
}

static bool may_select_zeros(const struct settings *settings)
{
    const struct string_set *set = &settings->patterns->set;
    bool selects = settings->goal.invert || settings->patterns->has_empty;
    for (size_t i = 0; !selects && i < set->count; i++)
        selects = is_all_zeros(set->items[i]);
    return selects;
}

static void plan_reading(struct plan *plan)
{
    const struct settings *settings = plan->settings;
    const struct goal *goal = &settings->goal;
    bool sees_neighbours =
        settings->bounds != BOUNDS_NONE || goal->around || settings->match.ignore_case;
    size_t margin =
        max_size(goal_prints(goal) ? goal->around : 0, plan->watcher ? plan->watcher->margin : 0);
    plan->look_behind = ordered_reach(&plan->rules) + margin;
    plan->look_ahead = margin + (sees_neighbours ? UTF8_MAX_LEN : 0);
    plan->margin_is_within_line = !plan->watcher && !settings->style.hex;
    plan->may_have_helpers =
        plan->look_behind <= MAX_HELPER_MARGIN && !plan->watcher && !settings->style.flush_lines;
    plan->skips_holes = !may_select_zeros(settings);
}

struct plan *plan_make(struct arena *arena, const struct settings *settings,
                       struct watcher *watcher, struct failure *failure)
{
    struct plan *plan = arena_allocate(arena, 1, sizeof *plan);
    *plan = (struct plan){
        .settings = settings, .watcher = watcher, .method = choose_method(&settings->goal)};
    if (settings->goal.unit == UNIT_SEQUENCES)
        plan->strands = strands_make(arena, settings->motifs, settings->both_strands,
                                     settings->match.ignore_case);
    if (!plan_matching(plan, arena, failure))
        return NULL;
    plan_text(plan);
    plan_reading(plan);
    return plan;
}
