#include "match/loose/patterns.h"

#include "base/charset.h"

struct loose_patterns *loose_patterns_make(struct arena *arena, size_t set_count, size_t count)
{
    struct loose_patterns *patterns = arena_allocate(arena, 1, sizeof *patterns);
    *patterns = (struct loose_patterns){
        .sets = arena_allocate(arena, set_count, sizeof *patterns->sets),
        .set_count = set_count,
        .items = arena_allocate(arena, count, sizeof *patterns->items),
        .count = count,
    };
    return patterns;
}

uint16_t *loose_positions(struct arena *arena, struct loose_patterns *patterns, size_t index,
                          size_t len)
{
    uint16_t *positions = arena_pack(arena, len, sizeof *positions);
    patterns->items[index] = (struct loose_pattern){positions, (uint32_t)len, (uint32_t)index};
    return positions;
}

void loose_ignore_case(struct loose_patterns *patterns)
{
    for (size_t i = 0; i < patterns->set_count; i++) {
        bool *has = patterns->sets[i].has;
        for (size_t lower = 'a'; lower <= 'z'; lower++) {
            uint8_t upper = ascii_upper((uint8_t)lower);
            has[lower] = has[upper] = has[lower] || has[upper];
        }
    }
}

/* Half of a byte is one of 16 values, or any. */
enum {
    ANY_HALF = 16,
    HALVES
};

static unsigned half_of(uint8_t digit)
{
    return digit == '?' ? ANY_HALF : digit <= '9' ? digit - (unsigned)'0' : digit - 'a' + 10U;
}

static uint16_t set_of(unsigned high, unsigned low)
{
    return (uint16_t)(high * HALVES + low);
}

struct loose_patterns *loose_from_bytes(struct arena *arena, const struct string_set *set,
                                        bool in_digits)
{
    struct loose_patterns *patterns =
        loose_patterns_make(arena, (size_t)HALVES * HALVES, set->count);
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++) {
        patterns->sets[set_of(byte >> 4, byte & 15)].has[byte] = true;
        patterns->sets[set_of(byte >> 4, ANY_HALF)].has[byte] = true;
        patterns->sets[set_of(ANY_HALF, byte & 15)].has[byte] = true;
        patterns->sets[set_of(ANY_HALF, ANY_HALF)].has[byte] = true;
    }
    for (size_t i = 0; i < set->count; i++) {
        const uint8_t *text = set->items[i].data;
        size_t len = set->items[i].len / (in_digits ? 2 : 1);
        uint16_t *positions = loose_positions(arena, patterns, i, len);
        for (size_t j = 0; j < len; j++)
            positions[j] = in_digits ? set_of(half_of(text[2 * j]), half_of(text[2 * j + 1]))
                                     : set_of(text[j] >> 4, text[j] & 15U);
    }
    return patterns;
}
