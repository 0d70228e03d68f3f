/* A file, or a member, that holds archives: one or several in a row, compressed or not, and perhaps
 * after a prefix. Every byte of it goes into a member, is padding, or is reported. */
#ifndef KMPGREP_INPUT_CONTAINER_H
#define KMPGREP_INPUT_CONTAINER_H

#include "input/archive/archive.h"
#include "input/chain.h"

/* Whether it starts with an empty tar, which has no header to be known by. */
bool starts_with_empty_tar(struct source *source);

/* For a chain whose top is a container. It adds decompressors to the chain, and takes them off. */
struct container *container_open(struct chain *chain, struct archive_listener listener);
void container_close(struct container *container);

/* Returns false at the end. The bytes before the archives come as a member with no name. */
bool container_next(struct container *container, struct member *member);

/* Whether the last member is what a script carries that is no archive. */
bool container_is_at_payload(const struct container *container);

/* Whether the last member is a part of a package, and so does not count towards the depth of
 * archives. */
bool container_is_wrapper(const struct container *container);

/* payload.c */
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
