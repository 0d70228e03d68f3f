/* Which texts are the same when accents are ignored: those whose canonical decompositions are,
 * without their accents, and with a few letters such as the ligatures spelt plainly. Unicode's data
 * come from utf8proc.
 *
 * A letter is a character and the marks that follow it. A mark is either an accent or else makes
 * another letter, as a vowel sign does. The vowel and the final consonant of a Hangul syllable
 * count as marks of that second kind. */
#ifndef KMPGREP_MATCH_FOLD_ACCENTS_H
#define KMPGREP_MATCH_FOLD_ACCENTS_H

#include "match/fold/case.h"

enum {
    /* A letter has only so many marks, which bounds the length of a match. It is the limit of
     * Unicode's Stream-Safe Text Format. Any further ones are compared as they stand. */
    MAX_MARKS = 30,
    MAX_MARKS_LEN = MAX_MARKS * UTF8_MAX_LEN,
    MAX_BARE_LEN = 4 * UTF8_MAX_LEN,
    MAX_BARE_LETTER_LEN = (MAX_MARKS + 1) * MAX_BARE_LEN,
    FIRST_MARK_LEAD = 0xcc /* of U+0300 in UTF-8, before which there are no marks */
};

/* What is left of a character without its accents: of an accent, nothing. */
struct bare_character {
    uint8_t bytes[MAX_BARE_LEN];
    uint8_t len;
    bool is_mark;
    bool is_movable; /* it has a part that canonical ordering may move */
};

struct accent_rules {
    struct patterns bare;
    uint32_t *bare_numbers; /* by pattern: its index among those */
    struct bare_character tabled[TABLED_CODES];
    /* By pair_index: the ASCII letter that a character of two bytes comes to, or else 0. */
    uint8_t ascii_of_pair[BYTE_VALUES * BYTE_VALUES];
    struct unicode_data *unicode;
};

static inline size_t pair_index(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

/* NULL, with the reason in `failure`, without the library or for a pattern of accents alone. */
const struct accent_rules *accent_rules_for(struct arena *arena, const struct patterns *patterns,
                                            const struct match_options *options,
                                            struct failure *failure);

/* The answer is in the table, or else is put in `room`. */
const struct bare_character *bare_character_of(const struct accent_rules *rules, uint32_t code,
                                               struct bare_character *room);

/* What is left, if that is one character and no mark. Otherwise its `len` is 0. */
struct character sole_character(const struct bare_character *bare);

/* Goes through a text a character at a time. The caller may move `offset` on past any that it can
 * strip by itself, which are those that leave a sole character. */
struct stripper {
    const struct accent_rules *rules;
    uint64_t offset;
    /* Of the last letter that had marks, so far: */
    uint64_t letter_end;
    size_t mark_count;
    size_t movable_len; /* the bytes written for it that may yet change places */
};

/* Adds what is left of the character at the stripper's offset to the `len` bytes at `out`, and
 * returns how many bytes that is. It needs room for MAX_BARE_LEN, and may rearrange those of the
 * same letter that are there. A byte that is no character is copied. */
size_t strip_character(struct stripper *stripper, struct view text, uint8_t *out, size_t len);

/* Whether the next character is part of the same letter as the last. */
bool stripper_is_in_letter(const struct stripper *stripper, struct view text);

/* Strips the rest of a letter into `out`, which has room for MAX_BARE_LETTER_LEN. */
struct bytes strip_letter(struct stripper *stripper, struct view text, uint8_t *out);

bool is_mark(const struct accent_rules *rules, struct character character);

static inline bool is_mark_at(const struct accent_rules *rules, struct view view, uint64_t offset)
{
    return offset < view.end && *view_at(view, offset) >= FIRST_MARK_LEAD &&
           is_mark(rules, utf8_first(view_slice(view, offset, view.end)));
}

/* Goes back to the start of the letter that `offset` is in. */
uint64_t letter_start(const struct accent_rules *rules, struct view view, uint64_t offset);

/* The start of the marks, or of the accents, that end at `offset`: of at most MAX_MARKS. */
uint64_t marks_before(const struct accent_rules *rules, struct view view, uint64_t offset);
uint64_t accents_before(const struct accent_rules *rules, struct view view, uint64_t offset);

/* Whether MAX_MARKS marks end at `offset`. */
bool ends_full_letter(const struct accent_rules *rules, struct view view, uint64_t offset);

/* Whether `offset` is before one of the marks of a letter. */
static inline bool splits_letter(const struct accent_rules *rules, struct view view,
                                 uint64_t offset)
{
    return is_mark_at(rules, view, offset) && !ends_full_letter(rules, view, offset);
}

#endif
