/* Byte-order marks, and whether bytes are text in UTF-16 or UTF-32. */
#ifndef KMPGREP_INPUT_CODEC_UNICODE_H
#define KMPGREP_INPUT_CODEC_UNICODE_H

#include "base/bytes.h"

struct unicode_form {
    const char *name; /* as iconv knows it */
    struct bytes mark;
    unsigned unit; /* the bytes in a code unit */
    bool big_endian;
};

/* What a mark at the start of an input is worth. */
enum mark_verdict {
    MARK_NONE,
    MARK_CLEAR,
    MARK_DOUBTFUL, /* the mark counts, but what follows might be binary data */
    MARK_FALSE,    /* what follows is no text, so these are just bytes */
};

struct mark {
    const struct unicode_form *form;
    enum mark_verdict verdict;
};

static inline bool mark_counts(struct mark mark)
{
    return mark.form && mark.verdict != MARK_FALSE;
}

/* A quick look at the first byte. */
static inline bool may_start_with_mark(struct bytes head)
{
    return !head.data[0] || head.data[0] == 0xef || head.data[0] >= 0xfe;
}

/* `head` is the first bytes of the input. A mark with units of `expected_unit` bytes always counts.
 */
struct mark find_mark(struct bytes head, unsigned expected_unit);

/* Whether `head` may be the start of a mark and its first unit. */
bool mark_is_undecided(struct bytes head);

/* The name of the form of UTF-16 that `text` has every sign of being in, or NULL. */
const char *unmarked_utf16(struct bytes text);

/* Whether what should be UTF-16 has a stretch of plain text, as when a program has added to a log
 * that another began. `is_end` says that nothing follows, where a short line is enough. */
bool has_plain_text(struct bytes utf16, bool is_end);

/* The byte order that makes the better text of `head`, and otherwise little-endian. */
const struct unicode_form *guess_byte_order(struct bytes head, unsigned unit);

#endif
