/* Most ways of writing a pattern have the same unescaped copy, so one form finds them all. Further
 * forms are for base64 and hex, and for the few cases in which the copies differ. */
#include "match/encoded/forms.h"

#include "base/base64.h"
#include "base/utf16.h"
#include "match/encoded/unescape.h"

#define MAX_NEEDLES_GIB 1
/* What is left of a pattern that an escape has run into must not be found everywhere. */
#define MIN_REST_LEN 3

struct maker {
    struct encoded_forms *forms;
    struct arena *arena;
    struct unescaper *unescaper;
    uint32_t pattern;
    unsigned flags; /* for the forms that are being added */
    struct buffer data;
    struct buffer digits;
    struct buffer respelled;
    struct buffer address;
};

static uint32_t add_needle(struct maker *maker, struct bytes needle)
{
    struct string_set *set = &maker->forms->needles.set;
    size_t index = string_set_find(set, needle);
    if (index != NOT_IN_SET)
        return (uint32_t)index;
    if (set->total_len + needle.len > MAX_NEEDLES_GIB * GIBIBYTE)
        die("more than %d GiB of patterns, with their encoded forms", MAX_NEEDLES_GIB);
    return (uint32_t)string_set_add(set, arena_copy(maker->arena, needle));
}

/* A form that differs from a recent one only in where it is looked for is merged with that. */
static bool merge_with_recent(struct encoded_forms *forms, struct encoded_form form)
{
    enum {
        RECENT = 32
    };
    const unsigned places = FORM_IN_TEXT | FORM_IN_COPY;
    for (size_t i = forms->count; !form.edges && i > minus_or_zero(forms->count, RECENT);) {
        struct encoded_form *old = &forms->items[--i];
        if (old->needle == form.needle && old->pattern == form.pattern && !old->edges &&
            (old->flags | places) == (form.flags | places)) {
            old->flags |= form.flags;
            return true;
        }
    }
    return false;
}

static void add_form(struct maker *maker, struct bytes needle, struct form_edges edges,
                     unsigned flags)
{
    struct encoded_forms *forms = maker->forms;
    struct encoded_form form = {NULL, add_needle(maker, needle), maker->pattern,
                                flags | maker->flags};
    if (edges.head.len || edges.tail.len) {
        edges = (struct form_edges){arena_copy(maker->arena, edges.head),
                                    arena_copy(maker->arena, edges.tail)};
        form.edges = memcpy(arena_pack(maker->arena, 1, sizeof edges), &edges, sizeof edges);
    }
    if (merge_with_recent(forms, form))
        return;
    forms->items = grow(forms->items, &forms->capacity, forms->count + 1, sizeof form);
    forms->items[forms->count++] = form;
}

/* The result is valid until the next call. */
static struct bytes unescaped(struct maker *maker, struct bytes text, bool is_wide)
{
    struct escaped_text escaped = escaped_text_of(text);
    escaped.may_be_wide = is_wide;
    unescaper_restart(maker->unescaper, 0);
    unescape(maker->unescaper, escaped, text.len, true);
    return buffer_bytes(&maker->unescaper->copy);
}

/* The part of `text` from `from` to `to`, without the tokens at its ends that are dropped. */
static struct bytes trimmed(struct bytes text, size_t from, size_t to)
{
    struct escaped_text escaped = escaped_text_of((struct bytes){text.data, to});
    size_t end = from;
    for (size_t at = from; at < to;) {
        struct token token = token_at(&escaped, at);
        at = (size_t)token.end;
        from = is_dropped(token) && from == end ? at : from;
        end = is_dropped(token) ? max_size(from, end) : at;
    }
    return (struct bytes){text.data + from, end - from};
}

static struct form_edges edges_around(struct bytes text, struct bytes part)
{
    size_t from = (size_t)(part.data - text.data);
    return (struct form_edges){{text.data, from}, bytes_after(text, from + part.len)};
}

/* For a text of which only `part`, which is too short to tell it by, can be looked for in the copy.
 * All of the text is then compared wherever it may start. */
