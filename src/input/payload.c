#include "input/payload.h"

#include "input/archive/embedded.h"
#include "input/archive/zip.h"

/* It is held in memory. The programs of self-extractors have about half as much. */
#define MAX_PREFIX_LEN MEBIBYTE

enum {
    SEVEN_ZIP_HEADER_LEN = 32,
    ZIP_MARK_LEN = 4
};

/* Its directory comes last, and the first header says where. */
uint64_t length_of_7z(struct bytes head)
{
    if (head.len < SEVEN_ZIP_HEADER_LEN)
        return NEVER;
    return min_u64(load_word(head.data + 12), INT64_MAX) +
           min_u64(load_word(head.data + 20), INT32_MAX) + SEVEN_ZIP_HEADER_LEN;
}

static bool is_script(struct bytes head)
{
    return bytes_start_with(head, bytes_of_string("#!"));
}

bool is_program(struct bytes head)
{
    return is_script(head) || bytes_start_with(head, bytes_of_string("MZ")) ||
           bytes_start_with(head, bytes_of_string("\177ELF"));
}

/* That of a jmod, or of a zip that was written to be split. */
static bool has_mark_before_zip(struct bytes head)
{
    return bytes_start_with(head, (struct bytes)BYTES_OF("JM\1\0PK\3\4")) ||
           bytes_start_with(head, bytes_of_string("PK00PK\3\4"));
}

/* A script has ended where its payload starts. A compiled program may go on after what it holds, so
 * there it takes an archive that tells its end. */
static struct payload find_by_header(struct chain *chain)
{
    const struct source *top = chain->top;
    if (has_mark_before_zip(top->peeked))
        return (struct payload){format_with_id(FORMAT_ZIP), ZIP_MARK_LEN, NEVER};
    if (!(top->can_seek ? is_program : is_script)(top->peeked))
        return (struct payload){0};
    struct bytes head = chain_peek_far(chain, MAX_PREFIX_LEN);
    struct embedded found = embedded_in(head, chain->options.simd);
    struct bytes prefix = {head.data, (size_t)found.start};
    if (!format_has_members(found.format) && !format_is_compressed(found.format))
        return (struct payload){0};
    if (is_script(prefix) && !bytes_contain(prefix, '\0'))
        return (struct payload){found.format, found.start, NEVER};
    uint64_t len = length_of_7z(bytes_after(head, prefix.len));
    if (found.format->id == FORMAT_7Z && top->can_seek &&
        len <= minus_or_zero(top->size, found.start))
        return (struct payload){found.format, found.start, found.start + len};
    return (struct payload){0};
}

struct payload payload_find(struct chain *chain)
{
    /* This comes first, since a look at the end drops the first bytes. */
    struct payload first = find_by_header(chain);
    if (!chain->top->can_seek)
        return first;
    struct zip_layout zip = zip_find_layout(chain->top, chain->top->size);
    /* If something starts sooner, the zip at the end follows it, or is a member before a cut. */
    if (zip.kind == ZIP_WHOLE && (!first.format || first.start >= zip.first_member))
        return (struct payload){format_with_id(FORMAT_ZIP), zip.first_member, zip.extent.end};
    if (zip.kind == ZIP_LAST_PART && !first.format)
        first.format = format_with_id(FORMAT_SPLIT_ZIP);
    return first;
}
