/* What the first bytes of an input tell: how it is compressed, or how it is encoded. */
#ifndef KMPGREP_INPUT_CODEC_SIGNATURE_H
#define KMPGREP_INPUT_CODEC_SIGNATURE_H

#include "input/codec/codec.h"

enum {
    MAX_SIGNATURE_LEN = 8
};

struct signature {
    struct bytes bytes;
    const char *name; /* of the format, or of the encoding as iconv knows it */
    struct codec *(*open)(struct failure *failure); /* NULL for a format that is only recognized */
    const char *command; /* that decompresses such a format to standard output */
    bool large_window;   /* decompressing it takes megabytes */
};

/* Each ends with an entry that has no name. */
extern const struct signature compression_signatures[];
extern const struct signature byte_order_marks[];
#define UTF8_MARK (&byte_order_marks[0])

/* The first signature that `head` starts with, or NULL. */
const struct signature *signature_find(const struct signature *signatures, struct bytes head);

/* Whether more bytes could change that answer. */
bool signature_undecided(const struct signature *signatures, struct bytes head);

#endif
