#include "search/plan.h"

#include "match/algorithm.h"
#include "match/encoded/encoded.h"
#include "match/fold/accents.h"
#include "search/grep_quirks.h"
#include "search/method.h"
#include "sequence/joiner.h"
#include "sequence/strands.h"

static const struct method_type *choose_method(const struct settings *settings)
{
    const struct goal *goal = &settings->goal;
    if (goal->per_file)
        return goal->unit == UNIT_SEQUENCES ? &method_per_file_in_sequences : &method_per_file;
    if (goal->unit == UNIT_SEQUENCES)
        return goal->by_record ? &method_records : &method_sequences;
    if (goal->unit == UNIT_LINE_SUFFIXES)
        return &method_suffix_prefix;
    if (goal->copies)
        return &method_copy;
    if (goal->report == REPORT_LINE_COUNT && goal->max_count == NEVER)
        return &method_count_lines;
    bool needs_lines = goal->report == REPORT_LINES || goal->report == REPORT_LINE_COUNT ||
                       goal->invert || goal->has_context || goal->passes_through ||
                       settings->condition_count;
    return needs_lines ? &method_select_lines : &method_occurrences;
}

static void plan_text(struct plan *plan)
{
    const struct settings *settings = plan->settings;
    bool prints_text = goal_prints_text(&settings->goal);
    bool minds_binary = settings->binary_files != BINARY_AS_TEXT;
    plan->text = (struct text_options){
        .simd = settings->match.simd,
        .terminators = line_terminators(settings),
        .numbers_lines = goal_prints(&settings->goal) && settings->style.line_numbers,
        .looks_for_nul = minds_binary && settings->style.line_end != '\0' &&
                         (prints_text || settings->binary_files == BINARY_SKIP),
        .checks_encoding = minds_binary && prints_text && !settings->prints_any_encoding &&
                           settings->match.charset == CHARSET_UTF8,
        .hides_added_terminator = settings->goal.is_filter,
    };
}

/* grep's two kinds of word edge change which matches are shown, but change which lines are selected
 * only for the empty pattern. */
static bool word_edges_matter(const struct settings *settings)
{
    enum report report = settings->goal.report;
    bool shows_matches = report == REPORT_MATCHES || report == REPORT_MATCH_COUNT ||
                         (report == REPORT_LINES && settings->style.shows_matches_in_lines);
    return settings->bounds == BOUNDS_WORD && goal_is_by_lines(&settings->goal) &&
           (shows_matches || settings->patterns->has_empty);
}

static void blame(struct failure *failure, const char *what)
{
    struct failure reason = *failure;
    failure_clear(failure);
    fail(failure, 0, "%s: %s", what, reason.text);
}

static struct records lines_of(const struct settings *settings)
{
    if (settings->goal.unit == UNIT_SEQUENCES)
        return (struct records){{RECORD_SEPARATOR, RECORD_SEPARATOR}, false};
    return (struct records){line_terminators(settings), settings->crlf};
}

static bool is_loose(const struct settings *settings)
{
    return settings->patterns->set.count &&
           (settings->iupac || settings->has_degenerate_primers || settings->has_wildcards ||
            settings->tolerance.errors || settings->mixes_t_and_u);
}

/* Sets the options' accent rules, if there are to be any. Returns the patterns that are left, or
 * NULL. */
static const struct patterns *strip_accents(struct plan *plan, struct arena *arena,
                                            const struct patterns *given,
                                            struct match_options *options, struct failure *failure)
{
    if (!plan->settings->ignores_accents)
        return given;
    if (!(options->accents = accent_rules_for(arena, given, options, failure))) {
        blame(failure, "--ignore-accents");
        return NULL;
    }
    plan->folded_numbers = options->accents->bare_numbers;
    return &options->accents->bare;
}

static struct loose_patterns *loose_of_text(struct plan *plan, struct arena *arena,
                                            struct failure *failure)
{
    const struct settings *settings = plan->settings;
    const struct tolerance *tolerance = &settings->tolerance;
    struct match_options options = settings->match;
    const struct patterns *patterns =
        strip_accents(plan, arena, settings->patterns, &options, failure);
    if (!patterns)
        return NULL;
    struct loose_patterns *loose = loose_from_text(arena, &patterns->set, &options);
    if (!loose) {
        fail(failure, 0, "for near matches, the patterns may have %d different letters",
             MAX_LOOSE_LETTERS);
        return NULL;
    }
    for (size_t i = 0; i < loose->count; i++)
        if (loose->items[i].len <
            max_size(tolerance->errors + 1, tolerance->exact_first + tolerance->exact_last))
            fail(failure, 0, "without its accents, a pattern has too few letters for a near match");
    loose->trims =
        tolerance->has_indels && settings->bounds != BOUNDS_LINE && tells_matches(settings);
    return failed(failure) ? NULL : loose;
}

