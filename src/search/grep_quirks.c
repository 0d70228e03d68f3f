#include "search/grep_quirks.h"

#include "output/forms.h"

bool grep_has_same_output(const struct settings *settings)
{
    static const struct form *const forms[] = {&form_lines,         &form_excerpts,
                                               &form_line_count,    &form_files_with,
                                               &form_files_without, &form_silent};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (settings->form == forms[i])
            return settings->goal.unit == UNIT_LINES && !settings->condition_count &&
                   !settings->goal.passes_through;
    return false;
}

bool grep_reads_no_input(const struct goal *goal, enum list_kind list)
{
    return goal->report != REPORT_FILES_WITHOUT &&
           (!goal->max_count || list == (goal->invert ? LIST_MATCHING_ALL : LIST_OF_NOTHING));
}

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

bool grep_has_loose_word_edges(const struct patterns *patterns, enum charset charset,
                               const struct case_rules *rules)
{
    const struct string_set *set = &patterns->set;
    if (charset != CHARSET_UTF8)
        return set->count + patterns->has_empty > 1;
    for (size_t i = 0; i < set->count; i++)
        if (utf8_valid_prefix(set->items[i]) < set->items[i].len)
            return false;
    for (size_t i = 0; rules && i < rules->folded.set.count; i++)
        if (!folds_bytewise(rules, rules->folded.set.items[i]))
            return false;
    return true;
}
