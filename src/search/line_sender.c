#include "search/line_sender.h"

#include "search/excerpt.h"
#include "search/grep_quirks.h"

#define MIN_PIECE_LEN (16 * SCALED_KIB)

struct line {
    struct position start;
    uint64_t end;
    enum role role;
    uint64_t sent_to;
    bool is_cut_off; /* no more of it is to be sent */
};

struct line_sender {
    struct goal goal;
    const struct match_rules *rules;
    struct text *text;
    struct sink *sink;
    struct excerpter excerpter;
    struct arena *arena;
    struct ordered_cursor *matches; /* opened when it is first needed */
    struct buffer piece;
    struct line line;
    struct totals *totals;
};

static void release(void *sender)
{
    buffer_free(&((struct line_sender *)sender)->piece);
}

struct line_sender *line_sender_open(struct arena *arena, const struct method_setup *setup,
                                     struct totals *totals)
{
    struct line_sender *sender = arena_allocate_owner(arena, sizeof *sender, release);
    *sender = (struct line_sender){.goal = setup->goal,
                                   .rules = setup->rules,
                                   .text = setup->text,
                                   .sink = setup->sink,
                                   .excerpter = {setup->text, setup->sink, setup->goal.around},
                                   .arena = arena,
                                   .totals = totals};
    return sender;
}

/* The part of the line from `from` to `to`, with `margin` bytes on both sides. */
static struct view part_of_line(struct line_sender *sender, uint64_t from, uint64_t to,
                                size_t margin)
{
    from = max_u64(minus_or_zero(from, margin), sender->line.start.offset);
    to = min_u64(to + margin, sender->line.end);
    return (struct view){window_bytes(&sender->text->window, from, to).data, from, to};
}

static void send_in_line(struct line_sender *sender, const struct match *match)
{
    text_send(sender->text, sender->sink, sender->line.sent_to, match->start);
    sink_match(sender->sink, view_slice(sender->matches->view, match->start, match->end),
               match->start);
    sender->line.sent_to = match->end;
}

static void send_alone(struct line_sender *sender, const struct match *match)
{
    struct line *line = &sender->line;
    struct view view =
        part_of_line(sender, match->start, match->end, sender->goal.around + UTF8_MAX_LEN);
    if (sender->text->window.lost)
        line->is_cut_off = true;
    else if (!excerpt_send(&sender->excerpter, view, match, line->role, line->start.line_number))
        line->is_cut_off = grep_withholds_rest_of_line(&sender->goal);
}

static uint64_t on_match(void *context, struct match *match)
{
    struct line_sender *sender = context;
    if (sender->sink->describes_lines) {
        sender->totals->matches += sender->line.role == ROLE_SELECTED;
        sink_match(sender->sink, view_slice(sender->matches->view, match->start, match->end),
                   match->start);
        return 0;
    }
    if (match->start == match->end)
        return 0;
    if (sender->goal.report == REPORT_MATCHES)
        send_alone(sender, match);
    else
        send_in_line(sender, match);
    return sender->line.is_cut_off ? NEVER : 0;
}

/* Sending a match may recall other bytes in place of these, so what was recalled is copied. */
static struct view piece_to_search(struct line_sender *sender, uint64_t from, uint64_t to)
{
    struct view view = part_of_line(sender, from, to, ordered_reach(sender->rules));
    sender->line.is_cut_off |= sender->text->window.lost;
    if (view.start >= sender->text->window.view.start || sender->line.is_cut_off)
        return view;
    sender->piece.len = 0;
    buffer_append(&sender->piece, view.data, (size_t)(view.end - view.start));
    return (struct view){sender->piece.data, view.start, view.end};
}

static bool send_matches(struct line_sender *sender)
{
    struct line *line = &sender->line;
    bool all = sender->goal.overlapping && sender->goal.report == REPORT_MATCHES;
    if (!sender->matches)
        sender->matches = ordered_open(sender->arena, sender->rules,
                                       all ? ORDER_BY_START : ORDER_DISJOINT, on_match, sender);
    ordered_restart(sender->matches, line->start.offset, text_mark_len(sender->text));
    size_t piece_len = max_size(MIN_PIECE_LEN, ordered_reach(sender->rules));
    for (uint64_t from = line->start.offset; from < line->end; from += piece_len) {
        uint64_t to = min_u64(from + piece_len, line->end);
        struct view view = piece_to_search(sender, from, to);
        if (line->is_cut_off)
            return false;
        ordered_feed(sender->matches, view, to);
    }
    ordered_settle(sender->matches, NEVER);
    return !line->is_cut_off;
}

static bool send_whole_line(struct line_sender *sender, bool can_match)
{
    struct line *line = &sender->line;
    struct text *text = sender->text;
    /* Asking for the first byte shows whether the line is lost before any of it is sent. */
    window_bytes(&text->window, line->start.offset, line->start.offset + 1);
    if (text_withholds_invalid(text, line->start.offset, line->end) || text->window.lost)
        return false;
    bool is_empty = line->end - line->start.offset == 1;
    sink_line_start(sender->sink,
                    &(struct line_head){line->role, line->start, .is_empty = is_empty});
    if (can_match && sender->sink->wants_matches[line->role])
        send_matches(sender);
    text_send(text, sender->sink, line->sent_to, line->end - 1);
    sink_line_end(sender->sink);
    return true;
}

static bool describe_line(struct line_sender *sender, bool can_match)
{
    struct line *line = &sender->line;
    struct text *text = sender->text;
    line->start.offset = max_u64(line->start.offset, text_mark_len(text));
    uint64_t end =
        line->end - (text->window.terminator_added && line->end == text->window.view.end);
    bool is_text = text_is_unicode(text, line->start.offset, end);
    if (text->window.lost)
        return false;
    sink_line_start(sender->sink,
                    &(struct line_head){line->role, line->start, .is_unicode = is_text});
    text_send(text, sender->sink, line->start.offset, end);
    if (can_match)
        send_matches(sender);
    sink_line_end(sender->sink);
    return true;
}

bool line_send(struct line_sender *sender, struct position start, uint64_t end, enum role role)
{
    bool can_match = (role == ROLE_SELECTED) != sender->goal.invert;
    sender->line = (struct line){start, end, role, start.offset, false};
    if (sender->goal.report == REPORT_MATCHES)
        return !can_match || send_matches(sender);
    return (sender->sink->describes_lines ? describe_line : send_whole_line)(sender, can_match);
}
