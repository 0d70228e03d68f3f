/* A source of bytes: a descriptor, or a stage that converts those of another source. */
#ifndef KMPGREP_INPUT_CODEC_SOURCE_H
#define KMPGREP_INPUT_CODEC_SOURCE_H

#include "input/codec/signature.h"
#include "input/codec/unicode.h"

/* What the user may have to be told about an input, though it is no failure. */
struct input_notes {
    const struct format *unopened;   /* what is searched is still in this format */
    const char *foreign_bytes_after; /* the name of a format, if other bytes follow its data */
    struct mark mark;
};

struct source {
    /* Waits for at least one byte. Returns 0 at the end, which a failure also brings about. */
    size_t (*read)(struct source *source, uint8_t *data, size_t len);
    /* Whether a read is sure not to wait. It may itself wait up to `patience` milliseconds to see.
     */
    bool (*is_ready)(struct source *source, int patience);
    /* Also closes the source that it reads from. */
    void (*close)(struct source *source);
    struct failure *failure;
    struct input_notes *notes;
};

#endif
