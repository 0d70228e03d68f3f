#include "search/print/match_sender.h"

#include "search/print/excerpt.h"
#include "search/print/replaced_excerpt.h"
#include "search/print/wide_excerpt.h"

struct match_sender {
    struct goal goal;
    struct text *text;
    struct sink *sink;
    const struct replacements *replacements;
    size_t pattern_count; /* the number of the empty pattern, or of the first wide one */
    struct wide_excerpter *wide_excerpter;
    struct replaced_excerpter *replaced_excerpter;
};

struct match_sender *match_sender_open(struct arena *arena, const struct method_setup *setup)
{
    struct match_sender *sender = arena_allocate(arena, 1, sizeof *sender);
    *sender = (struct match_sender){
        setup->goal,
        setup->text,
        setup->sink,
        setup->replacements,
        setup->patterns->set.count,
        setup->goal.wide ? wide_excerpter_open(arena, setup->sink, setup->goal.around) : NULL,
        setup->replacements ? replaced_excerpter_open(arena, setup) : NULL};
    return sender;
}

enum order order_of_matches(const struct method_setup *setup)
{
    const struct goal *goal = &setup->goal;
    if (goal->report == REPORT_OFFSETS || goal->report == REPORT_PATTERN_COUNTS)
        return ORDER_BY_START;
    if (setup->replacements)
        return replacing_order(goal->overlapping);
    return goal->overlapping && goal->report != REPORT_LINES ? ORDER_BY_START : ORDER_DISJOINT;
}

void match_sender_restart(struct match_sender *sender)
{
    if (sender->replaced_excerpter)
        replaced_excerpter_restart(sender->replaced_excerpter);
}

static bool send_excerpt(struct match_sender *sender, struct view view, const struct match *match,
                         struct occurrence *found)
{
    struct range range = {match->start, match->end};
    if (sender->goal.around)
        range =
            excerpt_range(sender->text, view, range, sender->goal.around, sender->sink->style->hex);
    if (text_withholds_invalid(sender->text, range.from, range.to))
        return false;
    found->before = (uint32_t)(match->start - range.from);
    found->after = (uint32_t)(range.to - match->end);
    if (!sender->replacements ||
        replaced_excerpt_make(sender->replaced_excerpter, view, match, found))
        sink_occurrence(sender->sink, found);
    return true;
}

bool match_send(struct match_sender *sender, struct view view, const struct match *match,
                struct occurrence *found)
{
    struct match narrow = *match;
    bool is_wide = sender->goal.wide && match->pattern >= sender->pattern_count;
    narrow.pattern -= is_wide ? sender->pattern_count : 0;
    if (sender->goal.report == REPORT_PATTERN_COUNTS) {
        found->pattern =
            (uint32_t)(match->start < match->end ? narrow.pattern : sender->pattern_count);
        sink_occurrence(sender->sink, found);
        return true;
    }
    if (match->start == match->end)
        return true;
    if (is_wide && !sender->replacements) {
        wide_excerpt_send(sender->wide_excerpter, view, match, found);
        return true;
    }
    found->text = view_slice(view, match->start, match->end);
    if (sender->goal.report != REPORT_OFFSETS)
        return send_excerpt(sender, view, &narrow, found);
    if (sender->replacements && replacement_for(sender->replacements, narrow.pattern).data)
        found->text = replacement_for(sender->replacements, narrow.pattern);
    sink_occurrence(sender->sink, found);
    return true;
}
