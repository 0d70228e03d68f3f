#include "input/container.h"

#include <stdlib.h>

#include "input/archive/archive.h"
#include "input/archive/embedded.h"
#include "input/archive/zip.h"

/* For what a script carries that is no archive, and so has no name of its own. */
#define PAYLOAD_NAME "payload"

enum {
    /* An rpm that is compressed as a whole has two. */
    MAX_DECOMPRESSORS = 2,
    /* An empty tar is two blocks of zeros, which are mostly padded to twenty. */
    MIN_EMPTY_TAR_LEN = 2 * TAR_BLOCK_LEN,
    MAX_EMPTY_TAR_LEN = 20 * TAR_BLOCK_LEN,
};

/* What the container does once the current archive or stretch of plain bytes has ended. */
enum next_step {
    LOOK_FOR_ARCHIVE,
    RETURN_TO_PAYLOAD, /* the prefix may have read past it: seek back, open it, and then stop */
    STOP,
};

struct container {
    struct chain *chain;
    struct archive_listener listener;
    struct zip_layout zip; /* at the end of the bottom source */

    const struct format *format; /* of the last archive; NULL before the first */
    uint64_t start;              /* of the last archive, in the source that was then the top */
    struct source *plain;        /* bytes that are in no archive: a prefix, or a payload */
    const char *plain_name;      /* NULL for a prefix */
    bool searches_other_bytes;   /* after an archive too, as behind a script */
    size_t script_decompressors; /* how many were on the chain when the script was found */
    struct members *members;
    bool has_read_zip;
    bool lacks_payload; /* nothing has followed the headers of an rpm yet */
    enum next_step next_step;
};

static size_t count_leading_zeros(struct bytes bytes)
{
    size_t len = 0;
    while (len < bytes.len && !bytes.data[len])
        len++;
    return len;
}

/* Many disk images start with zeros too, so the zeros count as a tar only if a known format
 * follows. */
bool starts_with_empty_tar(struct source *source)
{
    if (count_leading_zeros(source->peeked) < HEAD_LEN)
        return false;
    struct bytes head = source_peek(source, MAX_EMPTY_TAR_LEN + HEAD_LEN);
    size_t len = count_leading_zeros(head);
    if (len < MIN_EMPTY_TAR_LEN || len > MAX_EMPTY_TAR_LEN || len % TAR_BLOCK_LEN)
        return false;
    const struct format *next = format_of(bytes_after(head, len));
    return format_has_members(next) || (format_is_compressed(next) && next->magic.len);
}

struct container *container_open(struct chain *chain, struct archive_listener listener)
{
    struct container *container = allocate(1, sizeof *container);
    *container = (struct container){chain, .listener = listener};
    if (starts_with_empty_tar(chain->top))
        container->format = format_with_id(FORMAT_TAR);
    if (chain->top->can_seek)
        container->zip = zip_find_layout(chain->top, chain->top->size);
    return container;
}

void container_close(struct container *container)
{
    if (container->members)
        members_close(container->members);
    if (container->plain)
        source_close(container->plain);
    free(container);
}

static void report(const struct container *container, const char *text, bool is_warning)
{
    struct failure failure = {.is_unreadable = true};
    fail(&failure, 0, "%s", text);
    container->listener.report(container->listener.context, NULL, &failure, is_warning);
}

/* Returns false if nothing else follows. */
static bool pass_zeros(struct source *source)
{
    for (struct bytes bytes; (bytes = source_peek(source, 1)).len;) {
        size_t len = count_leading_zeros(bytes);
        if (!len)
            return true;
        source_skip(source, len);
    }
    return false;
}

/* The source is left where it was. */
static bool has_archive_at(struct source *source, uint64_t start)
{
    uint64_t offset = source->offset;
    source_seek(source, start);
    pass_zeros(source);
    const struct format *format = format_of(source_peek(source, HEAD_LEN));
    source_seek(source, offset);
    return format_has_members(format) || format_is_compressed(format);
}

