/* Compressed formats and archives, known by their first bytes. */
#ifndef KMPGREP_INPUT_CODEC_SIGNATURE_H
#define KMPGREP_INPUT_CODEC_SIGNATURE_H

#include "input/codec/codec.h"

/* No more than this many first bytes are looked at, here and for byte-order marks. */
enum {
    HEAD_LEN = 512
};

struct format {
    const char *name;
    struct bytes magic;
    /* Optional: where the magic is missing or could be text, a closer look at `len` bytes. */
    bool (*confirm)(const uint8_t *head);
    size_t len;

    codec_opener *open;              /* NULL for a format that --decompress only recognizes */
    size_t memory;                   /* that the codec may take at once, apart from a window */
    const char *libarchive_function; /* with which --archives opens it */
    bool has_members;
    const char *command; /* that unpacks any other format to standard output */
};

/* The format of an input that starts with `head`, or NULL. */
const struct format *format_of(struct bytes head);

/* Whether more bytes could show it to be in a format that can be opened. */
bool format_is_undecided(struct bytes head);

#endif