static void add_anchors(struct maker *maker, struct bytes text, struct bytes part)
{
    maker->forms->always_needs_text = true;
    if (part.len) {
        struct bytes head = edges_around(text, part).head;
        add_form(maker, unescaped(maker, part, false),
                 (struct form_edges){head, bytes_after(text, head.len)},
                 FORM_IN_COPY | FORM_IS_ANCHOR);
        return;
    }
    const uint8_t starts[] = {text.data[0], '%', '&', '\\'};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        add_form(maker, (struct bytes){&starts[i], 1}, (struct form_edges){.tail = text},
                 FORM_IN_TEXT | FORM_IS_ANCHOR);
}

/* Looks for `part` in the copy, and for the rest of `text` beside it, unless the copy of `part` has
 * fewer than `least` bytes. */
static bool add_part(struct maker *maker, struct bytes text, struct bytes part, size_t least)
{
    struct bytes needle = unescaped(maker, part, false);
    if (needle.len >= least)
        add_form(maker, needle, edges_around(text, part), FORM_IN_COPY);
    return needle.len >= least;
}

/* What stands before a pattern may make an escape of its first bytes, as 100% does of 41. */
static void add_after_openings(struct maker *maker, struct bytes text)
{
    static const char *const openings[] = {"%",    "%25", "%4", "\\",  "\\u",
                                           "\\u0", "&",   "&#", "&#x", "\33["};
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        uint8_t joined[2 * sizeof "\\U0010ffff"];
        size_t len = strlen(openings[i]);
        size_t added = min_size(text.len, sizeof joined - len);
        memcpy(joined, openings[i], len);
        memcpy(joined + len, text.data, added);
        struct escaped_text escaped = escaped_text_of((struct bytes){joined, len + added});
        size_t taken = (size_t)minus_or_zero(token_at(&escaped, 0).end, len);
        if (taken && !add_part(maker, text, trimmed(text, taken, text.len), MIN_REST_LEN))
            add_form(maker, (struct bytes){joined, len + taken},
                     (struct form_edges){bytes_of_string(openings[i]), text},
                     FORM_IN_TEXT | FORM_IS_ANCHOR | FORM_HAS_OPENING);
    }
}

/* What follows a pattern may complete an escape that its last bytes begin. */
static void add_before_opening(struct maker *maker, struct bytes text)
{
    struct escaped_text escaped = escaped_text_of(text);
    for (uint64_t at = 0, end; at < text.len && !escaped.has_run_out; at = end) {
        end = token_at(&escaped, at).end;
        if (escaped.has_run_out)
            add_part(maker, text, trimmed(text, 0, (size_t)at), MIN_REST_LEN);
    }
}

static void add_unescaped(struct maker *maker, struct bytes text)
{
    struct bytes part = trimmed(text, 0, text.len);
    if (!add_part(maker, text, part, min_size(text.len, MIN_ENCODED_LEN)))
        add_anchors(maker, text, part);
    else if (maker->forms->options.masks && part.len < text.len)
        add_form(maker, unescaped(maker, part, false), (struct form_edges){0}, FORM_IN_COPY);
    /* Writers leave a text with no sign as it is, so that is found whatever stands beside it. */
    if (!is_all_word_bytes(text)) {
        add_after_openings(maker, text);
        add_before_opening(maker, text);
    }
}

/* Pairs of what a pattern has and what takes its place, up to a NULL. */
typedef const char *const respelling[20];

/* Returns false if that changes nothing. */
static bool respell(struct buffer *out, struct bytes text, const respelling pairs)
{
    bool has_changed = false;
    for (out->len = 0; text.len;) {
        const char *const *pair = pairs;
        while (*pair && !(text.data[0] == (uint8_t) * *pair && take_prefix(&text, *pair)))
            pair += 2;
        if (*pair) {
            buffer_append_string(out, pair[1]);
            has_changed = true;
        } else {
            buffer_append(out, text.data, 1);
            text = bytes_after(text, 1);
        }
    }
    return has_changed;
}

/* The text cannot tell \t from a t with a needless backslash, so the pattern gets both spellings.
 * The others make a match take in all that is written for a quote or backslash at its end. */
static void add_respelled(struct maker *maker, struct bytes text)
{
#define JSON_CONTROLS "\b", "\\b", "\f", "\\f", "\n", "\\n", "\r", "\\r", "\t", "\\t"
    static const respelling respellings[] = {
        {JSON_CONTROLS, "\\", "\\\\"},
        {JSON_CONTROLS, "\\", "\\\\", "\a", "\\a", "\33", "\\E", "\v", "\\v"},
        {"\\", "\\\\\\\\"},
        {"'", "'\\''"},
        {"'", "'\"'\"'"},
    };
    for (size_t i = 0; i < COUNT_OF(respellings); i++)
        if (respell(&maker->respelled, text, respellings[i]))
            add_unescaped(maker, buffer_bytes(&maker->respelled));
}

