#include "search/word_edges.h"

#include "match/fold/case.h"

/* grep's string matcher ignores case by mapping single bytes. */
static bool folds_bytewise(const struct case_rules *rules, struct bytes folded)
{
    while (folded.len) {
        struct spelling cases[MAX_SPELLINGS];
        size_t count = case_spellings(rules, folded, cases);
        for (size_t i = 0; count > 1 && i < count; i++)
            if (cases[i].len > 1)
                return false;
        folded = bytes_after(folded, count ? cases[0].len : 1);
    }
    return true;
}

static bool all_fold_bytewise(const struct patterns *patterns)
{
    struct arena arena = {0};
    const struct case_rules *rules = case_rules_for(&arena, patterns, CHARSET_UTF8);
    bool bytewise = true;
    for (size_t i = 0; bytewise && i < rules->folded.set.count; i++)
        bytewise = folds_bytewise(rules, rules->folded.set.items[i]);
    arena_free(&arena);
    return bytewise;
}

bool has_loose_word_edges(const struct patterns *patterns, const struct match_options *options)
{
    const struct string_set *set = &patterns->set;
    if (options->charset != CHARSET_UTF8)
        return set->count + patterns->has_empty > 1;
    for (size_t i = 0; i < set->count; i++)
        if (utf8_valid_prefix(set->items[i]) < set->items[i].len)
            return false;
    return !options->ignore_case || all_fold_bytewise(patterns);
}
