/* Which files a walk is to find. */
#ifndef KMPGREP_WALK_OPTIONS_H
#define KMPGREP_WALK_OPTIONS_H

#include "base/diag.h"
#include "walk/glob/globs.h"
#include "walk/glob/ignore_rules.h"

/* path_globs.c */

/* Zero-initialized, it excludes nothing. */
struct path_globs {
    const struct ignore_rules *rules;
    bool excludes_by_default; /* files, though not directories */
    /* Without links, and as the shell has it. Either may be NULL. */
    const char *working_directory[2];
};

/* Adds the lines of an ignore file that `glob` stands for to `lines`. */
bool path_glob_expand(struct buffer *lines, struct bytes glob, struct failure *failure);

/* Takes `lines` over. */
struct path_globs path_globs_make(struct arena *arena, struct buffer lines);

/* `name_at` is where the last name in `path` starts. A path within the working directory is also
 * tried as a relative one. */
bool path_globs_exclude(const struct path_globs *globs, struct bytes path, size_t name_at,
                        bool is_directory);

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
    bool sorts; /* each directory's entries */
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

/* Whether standard input is searched because nothing else is named. */
bool walk_defaults_to_stdin(const struct walk_options *options);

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