static struct loose_patterns *loose_of_bytes(const struct plan *plan, struct arena *arena)
{
    const struct settings *settings = plan->settings;
    struct loose_patterns *loose =
        plan->strands ? loose_needles_make(arena, plan->strands, settings->iupac,
                                           settings->has_degenerate_primers)
                      : loose_from_bytes(arena, &settings->patterns->set, settings->has_wildcards);
    if (settings->match.ignore_case && plan->sequence_case == CASE_AS_GIVEN)
        loose_ignore_case(loose);
    return loose;
}

static bool plan_loose_matching(struct plan *plan, struct arena *arena, struct failure *failure)
{
    const struct settings *settings = plan->settings;
    struct loose_patterns *loose = plan->strands || settings->style.hex
                                       ? loose_of_bytes(plan, arena)
                                       : loose_of_text(plan, arena, failure);
    if (!loose)
        return false;
    loose->tolerance = settings->tolerance;
    loose->one_per_place = !plan->strands && settings->goal.report != REPORT_PATTERN_COUNTS;
    /* Where there is a candidate there is an occurrence, so to select either will do. With few
     * edits the first candidate is found sooner. */
    loose->takes_every_candidate =
        settings->goal.overlapping ||
        (!tells_matches(settings) && settings->tolerance.errors < MANY_EDITS);
    loose->bounds = settings->bounds;
    loose->charset = settings->match.charset;
    loose->lines = lines_of(settings);
    if (goal_is_by_lines(&settings->goal))
        loose->barriers.has[loose->lines.terminators.first] =
            loose->barriers.has[loose->lines.terminators.second] = true;
    plan->loose = loose;
    plan->rules = (struct match_rules){.look_around = loose_look_around(loose),
                                       .charset = settings->match.charset,
                                       .needs_whole_characters = loose->letters,
                                       .accents = loose->accents,
                                       .bounds = settings->bounds,
                                       .lines = loose->lines};
    plan->rules.matcher = matcher_compile_loose(arena, loose, &settings->match, failure);
    if (!plan->rules.matcher)
        blame(failure, settings->match.algorithm->name);
    return plan->rules.matcher;
}

/* Accents go first, and then case. Returns the patterns that are left for the matcher, or NULL. */
static const struct patterns *plan_folding(struct plan *plan, struct arena *arena,
                                           struct match_options *options, struct failure *failure)
{
    const struct patterns *given = plan->strands   ? &plan->strands->needles
                                   : plan->encoded ? &plan->encoded->needles
                                                   : plan->settings->patterns;
    const struct patterns *patterns = strip_accents(plan, arena, given, options, failure);
    const struct accent_rules *accents = options->accents;
    if (!patterns)
        return NULL;
    const struct case_rules *cases =
        options->ignore_case ? case_rules_for(arena, patterns, options) : NULL;
    options->case_rules = cases;
    if (cases)
        plan->folded_numbers = cases->folded_numbers;
    if (accents && cases) {
        uint32_t *numbers = arena_allocate(arena, given->set.count, sizeof *numbers);
        for (size_t i = 0; i < given->set.count; i++)
            numbers[i] = cases->folded_numbers[accents->bare_numbers[i]];
        plan->folded_numbers = numbers;
    }
    return patterns;
}

/* `needles` finds those of the plan's forms. Returns as matcher_compile does. */
static const struct matcher *compile_encoded(struct plan *plan, struct arena *arena,
                                             const struct matcher *needles,
                                             struct match_options options, struct failure *failure)
{
    const struct settings *settings = plan->settings;
    const struct goal *goal = &settings->goal;
    struct encoded_parts parts = {plan->encoded, .needles = {needles, plan->folded_numbers},
                                  .one_per_place = goal->report != REPORT_PATTERN_COUNTS};
    plan->folded_numbers = NULL;
    if (goal_is_by_lines(goal) && !goal->copies) {
        struct byte_pair *terminators = arena_allocate(arena, 1, sizeof *terminators);
        *terminators = line_terminators(settings);
        parts.terminators = terminators;
    }
    if (goal->wide) {
        if (options.ignore_case) {
            options.case_rules = case_rules_for(arena, settings->patterns, &options);
            parts.wide.numbers = options.case_rules->folded_numbers;
        }
        if (!(parts.wide.matcher =
                  wide_added_to(arena, NULL, settings->patterns, &options, failure)))
            return NULL;
    }
    const struct matcher *matcher = encoded_compile(arena, &parts, &options);
    plan->rules.history = encoded_history(matcher);
    return matcher;
}

