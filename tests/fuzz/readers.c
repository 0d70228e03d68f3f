/* The readers of lists give the same patterns and remarks, whatever follows their text in memory.
 * The input picks the pieces that the texts are made of. */
#include "cli/patterns/hex.h"
#include "cli/patterns/pattern_list.h"
#include "fuzz/fuzz.h"

enum {
    MAX_PIECES = 24,
    MAX_PIECES_IN_TEXT = 12
};

enum list_syntax {
    MOTIFS,
    SECRETS,
    HEX,
    HEX_PAIRS,
    SYNTAX_COUNT
};

static const char *const pieces[SYNTAX_COUNT][MAX_PIECES] = {
    [MOTIFS] = {"GATC", "GCTGGTGGAATTCGATTACA", "x", "name", "Seq", "5'-", ",", ",", ";", "\t",
                "\"", " ", "\xc2\xa0", "#", ">", "\n", "\n"},
    [SECRETS] = {"password", "A_B", "hunter2", "aHVudGVy", "5432", "=",  ":", ": ",
                 "\"",       "'",   "\\",      " ",        "$",    "{",  "}", "[",
                 ",",        "://", "@",       "#",        "&",    "- ", "\n"},
    [HEX] = {"0", "a", "Ff", "0x", "\\", "?", "??", "-", " ", ",", "{", "}", "#", "\n"},
    [HEX_PAIRS] = {"0", "aa", "Ff", "\t", "\t", "\"", " ", "\r", "\n"},
};

static struct list_report read_list(struct pattern_list *list, enum list_syntax syntax,
                                    struct bytes text)
{
    list->syntax = (struct pattern_syntax){.hex = syntax >= HEX, .crlf = true};
    switch (syntax) {
    case MOTIFS:
        return motif_list_add(list, text, true);
    case SECRETS:
        secret_list_add(list, text);
        secret_list_finish(list);
        return (struct list_report){0};
    case HEX:
        return pattern_list_add(list, text, SOURCE_FILE);
    default:
        return pair_list_add(list, text);
    }
}

static void append_set(struct buffer *out, const struct string_set *set)
{
    for (size_t i = 0; i < set->count; i++) {
        buffer_append(out, set->items[i].data, set->items[i].len);
        buffer_append(out, "\n", 1);
    }
}

static struct bytes outcome_of(struct arena *arena, enum list_syntax syntax, struct bytes text)
{
    struct pattern_list *list = pattern_list_open(arena);
    list->has_wildcards = syntax == HEX && hex_has_wildcards(text);
    struct list_report report = read_list(list, syntax, text);
    struct buffer *outcome = buffer_open(arena);
    append_set(outcome, &list->patterns.set);
    append_set(outcome, &list->motifs.entries);
    buffer_append_string(outcome, report.oddity.text);
    buffer_append_string(outcome, report.failure.text);
    return buffer_bytes(outcome);
}

static void append_piece(struct buffer *text, enum list_syntax syntax, uint8_t choice)
{
    size_t count = 1;
    while (count < MAX_PIECES && pieces[syntax][count])
        count++;
    buffer_append_string(text, pieces[syntax][choice % count]);
}

static void check_next_text(struct bytes *input)
{
    struct arena arena = {0};
    uint8_t choice = take_byte(input);
    enum list_syntax syntax = choice % SYNTAX_COUNT;
    struct buffer *text = buffer_open(&arena);
    for (size_t count = 1 + choice / SYNTAX_COUNT % MAX_PIECES_IN_TEXT; count--;)
        append_piece(text, syntax, take_byte(input));
    struct bytes alone = exact_bytes(&arena, buffer_bytes(text));
    append_piece(text, syntax, take_byte(input));
    CHECK(bytes_equal(outcome_of(&arena, syntax, alone),
                      outcome_of(&arena, syntax, (struct bytes){text->data, alone.len})),
          "%.*s", (int)text->len, text->data);
    arena_free(&arena);
}

void fuzz_readers(struct bytes input)
{
    while (input.len)
        check_next_text(&input);
}
