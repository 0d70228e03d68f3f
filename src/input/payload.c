/* The archive or compressed data that an installer, an executable jar or a self-extractor carries
 * behind a prefix of its own. */
#include "input/container.h"

#include "input/archive/embedded.h"
#include "input/archive/zip.h"

/* Each thread may hold a whole script in memory. That of makeself has 20 KiB. */
#define MAX_SCRIPT_LEN (256 * KIBIBYTE)
/* The program before the archive in a self-extractor has about half as much. */
#define MAX_PROGRAM_LEN MEBIBYTE

enum {
    MARK_LEN = 4
};

/* A jmod has four bytes before its zip, and so has a zip that was written to be split. */
static bool has_mark_before_zip(struct bytes head)
{
    return bytes_start_with(head, (struct bytes)BYTES_OF("JM\1\0PK\3\4")) ||
           bytes_start_with(head, bytes_of_string("PK00PK\3\4"));
}

/* A script that counts bytes can have its payload in the middle of a line. A script has no NUL, and
 * all but the shortest packed data soon has one. */
static struct payload find_before_nul(struct bytes head, uint64_t first_binary_line,
                                      const struct simd *simd)
{
    static const struct format unknown = {.name = "binary"};
    const uint8_t *nul = memchr(head.data, '\0', head.len);
    struct embedded found = embedded_in(head, (size_t)(nul - head.data), simd);
    return found.format ? (struct payload){found.format, found.start, NEVER}
                        : (struct payload){&unknown, first_binary_line, NEVER};
}

/* Most scripts find their payload by counting lines. So at the start of a line the magic is enough,
 * and damage to the rest of the header comes out as an error. */
struct payload payload_find_in_script(struct chain *chain)
{
    struct bytes head = chain_peek_far(chain, MAX_SCRIPT_LEN);
    uint64_t first_binary = NEVER;
    for (struct bytes rest = head; rest.len;) {
        uint64_t start = head.len - rest.len;
        const struct format *format = format_of(rest);
        if (format && may_be_packed(rest))
            return (struct payload){format, start, NEVER};
        struct bytes line = take_line(&rest);
        if (looks_binary(line))
            first_binary = min_u64(first_binary, start);
        if (bytes_contain(line, '\0'))
            return find_before_nul(head, min_u64(first_binary, start), chain->options.simd);
    }
    return (struct payload){0};
}

static bool is_at_whole_7z(const struct source *file, const struct simd *simd)
{
    return bytes_start_with(file->peeked, format_with_id(FORMAT_7Z)->magic) &&
           length_of_7z(file->peeked) <= minus_or_zero(file->size, file->offset) &&
           embedded_in(file->peeked, 1, simd).format;
}

/* A compiled program may go on after what it holds, so it takes an archive that tells its end. */
static struct payload find_7z(struct source *file, const struct simd *simd)
{
    const struct format *format = format_with_id(FORMAT_7Z);
    struct payload found = {0};
    while (!found.format && file->offset < MAX_PROGRAM_LEN && source_peek(file, HEAD_LEN).len) {
        if (is_at_whole_7z(file, simd))
            found =
                (struct payload){format, file->offset, file->offset + length_of_7z(file->peeked)};
        source_skip_to_byte(file, format->magic.data[0]);
    }
    source_seek(file, 0);
    return found;
}

static struct payload find_by_header(struct chain *chain)
{
    const struct source *top = chain->top;
    if (has_mark_before_zip(top->peeked))
        return (struct payload){format_with_id(FORMAT_ZIP), MARK_LEN, NEVER};
    if (is_script(top->peeked))
        return payload_find_in_script(chain);
    if (top->can_seek && is_program(top->peeked))
        return find_7z(chain->top, chain->options.simd);
    return (struct payload){0};
}

struct payload payload_find(struct chain *chain)
{
    /* This comes first, since a look at the end drops the first bytes. */
    struct payload first = find_by_header(chain);
    if (!chain->top->can_seek)
        return first;
    /* Many files are open at once, and each would keep the memory of a long script. */
    if (chain->top->peeked.len > PEEK_SIZE)
        source_drop_peeked(chain->top);
    struct zip_layout zip = zip_find_layout(chain->top, chain->top->size);
    /* A payload that starts no later than the zip at the end wins. Reading on from it comes to the
     * zip, unless the zip is only a member of that payload. */
    if (zip.kind == ZIP_WHOLE && (!payload_can_be_opened(first) || first.start > zip.first_member))
        return (struct payload){format_with_id(FORMAT_ZIP), zip.first_member, zip.extent.end};
    if (zip.kind == ZIP_LAST_PART && !first.format)
        first.format = format_with_id(FORMAT_SPLIT_ZIP);
    return first;
}