static bool plan_exact_matching(struct plan *plan, struct arena *arena, struct failure *failure)
{
    const struct settings *settings = plan->settings;
    struct match_rules *rules = &plan->rules;
    struct match_options options = settings->match;
    options.ignore_case &= plan->sequence_case == CASE_AS_GIVEN;
    if (settings->also_encoded && !plan->encoded)
        plan->encoded = encoded_forms_make(
            arena, settings->patterns,
            (struct encoding_options){settings->goal.wide, settings->masks}, options.simd);
    /* A needle may be only part of an occurrence, so its own bounds tell nothing. */
    enum bounds bounds = plan->encoded ? BOUNDS_NONE : settings->bounds;
    options.whole_records = bounds == BOUNDS_LINE ? &rules->lines : NULL;
    const struct patterns *patterns = plan_folding(plan, arena, &options, failure);
    if (!patterns)
        return false;
    *rules = (struct match_rules){
        .charset = options.charset,
        .needs_whole_characters =
            (options.ignore_case || options.accents) && options.charset == CHARSET_UTF8,
        .starts_between_characters = options.case_rules && options.case_rules->has_stray_bytes,
        .accents = options.accents,
        .bounds = settings->bounds,
        .lines = lines_of(settings),
        .loose_word_edges =
            word_edges_matter(settings) &&
            grep_has_loose_word_edges(patterns, options.charset, options.case_rules),
        .wide_from = settings->goal.wide ? settings->patterns->set.count : 0,
    };
    options.whole_words = bounds == BOUNDS_WORD;
    options.prompt_horizon = goal_waits_for_each_match(&settings->goal);
    rules->matcher = matcher_compile(arena, patterns, &options, failure);
    if (rules->matcher && plan->encoded)
        rules->matcher = compile_encoded(plan, arena, rules->matcher, options, failure);
    else if (rules->matcher && settings->goal.wide)
        rules->matcher = wide_added_to(arena, rules->matcher, patterns, &options, failure);
    if (!rules->matcher)
        blame(failure, options.algorithm->name);
    return rules->matcher;
}

static bool is_all_zeros(struct bytes pattern)
{
    return !pattern.data[0] && memcmp(pattern.data, pattern.data + 1, pattern.len - 1) == 0;
}

static bool matches_zeros(const struct loose_patterns *loose, const struct loose_pattern *pattern)
{
    size_t differing = 0;
    for (size_t i = 0; i < pattern->len; i++)
        differing += !loose->sets[pattern->positions[i]].has[0];
    return differing <= loose->tolerance.errors;
}

static bool may_select_zeros(const struct plan *plan)
{
    const struct settings *settings = plan->settings;
    const struct string_set *set = &settings->patterns->set;
    bool selects =
        settings->goal.invert || settings->goal.passes_through || settings->patterns->has_empty;
    for (size_t i = 0; !selects && i < (plan->loose ? plan->loose->count : set->count); i++)
        selects = plan->loose ? matches_zeros(plan->loose, &plan->loose->items[i])
                              : is_all_zeros(set->items[i]);
    return selects;
}

/* In UTF-16, a character that is not ASCII may have a byte that is a terminator. */
static bool stays_in_lines(const struct plan *plan)
{
    const struct goal *goal = &plan->settings->goal;
    const struct string_set *set = &plan->settings->patterns->set;
    uint8_t terminator = plan->text.terminators.first;
    if (!goal->copies || goal_is_by_lines(goal))
        return goal_is_by_lines(goal);
    bool may_span = plan->loose || (goal->wide && !terminator);
    for (size_t i = 0; !may_span && i < set->count; i++)
        may_span = bytes_contain(set->items[i], terminator) ||
                   (goal->wide && !is_all_ascii(set->items[i]));
    return !may_span;
}

static void plan_reading(struct plan *plan)
{
    const struct settings *settings = plan->settings;
    const struct goal *goal = &settings->goal;
    bool sees_neighbours = settings->bounds != BOUNDS_NONE || goal->around ||
                           settings->match.ignore_case ||
                           (settings->tolerance.errors && goal_is_by_lines(goal));
    size_t margin = max_size(
        goal_prints(goal) ? excerpt_margin(goal->around, &plan->rules, plan->replacements) : 0,
        plan->watcher ? plan->watcher->margin : 0);
    size_t reach = ordered_reach(&plan->rules);
    for (size_t i = 0; i < plan->conditions.count; i++)
        reach = max_size(reach, ordered_reach(&plan->conditions.items[i].rules));
    plan->look_behind = reach + margin;
    plan->look_ahead = margin + (sees_neighbours ? UTF8_MAX_LEN : 0);
    /* The conditions have the same tolerance, so they look no further. */
    if (goal_is_by_lines(goal))
        plan->look_ahead += plan->rules.look_around;
    /* Even at a pause, only the next character tells whether a letter has ended. */
    if (plan->rules.accents)
        plan->look_ahead += 2 * (size_t)UTF8_MAX_LEN;
    plan->margin_is_within_line =
        !plan->watcher && !settings->style.hex && !goal->wide && !plan->replacements;
    plan->stays_in_lines = stays_in_lines(plan);
}

