#include "input/archive.h"

#include "input/libarchive.h"

#ifdef ARCHIVE_FILE
#include <stdlib.h>

struct members {
    struct source base; /* the current member's data */
    struct archive_reader reader;
    struct archive_entry *entry;
    bool has_ended;
    bool member_has_ended;
    bool has_lost_its_way; /* and a member's message has said so */
    bool is_damaged;
};

static size_t read_member(struct source *source, uint8_t *data, size_t len)
{
    struct members *members = (struct members *)source;
    struct archive_reader *reader = &members->reader;
    la_ssize_t got = members->member_has_ended ? 0 : reader->lib.read(reader->archive, data, len);
    members->member_has_ended = got <= 0;
    if (got >= 0)
        return (size_t)got;
    reader_explain(reader, source->failure);
    members->has_lost_its_way = got == ARCHIVE_FATAL;
    return 0;
}

static bool member_is_ready(struct source *source, int patience)
{
    const struct members *members = (struct members *)source;
    (void)patience;
    return members->reader.input->is_stored || members->member_has_ended;
}

static void leave_member(struct source *source)
{
    (void)source;
}

static struct members *open_reader(struct input *input, const struct format *format,
                                   struct bytes head)
{
    struct members *members = allocate(1, sizeof *members);
    members->base =
        (struct source){read_member, member_is_ready, leave_member, &input->failure, &input->notes};
    members->has_ended = !reader_open(&members->reader, input, format, head);
    return members;
}

struct members *members_open(struct input *archive)
{
    return open_reader(archive, archive->notes.unopened, buffer_bytes(&archive->peeked));
}

void members_close(struct members *members)
{
    reader_close(&members->reader);
    free(members);
}

/* A warning is about a name's encoding or the like. After a bad header, tar goes on at the next. */
static bool next_entry(struct members *members)
{
    struct archive_reader *reader = &members->reader;
    struct failure *failure = &reader->input->failure;
    int status;
    while ((status = reader->lib.next_header(reader->archive, &members->entry)) == ARCHIVE_RETRY ||
           status == ARCHIVE_FAILED)
        members->is_damaged = true;
    if (status == ARCHIVE_OK || status == ARCHIVE_WARN)
        return true;
    if (status == ARCHIVE_EOF)
        reader_check_end(reader);
    else
        reader_explain(reader, failure);
    if (members->is_damaged)
        fail_to_read(failure, 0, "the archive is corrupt: some of its headers cannot be read");
    return false;
}

/* A hard link's data is that of another member. */
static bool is_regular_file(const struct members *members)
{
    const struct libarchive *lib = &members->reader.lib;
    return lib->type(members->entry) == AE_IFREG &&
           (!lib->hard_link(members->entry) || lib->size(members->entry) > 0);
}

const char *members_next(struct members *members)
{
    const struct libarchive *lib = &members->reader.lib;
    if (members->has_lost_its_way) {
        failure_clear(&members->reader.input->failure);
        return NULL;
    }
    while (!members->has_ended && next_entry(members)) {
        if (!is_regular_file(members))
            continue;
        const char *name = lib->name(members->entry);
        name = name ? name : lib->utf8_name(members->entry);
        return name ? name : "?";
    }
    members->has_ended = true;
    return NULL;
}

void members_open_input(struct members *members, struct input *member)
{
    const struct input *archive = members->reader.input;
    input_open_source(member, &members->base, archive);
    members->member_has_ended = members->reader.lib.is_encrypted(members->entry);
    if (members->member_has_ended)
        fail_to_read(&member->failure, 0, "this member is encrypted");
}

static void close_unpacker(struct source *source)
{
    struct members *members = (struct members *)source;
    members->reader.below->close(members->reader.below);
    members_close(members);
}

/* To libarchive this is an archive with one member, or none if it is empty. */
struct source *unpacker_open(struct input *input, const struct format *format, struct bytes head)
{
    struct members *members = open_reader(input, format, head);
    if (members->has_ended) {
        members_close(members);
        return NULL;
    }
    members->member_has_ended = !next_entry(members);
    members->base.close = close_unpacker;
    return &members->base;
}
#else
static void refuse(struct input *input)
{
    fail_to_read(&input->failure, 0, "cannot open this: built without libarchive");
}

struct source *unpacker_open(struct input *input, const struct format *format, struct bytes head)
{
    (void)format;
    (void)head;
    refuse(input);
    return NULL;
}

struct members *members_open(struct input *archive)
{
    refuse(archive);
    return NULL;
}

void members_close(struct members *members)
{
    (void)members;
}

const char *members_next(struct members *members)
{
    (void)members;
    return NULL;
}

void members_open_input(struct members *members, struct input *member)
{
    (void)members;
    (void)member;
}
#endif
