#include "match/fold/case.h"

#include <ctype.h>
#include <stdlib.h>
#include <wctype.h>

#include "base/numbers.h"

/* The characters that are not the lower case of their upper case, such as dotless i, long s and
 * final sigma, and i itself in Turkish without accents. libc has no way to list them short of
 * trying every character. */
static const uint16_t other_cases[] = {
    0x0069, 0x00b5, 0x0131, 0x017f, 0x01c5, 0x01c8, 0x01cb, 0x01f2, 0x0345, 0x03c2,
    0x03d0, 0x03d1, 0x03d5, 0x03d6, 0x03f0, 0x03f1, 0x03f5, 0x1c80, 0x1c81, 0x1c82,
    0x1c83, 0x1c84, 0x1c85, 0x1c86, 0x1c87, 0x1c88, 0x1e9b, 0x1fbe,
};

enum {
    MAX_CASES = MAX_SPELLINGS - 1
};

static bool is_other_case(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(other_cases); i++)
        if (other_cases[i] == code)
            return true;
    return false;
}

/* Folds only what cases_of can find again, so that filters and folding agree under any libc. */
static uint32_t ask_locale(enum charset charset, uint32_t code)
{
    if (charset != CHARSET_UTF8) {
        if (code > UINT8_MAX)
            return code;
        return charset == CHARSET_ASCII ? ascii_upper((uint8_t)code) : (uint32_t)toupper((int)code);
    }
    wint_t upper = towupper((wint_t)code);
    return (uint32_t)upper == code || (uint32_t)towlower(upper) == code || is_other_case(code)
               ? (uint32_t)upper
               : code;
}

uint32_t case_upper(const struct case_rules *rules, uint32_t code)
{
    return code < TABLED_CODES ? rules->upper[code] : ask_locale(rules->charset, code);
}

/* Lists the other characters that fold to `upper`, and returns their number. */
static size_t cases_of(const struct case_rules *rules, uint32_t upper, uint32_t cases[MAX_CASES])
{
    size_t count = 0;
    if (rules->charset != CHARSET_UTF8) {
        for (uint32_t byte = 0; byte < BYTE_VALUES && count < MAX_CASES; byte++)
            if (byte != upper && rules->upper[byte] == upper)
                cases[count++] = byte;
        return count;
    }
    uint32_t lower = (uint32_t)towlower((wint_t)upper);
    if (lower != upper && case_upper(rules, lower) == upper)
        cases[count++] = lower;
    for (size_t i = 0; i < COUNT_OF(other_cases) && count < MAX_CASES; i++)
        if (other_cases[i] != upper && other_cases[i] != lower &&
            case_upper(rules, other_cases[i]) == upper)
            cases[count++] = other_cases[i];
    return count;
}

static struct character decode(const struct case_rules *rules, struct bytes text)
{
    if (rules->charset != CHARSET_UTF8 || text.data[0] < ASCII_LIMIT)
        return (struct character){text.data[0], 1};
    struct character character = utf8_first(text);
    return character.code < CODE_LIMIT ? character : (struct character){0, 0};
}

static unsigned encode(const struct case_rules *rules, uint32_t code, uint8_t *out)
{
    if (rules->charset == CHARSET_UTF8)
        return utf8_encode(code, out);
    out[0] = (uint8_t)code;
    return 1;
}

struct folded_character case_fold_first(const struct case_rules *rules, struct bytes text,
                                        uint8_t *out)
{
    struct character character = decode(rules, text);
    if (!character.len) {
        out[0] = text.data[0];
        return (struct folded_character){1, 1};
    }
    unsigned written = encode(rules, case_upper(rules, character.code), out);
    return (struct folded_character){character.len, written};
}

size_t case_fold_common(const struct case_rules *rules, struct bytes text, uint8_t *out)
{
    size_t i = 0;
    while (rules->charset == CHARSET_UTF8 && i + 1 < text.len) {
        uint8_t lead = text.data[i];
        if (lead < ASCII_LIMIT && rules->upper[lead] < ASCII_LIMIT) {
            out[i++] = (uint8_t)rules->upper[lead];
            continue;
        }
        if (lead < 0xc2 || lead > 0xdf || !utf8_is_continuation(text.data[i + 1]))
            break;
        uint32_t upper = rules->upper[(lead & 0x1f) << 6 | (text.data[i + 1] & 0x3f)];
        if (upper < ASCII_LIMIT || upper >= TABLED_CODES)
            break;
        out[i++] = (uint8_t)(0xc0 | upper >> 6);
        out[i++] = (uint8_t)(0x80 | (upper & 0x3f));
    }
    return i;
}