static void warn_of_unopened(const struct container *container, struct embedded data)
{
    if (!data.format)
        return;
    struct failure warning = {0};
    fail(&warning, 0, EMBEDDED_WARNING, data.format->name, data.start, "was not opened", "",
         data.start + 1);
    report(container, warning.text, true);
}

/* Warns of packed data in the bytes beside the payload, which are searched as they are. */
static void warn_of_embedded(const struct container *container, uint64_t from, uint64_t to)
{
    const struct chain *chain = container->chain;
    warn_of_unopened(container, embedded_between(chain->top, from, to, chain->options.simd));
}

/* If bytes that are no archive follow the payload too, as a signature does in a program, all of it
 * is searched as it is, so that offsets are the file's. */
static void start_prefix(struct container *container)
{
    struct source *top = container->chain->top;
    struct payload payload = payload_find(container->chain);
    if (!payload_can_be_opened(payload)) {
        report(container, "this has changed while it was being read", false);
        container->next_step = STOP;
        return;
    }
    container->format = payload.format;
    container->start = payload.start;
    container->searches_other_bytes = payload.end == NEVER;
    container->script_decompressors = container->chain->decompressors;
    bool is_last = payload.end != NEVER && !has_archive_at(top, payload.end);
    container->next_step = is_last ? RETURN_TO_PAYLOAD : LOOK_FOR_ARCHIVE;
    bool takes_all = is_last && payload.end < top->size;
    if (payload.end != NEVER)
        warn_of_embedded(container, 0, payload.start);
    if (takes_all)
        warn_of_embedded(container, payload.end, NEVER);
    container->plain = prefix_open(top, takes_all ? top->size : payload.start);
}

static void start_members(struct container *container, const struct extent *extent)
{
    container->members = members_open(container->chain->top, container->format, extent,
                                      container->has_read_zip, container->listener);
    if (!container->members)
        container->next_step = STOP;
    container->has_read_zip |= container->format->id == FORMAT_ZIP;
}

static void start_7z(struct container *container)
{
    struct source *top = container->chain->top;
    uint64_t len = length_of_7z(source_peek(top, HEAD_LEN));
    if (top->can_seek && len <= minus_or_zero(top->size, top->offset)) {
        start_members(container, &(struct extent){top->offset, .end = top->offset + len});
        return;
    }
    container->next_step = STOP;
    report(container,
           top->can_seek ? "7z data is cut short, and none of it is searched"
                         : "a 7z archive can be read only from a plain file",
           false);
}

static void start_archive(struct container *container, const struct format *format)
{
    struct source *top = container->chain->top;
    const struct zip_layout *zip = &container->zip;
    bool has_directory = format->id == FORMAT_ZIP && top->can_seek && zip->kind == ZIP_WHOLE &&
                         zip->first_member == top->offset;
    /* A zip with a member that its directory lacks is read as a stream, which may end early. */
    if (has_directory && zip_has_unlisted_member(top, zip)) {
        has_directory = false;
        container->next_step = LOOK_FOR_ARCHIVE;
    }
    container->format = format;
    container->start = top->offset;
    container->plain_name = NULL;
    container->lacks_payload = format->id == FORMAT_RPM;
    if (format->id == FORMAT_RPM)
        container->plain = prefix_open_rpm(top);
    else if (format->id == FORMAT_7Z)
        start_7z(container);
    else
        start_members(container, has_directory ? &zip->extent : NULL);
}

static void leave_plain_bytes(struct container *container)
{
    struct source *plain = container->plain;
    prefix_finish(plain);
    bool is_whole = !failed(&plain->ending.failure);
    if (!is_whole) {
        report_once(container->listener, container->plain_name, plain);
        container->next_step = STOP;
    }
    source_close(plain);
    container->plain = NULL;
    if (container->next_step == RETURN_TO_PAYLOAD) {
        container->next_step = STOP;
        source_seek(container->chain->top, container->start);
        start_archive(container, container->format);
    }
}

/* A tar may go on after a header that was wiped. Otherwise the rest is read only because a
 * compressor's checksum comes at the very end, and a pipe's writer should be able to finish. */