/* bash may put a backslash before every character, so that the pattern's own escapes are none. */
static void add_backslashed(struct maker *maker, struct bytes text)
{
    struct buffer *out = &maker->respelled;
    out->len = 0;
    for (size_t i = 0; i < text.len; i++)
        buffer_append(out, (uint8_t[]){'\\', text.data[i]}, 2);
    struct bytes needle = unescaped(maker, buffer_bytes(out), false);
    if (needle.len >= MIN_ENCODED_LEN)
        add_form(maker, needle, edges_around(text, trimmed(text, 0, text.len)), FORM_IN_COPY);
}

/* A byte that is no character is taken for Latin-1, as by a writer of JSON. */
static void add_non_ascii(struct maker *maker, struct bytes text)
{
    struct buffer *out = &maker->respelled;
    out->len = 0;
    for (struct bytes rest = text; rest.len;)
        out->len +=
            utf8_encode(utf8_take(&rest).code % CODE_LIMIT, buffer_reserve(out, UTF8_MAX_LEN));
    add_unescaped(maker, buffer_bytes(out));
    if (!maker->forms->options.wide || utf8_unicode_prefix(text) < text.len)
        return;
    struct bytes part = trimmed(text, 0, text.len);
    out->len = 0;
    struct bytes wide = utf16_from_utf8(part, buffer_reserve(out, 2 * text.len));
    if (part.len >= MIN_ENCODED_LEN)
        add_form(maker, unescaped(maker, wide, true), edges_around(text, part),
                 FORM_IN_COPY | FORM_IS_UTF16);
}

static void add_digits(void *context, struct bytes digits)
{
    bool has_plus = bytes_contain(digits, '+');
    add_form(context, digits, (struct form_edges){0}, FORM_IN_TEXT | (has_plus ? 0 : FORM_IN_COPY));
    if (has_plus)
        add_form(context, unescaped(context, digits, false), (struct form_edges){0}, FORM_IN_COPY);
}

/* Returns the base64 of `data` with `before` other bytes before it, and `after` after it. */
static struct bytes encode(struct maker *maker, size_t before, struct bytes data, const char *after,
                           bool for_urls)
{
    maker->data.len = maker->digits.len = 0;
    buffer_append(&maker->data, "..", before);
    buffer_append(&maker->data, data.data, data.len);
    buffer_append_string(&maker->data, after);
    base64_append(&maker->digits, buffer_bytes(&maker->data));
    for (uint8_t *at = maker->digits.data; for_urls && at < maker->digits.data + maker->digits.len;
         at++)
        *at = *at == '+' ? '-' : *at == '/' ? '_' : *at;
    return buffer_bytes(&maker->digits);
}

/* Within other data, a text starts at one of three places in a group of bytes. The digits at its
 * two ends also have bits of its neighbours, so they are left out. */
static void add_embedded_base64(struct maker *maker, struct bytes data, bool for_urls)
{
    for (size_t before = 0; before < 3; before++) {
        struct bytes digits = encode(maker, before, data, "", for_urls);
        digits.len = (before + data.len) * 8 / 6;
        add_digits(maker, bytes_after(digits, (before * 8 + 5) / 6));
    }
}

/* Each line counts by itself too, since a log may put the time before it. */
static void add_whole_base64(struct maker *maker, struct bytes data, const char *line_end,
                             bool for_urls)
{
    struct bytes digits = encode(maker, 0, data, line_end, for_urls);
    add_digits(maker, digits);
    base64_wrap(digits, add_digits, maker);
}

static void add_base64(struct maker *maker, struct bytes text)
{
    for (int for_urls = 0; for_urls < 2; for_urls++) {
        add_embedded_base64(maker, text, for_urls);
        add_whole_base64(maker, text, "", for_urls);
        add_whole_base64(maker, text, "\n", for_urls);
    }
    if (!maker->forms->options.wide || utf8_unicode_prefix(text) < text.len)
        return;
    maker->respelled.len = 0;
    struct bytes wide = utf16_from_utf8(text, buffer_reserve(&maker->respelled, 2 * text.len));
    add_embedded_base64(maker, wide, false);
    add_digits(maker, encode(maker, 0, wide, "", false));
}

