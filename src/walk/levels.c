#include "walk/levels.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>

#include "base/hash.h"
#include "base/system.h"

enum {
    INODE_HASH_BITS = 12
};

/* A job that opens and lists a directory before the walk comes to it. */
struct listing {
    struct job base;
    int parent;
    const char *name;
    bool sorts;
    bool is_open;
    struct directory directory;
};

struct bytes levels_path(struct walk *walk)
{
    if (!walk->path.len && !walk->options->operand_count && !walk->options->has_more_operands)
        return bytes_of_string(".");
    return (struct bytes){(const uint8_t *)buffer_string(&walk->path), walk->path.len};
}

/* Closes and frees what nothing needs any more. A directory that has more to list stays open if it
 * can, which saves memory. */
static void tidy(struct walk *walk, struct walk_level *level)
{
    if (level->holders || level->is_near || level->listings.count)
        return;
    bool was_open = level->directory.fd >= 0;
    if (level->is_left)
        directory_close(&level->directory);
    else if (level->directory.is_listed || !walk_has_descriptors(walk))
        directory_close_descriptor(&level->directory);
    walk->open_directories -= was_open && level->directory.fd < 0;
    if (level->is_left)
        free(level);
}

void walk_hold(const struct entry *entry)
{
    if (entry->found_in)
        entry->found_in->holders++;
}

void walk_release(struct walk *walk, const struct entry *entry)
{
    if (!entry->found_in)
        return;
    entry->found_in->holders--;
    tidy(walk, entry->found_in);
}

static struct walk_level **list_for(const struct walk *walk, const struct directory *directory)
{
    return &walk->by_inode[hash_mix((uint64_t)directory->inode) >> (64 - INODE_HASH_BITS)];
}

bool levels_contain(const struct walk *walk, const struct directory *directory)
{
    for (const struct walk_level *above = *list_for(walk, directory); above;
         above = above->same_hash)
        if (above->directory.device == directory->device &&
            above->directory.inode == directory->inode)
            return true;
    return false;
}

void levels_prepare(struct walk *walk)
{
    if (walk->pool)
        descriptors_prepare();
    walk->by_inode = allocate((size_t)1 << INODE_HASH_BITS, sizeof(struct walk_level *));
}

static bool list_directory(struct job *job, size_t thread)
{
    struct listing *listing = (struct listing *)job;
    (void)thread;
    listing->is_open =
        directory_open(&listing->directory, listing->parent, listing->name, listing->sorts);
    return true;
}

static void release_listing(void *job)
{
    struct listing *listing = job;
    if (listing->is_open)
        directory_close(&listing->directory);
}

void levels_push(struct walk *walk, const struct directory *directory)
{
    /* As in grep, "dir///" lists as "dir/name". */
    struct buffer *path = &walk->path;
    while (path->len > 2 && memcmp(path->data + path->len - 2, "//", 2) == 0)
        path->len--;
    struct walk_level *level = allocate(1, sizeof *level);
    struct walk_level **list = list_for(walk, directory);
    *level = (struct walk_level){
        *directory,
        walk->deepest,
        *list,
        path->len,
        walk->deepest ? walk->deepest->depth + 1 : 1,
        .listings = {walk->pool, sizeof(struct listing), .release = release_listing},
        .is_near = true};
    bool is_mounted = !level->parent || level->parent->directory.device != directory->device;
    level->file_system =
        is_mounted ? ordinary_file_system(directory->fd) : level->parent->file_system;
    walk->deepest = *list = level;
    walk->directories_entered++;
    walk->open_directories++;

    for (size_t i = 0; level && i < OPEN_LEVELS; i++)
        level = level->parent;
    if (level) {
        level->is_near = false;
        tidy(walk, level);
    }
}

/* ".." is the quick way, but leads elsewhere if the walk has followed a link. */
void levels_return_to(struct walk *walk, struct walk_level *level, int from)
{
    struct directory *directory = &level->directory;
    level->is_near = true;
    if (directory->fd >= 0)
        return;
    walk->path.len = level->path_len;
    if ((from >= 0 && directory_reopen(directory, from, "..")) ||
        directory_reopen(directory, AT_FDCWD, (const char *)levels_path(walk).data)) {
        walk->open_directories++;
    } else {
        directory->error_number = errno;
        directory->next = directory->names.len;
    }
}

void levels_pop(struct walk *walk)
{
    struct walk_level *level = walk->deepest;
    walk->deepest = level->parent;
    *list_for(walk, &level->directory) = level->same_hash;
    level->is_near = false;
    level->is_left = true;
    gitignore_leave(&level->ignore_scope);
    job_queue_clear(&level->listings);
    tidy(walk, level);
}

void levels_start_listing(struct walk *walk, const char *name)
{
    struct walk_level *level = walk->deepest;
    struct listing *listing = job_queue_add(&level->listings, level->listings.newest);
    listing->parent = level->directory.fd;
    listing->name = name;
    listing->sorts = walk->options->sorts;
    pool_submit(walk->pool, &listing->base, list_directory, URGENCY_NOW);
    walk->open_directories++;
}

bool levels_take_listing(struct walk *walk, const char *name, struct directory *directory)
{
    struct job_queue *listings = &walk->deepest->listings;
    if (!listings->oldest || ((struct listing *)listings->oldest)->name != name)
        return false;
    struct listing *listing = job_queue_take(listings);
    bool is_open = listing->is_open;
    *directory = listing->directory;
    free(listing);
    walk->open_directories--;
    count_work(WORK_LISTING, is_open);
    return is_open;
}
