/* The decompressor of libbz2, made to start at any block and to keep its memory between streams. */
#ifndef KMPGREP_INPUT_CODEC_LIBBZ2_H
#define KMPGREP_INPUT_CODEC_LIBBZ2_H

#include "input/codec/bzip2_marks.h"
#include "input/codec/codec.h"

/* Returns NULL, with the reason in `failure`, if the library is not available. */
struct libbz2 *libbz2_open(struct failure *failure);
void libbz2_close(struct libbz2 *library);

/* Each of these drops the stream that it was in. `level` is the digit in a stream's header. */

/* The next input is what follows that header. */
void libbz2_start_stream(struct libbz2 *library, unsigned level, struct failure *failure);

/* The next input is what follows the last byte of a block's mark. The library then has no way to
 * check the CRC of the whole stream, and must not be given it. */
void libbz2_start_block(struct libbz2 *library, unsigned level, struct bzip2_mark mark,
                        struct failure *failure);

/* Advances the flow. It reads all of a block before it writes any, and no byte before it must. */
void libbz2_run(struct libbz2 *library, struct flow *flow, struct failure *failure);

#endif
