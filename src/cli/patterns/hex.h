/* Bytes written in hex: deadbeef, DE AD, 0xde,0xad, \xde\xad, de:ad, DE-AD or { DE AD }. A # starts
 * a comment. */
#ifndef KMPGREP_CLI_PATTERNS_HEX_H
#define KMPGREP_CLI_PATTERNS_HEX_H

#include "base/bytes.h"
#include "base/diag.h"

bool hex_has_wildcards(struct bytes lines);

/* For a line with no wildcard. Writes at most text.len / 2 bytes to `out` and returns them. Bad
 * text leaves a failure that names the character and its position, counted from 1. */
struct bytes hex_decode(struct bytes text, uint8_t *out, struct failure *failure);

/* The same, where a question mark may stand for a digit. Writes the digits alone, in lower case. */
struct bytes hex_digits(struct bytes text, uint8_t *out, struct failure *failure);

/* Writes two digits for each byte. */
struct bytes hex_encode(struct bytes bytes, uint8_t *out);

#endif
