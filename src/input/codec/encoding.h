/* An encoding that the user has named, and what a decoder has to know about it. iconv tells none of
 * that, so it is found out by trying. */
#ifndef KMPGREP_INPUT_CODEC_ENCODING_H
#define KMPGREP_INPUT_CODEC_ENCODING_H

#include <iconv.h>

#include "input/codec/codec.h"

struct encoding {
    const char *name;      /* as iconv knows it */
    unsigned unit;         /* the bytes in a code unit */
    bool lacks_order;      /* UTF-16 or UTF-32, with no LE or BE */
    bool keeps_ascii;      /* ASCII letters are themselves */
    bool has_shifts;       /* some bytes only change what the later ones mean */
    bool has_lead_bytes;   /* a later byte of a character could be the first of another */
    bool has_high_letters; /* that are one byte, above ASCII */
};

/* Returns false, with the reason in `failure`, if iconv does not know it. It borrows `name`. */
bool encoding_find(struct encoding *encoding, const char *name, struct failure *failure);

/* A converter to UTF-8, or NULL. */
iconv_t converter_open(const char *name, struct failure *failure);

/* Returns 0, or the errno value that stopped it. An empty flow flushes the converter. */
int converter_run(iconv_t converter, struct flow *flow);

#endif
