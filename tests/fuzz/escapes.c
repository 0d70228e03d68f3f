/* A pattern is found however it is written and whatever stands beside it, and the matcher of
 * --also-encoded reports the same at any cuts. The input picks the pieces that both are made of. */
#include "match/encoded/escapes.h"
#include "base/utf16.h"
#include "cli/patterns/pattern_list.h"
#include "fuzz/fuzz.h"
#include "match/algorithm.h"
#include "match/encoded/encoded.h"
#include "support/levels.h"

#define DIGITS "QUJDREVGR0hJSktMTU5PUFFSU1RVVl"

/* Patterns are made of the first few. */
enum {
    PATTERN_PIECES = 18,
    MAX_PLANTED = 64
};
static const char *const pieces[] = {
    "a",      "b",       "n",        "4",        "1",      "A",    "%",
    "&",      "\\",      "\"",       "'",        "+",      " ",    "/",
    ";",      "\t",      "x",        "\xc3\xa9", "\n",     "\r",   "%25",
    "%5C",    "%2",      "amp;",     "#",        "\33[",   "m",    "\\u00",
    "&quot;", "\\ud83d", "\\\\\\\\", "YWJh",     "616261", DIGITS, (DIGITS DIGITS)};

struct search {
    struct match *matches;
    size_t count;
    size_t capacity;
    uint64_t horizon;
};

static uint64_t collect(void *context, struct match *match)
{
    struct search *search = context;
    CHECK(match->start >= search->horizon, "a match starts before the horizon");
    CHECK(!search->count || in_report_order(&search->matches[search->count - 1], match) < 0,
          "out of order");
    search->matches = grow(search->matches, &search->capacity, search->count + 1, sizeof *match);
    search->matches[search->count++] = *match;
    return 0;
}

/* With no `random`, the text is one chunk. */
static struct search search_from(struct arena *arena, const struct matcher *matcher,
                                 struct bytes text, size_t from, struct random *random)
{
    struct search search = {0};
    struct cursor *cursor = cursor_open(arena, matcher, collect, &search);
    struct view whole = {text.data, 0, text.len};
    cursor_restart(cursor, from);
    while (cursor->offset < text.len) {
        uint64_t to =
            random ? min_u64(cursor->offset + random_size(random, 99), text.len) : text.len;
        to = utf8_ceiling(whole, to);
        uint64_t start = minus_or_zero(cursor->offset, matcher->longest);
        struct bytes seen = exact_bytes(arena, view_slice(whole, start, to));
        cursor->surroundings = (struct view){seen.data, start, to};
        cursor_feed(cursor, view_slice(cursor->surroundings, cursor->offset, to));
        search.horizon = cursor->horizon;
    }
    cursor_finish(cursor);
    return search;
}

static void compare_from(const struct search *all, const struct search *some, size_t from)
{
    size_t next = 0;
    for (size_t i = 0; i < all->count; i++) {
        const struct match *match = &all->matches[i];
        if (match->start >= from)
            CHECK(next < some->count && !in_report_order(match, &some->matches[next++]),
                  "%" PRIu64 " to %" PRIu64 " is missing", match->start, match->end);
    }
    CHECK(next == some->count, "too many matches");
}

static void write_byte(struct buffer *out, uint8_t byte, unsigned way)
{
    enum {
        PERCENT,
        HEX,
        OCTAL,
        ENTITY,
        QUOTED
    };
    char escape[sizeof "&#255;"];
    if (way <= ENTITY && !ascii_is_word(byte) && (byte < ASCII_LIMIT || way != ENTITY)) {
        (void)snprintf(escape, sizeof escape,
                       way == PERCENT ? "%%%02x"
                       : way == HEX   ? "\\x%02X"
                       : way == OCTAL ? "\\%03o"
                                      : "&#%u;",
                       byte);
        buffer_append_string(out, escape);
        return;
    }
    if (way == QUOTED && (byte == '"' || byte == '\\'))
        buffer_append(out, "\\", 1);
    buffer_append(out, &byte, 1);
}

/* Each three bits of `ways` choose a writer, or none. */
static void write_pattern(struct buffer *text, struct bytes pattern, unsigned ways)
{
    struct buffer once = {0};
    for (size_t i = 0; i < pattern.len; i++)
        write_byte(&once, pattern.data[i], ways % 8);
    for (size_t i = 0; i < once.len; i++)
        write_byte(text, once.data[i], ways / 8 % 8);
    buffer_free(&once);
}

