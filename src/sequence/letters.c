#include "sequence/letters.h"

#include "base/compiler.h"

unsigned bases_of(uint8_t letter)
{
    /* In the order of the sets of bases, from 1. */
    static const char letters[] = "ACMGRSVTWYHKDBN";
    uint8_t upper = ascii_upper(letter);
    const char *found = memchr(letters, upper == 'U' ? 'T' : upper, sizeof letters - 1);
    return found ? (unsigned)(found - letters) + 1 : 0;
}

void count_letters(struct letter_counts *counts, struct bytes letters)
{
    for (size_t i = 0; i < letters.len; i++) {
        uint8_t upper = ascii_upper(letters.data[i]);
        unsigned bases = bases_of(upper);
        counts->upper += letters.data[i] >= 'A' && letters.data[i] <= 'Z';
        counts->lower += letters.data[i] != upper;
        counts->ambiguous += count_bits(bases) > 1;
        counts->not_iupac += !bases;
        counts->thymine += upper == 'T';
        counts->uracil += upper == 'U';
    }
}
