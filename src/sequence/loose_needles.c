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
                                          bool iupac, bool iupac_if_degenerate)
{
    /* Each letter has a set for when it is literal, and after all those one for when it is not. */
    struct loose_patterns *patterns =
        loose_patterns_make(arena, 2 * (size_t)BYTE_VALUES, strands->reading_count);
    patterns->barriers.has[RECORD_SEPARATOR] = true;
    patterns->alternates_strands = strands->options.both_strands;
    for (size_t i = 0; i < patterns->set_count; i++)
        fill_set(&patterns->sets[i], (uint8_t)i, i >= BYTE_VALUES);
    struct buffer scratch = {0};
    for (size_t i = 0; i < strands->reading_count; i++) {
        struct bytes needle = needle_of_reading(strands, i, &scratch);
        uint16_t *positions = loose_positions(arena, patterns, i, needle.len);
        struct bytes motif = motif_at(strands->motifs, motif_of_reading(strands, i)).letters;
        bool is_iupac = iupac || (iupac_if_degenerate && is_degenerate(motif));
        for (size_t j = 0; j < needle.len; j++)
            positions[j] = (uint16_t)(needle.data[j] + (is_iupac ? BYTE_VALUES : 0));
    }
    buffer_free(&scratch);
    return patterns;
}
