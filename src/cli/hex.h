/* Bytes written in hex: deadbeef, DE AD, 0xde,0xad, \xde\xad or de:ad. */
#ifndef KMPGREP_CLI_HEX_H
#define KMPGREP_CLI_HEX_H

#include "base/bytes.h"
#include "base/diag.h"

/* Writes at most text.len / 2 bytes to `out` and returns them. Bad text leaves a failure that names
 * the character and its position, counted from 1. */
struct bytes hex_decode(struct bytes text, uint8_t *out, struct failure *failure);

#endif
