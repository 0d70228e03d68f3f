#include "input/archive/archive.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef HAVE_XLOCALE_H
#include <xlocale.h>
#endif

#include "base/memory.h"
#include "input/archive/zip.h"
#include "input/codec/encoding.h"

enum {
    /* A new reader has to go through all the earlier headers again. This is a few seconds' worth.
     */
    MAX_HEADERS_READ_AGAIN = 1 << 20,
};

void report_once(struct archive_listener listener, const char *member, struct source *source)
{
    struct source *culprit = source_culprit(source);
    if (failed(&source->ending.failure) && !culprit->fault_is_reported)
        listener.report(listener.context, member, &source->ending.failure, false);
    culprit->fault_is_reported = true;
}

void note_end_of_archive(struct ending *ending)
{
    char *text = ending->failure.text;
    size_t len = strlen(text);
    if (!ending->ends_archive)
        (void)snprintf(text + len, sizeof ending->failure.text - len,
                       "%sany later members are not searched", len ? "; " : "");
    ending->ends_archive = true;
}

bool find_tar_header(struct source *source, uint64_t start)
{
    source_skip(source, (start - source->offset) % TAR_BLOCK_LEN);
    for (struct bytes block; (block = source_peek(source, TAR_BLOCK_LEN)).len;) {
        const struct format *format = format_of(block);
        if (format && format->id == FORMAT_TAR)
            return true;
        source_skip(source, TAR_BLOCK_LEN);
    }
    return false;
}

#ifdef ARCHIVE_FILE

/* The names of members, in UTF-8 whatever the locale is. */

/* libarchive converts names to the thread's locale, and drops those that do not fit. This returns a
 * locale of UTF-8 to use meanwhile and then to free, or 0 if none is needed or to be had. */
static locale_t locale_for_names(void)
{
    return locale_charset() == CHARSET_UTF8
               ? (locale_t)0
               : newlocale(LC_CTYPE_MASK, utf8_locale_name(), (locale_t)0);
}

static bool decode_code_page(struct buffer *out, struct bytes name)
{
    iconv_t converter = converter_open("CP437", &(struct failure){0});
    if (!converter)
        return false;
    size_t room = name.len * UTF8_MAX_LEN;
    struct flow flow = {name, .out = buffer_reserve(out, room), .room = room};
    out->len = converter_run(converter, &flow) ? 0 : room - flow.room;
    iconv_close(converter);
    return out->len;
}

/* Puts `name` in `out`. One that is not UTF-8 is in code page 437, if it comes from a zip. */
static void decode_name(struct buffer *out, const char *name, bool is_from_zip)
{
    struct bytes bytes = bytes_of_string(name);
    out->len = 0;
    if (!is_from_zip || utf8_valid_prefix(bytes) == bytes.len || !decode_code_page(out, bytes))
        buffer_append(out, bytes.data, bytes.len);
}

/* Only a cpio header in text form can be told from other bytes. */
static bool find_cpio_header(struct source *source)
{
    for (struct bytes bytes;
         (bytes = source_peek(source, MAX_CPIO_HEADER_LEN)).len >= MAX_CPIO_HEADER_LEN;) {
        if (bytes.data[0] == '0' && may_be_cpio_header(bytes))
            return true;
        source_skip_to_byte(source, '0');
    }
    return false;
}

struct members {
    struct source *below;
    const struct format *format;
    struct archive_listener listener;
    locale_t locale;
    struct reader *reader; /* NULL at the end */
    uint64_t reader_start;
    bool has_directory;
    struct extent extent;
    uint64_t start;
    bool is_lost;
    bool follows_zip;

    struct buffer name;
    bool is_in_member;
    uint64_t headers_read;
    uint64_t headers_read_again;
    bool was_damaged;
    bool is_after_damage; /* a header was bad, and no good one has been read since */
};

static void report(const struct members *members, const struct failure *failure)
{
    members->listener.report(members->listener.context, NULL, failure, false);
}

static bool is_ar(const struct members *members)
{
    return members->format->id == FORMAT_AR || members->format->id == FORMAT_DEB;
}

/* The members of a solid 7z depend on one another, so two bad ones in a row end it. */
static bool can_go_on(const struct members *members)
{
    enum format_id id = members->format->id;
    if (members->reader->has_run_out)
        return false;
    return id == FORMAT_7Z ? !members->is_after_damage : !is_ar(members);
}

static void on_break(void *context, struct ending *ending)
{
    if (!can_go_on(context))
        note_end_of_archive(ending);
}

