/* Looks at the first bytes of an input, and sets up the stages that they call for. */
#ifndef KMPGREP_INPUT_DETECT_H
#define KMPGREP_INPUT_DETECT_H

#include "input/input.h"

/* The first read of an input. It may return HEAD_LEN bytes more than it asks for. */
size_t detect_and_read(struct input *input, uint8_t *data, size_t len);

#endif
