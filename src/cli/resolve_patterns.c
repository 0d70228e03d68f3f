/* Loads the patterns, the conditions and the replacements, and settles what follows from them. */
#include "cli/resolve.h"

#include <ctype.h>
#include <wctype.h>

#include "cli/patterns/hex.h"
#include "cli/patterns/pattern_list.h"
#include "match/algorithm.h"
#include "match/encoded/forms.h"
#include "search/grep_quirks.h"
#include "sequence/strands.h"

/* The main list, one for each --and, and one for all the --not. */
struct lists {
    struct pattern_list *items[MAX_CONDITIONS + 1];
    size_t count;
    size_t wanted_count; /* of those before the one that is negated */
};

static void load_lists(struct lists *lists, const struct command *command, struct arena *arena)
{
    struct pattern_source unwanted[MAX_CONDITIONS];
    size_t unwanted_count = 0;
    lists->items[lists->count++] =
        load_patterns(arena, command, command->sources, command->source_count);
    for (size_t i = 0; i < command->condition_count; i++) {
        struct pattern_source source = {command->conditions[i].text, SOURCE_ARGUMENT};
        if (command->conditions[i].is_negated)
            unwanted[unwanted_count++] = source;
        else
            lists->items[lists->count++] = load_patterns(arena, command, &source, 1);
    }
    lists->wanted_count = lists->count;
    if (unwanted_count)
        lists->items[lists->count++] = load_patterns(arena, command, unwanted, unwanted_count);
}

static bool any_pattern(const struct lists *lists, bool (*test)(struct bytes pattern))
{
    for (size_t i = 0; i < lists->count; i++) {
        const struct string_set *set = &lists->items[i]->patterns.set;
        for (size_t j = 0; j < set->count; j++)
            if (test(set->items[j]))
                return true;
    }
    return false;
}

static bool has_capital_in_digits(struct bytes digits)
{
    for (; digits.len; digits = bytes_after(digits, 2)) {
        struct bytes pair = {digits.data, 2};
        uint8_t byte = 0;
        if (!bytes_contain(pair, '?'))
            hex_decode(pair, &byte, &(struct failure){0});
        if (ascii_is_upper(byte))
            return true;
    }
    return false;
}

static bool has_capital(struct bytes pattern, enum charset charset)
{
    for (; pattern.len; pattern = bytes_after(pattern, 1)) {
        uint8_t byte = pattern.data[0];
        if (byte < ASCII_LIMIT        ? ascii_is_upper(byte)
            : charset == CHARSET_UTF8 ? iswupper((wint_t)utf8_first(pattern).code)
                                      : charset == CHARSET_SINGLE_BYTE && isupper(byte))
            return true;
    }
    return false;
}

static bool list_has_capital(const struct pattern_list *list, enum charset charset)
{
    const struct string_set *set = &list->patterns.set;
    for (size_t i = 0; i < set->count; i++)
        if (list->has_wildcards ? has_capital_in_digits(set->items[i])
                                : has_capital(set->items[i], charset))
            return true;
    return false;
}

/* Latin, Greek, Cyrillic and Armenian letters, give or take a few signs. */
static bool has_cased_letter(struct bytes pattern)
{
    for (size_t i = 0; i < pattern.len; i++) {
        uint32_t code = utf8_first(bytes_after(pattern, i)).code;
        if ((code >= 0xc0 && code < 0x590) || (code >= 0x1e00 && code < 0x2000))
            return true;
    }
    return false;
}

static void resolve_case(struct command *command, const struct lists *lists)
{
    struct settings *settings = &command->settings;
    /* Genomes have their repeats in lower case. */
    settings->match.ignore_case |= command->fasta && !command_has(command, "--no-ignore-case");
    for (size_t i = 0; i < lists->count && command_has(command, "-S"); i++)
        settings->match.ignore_case &= !list_has_capital(lists->items[i], settings->match.charset);
    /* Some of the matches may well be found, so this does not wait to see. */
    if (settings->hints && settings->match.ignore_case && !command->fasta && locale_is_ascii() &&
        any_pattern(lists, has_cased_letter))
        diag("hint: in this locale, -i knows the case of ASCII letters only; try LC_ALL=%s",
             utf8_locale_name());
}

/* --mismatches=0 is an exact search, which is faster and suits every algorithm, unless T and U may
 * mix. An algorithm that cannot do that then gives way, since the result must not depend on it. */
static void resolve_pairing(struct command *command, const struct lists *lists)
{
    struct settings *settings = &command->settings;
    settings->has_degenerate_primers = settings->both_strands &&
                                       loose_compiler_of(settings->match.algorithm) &&
                                       any_pattern(lists, is_degenerate);
    settings->mixes_t_and_u = settings->both_strands && !settings->tolerance.errors &&
                              !settings->iupac && command_has(command, "--mismatches") &&
                              any_pattern(lists, pairs_with_t_or_u);
    if (settings->mixes_t_and_u && !loose_compiler_of(settings->match.algorithm))
        settings->match.algorithm = ALGORITHM_AUTO;
}

