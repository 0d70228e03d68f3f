/* A codec with its buffers, reading from another source of bytes. */
#ifndef KMPGREP_INPUT_CODEC_STAGE_H
#define KMPGREP_INPUT_CODEC_STAGE_H

#include "input/codec/signature.h"
#include "input/codec/unicode.h"

/* What the user may have to be told about an input, though it is no failure. */
struct input_notes {
    const struct format *unopened; /* what is searched is still in this format */
    const char
        *foreign_bytes_after; /* the name of a format, if its data is followed by other bytes */
    struct mark mark;
};

struct source {
    /* Waits for at least one byte. Returns 0 at the end, which a failure also brings about. */
    size_t (*read)(struct source *source, uint8_t *data, size_t len);
    void (*close)(struct source *source);
    struct failure *failure;
    struct input_notes *notes;
};

/* A source that yields what `codec` makes of `head` and then of the rest of `below`, which it reads
 * `read_size` bytes at a time. It takes over both the codec and `below`. */
struct source *stage_open(struct source *below, struct codec *codec, struct bytes head,
                          size_t read_size);

#endif