static void open_reader(struct members *members)
{
    struct failure failure = {0};
    members->reader_start = members->below->offset;
    members->reader = reader_open(members->below, members->format,
                                  members->has_directory ? &members->extent : NULL, &failure);
    members->is_lost = !members->reader;
    failure.is_unreadable = true;
    if (!members->reader) {
        report(members, &failure);
        return;
    }
    members->reader->on_break = on_break;
    members->reader->context = members;
}

static void close_reader(struct members *members)
{
    if (members->reader)
        reader_close(members->reader);
    members->reader = NULL;
}

/* A fault of the source below is the cause of whatever else is wrong. */
static void give_up(struct members *members, const struct failure *failure)
{
    struct source *below = members->below;
    struct ending ending = {.failure = *failure};
    bool is_below = source_failure(below) && (!members->reader || members->reader->has_run_out);
    note_end_of_archive(is_below ? &below->ending : &ending);
    if (is_below)
        report_once(members->listener, NULL, below);
    else
        report(members, &ending.failure);
    close_reader(members);
    members->is_lost = true;
}

static void give_up_as_cut(struct members *members)
{
    struct failure failure = {.is_unreadable = true};
    fail(&failure, 0, "%s data is cut short", members->format->name);
    give_up(members, &failure);
}

static void report_bad_header(struct members *members)
{
    struct failure failure = {.is_unreadable = true};
    fail(&failure, 0, "corrupt %s data: a header cannot be read, so not all members are searched",
         members->format->name);
    if (!members->is_after_damage)
        report(members, &failure);
    members->is_after_damage = members->was_damaged = true;
}

/* In a stream, libarchive passes over a header that it does not know for one. */
static void look_for_zip_header(struct members *members)
{
    struct zip_end end = {0};
    enum zip_record record = zip_find_record(members->below, &end);
    bool is_update = members->follows_zip && end.start < members->start;
    if (record == ZIP_MEMBER)
        open_reader(members);
    else if (record == ZIP_NOTHING)
        give_up_as_cut(members);
    else if (end.member_count > members->headers_read && !members->was_damaged && !is_update)
        report_bad_header(members);
}

/* Goes on as a stream at the next header that can be found, if the archive has one. */
static void look_for_header(struct members *members)
{
    struct source *below = members->below;
    enum format_id id = members->format->id;
    close_reader(members);
    members->has_directory = false;
    if (below->offset <= members->reader_start)
        source_skip(below, members->reader_start + 1 - below->offset);
    if (id == FORMAT_ZIP)
        look_for_zip_header(members);
    else if (id == FORMAT_TAR ? find_tar_header(below, members->reader_start)
                              : find_cpio_header(below))
        open_reader(members);
}

/* Has a new reader go by the directory to where the broken one was. */
static void read_directory_again(struct members *members)
{
    uint64_t start = members->reader_start;
    close_reader(members);
    open_reader(members);
    members->reader_start = start;
    members->headers_read_again += members->headers_read;
    for (uint64_t i = 0; members->reader && i < members->headers_read; i++)
        reader_next(members->reader, &(struct header){0}, &(struct failure){0});
}

static void skip_in_stream(struct members *members)
{
    static const struct failure warning = {
        .text = "its header shows no data, but some follows, which is not searched"};
    reader_skip(members->reader);
    if (members->format->id == FORMAT_ZIP && reader_has_missed_data(members->reader))
        members->listener.report(members->listener.context, buffer_string(&members->name), &warning,
                                 true);
}

/* How much of a member has been read is an accident of buffers and threads, and what is said must
 * not depend on that. So wherever a fault in the rest bears on later members, the rest is gone
 * through. Only a zip's directory makes its members independent. */
static void leave_member(struct members *members)
{
    struct source *content = &members->reader->content;
    enum format_id id = members->format->id;
    bool is_independent = id == FORMAT_ZIP && members->has_directory;
    bool is_touched = content->offset || content->peeked.len;
    /* In skipping a zip's member of unknown size, libarchive stops at the end of any member of a
     * zip within it. */
    bool cannot_skip = is_touched || !members->reader->knows_size;
    if (cannot_skip && (id == FORMAT_7Z || (id == FORMAT_ZIP && !is_independent)))
        reader_drain(members->reader);
    if (!members->has_directory)
        skip_in_stream(members);
    if (!members->reader->is_broken) {
        members->is_after_damage &= !is_touched;
        return;
    }
    members->is_lost = !can_go_on(members);
    members->is_after_damage = members->was_damaged = true;
    if (members->is_lost || !is_independent)
        report_once(members->listener, buffer_string(&members->name), content);
    if (members->is_lost)
        close_reader(members);
    else if (members->has_directory &&
             (id == FORMAT_7Z || members->headers_read_again < MAX_HEADERS_READ_AGAIN))
        read_directory_again(members);
    else
        look_for_header(members);
}