static void add_hex(struct maker *maker, struct bytes text, const char *alphabet)
{
    maker->digits.len = 0;
    for (size_t i = 0; i < text.len; i++)
        buffer_append(&maker->digits,
                      (char[]){alphabet[text.data[i] >> 4], alphabet[text.data[i] & 15]}, 2);
    add_digits(maker, buffer_bytes(&maker->digits));
}

/* Whether the copy can lack an occurrence that has no escape in it or near it. */
static bool needs_text(const struct maker *maker, struct bytes text)
{
    size_t dropped = 0;
    for (size_t i = 0; i < text.len; i++)
        dropped += is_quoting(text.data[i]);
    return text.len < MIN_ENCODED_LEN || dropped > MAX_DROPPED / 2 ||
           ascii_is_space(text.data[0]) || bytes_contain(text, '\n') || bytes_contain(text, '\r') ||
           (maker->forms->options.wide && !is_all_ascii(text));
}

static void add_text(struct maker *maker, struct bytes text, bool is_word)
{
    maker->flags = is_word ? FORM_IS_WORD : 0;
    add_form(maker, text, (struct form_edges){0}, FORM_IN_TEXT);
    maker->forms->always_needs_text |= !is_word && needs_text(maker, text);
    if (text.len < MIN_ENCODED_LEN && !is_word)
        return;
    add_unescaped(maker, text);
    if (text.len < MIN_ENCODED_LEN)
        return;
    add_respelled(maker, text);
    add_backslashed(maker, text);
    if (!is_all_ascii(text))
        add_non_ascii(maker, text);
    maker->flags = 0;
    add_hex(maker, text, "0123456789abcdef");
    add_hex(maker, text, "0123456789ABCDEF");
    add_base64(maker, text);
}

static respelling defanging_brackets = {"[.]", ".", "[:]", ":", "[@]", "@", "[://]", "://"};

/* A word must go on after the brackets, which those of ${list[@]} and list[:] do not have. */
bool is_defanged(struct bytes pattern)
{
    size_t len = bytes_contain(pattern, '[') ? pattern.len : 0;
    for (size_t at = 1; at < len; at++) {
        for (size_t i = 0; pattern.data[at] == '[' && defanging_brackets[i]; i += 2) {
            struct bytes rest = bytes_after(pattern, at);
            if (take_prefix(&rest, defanging_brackets[i]) && rest.len &&
                ascii_is_word(rest.data[0]))
                return true;
        }
    }
    return starts_in_any_case(pattern, "hxxp");
}

static void add_defanged(struct maker *maker, struct bytes text)
{
    bool has_brackets = respell(&maker->address, text, defanging_brackets);
    bool has_hxxp = starts_in_any_case(text, "hxxp");
    if (has_hxxp)
        memcpy(maker->address.data, "http", strlen("http"));
    if (has_brackets || has_hxxp)
        add_text(maker, buffer_bytes(&maker->address), false);
}

const struct encoded_forms *encoded_forms_make(struct arena *arena, const struct patterns *patterns,
                                               struct encoding_options options,
                                               const struct simd *simd)
{
    struct encoded_forms *forms = arena_allocate(arena, 1, sizeof *forms);
    *forms = (struct encoded_forms){options, patterns, .needles.has_empty = patterns->has_empty,
                                    .always_needs_text = patterns->has_empty};
    arena_own_set(arena, &forms->needles.set);
    ARENA_OWN(arena, forms->items);
    struct maker maker = {forms, arena, .unescaper = unescaper_open(arena, simd, options.wide)};
    const struct string_set *set = &patterns->set;
    for (; maker.pattern < set->count; maker.pattern++) {
        add_text(&maker, set->items[maker.pattern],
                 maker.pattern >= set->count - patterns->word_count);
        add_defanged(&maker, set->items[maker.pattern]);
    }
    string_set_seal(&forms->needles.set);
    buffer_free(&maker.data);
    buffer_free(&maker.digits);
    buffer_free(&maker.respelled);
    buffer_free(&maker.address);
    return forms;
}
