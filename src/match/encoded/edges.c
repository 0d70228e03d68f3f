#include "match/encoded/edges.h"

static bool starts_with_token(struct bytes wanted, struct token token, bool ignore_case)
{
    if (token.len != 1)
        return token.len && bytes_start_with(wanted, (struct bytes){token.bytes, token.len});
    uint8_t byte = token.bytes[0];
    return byte == wanted.data[0] || (byte == '+' && wanted.data[0] == ' ') ||
           (ignore_case && ascii_upper(byte) == ascii_upper(wanted.data[0]));
}

/* The longest token at `at` that `wanted` starts with, or one whose `len` is 0. */
static struct token spelling_at(struct escaped_text *text, uint64_t at, struct bytes wanted,
                                bool ignore_case)
{
    for (unsigned depth = MAX_ESCAPE_DEPTH + 1; depth--;) {
        struct token token = escape_at(text, at, depth);
        if (starts_with_token(wanted, token, ignore_case))
            return token;
    }
    return (struct token){0};
}

/* Returns the end of `wanted` if the text has it at `at`, in any spelling, and otherwise NEVER. */
static uint64_t end_of_spelling(struct escaped_text *text, uint64_t at, struct bytes wanted,
                                bool ignore_case)
{
    for (const uint64_t limit = at + EDGE_REACH; wanted.len;) {
        struct token token = spelling_at(text, at, wanted, ignore_case);
        wanted = bytes_after(wanted, token.len);
        if (!token.len && !is_dropped(token = token_at(text, at)) &&
            !is_dropped(token = escape_at(text, at, 0)))
            return NEVER;
        if (token.end == at || token.end > limit)
            return NEVER;
        at = token.end;
    }
    return at;
}

/* The offset of the character before `at`, which may take two bytes, or NEVER if there is none. */
static uint64_t step_back(const struct escaped_text *text, uint64_t at)
{
    return at > text->view.start ? at - 1 - is_second_of_unit(text, at - 1) : NEVER;
}

static uint64_t step_on(const struct escaped_text *text, uint64_t at)
{
    return at + 1 + is_second_of_unit(text, at + 1);
}

static bool is_backslash_at(const struct escaped_text *text, uint64_t at)
{
    return at < text->view.end && *view_at(text->view, at) == '\\';
}

uint64_t backslashes_before(const struct escaped_text *text, uint64_t at)
{
    uint64_t start = at;
    while (at - start < EDGE_REACH && is_backslash_at(text, step_back(text, start)))
        start = step_back(text, start);
    return start;
}

/* How far back an escape or an edge that ends at `end` can start. None has a blank in it. */
static uint64_t start_of_word(const struct escaped_text *text, uint64_t end)
{
    uint64_t limit = max_u64(minus_or_zero(end, EDGE_REACH), text->view.start);
    while (end > limit && !ascii_is_space(*view_at(text->view, end - 1)))
        end--;
    return end;
}

static struct escaped_text text_before(const struct escaped_text *text, uint64_t end)
{
    end -= end > text->view.start && is_second_of_unit(text, end - 1);
    return (struct escaped_text){
        {text->view.data, text->view.start, end}, text->may_be_wide, false};
}

static bool only_dropped_from(struct escaped_text *text, uint64_t at)
{
    for (struct token token; at < text->view.end; at = token.end)
        if (!is_dropped(token = token_at(text, at)) || token.end == at)
            return false;
    return at != NEVER;
}

/* Returns the start of `wanted` if the text has it before `end`, and otherwise NEVER. */
static uint64_t start_of_spelling(const struct escaped_text *text, uint64_t end,
                                  struct bytes wanted, bool ignore_case)
{
    struct escaped_text before = text_before(text, end);
    for (uint64_t at = before.view.end, limit = start_of_word(text, end); at-- > limit;)
        if (!is_second_of_unit(text, at) && spelling_at(&before, at, wanted, ignore_case).len &&
            only_dropped_from(&before, end_of_spelling(&before, at, wanted, ignore_case)))
            return at;
    return NEVER;
}

/* Whether backslashes before a site are those of its first character's escape. Writers put none
 * before a letter, unless they put one before each, so that of C:\name is left alone. */
static bool may_start_with_backslash(const struct escaped_text *text,
                                     const struct needle_site *site)
{
    uint8_t first = *view_at(text->view, site->start);
    uint64_t second = step_on(text, site->start);
    if (first < ASCII_LIMIT && !ascii_is_word(first) && first != '.' && first != '-')
        return true;
    return second + 1 < site->end && is_backslash_at(text, second) &&
           (ascii_is_word(*view_at(text->view, second + 1)) ||
            is_backslash_at(text, step_back(text, site->end - 1)));
}

/* In a written line end or tab, the letter is no part of a word. */
static bool follows_word(const struct escaped_text *text, uint64_t start)
{
    struct escaped_text before = text_before(text, start);
    uint8_t last = 0;
    bool is_backslashed = false;
    for (uint64_t at = start_of_word(text, start); at < before.view.end;) {
        struct token token = token_at(&before, at);
        is_backslashed = token.len ? last == '\\' : is_backslashed;
        last = token.len ? token.bytes[0] : last;
        at = max_u64(token.end, at + 1);
    }
    return ascii_is_word(last) && !(is_backslashed && strchr("nrt", last));
}

