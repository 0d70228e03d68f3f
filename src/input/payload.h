/* The archive or compressed data that an installer, an executable jar or a self-extractor carries
 * behind a prefix of its own. */
#ifndef KMPGREP_INPUT_PAYLOAD_H
#define KMPGREP_INPUT_PAYLOAD_H

#include "input/chain.h"

struct payload {
    const struct format *format; /* NULL if there is none */
    uint64_t start;
    uint64_t end; /* NEVER if only reading it can tell */
};

static inline bool payload_can_be_opened(struct payload payload)
{
    return format_has_members(payload.format) || format_is_compressed(payload.format);
}

/* For a chain that is at its start, and has been peeked at. One that cannot be opened shows here
 * too: the last part of a split zip, or whatever else a script carries. */
struct payload payload_find(struct chain *chain);

/* For a script, or what follows one of its payloads. Offsets count from where the chain is. */
struct payload payload_find_in_script(struct chain *chain);

#endif
