#include "search/print/line_sender.h"

#include "search/grep_quirks.h"
#include "search/print/match_sender.h"
#include "search/print/splicer.h"

#define MIN_PIECE_LEN (16 * SCALED_KIB)

struct line {
    struct position start;
    uint64_t end;
    enum role role;
    bool can_match;
    bool is_sent;    /* at least once */
    bool is_cut_off; /* no more of it is to be sent */
    /* Under --vimgrep -M, a row needs only the text near its match. It is searched from `resume`,
     * which is within no match, and later rows from `next_resume`. */
    uint64_t resume;
    uint64_t next_resume;
    uint64_t matched_to;
};

/* A search of the line. One for columns goes on while another marks the matches. */
struct line_search {
    enum order order;
    match_handler *handler;
    bool sends_text;                /* between the matches, as it goes */
    struct ordered_cursor *matches; /* opened when it is first needed */
    struct view view;               /* holds each match that the handler is given */
    struct buffer piece;
};

struct line_sender {
    struct goal goal;
    const struct match_rules *rules;
    struct splicer splicer;
    bool has_conditions;
    struct text *text;
    struct sink *sink;
    struct match_sender *match_sender;
    struct arena *arena;
    struct line_search for_matches;
    struct line_search for_columns;
    const struct line_matches *kept;
    struct line line;
    struct totals *totals;
};

/* The part of the line from `from` to `to`, with `margin` bytes on both sides. */
static struct view part_of_line(struct line_sender *sender, uint64_t from, uint64_t to,
                                size_t margin)
{
    from = max_u64(minus_or_zero(from, margin), sender->line.start.offset);
    to = min_u64(to + margin, sender->line.end);
    return (struct view){window_bytes(&sender->text->window, from, to).data, from, to};
}

static uint64_t start_of_history(const struct line_sender *sender)
{
    return text_reach_back(sender->text, sender->line.start.offset, sender->rules->history);
}

/* Moves the view on to the bytes from `from` to `to`, with a margin. Those that have left the
 * window are read once more and copied, since sending a match may recall others in their place. */
static void view_next_piece(struct line_sender *sender, struct line_search *search, uint64_t from,
                            uint64_t to)
{
    struct window *window = &sender->text->window;
    struct buffer *copy = &search->piece;
    size_t margin = ordered_reach(sender->rules);
    from = max_u64(minus_or_zero(from, margin), start_of_history(sender));
    to = min_u64(to + margin, sender->line.end);
    /* Text goes out from the very bytes that were searched, since a file may change between two
     * readings. */
    if (search->sends_text)
        splice_text(&sender->splicer, search->view, from);
    if (from >= window->view.start) {
        search->view = (struct view){view_at(window->view, from), from, to};
        return;
    }
    struct bytes more = window_bytes(window, search->view.end, to);
    sender->line.is_cut_off |= window->lost;
    copy->len = (size_t)(search->view.end - from);
    if (copy->len)
        memmove(copy->data, view_at(search->view, from), copy->len);
    buffer_append(copy, more.data, more.len);
    search->view = (struct view){copy->data, from, to};
}

static bool wants_more(const struct line_sender *sender, const struct line_search *search)
{
    return !search->sends_text || !sender->sink->has_enough_of_line;
}

static bool search_again(struct line_sender *sender, struct line_search *search)
{
    struct line *line = &sender->line;
    if (!search->matches)
        search->matches =
            ordered_open(sender->arena, sender->rules, search->order, search->handler, sender);
    struct ordered_cursor *matches = search->matches;
    matches->cursor->omits_empty = search->sends_text;
    uint64_t from = max_u64(line->resume, line->start.offset);
    uint64_t history = minus_or_zero(from, ordered_reach(sender->rules));
    history = max_u64(history, start_of_history(sender));
    ordered_restart(matches, from, text_mark_len(sender->text));
    search->view = (struct view){NULL, history, history};
    size_t piece_len = max_size(MIN_PIECE_LEN, ordered_reach(sender->rules));
    for (; from < line->end && matches->cursor->floor != NEVER && wants_more(sender, search);
         from += piece_len) {
        uint64_t to = min_u64(from + piece_len, line->end);
        view_next_piece(sender, search, from, to);
        if (line->is_cut_off)
            return false;
        ordered_feed(matches, search->view, to);
    }
    ordered_settle(matches, NEVER);
    return !line->is_cut_off;
}