/* Other patterns may well be found, so this does not wait to see. */
static void hint_at_defanging(const struct command *command, const struct lists *lists)
{
    const struct settings *settings = &command->settings;
    if (command_hints(command) && !settings->also_encoded && !settings->is_study &&
        !command_has(command, "--hex --fasta --edits --mismatches") &&
        any_pattern(lists, is_defanged))
        diag("hint: a pattern is defanged, as hxxp://evil[.]test is, and finds only that spelling; "
             "to find the real address too, add --also-encoded");
}

static void resolve_replacements(struct command *command, struct arena *arena,
                                 struct pattern_list *list)
{
    struct settings *settings = &command->settings;
    struct replacements replacements = {list->replacements, list->replacement_count, {0}};
    struct failure failure = {0};
    if (command->replacement)
        replacements.common = replacement_of(list, bytes_of_string(command->replacement), &failure);
    if (failed(&failure))
        die("--replace: %s", failure.text);
    for (size_t i = 0; settings->goal.wide && i <= replacements.own_count; i++) {
        struct bytes text = replacement_for(&replacements, i);
        if (text.len && utf8_unicode_prefix(text) < text.len)
            die("--wide: a replacement is not UTF-8, so it has no form in UTF-16");
    }
    if (command_replaces(command) &&
        (goal_prints_text(&settings->goal) || settings->goal.report == REPORT_OFFSETS))
        settings->replacements = memcpy(arena_allocate(arena, 1, sizeof replacements),
                                        &replacements, sizeof replacements);
}

/* The main patterns come first, so they keep their numbers and with those their replacements. */
static const struct pattern_list *join_wanted(const struct lists *lists, struct arena *arena)
{
    struct pattern_list *all = pattern_list_open(arena);
    for (size_t i = 0; i < lists->wanted_count; i++) {
        const struct patterns *patterns = &lists->items[i]->patterns;
        if (patterns->has_empty && !all->patterns.has_empty)
            all->patterns.empty_place = all->patterns.set.count + (i ? 0 : patterns->empty_place);
        all->patterns.has_empty |= patterns->has_empty;
        all->given += lists->items[i]->given;
        for (size_t j = 0; j < patterns->set.count; j++)
            string_set_add(&all->patterns.set, patterns->set.items[j]);
    }
    return all;
}

static void resolve_conditions(struct settings *settings, struct arena *arena,
                               const struct lists *lists)
{
    if (lists->count == 1 && !settings->goal.per_file)
        return;
    struct condition_patterns *conditions = arena_allocate(arena, lists->count, sizeof *conditions);
    for (size_t i = 0; i < lists->count; i++) {
        const struct pattern_list *list = lists->items[i];
        conditions[i] = (struct condition_patterns){&list->patterns, &list->motifs,
                                                    list->has_wildcards, i >= lists->wanted_count};
    }
    settings->conditions = conditions;
    settings->condition_count = lists->count;
}

static enum list_kind kind_of_list(const struct pattern_list *list, enum bounds bounds)
{
    bool only_empty = list->patterns.has_empty && !list->patterns.set.count && !list->any_left_out;
    if (!list->given)
        return LIST_OF_NOTHING;
    return only_empty && bounds == BOUNDS_NONE ? LIST_MATCHING_ALL : LIST_ORDINARY;
}

static void follow_grep(struct settings *settings, enum list_kind kind)
{
    static const struct patterns only_empty = {.has_empty = true};
    settings->reads_input = !grep_reads_no_input(&settings->goal, kind);
    if (grep_searches_for_empty(&settings->goal, kind)) {
        settings->patterns = &only_empty;
        settings->goal.invert = false;
        settings->bounds = BOUNDS_NONE;
    }
}

void resolve_patterns(struct command *command, struct arena *arena)
{
    struct settings *settings = &command->settings;
    struct lists lists = {0};
    load_lists(&lists, command, arena);
    struct pattern_list *list = lists.items[0];
    const struct pattern_list *shown =
        lists.wanted_count > 1 && tells_matches(settings) ? join_wanted(&lists, arena) : list;
    settings->patterns = &shown->patterns;
    settings->style.several_patterns =
        shown->given > 1 ||
        (settings->also_encoded && shown->patterns.set.longest >= MIN_ENCODED_LEN);
    settings->has_wildcards = list->has_wildcards;
    settings->motifs = &list->motifs;
    settings->marked_pattern_file = list->marked_file;
    settings->hex_as_given = (const void *)list->hex_as_given.data;
    /* An odd motif has had its warning, and its letters would mislead a guess at other causes. */
    settings->hints &= !list->has_odd_motif;
    settings->bounds = command->whole_lines   ? BOUNDS_LINE
                       : command->whole_words ? BOUNDS_WORD
                                              : BOUNDS_NONE;
    resolve_case(command, &lists);
    resolve_pairing(command, &lists);
    hint_at_defanging(command, &lists);
    resolve_conditions(settings, arena, &lists);
    resolve_replacements(command, arena, list);
    /* A study stops after an occurrence, so it cannot stop before the first. */
    settings->reads_input = settings->goal.max_count || !study_is_requested(&command->study);
    if (grep_has_same_output(settings))
        follow_grep(settings, kind_of_list(list, settings->bounds));
    if (settings->goal.invert)
        colors_invert(&settings->style.colors);
}
