/* The letters of sequences. */
#ifndef KMPGREP_SEQUENCE_LETTERS_H
#define KMPGREP_SEQUENCE_LETTERS_H

#include "base/charset.h"

enum base {
    BASE_A = 1 << 0,
    BASE_C = 1 << 1,
    BASE_G = 1 << 2,
    BASE_T = 1 << 3, /* or U */
    BASE_ANY = BASE_A | BASE_C | BASE_G | BASE_T,
};

enum {
    LOWER_CASE_BIT = 'a' ^ 'A'
};

enum letter_case {
    CASE_AS_GIVEN,
    CASE_UPPER,
    CASE_LOWER
};

extern const uint8_t iupac_bases[BYTE_VALUES];

/* The bases that an IUPAC letter of either case stands for, or 0. */
static inline unsigned bases_of(uint8_t letter)
{
    return iupac_bases[letter];
}

/* A base or an amino acid, a stop, or a gap in an alignment. */
static inline bool can_be_in_sequence(uint8_t byte)
{
    uint8_t upper = ascii_upper(byte);
    return (upper >= 'A' && upper <= 'Z') || byte == '*' || byte == '-' || byte == '.';
}

#endif
