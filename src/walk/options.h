/* Which files a walk is to find. */
#ifndef KMPGREP_WALK_OPTIONS_H
#define KMPGREP_WALK_OPTIONS_H

#include "walk/glob/globs.h"
#include "walk/path_globs.h"

enum directory_action {
    DIRECTORIES_READ,
    DIRECTORIES_RECURSE,
    DIRECTORIES_SKIP
};
enum device_action {
    DEVICES_READ,
    DEVICES_SKIP,
    DEVICES_READ_IF_NAMED
};

struct walk_options {
    char *const *operands;
    size_t operand_count;
    bool has_more_operands; /* which the caller brings, so there is no default one */
    uint64_t max_depth;
    enum directory_action directories;
    enum device_action devices;
    bool follow_links; /* those inside directories; operands are always followed */
    bool opens_archives;
    bool uses_gitignore;
    bool is_quiet; /* about ignore files that cannot be read */
    struct globs file_globs;
    struct globs directory_globs;
    struct path_globs path_globs;
};

/* For a file that the globs leave out: whether it may be an archive with members that they do not.
 */
bool walk_may_want_archive(const struct walk_options *options, const char *name);

/* The size of all that is to be searched, or 0 if that is not known in advance. */
uint64_t walk_total_size(const struct walk_options *options);

enum member_choice {
    MEMBER_LEFT_OUT,
    MEMBER_IF_ARCHIVE, /* no --include matches it, but one may match its own members */
    MEMBER_WANTED,
    MEMBER_INCLUDED, /* and so are all of its own that no --exclude matches */
};

/* `is_in_included` is whether an --include has taken the member's archive. */
enum member_choice walk_choose_member(const struct walk_options *options, const char *name,
                                      bool is_in_included);

#endif