/* Gives the handler each match. Returns false if the line is cut off. */
static bool search_line(struct line_sender *sender, struct line_search *search)
{
    const struct line_matches *kept = sender->kept;
    /* Under --json a line starts after the byte-order mark, but a kept match may start in that. */
    if (!kept->count || kept->line_end != sender->line.end ||
        kept->matches[0].start < sender->line.start.offset)
        return search_again(sender, search);
    search->view = sender->text->window.view;
    for (size_t i = 0; i < kept->count; i++) {
        struct match match = kept->matches[i];
        if (search->handler(sender, &match) == NEVER)
            break;
    }
    return !sender->line.is_cut_off;
}

static uint64_t send_in_line(void *context, struct match *match)
{
    struct line_sender *sender = context;
    splice_match(&sender->splicer, sender->for_matches.view, match);
    return wants_more(sender, &sender->for_matches) ? 0 : NEVER;
}

static uint64_t send_description(void *context, struct match *match)
{
    struct line_sender *sender = context;
    sender->totals->matches += sender->line.role == ROLE_SELECTED;
    sink_match(sender->sink, view_slice(sender->for_matches.view, match->start, match->end),
               match->start);
    return 0;
}

static uint64_t count_match(void *context, struct match *match)
{
    ((struct line_sender *)context)->totals->matches += match->start < match->end;
    return 0;
}

static uint64_t column_of(const struct line_sender *sender, const struct match *match)
{
    return sender->goal.finds_columns
               ? text_column(sender->text, sender->line.start.offset, match->start)
               : 0;
}

static uint64_t send_alone(void *context, struct match *match)
{
    struct line_sender *sender = context;
    struct line *line = &sender->line;
    size_t margin =
        excerpt_margin(sender->goal.around, sender->rules, sender->splicer.replacements);
    struct view view = part_of_line(sender, match->start, match->end, margin + UTF8_MAX_LEN);
    struct occurrence found = {line->role, .position = {line->start.line_number, match->start},
                               .column = column_of(sender, match)};
    if (sender->text->window.lost)
        line->is_cut_off = true;
    else if (!match_send(sender->match_sender, view, match, &found))
        line->is_cut_off = grep_withholds_rest_of_line(&sender->goal);
    return line->is_cut_off ? NEVER : 0;
}

static void send_once(struct line_sender *sender, struct position position, uint64_t column)
{
    struct line *line = &sender->line;
    line->is_sent = true;
    /* Columns count from after a byte-order mark, so the text starts there too. */
    uint64_t start =
        max_u64(line->start.offset, sender->goal.finds_columns ? text_mark_len(sender->text) : 0);
    bool lacks_start = line->resume > start;
    start = max_u64(start, line->resume);
    splicer_restart(&sender->splicer, start);
    sink_line_start(sender->sink,
                    &(struct line_head){line->role, position, column,
                                        .is_empty = line->end - line->start.offset == 1,
                                        .lacks_start = lacks_start});
    if (!line->can_match || !sender->sink->wants_matches[line->role])
        text_send(sender->text, sender->sink, start, line->end - 1);
    else if (search_line(sender, &sender->for_matches))
        splice_text(&sender->splicer, sender->for_matches.view, line->end - 1);
    if (line->end <= text_end_of_output(sender->text))
        sink_line_end(sender->sink);
}

static void advance_resume(struct line *line, const struct match *match, size_t reach)
{
    if (match->start >= line->matched_to + reach) {
        line->resume = line->next_resume = match->start - reach;
    } else if (match->start >= max_u64(line->next_resume + reach, line->matched_to)) {
        line->resume = line->next_resume;
        line->next_resume = match->start;
    }
    line->matched_to = max_u64(line->matched_to, match->end);
}

