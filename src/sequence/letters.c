#include "sequence/letters.h"

#define IN_BOTH_CASES(upper, bases) [upper] = (bases), [(upper) | LOWER_CASE_BIT] = (bases)

const uint8_t iupac_bases[BYTE_VALUES] = {
    IN_BOTH_CASES('A', BASE_A),
    IN_BOTH_CASES('C', BASE_C),
    IN_BOTH_CASES('G', BASE_G),
    IN_BOTH_CASES('T', BASE_T),
    IN_BOTH_CASES('U', BASE_T),
    IN_BOTH_CASES('R', BASE_A | BASE_G),
    IN_BOTH_CASES('Y', BASE_C | BASE_T),
    IN_BOTH_CASES('S', BASE_C | BASE_G),
    IN_BOTH_CASES('W', BASE_A | BASE_T),
    IN_BOTH_CASES('K', BASE_G | BASE_T),
    IN_BOTH_CASES('M', BASE_A | BASE_C),
    IN_BOTH_CASES('B', BASE_C | BASE_G | BASE_T),
    IN_BOTH_CASES('D', BASE_A | BASE_G | BASE_T),
    IN_BOTH_CASES('H', BASE_A | BASE_C | BASE_T),
    IN_BOTH_CASES('V', BASE_A | BASE_C | BASE_G),
    IN_BOTH_CASES('N', BASE_ANY),
};
