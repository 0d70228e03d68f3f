/* Where a zip lies among other bytes, which libarchive does not tell. A zip is its members, each
 * after a header, then a directory of them, and then an end record that says where that is. */
#ifndef KMPGREP_INPUT_ARCHIVE_ZIP_H
#define KMPGREP_INPUT_ARCHIVE_ZIP_H

#include "input/archive/reader.h"

enum zip_kind {
    ZIP_ABSENT,
    ZIP_WHOLE,
    ZIP_LAST_PART, /* of a zip whose other parts are elsewhere */
};

struct zip_layout {
    enum zip_kind kind;
    struct extent extent;
    uint64_t first_member;
    uint64_t directory;
};

/* Of the zip that ends at `end` or a little before, in a source that can seek. That is left where
 * it was. */
struct zip_layout zip_find_layout(struct source *source, uint64_t end);

/* Whether a whole zip holds a member that its directory leaves out, as one that was replaced or
 * removed in place. The source is left where it was. */
bool zip_has_unlisted_member(struct source *source, const struct zip_layout *zip);

enum zip_record {
    ZIP_NOTHING,
    ZIP_MEMBER,
    ZIP_END
};

/* What an end record tells. */
struct zip_end {
    uint64_t member_count; /* at least */
    uint64_t start;        /* what its offsets count from, or 0 if they make no sense */
};

/* Goes up to the next member's header, or past the end record, whichever comes first. */
enum zip_record zip_find_record(struct source *source, struct zip_end *end);

#endif
