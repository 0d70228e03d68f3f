/* The ways in which a text may spell the characters of folded patterns. A usual spelling has the
 * character's length and differs from it in a few bits. The others are odd, as are all marks. */
#include "match/fold/folding.h"

/* To ask about every character would slow the start. Those from here on are all taken for odd,
 * except for the unified ideographs, which are no marks and have none. */
enum {
    STUDIED_CODES = 0x3000
};
static const struct byte_range unstudied_firsts[] = {{0xe3, 0xe3}, {0xea, 0xf4}};

struct accented {
    bool is_used[STUDIED_CODES];     /* by the patterns */
    uint8_t differing[TABLED_CODES]; /* the bits of its code that accents may change */
    bool *has_latin1_form;
};

static bool note_characters(struct accented *accented, struct bytes pattern)
{
    while (pattern.len) {
        struct character character = utf8_first(pattern);
        if (!is_unicode(character))
            return false;
        if (character.code < STUDIED_CODES)
            accented->is_used[character.code] = true;
        pattern = bytes_after(pattern, character.len);
    }
    return true;
}

/* A spelling from another page is one of another language, and would only blunt the probes. */
static void study_character(struct accented *accented, uint32_t code, struct character left,
                            const struct case_rules *cases, struct character_filter *odd)
{
    if (!left.len) {
        character_filter_add(odd, code);
        return;
    }
    if (left.code == code)
        return;
    uint32_t folded = cases ? case_upper(cases, left.code) : left.code;
    if (folded < STUDIED_CODES && !accented->is_used[folded])
        return;
    if (code < TABLED_CODES && (code ^ folded) < PAGE_CODES)
        accented->differing[folded] |= (uint8_t)(code ^ folded);
    else if (accented->has_latin1_form && code <= UINT8_MAX && folded < ASCII_LIMIT)
        accented->has_latin1_form[folded] = true;
    else
        character_filter_add(odd, code);
}

/* Whether the character is one like the ligature of a and e, which no pattern has a use for. */
static bool is_unused_ligature(const struct bare_character *bare, const struct string_set *patterns)
{
    char letters[MAX_BARE_LEN + 1] = "";
    if (bare->len < 2 || !is_all_ascii((struct bytes){bare->bytes, bare->len}))
        return false;
    memcpy(letters, bare->bytes, bare->len);
    for (size_t i = 0; i < patterns->count; i++)
        for (struct bytes rest = patterns->items[i]; rest.len; rest = bytes_after(rest, 1))
            if (starts_in_any_case(rest, letters))
                return false;
    return true;
}

static bool study_accents(struct accented *accented, const struct string_set *patterns,
                          const struct case_rules *cases, const struct accent_rules *accents,
                          struct character_filter *odd)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (!note_characters(accented, patterns->items[i]))
            return false;
    for (uint32_t code = ASCII_LIMIT; code < STUDIED_CODES; code++) {
        struct bare_character room;
        const struct bare_character *bare = bare_character_of(accents, code, &room);
        if (!is_unused_ligature(bare, patterns))
            study_character(accented, code, sole_character(bare), cases, odd);
    }
    for (size_t i = 0; i < COUNT_OF(unstudied_firsts); i++)
        character_filter_add_all(odd, unstudied_firsts[i]);
    return true;
}

static void add_accents(const struct accented *accented, struct bytes pattern, uint8_t *differing)
{
    for (size_t at = 0; at < pattern.len;) {
        struct character character = utf8_first(bytes_after(pattern, at));
        if (character.len == 2) {
            differing[at] |= accented->differing[character.code] >> 6;
            differing[at + 1] |= accented->differing[character.code] & 0x3f;
        }
        at += character.len;
    }
}

static bool add_cases(const struct case_rules *rules, struct bytes pattern, uint8_t *differing,
                      struct character_filter *odd)
{
    for (size_t at = 0; at < pattern.len;) {
        struct spelling cases[MAX_SPELLINGS];
        size_t count = case_spellings(rules, bytes_after(pattern, at), cases);
        if (!count)
            return false;
        for (const struct spelling *other = cases + 1; other < cases + count; other++) {
            if (other->len != cases->len)
                character_filter_add(odd,
                                     utf8_first((struct bytes){other->bytes, other->len}).code);
            for (size_t i = 0; other->len == cases->len && i < cases->len; i++)
                differing[at + i] |= other->bytes[i] ^ cases->bytes[i];
        }
        at += cases->len;
    }
    return true;
}

const uint8_t **study_spellings(struct arena *arena, const struct string_set *patterns,
                                const struct case_rules *cases, const struct accent_rules *accents,
                                struct character_filter *odd, bool *has_latin1_form)
{
    struct accented accented = {0};
    accented.has_latin1_form = has_latin1_form;
    bool is_text = !accents || study_accents(&accented, patterns, cases, accents, odd);
    const uint8_t **all = arena_allocate(arena, patterns->count, sizeof(const uint8_t *));
    for (size_t i = 0; is_text && i < patterns->count; i++) {
        uint8_t *differing = arena_allocate(arena, patterns->items[i].len, 1);
        if (accents)
            add_accents(&accented, patterns->items[i], differing);
        is_text = !cases || add_cases(cases, patterns->items[i], differing, odd);
        all[i] = differing;
    }
    return is_text ? all : NULL;
}
