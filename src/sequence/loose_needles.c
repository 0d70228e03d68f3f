/* Needles with ambiguous letters or mismatches. */
#include "sequence/strands.h"

#include "sequence/joiner.h"
#include "sequence/letters.h"

static void fill_set(struct byte_set *set, uint8_t letter, bool iupac)
{
    unsigned bases = iupac ? bases_of(letter) : 0;
    if ((letter & ~LOWER_CASE_BIT) == T_OR_U)
        bases = BASE_T;
    else
        set->has[letter] = letter != RECORD_SEPARATOR;
    for (const char *base = "ACGTU"; *base; base++)
        if (bases & bases_of((uint8_t)*base))
            set->has[*base | (letter & LOWER_CASE_BIT)] = true;
}

struct loose_patterns *loose_needles_make(struct arena *arena, const struct strands *strands,
                                          bool iupac)
{
    struct loose_patterns *patterns =
        loose_patterns_make(arena, BYTE_VALUES, strands->reading_count);
    patterns->barriers.has[RECORD_SEPARATOR] = true;
    patterns->alternates_strands = strands->options.both_strands;
    for (size_t letter = 0; letter < BYTE_VALUES; letter++)
        fill_set(&patterns->sets[letter], (uint8_t)letter, iupac);
    struct buffer scratch = {0};
    for (size_t i = 0; i < strands->reading_count; i++) {
        struct bytes needle = needle_of_reading(strands, i, &scratch);
        uint16_t *positions = loose_positions(arena, patterns, i, needle.len);
        for (size_t j = 0; j < needle.len; j++)
            positions[j] = needle.data[j];
    }
    buffer_free(&scratch);
    return patterns;
}
