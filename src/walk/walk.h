/* Turns operands into the inputs to search, descending into directories if asked. It does not
 * recurse and holds only a few descriptors, so a tree may be of any depth. */
#ifndef KMPGREP_WALK_WALK_H
#define KMPGREP_WALK_WALK_H

#include "base/memory.h"
#include "base/pool.h"
#include "walk/git/gitignore.h"
#include "walk/options.h"

/* descriptors.c: shares out the descriptors that a search by one thread would never need. Work
 * ahead of its turn keeps within these shares, so it is never the reason why something cannot be
 * opened. */

/* Both are 0 if there are none to spare. */
struct descriptor_shares {
    size_t directories;
    size_t files;
};

/* Sets `needed` aside, of those that are free now. */
struct descriptor_shares descriptors_share_out(size_t needed);

/* Call it before threads open many. */
void descriptors_prepare(void);

/* walk.c */

enum entry_kind {
    ENTRY_FILE,    /* a regular file, which is harmless to open early or twice */
    ENTRY_SPECIAL, /* any other path */
    ENTRY_STDIN,
    ENTRY_LOOP, /* a directory that contains itself */
    ENTRY_ERROR,
};

struct entry {
    enum entry_kind kind;
    struct bytes path;           /* with a NUL after it */
    struct walk_level *found_in; /* NULL for an operand */
    int directory;               /* to open it by, with the end of the path from `name_at` on */
    size_t name_at;
    uint64_t size;        /* 0 if the walk did not have to ask */
    uint64_t file_system; /* its type, if that is ordinary and the file is surely on it, or 0 */
    bool only_if_archive; /* no --include matches it, but one may match its members */
    bool must_not_wait;   /* for its bytes, since devices are skipped where it is */
    int error_number;
};

struct walk {
    const struct walk_options *options;
    struct pool *pool;
    struct gitignore gitignore;
    uint64_t directories_entered;
    size_t next_operand;
    struct buffer path;
    struct buffer other_path; /* of a directory that the walk has not come to */
    struct walk_level *deepest;
    struct walk_level **by_inode; /* a hash table of the levels, to see loops */
    size_t open_directories;
    struct descriptor_shares spare;
    struct {
        bool by_glob;
        bool by_git;
        bool spares_a_file;
    } left_out;
};

/* `pool` is NULL if no other thread may help. */
void walk_start(struct walk *walk, const struct walk_options *options, struct pool *pool);

/* Returns false at the end. The entry's path and directory are valid until the next call. */
bool walk_next(struct walk *walk, struct entry *entry);

/* After the end, takes up one more operand, which is never standard input. Returns whether that is
 * an entry by itself. If not, walk_next gives any that it has. */
bool walk_visit_operand(struct walk *walk, struct bytes name, struct entry *entry);

/* These keep an entry's directory open for longer, and let it go. */
void walk_hold(const struct entry *entry);
void walk_release(struct walk *walk, const struct entry *entry);

/* If not, all entries must be let go before the walk goes on. */
static inline bool walk_has_descriptors(const struct walk *walk)
{
    return walk->open_directories < walk->spare.directories;
}

static inline const char *entry_name(const struct entry *entry)
{
    return (const char *)entry->path.data + entry->name_at;
}

/* Names the options that have left the walk no file to search, or returns NULL. */
const char *walk_hint(const struct walk *walk);

void walk_free(struct walk *walk);

#endif
