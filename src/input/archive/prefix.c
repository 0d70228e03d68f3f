/* Sources for the bytes of a container that are in no archive, such as a prefix. They take no more
 * from the source below. */

#include "input/archive/archive.h"

/* An rpm is a lead, a header of signatures that is padded to eight bytes, and the main header. */
enum {
    RPM_LEAD_LEN = 96,
    RPM_HEADERS = 2,
    RPM_INTRO_LEN = 16,
    RPM_ENTRY_LEN = 16,
    RPM_ALIGNMENT = 8
};

struct prefix {
    struct source base;
    uint64_t left; /* of the current part */
    bool takes_all;
    unsigned rpm_headers_left;
};

static uint64_t load_big_endian(const uint8_t *bytes)
{
    return (uint64_t)bytes[0] << 24 | (uint64_t)bytes[1] << 16 | (uint64_t)bytes[2] << 8 | bytes[3];
}

static void end_early(struct prefix *prefix)
{
    if (source_failure(prefix->base.below))
        source_end_as_below(&prefix->base);
    else if (prefix->takes_all)
        prefix->base.has_ended = true;
    else
        source_end_with(&prefix->base,
                        &(struct failure){.text = "the package is corrupt or cut short"});
    if (prefix->takes_all && source_failure(&prefix->base))
        note_end_of_archive(&prefix->base.ending);
}

/* Returns false at the end. */
static bool has_part(struct prefix *prefix)
{
    if (prefix->left || !prefix->rpm_headers_left)
        return prefix->left;
    struct bytes intro = source_peek(prefix->base.below, RPM_INTRO_LEN);
    if (intro.len < RPM_INTRO_LEN || !bytes_start_with(intro, bytes_of_string("\x8e\xad\xe8"))) {
        end_early(prefix);
        return false;
    }
    prefix->left = RPM_INTRO_LEN + RPM_ENTRY_LEN * load_big_endian(intro.data + 8) +
                   load_big_endian(intro.data + 12);
    if (--prefix->rpm_headers_left)
        prefix->left = round_up(prefix->left, RPM_ALIGNMENT);
    return true;
}

static size_t prefix_read(struct source *source, uint8_t *data, size_t len)
{
    struct prefix *prefix = (struct prefix *)source;
    size_t got =
        has_part(prefix) ? source_read(source->below, data, min_size(len, prefix->left)) : 0;
    if (!got && prefix->left)
        end_early(prefix);
    prefix->left -= got;
    source->has_ended = !got;
    return got;
}

void prefix_finish(struct source *source)
{
    struct prefix *prefix = (struct prefix *)source;
    for (; !source->has_ended && has_part(prefix); prefix->left = 0)
        if (!source_skip(source->below, prefix->left))
            end_early(prefix);
}

struct source *prefix_open(struct source *below, uint64_t len)
{
    static const struct source_type type = {prefix_read, source_below_is_ready,
                                            .close = source_free};
    struct prefix *prefix = allocate(1, sizeof *prefix);
    *prefix = (struct prefix){source_on(below, &type), .left = len, .takes_all = len == NEVER};
    return &prefix->base;
}

struct source *prefix_open_rpm(struct source *below)
{
    struct source *source = prefix_open(below, RPM_LEAD_LEN);
    ((struct prefix *)source)->rpm_headers_left = RPM_HEADERS;
    return source;
}