/* Needles take no memory of their own if they are in the case that the list has. */
static enum letter_case case_for_motifs(const struct settings *settings)
{
    const struct string_set *set = &settings->patterns->set;
    if (!settings->match.ignore_case)
        return CASE_AS_GIVEN;
    bool is_lower = set->count > 1 && !is_loose(settings) && !settings->condition_count &&
                    !settings->goal.shows_bases && !ascii_is_upper(set->items[0].data[0]);
    return is_lower ? CASE_LOWER : CASE_UPPER;
}

static bool plan_matching(struct plan *plan, struct arena *arena, struct failure *failure)
{
    const struct settings *settings = plan->settings;
    if (settings->goal.unit == UNIT_SEQUENCES) {
        enum letter_case letter_case = case_for_motifs(settings);
        plan->sequence_case = settings->goal.shows_bases ? CASE_AS_GIVEN : letter_case;
        plan->strands = strands_make(
            arena, settings->motifs,
            (struct strand_options){settings->both_strands, letter_case, is_loose(settings)});
    }
    if (!(is_loose(settings) ? plan_loose_matching : plan_exact_matching)(plan, arena, failure))
        return false;
    plan->skips_holes = !may_select_zeros(plan);
    return true;
}

/* Each is compiled as a count of the lines with its patterns would be. */
static bool plan_conditions(struct plan *plan, struct arena *arena, struct failure *failure)
{
    size_t count = plan->settings->condition_count;
    struct condition_rules *items = count ? arena_allocate(arena, count, sizeof *items) : NULL;
    for (size_t i = 0; i < count; i++) {
        const struct condition_patterns *condition = &plan->settings->conditions[i];
        struct settings alone = *plan->settings;
        alone.patterns = condition->patterns;
        alone.motifs = condition->motifs;
        alone.has_wildcards = condition->has_wildcards;
        alone.goal.report = REPORT_LINE_COUNT;
        struct plan own = {.settings = &alone};
        if (condition->patterns == plan->settings->patterns)
            own = *plan;
        else if (!plan_matching(&own, arena, failure))
            return false;
        items[i] = (struct condition_rules){own.rules, condition->is_negated};
        plan->skips_holes &= own.skips_holes;
    }
    plan->conditions = (struct condition_list){items, count};
    return true;
}

/* Of patterns that folding makes alike, the first with a replacement of its own decides. */
static void plan_replacements(struct plan *plan, struct arena *arena)
{
    const struct replacements *given = plan->settings->replacements;
    plan->replacements = given;
    if (!given || !given->own_count || !plan->folded_numbers)
        return;
    size_t count = plan->settings->patterns->set.count;
    struct bytes *own = arena_allocate(arena, count, sizeof *own);
    for (size_t i = given->own_count; i--;)
        if (given->own[i].data)
            own[plan->folded_numbers[i]] = given->own[i];
    struct replacements *folded = arena_allocate(arena, 1, sizeof *folded);
    *folded = (struct replacements){own, count, given->common};
    plan->replacements = folded;
}

struct plan *plan_make(struct arena *arena, const struct settings *settings,
                       struct watcher *watcher, struct failure *failure)
{
    struct plan *plan = arena_allocate(arena, 1, sizeof *plan);
    *plan =
        (struct plan){.settings = settings, .watcher = watcher, .method = choose_method(settings)};
    if (!plan_matching(plan, arena, failure) || !plan_conditions(plan, arena, failure))
        return NULL;
    plan_replacements(plan, arena);
    if (settings->form->names_patterns)
        plan->labels = labels_make(arena, plan);
    plan_text(plan);
    plan_reading(plan);
    return plan;
}

bool plan_allows_cut(const struct plan *plan, struct view view, uint64_t offset)
{
    bool allows = !plan->encoded || encoded_allows_cut(plan->rules.matcher, view, offset);
    for (size_t i = 0; plan->encoded && allows && i < plan->conditions.count; i++)
        allows = encoded_allows_cut(plan->conditions.items[i].rules.matcher, view, offset);
    return allows;
}

const struct match_rules *plan_rules_for_pause(const struct plan *plan, struct arena *arena)
{
    struct settings exact = *plan->settings;
    exact.bounds = BOUNDS_NONE;
    exact.match.algorithm = &algorithm_with_exact_horizon;
    struct plan own = {.settings = &exact, .encoded = plan->encoded};
    struct failure failure = {0};
    if (!plan_matching(&own, arena, &failure))
        die("%s", failure.text);
    return memcpy(arena_allocate(arena, 1, sizeof own.rules), &own.rules, sizeof own.rules);
}