static void pass_foreign_bytes(struct container *container)
{
    struct source *top = container->chain->top;
    struct failure warning = {0};
    fail(&warning, 0, FOREIGN_BYTES_WARNING, container->format->name);
    report(container, warning.text, true);
    if (container->format->id != FORMAT_TAR)
        source_skip(top, NEVER);
    else
        find_tar_header(top, container->start);
}

/* Between payloads: the bytes up to the next that can be opened, or NEVER. */
static uint64_t len_to_next_payload(const struct container *container)
{
    const struct source *top = container->chain->top;
    const struct zip_layout *zip = &container->zip;
    struct payload next = payload_find_in_script(container->chain);
    bool has_zip = top->can_seek && zip->kind == ZIP_WHOLE && zip->first_member > top->offset;
    uint64_t len = has_zip ? zip->first_member - top->offset : NEVER;
    if (payload_can_be_opened(next) && next.start)
        return min_u64(len, next.start);
    if (next.start < len)
        warn_of_unopened(container, (struct embedded){next.format, top->offset + next.start});
    return len;
}

/* If the payload was compressed, all that it unpacks to is one member. */
static void start_plain_payload(struct container *container)
{
    struct chain *chain = container->chain;
    bool is_unpacked = chain->decompressors > container->script_decompressors;
    container->plain =
        prefix_open(chain->top, is_unpacked ? NEVER : len_to_next_payload(container));
    container->plain_name = PAYLOAD_NAME;
}

/* Returns false if there is nothing below either. */
static bool leave_top(struct container *container)
{
    struct chain *chain = container->chain;
    if (source_failure(chain->top)) {
        note_end_of_archive(&chain->top->ending);
        report_once(container->listener, NULL, chain->top);
        return false;
    }
    if (chain->decompressors) {
        chain_drop_decompressor(chain);
        return true;
    }
    if (container->lacks_payload)
        report(container, "rpm data is cut short: it has no files", false);
    return false;
}

/* An rpm of format 6, or with a file over 4 GiB, has a cpio archive with numbers in place of
 * headers, which libarchive cannot read. */
static bool is_at_stripped_cpio(const struct container *container)
{
    return container->format->id == FORMAT_RPM &&
           bytes_start_with(container->chain->top->peeked, bytes_of_string("07070X"));
}

static void refuse_stripped_cpio(struct container *container)
{
    container->next_step = STOP;
    report(
        container,
        "this rpm's files are not searched: they are in the stripped cpio format of rpm 6 and of "
        "files over 4 GiB; search the output of rpm2archive",
        false);
}

/* Takes one step towards the next archive. Returns false at the end. */
static bool look_for_archive(struct container *container)
{
    struct chain *chain = container->chain;
    bool may_be_padded = format_has_members(container->format);
    if (may_be_padded ? !pass_zeros(chain->top) : !source_peek(chain->top, 1).len)
        return leave_top(container);
    container->lacks_payload = false;
    const struct format *format = chain_peek_format(chain);
    if (format_has_members(format))
        start_archive(container, format);
    else if (!container->format)
        start_prefix(container);
    else if (chain->decompressors < MAX_DECOMPRESSORS && chain_add_decompressor(chain, format))
        return true;
    else if (is_at_stripped_cpio(container))
        refuse_stripped_cpio(container);
    else if (container->searches_other_bytes)
        start_plain_payload(container);
    else
        pass_foreign_bytes(container);
    return true;
}

bool container_next(struct container *container, struct member *member)
{
    if (container->plain)
        leave_plain_bytes(container);
    while (!container->plain) {
        if (container->members && members_next(container->members, member))
            return true;
        if (container->members && !members_close(container->members))
            container->next_step = STOP;
        container->members = NULL;
        if (container->next_step == STOP || !look_for_archive(container)) {
            container->next_step = STOP;
            return false;
        }
    }
    *member = (struct member){{container->plain_name, .is_file = true}, container->plain};
    return true;
}

bool container_is_at_payload(const struct container *container)
{
    return container->plain && container->plain_name;
}

bool container_is_wrapper(const struct container *container)
{
    return container->format->id == FORMAT_DEB;
}