static uint64_t send_with_column(void *context, struct match *match)
{
    struct line_sender *sender = context;
    struct line *line = &sender->line;
    bool repeats = sender->goal.repeats_lines;
    if (repeats && sender->sink->line_reach)
        advance_resume(line, match, sender->sink->line_reach);
    uint64_t offset = repeats ? match->start : line->start.offset;
    send_once(sender, (struct position){line->start.line_number, offset}, column_of(sender, match));
    return repeats && !line->is_cut_off ? 0 : NEVER;
}

static bool send_whole_line(struct line_sender *sender)
{
    struct line *line = &sender->line;
    struct text *text = sender->text;
    /* Asking for the first byte shows whether the line is lost before any of it is sent. */
    window_bytes(&text->window, line->start.offset, line->start.offset + 1);
    if (text_withholds_invalid(text, line->start.offset, line->end) || text->window.lost)
        return false;
    if (line->can_match && sender->goal.finds_columns)
        search_line(sender, &sender->for_columns);
    if (!line->is_sent)
        send_once(sender, line->start, 0);
    return true;
}

static bool describe_line(struct line_sender *sender)
{
    struct line *line = &sender->line;
    struct text *text = sender->text;
    line->start.offset = max_u64(line->start.offset, text_mark_len(text));
    uint64_t end = min_u64(line->end, window_read_to(&text->window));
    bool is_text = text_is_unicode(text, line->start.offset, end);
    if (text->window.lost)
        return false;
    sink_line_start(sender->sink,
                    &(struct line_head){line->role, line->start, .is_unicode = is_text});
    text_send(text, sender->sink, line->start.offset, end);
    if (line->can_match)
        search_line(sender, &sender->for_matches);
    sink_line_end(sender->sink);
    return true;
}

/* Nothing that is to be replaced may slip out. The context after the last line that -m allows may
 * have matches, and so may any line that has to be read again, if the file has changed. Under
 * conditions, a line that was turned down keeps its matches in any case. */
static bool can_match(const struct line_sender *sender, uint64_t start, enum role role)
{
    const struct goal *goal = &sender->goal;
    if ((role == ROLE_SELECTED) != goal->invert)
        return true;
    return sender->splicer.replacements && goal->report == REPORT_LINES &&
           ((role == ROLE_CONTEXT && sender->totals->selected >= goal->max_count) ||
            (start < sender->text->window.view.start && !sender->has_conditions));
}

bool line_send(struct line_sender *sender, struct position start, uint64_t end, enum role role)
{
    struct line *line = &sender->line;
    *line = (struct line){start, end, role, .can_match = can_match(sender, start.offset, role),
                          .matched_to = start.offset};
    if (sender->sink->form->describes_lines)
        return describe_line(sender);
    if (sender->goal.report == REPORT_LINES || (sender->goal.passes_through && !line->can_match))
        return send_whole_line(sender);
    match_sender_restart(sender->match_sender);
    return !line->can_match || search_line(sender, &sender->for_matches);
}

static match_handler *handler_for(const struct method *method)
{
    if (method->goal.report == REPORT_LINES)
        return method->sink->form->describes_lines ? send_description : send_in_line;
    return method->goal.report == REPORT_MATCH_COUNT ? count_match : send_alone;
}

struct line_sender *line_sender_open(struct arena *arena, struct method *method,
                                     const struct line_matches *kept)
{
    struct line_sender *sender = arena_allocate(arena, 1, sizeof *sender);
    bool repeats_for_all = method->goal.repeats_lines && method->goal.overlapping;
    *sender =
        (struct line_sender){.goal = method->goal,
                             .rules = &method->plan->rules,
                             .splicer = {method->sink, .replacements = method->plan->replacements},
                             .has_conditions = method->plan->conditions.count,
                             .text = method->text,
                             .sink = method->sink,
                             .match_sender = match_sender_open(arena, method),
                             .arena = arena,
                             .for_matches = {order_of_matches(method), handler_for(method),
                                             .sends_text = handler_for(method) == send_in_line},
                             .for_columns = {repeats_for_all ? ORDER_BY_START : ORDER_DISJOINT,
                                             .handler = send_with_column},
                             .kept = kept,
                             .totals = &method->tally.totals};
    ARENA_OWN(arena, sender->for_matches.piece.data);
    ARENA_OWN(arena, sender->for_columns.piece.data);
    return sender;
}
