#include "input/window.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/system.h"

static const char *temporary_directory(void)
{
    const char *directory = getenv("TMPDIR");
    return directory && *directory ? directory : "/tmp";
}

/* These return 0 or an errno value. */
static int create_file(struct spill *spill)
{
    static const char name[] = "/kmpgrep-XXXXXX";
    /* Going over a limit on file size is then an error like any other, instead of the end. */
    (void)signal(SIGXFSZ, SIG_IGN);
    struct buffer path = {0};
    buffer_append_string(&path, temporary_directory());
    buffer_append(&path, name, sizeof name);
    spill->fd = mkstemp((char *)path.data);
    int error_number = spill->fd < 0 || unlink((char *)path.data) < 0 ? errno : 0;
    buffer_free(&path);
    return error_number;
}

static int read_file(const struct spill *spill, uint8_t *data, size_t len, uint64_t offset)
{
    ssize_t got = read_at(spill->fd, data, len, offset - spill->start);
    if (got < 0)
        return errno;
    return (size_t)got < len ? EIO : 0;
}

static int move_to_front(struct spill *spill, uint64_t keep_from)
{
    uint8_t piece[32 * SCALED_KIB];
    for (uint64_t offset = keep_from; offset < spill->end; offset += sizeof piece) {
        size_t len = min_size(sizeof piece, spill->end - offset);
        int error_number = read_file(spill, piece, len, offset);
        if (error_number)
            return error_number;
        if (!write_all_at(spill->fd, piece, len, offset - keep_from))
            return errno;
    }
    spill->start = keep_from;
    return 0;
}

static int append(struct spill *spill, struct view text, uint64_t keep_from)
{
    int error_number = spill->fd < 0 ? create_file(spill) : 0;
    /* Once half is dead, reuse it, so that the file is no more than twice what is needed. */
    if (!error_number && keep_from > spill->start + (spill->end - spill->start) / 2)
        error_number = move_to_front(spill, keep_from);
    if (error_number)
        return error_number;
    struct bytes bytes = view_slice(text, text.start, text.end);
    return write_all_at(spill->fd, bytes.data, bytes.len, text.start - spill->start) ? 0 : errno;
}

void spill_add(struct spill *spill, struct view text, uint64_t keep_from)
{
    if (keep_from >= text.start) {
        spill_close(spill);
        spill->start = spill->end = text.start;
    }
    if (!spill->error_number)
        spill->error_number = append(spill, text, keep_from);
    spill->end = text.end;
}

bool spill_read(const struct spill *spill, uint8_t *data, size_t len, uint64_t offset,
                struct failure *failure)
{
    int error_number =
        spill->error_number ? spill->error_number : read_file(spill, data, len, offset);
    if (error_number)
        fail(failure, error_number, "cannot keep a long line in a temporary file in %s (TMPDIR)",
             temporary_directory());
    return !error_number;
}

void spill_close(struct spill *spill)
{
    if (spill->fd >= 0)
        close(spill->fd);
    *spill = SPILL_INIT;
}
