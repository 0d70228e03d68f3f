/* Chooses and stacks the matchers for a set of patterns. */
#include "match/algorithm.h"
#include "match/fold/case.h"
#include "match/loose/patterns.h"

/* Up to this many patterns, a vector filter is faster than looking every record up. */
enum {
    FEW_RECORDS = 8
};

static bool looks_records_up(const struct patterns *patterns, const struct match_options *options)
{
    return options->algorithm == ALGORITHM_AUTO && options->whole_records &&
           (patterns->set.count > FEW_RECORDS || patterns->has_empty);
}

/* For an algorithm that takes one pattern: each gets a matcher of its own. */
static const struct matcher *compile_one_by_one(struct arena *arena, const struct string_set *set,
                                                const struct match_options *options)
{
    struct merged_part *parts = arena_allocate(arena, set->count, sizeof *parts);
    uint32_t *numbers = arena_allocate(arena, set->count, sizeof *numbers);
    for (uint32_t i = 0; i < set->count; i++) {
        numbers[i] = i;
        parts[i] = (struct merged_part){
            options->algorithm->compile_one(arena, set->items[i], options), &numbers[i]};
    }
    return merged_compile(arena, parts, set->count, count_lengths(set));
}

static const struct matcher *compile_set(struct arena *arena, const struct string_set *set,
                                         const struct match_options *options)
{
    const struct algorithm *algorithm = options->algorithm;
    bool takes_all = !algorithm->compile_one || (set->count > 1 && algorithm->compile_set);
    if (set->count && takes_all)
        return algorithm->compile_set(arena, set, options);
    if (set->count == 1)
        return algorithm->compile_one(arena, set->items[0], options);
    return compile_one_by_one(arena, set, options);
}

const struct matcher *matcher_compile(struct arena *arena, const struct patterns *patterns,
                                      const struct match_options *options, struct failure *failure)
{
    const struct case_rules *rules = options->case_rules;
    if (options->ignore_case && !rules)
        rules = case_rules_for(arena, patterns, options);
    if (rules)
        patterns = &rules->folded;
    if (options->algorithm->accepts && !options->algorithm->accepts(&patterns->set, failure))
        return NULL;

    bool by_records = looks_records_up(patterns, options);
    const struct matcher *matcher = by_records ? line_lookup_compile(arena, patterns, options)
                                               : compile_set(arena, &patterns->set, options);
    if (rules)
        matcher = ignoring_case(arena, matcher, rules, options);
    if (options->accents)
        matcher = ignoring_accents(arena, matcher, rules, options);
    /* Outside the folding, which can change the number of bytes to be empty before. */
    return patterns->has_empty && !by_records ? empty_added_to(arena, matcher) : matcher;
}

const struct matcher *matcher_compile_loose(struct arena *arena,
                                            const struct loose_patterns *patterns,
                                            const struct match_options *options,
                                            struct failure *failure)
{
    bool lacks_indels = options->algorithm->automaton == AUTOMATON_NFA && loose_slack(patterns);
    loose_compiler *compile = loose_compiler_of(options->algorithm);
    if (compile && !lacks_indels)
        return compile(arena, patterns, options);
    fail(failure, 0, "%s",
         loose_slack(patterns)
             ? "it cannot insert or delete letters; for --edits, use auto or naive"
             : "it rests on exact borders or hashes; for wildcards and mismatches, use auto, naive "
               "or nfa");
    return NULL;
}
