/* Chooses and stacks the matchers for a set of patterns. */
#include "match/algorithm.h"
#include "match/empty.h"
#include "match/fold.h"
#include "match/whole.h"

/* Up to this many patterns, a vector filter is faster than looking every record up. */
enum {
    FEW_RECORDS = 8
};

static bool looks_records_up(const struct patterns *patterns, const struct match_options *options)
{
    return options->algorithm == ALGORITHM_AUTO && options->whole_records &&
           (patterns->set.count > FEW_RECORDS || patterns->has_empty);
}

static const struct matcher *compile_set(struct arena *arena, const struct string_set *set,
                                         const struct match_options *options)
{
    const struct algorithm *algorithm = options->algorithm;
    if (set->count == 1 && algorithm->compile_one)
        return algorithm->compile_one(arena, set->items[0], options);
    if (set->count && algorithm->compile_set)
        return algorithm->compile_set(arena, set, options);
    return each_compile(arena, set, options);
}

static const struct matcher *compile_exact(struct arena *arena, const struct patterns *patterns,
                                           const struct match_options *options,
                                           struct failure *failure)
{
    if (options->algorithm->accepts && !options->algorithm->accepts(&patterns->set, failure))
        return NULL;
    if (looks_records_up(patterns, options))
        return whole_compile(arena, patterns, options);
    const struct matcher *matcher = compile_set(arena, &patterns->set, options);
    return patterns->has_empty ? empty_added_to(arena, matcher) : matcher;
}

const struct matcher *matcher_compile(struct arena *arena, const struct patterns *patterns,
                                      const struct match_options *options, struct failure *failure)
{
    if (!options->ignore_case)
        return compile_exact(arena, patterns, options, failure);
    const struct case_rules *rules = case_rules_for(arena, patterns, options->charset);
    const struct matcher *exact = compile_exact(arena, &rules->folded, options, failure);
    return exact ? fold_around(arena, exact, rules, options) : NULL;
}