size_t case_spellings(const struct case_rules *rules, struct bytes folded,
                      struct spelling spellings[MAX_SPELLINGS])
{
    struct character character = decode(rules, folded);
    uint32_t codes[MAX_SPELLINGS] = {character.code};
    size_t count = character.len ? 1 + cases_of(rules, character.code, codes + 1) : 0;
    for (size_t i = 0; i < count; i++) {
        spellings[i] = (struct spelling){0};
        spellings[i].len = encode(rules, codes[i], spellings[i].bytes);
    }
    return count;
}

struct pattern_folder {
    const struct case_rules *rules;
    struct arena *arena;
    uint8_t *scratch; /* with room for any folded pattern */
};

static struct bytes fold_string(void *context, struct bytes string)
{
    const struct pattern_folder *folder = context;
    const uint32_t *upper = folder->rules->upper;
    uint8_t *out = folder->scratch;
    for (struct bytes rest = string; rest.len;) {
        struct folded_character character = {1, 1};
        if (rest.data[0] < ASCII_LIMIT && upper[rest.data[0]] < ASCII_LIMIT)
            *out = (uint8_t)upper[rest.data[0]];
        else
            character = case_fold_first(folder->rules, rest, out);
        rest = bytes_after(rest, character.read);
        out += character.written;
    }
    struct bytes folded = {folder->scratch, (size_t)(out - folder->scratch)};
    return arena_copy_if_changed(folder->arena, folded, string);
}

static void mark_special(struct case_rules *rules, uint32_t code)
{
    uint8_t encoded[UTF8_MAX_LEN];
    encode(rules, code, encoded);
    if (encoded[0] < rules->special.low)
        rules->special.low = encoded[0];
    if (encoded[0] > rules->special.high)
        rules->special.high = encoded[0];
}

static void mark_cases_of(struct case_rules *rules, uint32_t upper)
{
    uint32_t cases[MAX_CASES];
    for (size_t count = cases_of(rules, upper, cases); count--;)
        if (cases[count] >= ASCII_LIMIT)
            mark_special(rules, cases[count]);
}

/* ASCII is only noted in `seen`, which keeps the loop short for most of a large list. */
static void note_characters(struct case_rules *rules, struct bytes pattern, bool *seen)
{
    for (size_t i = 0; i < pattern.len;) {
        if (pattern.data[i] < ASCII_LIMIT) {
            seen[pattern.data[i++]] = true;
            continue;
        }
        struct character character = decode(rules, bytes_after(pattern, i));
        if (!seen[character.code])
            mark_cases_of(rules, character.code);
        seen[character.code] = true;
        rules->has_stray_bytes |= !character.len;
        i += character.len ? character.len : 1;
    }
}

static void find_special_bytes(struct case_rules *rules)
{
    rules->special = (struct byte_range){UINT8_MAX, 0};
    /* In Turkish, the upper case of i is not I. */
    for (uint32_t byte = 0; byte < ASCII_LIMIT; byte++)
        if (rules->upper[byte] != ascii_upper((uint8_t)byte))
            mark_special(rules, byte);

    bool *seen = allocate(CODE_LIMIT, sizeof *seen);
    for (size_t i = 0; i < rules->folded.set.count; i++)
        note_characters(rules, rules->folded.set.items[i], seen);
    for (uint32_t code = 0; code < ASCII_LIMIT; code++)
        if (seen[code])
            mark_cases_of(rules, code);
    free(seen);
    /* They can match part of any character, so it matters how each is folded. */
    if (rules->has_stray_bytes)
        rules->special =
            (struct byte_range){(uint8_t)min_size(rules->special.low, ASCII_LIMIT), UINT8_MAX};
    /* A range cannot be empty. This byte is in no text, and is harmless where it does turn up. */
    if (rules->special.low > rules->special.high)
        rules->special = (struct byte_range){0xfe, 0xfe};
}

const struct case_rules *case_rules_for(struct arena *arena, const struct patterns *patterns,
                                        const struct match_options *options)
{
    struct case_rules *rules = arena_allocate(arena, 1, sizeof *rules);
    arena_own_set(arena, &rules->folded.set);
    rules->charset = options->charset;
    for (uint32_t code = 0; code < TABLED_CODES; code++)
        rules->upper[code] = ask_locale(options->charset, code);
    /* In Turkish the upper case of i is a dotted I, which loses its dot with the other accents. */
    if (options->accents)
        rules->upper['i'] = 'I';

    rules->folded_numbers =
        arena_allocate(arena, patterns->set.count, sizeof *rules->folded_numbers);
    struct pattern_folder folder = {rules, arena, allocate(patterns->set.longest, MAX_FOLD_RATIO)};
    rules->folded.set =
        string_set_derive(&patterns->set, fold_string, &folder, rules->folded_numbers);
    free(folder.scratch);
    if (!options->whole_records)
        string_set_seal(&rules->folded.set);
    rules->folded.has_empty = patterns->has_empty;
    find_special_bytes(rules);
    return rules;
}
