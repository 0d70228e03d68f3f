#include "search/print/match_sender.h"

#include "base/charset.h"
#include "base/numbers.h"
#include "base/utf16.h"
#include "match/matcher.h"
#include "output/sink.h"
#include "search/text.h"

/* The text that --around shows with a match. */

/* These two go from an end of the match towards `limit`, as far as the line does. */

static uint64_t reach_back(struct text *text, struct view view, uint64_t start, uint64_t limit)
{
    const struct text_options *options = &text->options;
    struct range known = text->before_excerpt;
    bool joins = known.to > limit && known.to <= start;
    uint64_t from = joins ? known.to : limit;
    size_t end = options->simd->find_last(view_slice(view, from, start), options->terminators);
    if (!end && joins) {
        from = limit;
        end = options->simd->find_last(view_slice(view, limit, max_u64(known.from, limit)),
                                       options->terminators);
    }
    text->before_excerpt = (struct range){from + end, start};
    return from + end;
}

static uint64_t reach_on(struct text *text, struct view view, uint64_t end, uint64_t limit)
{
    struct range known = text->after_excerpt;
    uint64_t to = end >= known.from && end < known.to ? min_u64(known.to, limit) : end;
    to += text->options.simd->find(view_slice(view, to, limit), text->options.terminators);
    text->after_excerpt = (struct range){end, to};
    return to;
}

/* `match` with up to `around` bytes on each side, as far as `view` goes. Unless the text
 * `is_bytes`, it stops at line ends and splits no character. */
static struct range excerpt_range(struct text *text, struct view view, struct range match,
                                  size_t around, bool is_bytes)
{
    struct range range = {max_u64(minus_or_zero(match.from, around), view.start),
                          min_u64(match.to + around, view.end)};
    if (is_bytes)
        return range;
    range.from = reach_back(text, view, match.from, range.from);
    range.to = reach_on(text, view, match.to, range.to);
    return (struct range){min_u64(utf8_ceiling(view, range.from), match.from),
                          max_u64(utf8_floor(view, range.to), match.to)};
}

struct match_sender {
    struct goal goal;
    struct text *text;
    struct sink *sink;
    const struct replacements *replacements;
    size_t pattern_count; /* the number of the empty pattern, or of the first wide one */
    struct replaced_excerpter *replaced_excerpter;
    struct buffer converted; /* a wide excerpt, as UTF-8 */
    bool has_forms;
    struct buffer counted; /* of struct match: the latest forms, which later ones may overlap */
};

struct match_sender *match_sender_open(struct arena *arena, const struct method *method)
{
    struct match_sender *sender = arena_allocate(arena, 1, sizeof *sender);
    *sender = (struct match_sender){
        method->goal,
        method->text,
        method->sink,
        method->plan->replacements,
        method->plan->settings->patterns->set.count,
        .has_forms = method->plan->encoded,
        .replaced_excerpter =
            method->plan->replacements ? replaced_excerpter_open(arena, method) : NULL};
    ARENA_OWN(arena, sender->converted.data);
    ARENA_OWN(arena, sender->counted.data);
    return sender;
}

enum order order_of_matches(const struct method *method)
{
    const struct goal *goal = &method->goal;
    if (goal->report == REPORT_OFFSETS || goal->report == REPORT_PATTERN_COUNTS)
        return ORDER_BY_START;
    if (method->plan->replacements)
        return replacing_order(goal->overlapping);
    return goal->overlapping && goal->report != REPORT_LINES ? ORDER_BY_START : ORDER_DISJOINT;
}

void match_sender_restart(struct match_sender *sender)
{
    sender->counted.len = 0;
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

/* Returns the length of all that has been converted. */
static size_t convert(struct match_sender *sender, struct bytes text)
{
    utf16_append_as_utf8(&sender->converted, text);
    return sender->converted.len;
}

/* Sends an occurrence in UTF-16LE as UTF-8, with the text around it as far as its line goes. */
static void send_wide_excerpt(struct match_sender *sender, struct view view,
                              const struct match *match, struct occurrence *found)
{
    uint8_t line_end = sender->sink->style->line_end;
    uint64_t first = max_u64(minus_or_zero(match->start, sender->goal.around), view.start);
    uint64_t limit = min_u64(match->end + sender->goal.around, view.end);
    uint64_t from = match->start;
    uint64_t to = match->end;
    while (from >= first + 2 && utf16_unit(view_at(view, from - 2)) != line_end)
        from -= 2;
    while (to + 2 <= limit && utf16_unit(view_at(view, to)) != line_end)
        to += 2;

    sender->converted.len = 0;
    size_t start = convert(sender, view_slice(view, from, match->start));
    size_t end = convert(sender, view_slice(view, match->start, match->end));
    size_t len = convert(sender, view_slice(view, match->end, to));
    found->text = (struct bytes){sender->converted.data + start, end - start};
    found->before = (uint32_t)start;
    found->after = (uint32_t)(len - end);
    sink_occurrence(sender->sink, found);
}

/* Whether `match` is another form of an occurrence that has been counted: one of its pattern that
 * it overlaps. Only those of the same length are the pattern overlapping itself, as aa does in aaa.
 */
static bool is_counted(struct match_sender *sender, const struct match *match)
{
    struct match *counted = (void *)sender->counted.data;
    size_t kept = 0;
    bool repeats = false;
    for (size_t i = 0; i < sender->counted.len / sizeof *counted; i++) {
        struct match old = counted[i];
        if (old.end <= match->start ||
            (old.pattern == match->pattern && old.end - old.start == match->end - match->start))
            continue;
        repeats |= old.pattern == match->pattern;
        counted[kept++] = old;
    }
    sender->counted.len = kept * sizeof *counted;
    buffer_append(&sender->counted, match, sizeof *match);
    return repeats;
}

bool match_send(struct match_sender *sender, struct view view, const struct match *match,
                struct occurrence *found)
{
    struct match narrow = *match;
    bool is_wide = sender->goal.wide && match->pattern >= sender->pattern_count;
    narrow.pattern -= is_wide ? sender->pattern_count : 0;
    found->pattern = (uint32_t)(match->start < match->end ? narrow.pattern : sender->pattern_count);
    found->cost = match->cost;
    if (sender->goal.report == REPORT_PATTERN_COUNTS) {
        if (!sender->has_forms || match->start == match->end || !is_counted(sender, &narrow))
            sink_occurrence(sender->sink, found);
        return true;
    }
    if (match->start == match->end)
        return true;
    if (is_wide && !sender->replacements) {
        send_wide_excerpt(sender, view, match, found);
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