/* A backslash ends a word, as in a written line end, unless each letter has one. */
static bool precedes_word(struct escaped_text *text, uint64_t end)
{
    bool skips_backslashes = is_backslash_at(text, step_back(text, end - 1));
    for (uint64_t at = end; at < end + EDGE_REACH;) {
        struct token token = token_at(text, at);
        if (token.end == at || (token.len && !(skips_backslashes && token.bytes[0] == '\\')))
            return ascii_is_word(token.bytes[0]);
        at = token.end;
    }
    return false;
}

static bool add_edges(struct needle_site *site, struct escaped_text *text, bool ignore_case)
{
    const struct encoded_form *form = site->form;
    struct form_edges edges = form->edges ? *form->edges : (struct form_edges){0};
    if (form->flags & FORM_HAS_OPENING) {
        site->start += edges.head.len;
        edges.head.len = 0;
    }
    uint64_t tail_start = form->flags & FORM_IS_ANCHOR ? site->start : site->end;
    /* Of several backslashes before the needle's first escape, some may be the head's. */
    uint64_t head_end = site->start;
    while (is_backslash_at(text, head_end) && is_backslash_at(text, step_on(text, head_end)))
        head_end = step_on(text, head_end);
    uint64_t start =
        edges.head.len ? start_of_spelling(text, head_end, edges.head, ignore_case) : site->start;
    if (start == NEVER)
        return false;
    site->start = start = min_u64(start, site->start);
    if (may_start_with_backslash(text, site))
        site->start = backslashes_before(text, start);
    uint64_t end = end_of_spelling(text, tail_start, edges.tail, ignore_case);
    if (end == NEVER || end < site->end)
        return false;
    site->end = end;
    return true;
}

static size_t count_nuls(const struct escaped_text *text, const struct needle_site *site)
{
    size_t count = 0;
    for (uint64_t at = site->start; text->may_be_wide && at < site->end; at++)
        count += is_second_of_unit(text, at);
    return count;
}

static bool complete_narrow(struct needle_site *site, struct escaped_text *text, bool ignore_case)
{
    if (site->form->flags & FORM_IS_UTF16 || count_nuls(text, site))
        return false;
    struct escaped_text narrow = {.view = text->view};
    bool has_edges = add_edges(site, &narrow, ignore_case);
    text->has_run_out |= narrow.has_run_out;
    return has_edges;
}

/* In UTF-16 each character of ASCII has a NUL, and the last of those belongs to the occurrence. */
static bool complete_wide(struct needle_site *site, struct escaped_text *text, bool ignore_case)
{
    if (!text->may_be_wide || !add_edges(site, text, ignore_case))
        return false;
    size_t len = (size_t)(site->end - site->start);
    size_t nuls = count_nuls(text, site);
    if (!nuls || (nuls != len / 2 && !(site->form->flags & FORM_IS_UTF16)))
        return false;
    text->has_run_out |= len % 2 && site->end == text->view.end;
    site->end += len % 2 && is_second_of_unit(text, site->end);
    site->is_wide = true;
    return true;
}

/* An anchor in the copy is short, and so is found often. Its pattern has signs that the copy lacks,
 * which rules out most places at a glance. */
static bool is_plain_anchor(const struct needle_site *site, const struct escaped_text *text)
{
    if (!site->is_in_copy || !(site->form->flags & FORM_IS_ANCHOR) ||
        site->start == text->view.start || site->end == text->view.end)
        return false;
    for (uint64_t at = site->start - 1; at <= site->end; at++) {
        uint8_t byte = *view_at(text->view, at);
        if (byte < ' ' || starts_escape(byte) || is_quoting(byte))
            return false;
    }
    return !site->form->edges->head.len;
}

/* The copy does not show whether a needle was in UTF-16, so both widths are tried. */
static bool complete_spelled(struct needle_site *site, struct escaped_text *text, bool ignore_case)
{
    struct needle_site wide = *site;
    if (is_plain_anchor(site, text))
        return false;
    if (complete_narrow(site, text, ignore_case))
        return true;
    bool is_wide = complete_wide(&wide, text, ignore_case);
    wide.start = is_wide ? wide.start : min_u64(wide.start, site->start);
    *site = wide;
    return is_wide;
}

bool site_complete(struct needle_site *site, struct escaped_text *text, bool ignore_case)
{
    unsigned flags = site->form->flags;
    if ((site->is_in_copy || flags & FORM_IS_ANCHOR) && !complete_spelled(site, text, ignore_case))
        return false;
    if (!(flags & FORM_IS_WORD))
        return true;
    struct escaped_text around = {text->view, site->is_wide, false};
    bool is_word = !follows_word(&around, site->start) && !precedes_word(&around, site->end);
    text->has_run_out |= around.has_run_out;
    return is_word;
}