static const struct matcher *compile(struct arena *arena, const struct patterns *patterns,
                                     uint8_t flags)
{
    struct levels levels = levels_to_test();
    struct match_options options = {.algorithm =
                                        flags & 4 ? ALGORITHM_AUTO : &algorithm_with_exact_horizon,
                                    .simd = levels.items[flags / 16 % levels.count],
                                    .charset = CHARSET_UTF8};
    struct encoded_parts parts = {
        .one_per_place = true,
        .forms = encoded_forms_make(arena, patterns,
                                    (struct encoding_options){flags & 1, flags & 2}, options.simd)};
    parts.needles.matcher = matcher_compile(arena, &parts.forms->needles, &options, NULL);
    if (flags & 1)
        parts.wide.matcher = wide_added_to(arena, NULL, patterns, &options, NULL);
    options.algorithm = ALGORITHM_AUTO;
    return encoded_compile(arena, &parts, &options);
}

static size_t count_letters(struct bytes pattern)
{
    struct escaped_text text = escaped_text_of(pattern);
    size_t count = 0;
    for (struct token token = {0}; token.end < pattern.len;) {
        token = token_at(&text, token.end);
        count += ascii_is_word(token.bytes[0]);
    }
    return count;
}

static void check_planted(const struct search *search, const struct match *planted, size_t count)
{
    for (; count--; planted++) {
        bool is_found = false;
        for (size_t i = 0; i < search->count; i++)
            is_found |=
                search->matches[i].start < planted->end && search->matches[i].end > planted->start;
        CHECK(is_found, "nothing is found at %" PRIu64, planted->start);
    }
}

/* Returns how many times it has written the pattern. */
static size_t make_text(struct buffer *text, struct bytes input, struct bytes pattern,
                        struct match *planted)
{
    size_t count = 0;
    while (input.len) {
        uint8_t choice = take_byte(&input) % 48;
        if (choice < COUNT_OF(pieces)) {
            buffer_append_string(text, pieces[choice]);
        } else if (choice == COUNT_OF(pieces)) {
            buffer_append(text, "\0\0", 1 + take_byte(&input) % 3);
        } else if (choice == COUNT_OF(pieces) + 1) {
            text->len += utf16_from_utf8(pattern, buffer_reserve(text, 2 * pattern.len)).len;
        } else if (count < MAX_PLANTED) {
            /* Either what comes before or what follows may make an escape with the pattern. */
            unsigned before = starts_escape(pattern.data[0]) ? 0 : choice % 4;
            buffer_append_string(text, (const char *[]){" .", " .%", " .&", " .\\"}[before]);
            planted[count].start = text->len;
            write_pattern(text, pattern, take_byte(&input));
            planted[count++].end = text->len;
            buffer_append(text, ".", before != 0);
        }
    }
    return count;
}

/* A search that starts right at a match has the least room for a mistake. */
static size_t draw_start(struct random *random, const struct search *all, size_t text_len)
{
    if (one_in(random, 3))
        return 0;
    if (all->count && one_in(random, 2))
        return (size_t)all->matches[random_below(random, all->count)].start;
    return random_below(random, text_len);
}

void fuzz_escapes(struct bytes input)
{
    struct arena arena = {0};
    secret_list_add(pattern_list_open(&arena), input);

    uint8_t flags = take_byte(&input);
    struct random random = random_for(take_byte(&input), 0);
    struct buffer *pattern = buffer_open(&arena);
    for (size_t count = MIN_ENCODED_LEN + take_byte(&input) % 6; count--;)
        buffer_append_string(pattern, pieces[take_byte(&input) % PATTERN_PIECES]);
    struct pattern_list *list = pattern_list_open(&arena);
    string_set_add(&list->patterns.set, exact_bytes(&arena, buffer_bytes(pattern)));
    pattern_list_add_copy(list, bytes_of_string("aba1"));
    list->patterns.word_count = flags >> 3 & 1;
    const struct matcher *matcher = compile(&arena, &list->patterns, flags);

    struct buffer *text = buffer_open(&arena);
    struct match planted[MAX_PLANTED];
    size_t count = make_text(text, input, buffer_bytes(pattern), planted);
    buffer_append(text, ".", 1);
    struct search all = search_from(&arena, matcher, buffer_bytes(text), 0, NULL);
    /* A pattern that is mostly signs can be read in more ways than are tried. */
    if (count_letters(buffer_bytes(pattern)) >= MIN_ENCODED_LEN)
        check_planted(&all, planted, count);
    size_t from = draw_start(&random, &all, text->len);
    struct search some = search_from(&arena, matcher, buffer_bytes(text), from, &random);
    compare_from(&all, &some, from);
    free(all.matches);
    free(some.matches);
    arena_free(&arena);
}