/* ar has no mark at its end, so it ends where padding or another format takes over. */
static bool ar_ends_well(struct members *members)
{
    members->reader->gives_back_header = true;
    close_reader(members);
    struct bytes rest = source_peek(members->below, HEAD_LEN);
    return members->headers_read && (!rest.len || !rest.data[0] || format_of(rest));
}

/* libarchive takes a tar that stops between members for whole, and a zip that stops after the last.
 */
static void check_end(struct members *members)
{
    enum format_id id = members->format->id;
    uint64_t last_header = members->reader->header_offset;
    if (is_ar(members)) {
        if (!ar_ends_well(members))
            give_up_as_cut(members);
    } else if (id == FORMAT_ZIP && !members->has_directory) {
        look_for_header(members);
    } else {
        close_reader(members);
        if (members->has_directory)
            source_seek(members->below, members->extent.end);
        else if (id == FORMAT_TAR && members->below->offset == last_header)
            give_up_as_cut(members);
    }
}

static void pass_broken_header(struct members *members, const struct failure *failure)
{
    enum format_id id = members->format->id;
    if (is_ar(members)) {
        if (!ar_ends_well(members))
            give_up(members, failure);
    } else if (id == FORMAT_7Z || !can_go_on(members)) {
        give_up(members, failure);
    } else {
        report_bad_header(members);
        look_for_header(members);
    }
}

/* An ar archive has tables of names and of symbols. A file's name may start with a slash too. */
static bool is_table_of_ar(const char *name)
{
    return !strcmp(name, "/") || !strcmp(name, "//") || !strcmp(name, "/SYM64/") ||
           !strncmp(name, "/<", 2);
}

static bool is_content(const struct members *members, const struct header *header)
{
    return header->is_file && !(is_ar(members) && is_table_of_ar(header->name));
}

/* Returns whether it is that of a member to search. */
static bool read_header(struct members *members, struct header *header)
{
    struct failure failure = {0};
    enum header_result result = reader_next(members->reader, header, &failure);
    if (result == HEADER_BAD)
        report_bad_header(members);
    else if (result == HEADER_END)
        check_end(members);
    else if (result == HEADER_BROKEN)
        pass_broken_header(members, &failure);
    if (result != HEADER_READ && result != HEADER_DOUBTFUL)
        return false;
    members->headers_read++;
    decode_name(&members->name, header->name, members->format->id == FORMAT_ZIP);
    header->name = buffer_string(&members->name);
    if (result == HEADER_DOUBTFUL)
        members->listener.report(members->listener.context, header->name, &failure, true);
    members->is_in_member = true;
    return is_content(members, header);
}

/* The thread's locale is changed only for as long as libarchive may be working on names. */
static locale_t use_locale(locale_t locale)
{
#ifdef HAVE_USELOCALE
    return locale ? uselocale(locale) : locale;
#else
    return locale;
#endif
}

struct members *members_open(struct source *below, const struct format *format,
                             const struct extent *extent, bool follows_zip,
                             struct archive_listener listener)
{
    struct members *members = allocate(1, sizeof *members);
    *members = (struct members){below,
                                format,
                                listener,
                                locale_for_names(),
                                .has_directory = extent,
                                .start = below->offset,
                                .follows_zip = follows_zip};
    if (extent)
        members->extent = *extent;
    locale_t old = use_locale(members->locale);
    open_reader(members);
    use_locale(old);
    return members;
}

bool members_next(struct members *members, struct member *member)
{
    locale_t old = use_locale(members->locale);
    bool has_member = false;
    while (members->reader && !has_member) {
        if (members->is_in_member) {
            members->is_in_member = false;
            leave_member(members);
        } else {
            has_member = read_header(members, &member->header);
        }
    }
    use_locale(old);
    member->content = has_member ? &members->reader->content : NULL;
    return has_member;
}

bool members_close(struct members *members)
{
    bool is_lost = members->is_lost;
    close_reader(members);
    if (members->locale)
        freelocale(members->locale);
    buffer_free(&members->name);
    free(members);
    return !is_lost;
}
#else
struct members *members_open(struct source *below, const struct format *format,
                             const struct extent *extent, bool follows_zip,
                             struct archive_listener listener)
{
    (void)below;
    (void)format;
    (void)extent;
    (void)follows_zip;
    listener.report(listener.context, NULL,
                    &(struct failure){.text = WITHOUT_LIBARCHIVE, .is_unreadable = true}, false);
    return NULL;
}

bool members_next(struct members *members, struct member *member)
{
    (void)members;
    (void)member;
    return false;
}

bool members_close(struct members *members)
{
    (void)members;
    return false;
}
#endif
