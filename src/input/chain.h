/* A chain of sources, each reading from the one below. It looks at the first bytes of a source, and
 * puts on it the decompressors and decoders that they call for. */
#ifndef KMPGREP_INPUT_CHAIN_H
#define KMPGREP_INPUT_CHAIN_H

#include <inttypes.h>

#include "input/codec/encoding.h"
#include "input/codec/formats.h"
#include "input/codec/unicode.h"
#include "input/read_ahead.h"

#define MAX_ARCHIVE_DEPTH 8

/* A printf format that takes the name of a data format. */
#define FOREIGN_BYTES_WARNING "the bytes after the %s data are not searched"
/* A printf format that takes the name of a data format, its offset, what became of the data, any
 * other remedy, and the offset plus one. */
#define EMBEDDED_WARNING "%s data at offset %" PRIu64 " %s; %scut it out with tail -c +%" PRIu64

struct input_options {
    size_t read_size;
    bool honour_marks; /* byte-order marks */
    bool decompress;
    unsigned archive_depth; /* 0 if archives are not opened */
    bool is_for_filter; /* the output copies the input, so text must not be held back at a pause */
    struct descriptor_options descriptor;
    size_t max_codec_memory; /* if not 0, it fails rather than take more to decompress */
    const struct simd *simd;
    struct pool *pool;               /* if other threads may help, which only thread 0 can ask */
    const struct encoding *encoding; /* of input that has no mark; NULL leaves it as it is */
    struct letter_map *letter_map;   /* if set, each character becomes one byte */
};

struct chain {
    struct input_options options;
    struct source *bottom; /* chain_close leaves this one open */
    struct source *top;
    const struct descriptor
        *file;           /* the same as `bottom` if that is a descriptor, and otherwise NULL */
    struct stage *stage; /* the highest source that runs a codec, or NULL */
    struct read_ahead *read_ahead;
    size_t decompressors;
    size_t codec_memory; /* what the decompressors take together */
};

/* Closes all but the bottom. */
void chain_close(struct chain *chain);

/* The chain takes over `source`, which must read from the present top. */
void chain_push(struct chain *chain, struct source *source);

/* The format of what comes next at the top, or NULL. */
const struct format *chain_peek_format(struct chain *chain);

/* The next `len` bytes at the top, or fewer if they end, or are slow to come. */
struct bytes chain_peek_far(struct chain *chain, size_t len);

/* Puts on a decompressor if the options allow one for `format`, and returns whether they do. */
bool chain_add_decompressor(struct chain *chain, const struct format *format);

/* Takes off the highest decompressor, and whatever is on it. */
void chain_drop_decompressor(struct chain *chain);

/* Puts on what a byte-order mark and the options call for, and returns the mark. */
struct mark chain_add_decoders(struct chain *chain);

/* Whether other threads may be given batches. There is memory for only one set of those, and for
 * none beside a decompressor that takes as much itself. */
bool chain_may_read_ahead(const struct chain *chain);

/* Makes reading ahead the top. Returns NULL if it is further down already, or there is no room. */
struct read_ahead *chain_read_ahead(struct chain *chain);

#endif
