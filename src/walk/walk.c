#include "walk/walk.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>

#include "base/hash.h"
#include "base/job_queue.h"
#include "base/numbers.h"
#include "base/system.h"
#include "input/source/path.h"

enum {
    INODE_HASH_BITS = 12,
    /* The levels nearest to the walk stay open, so few have to be opened twice. */
    OPEN_LEVELS = 4,
    /* Those levels and one on either side, an input with its spill and a library that decodes it,
     * and the steps along a long path. */
    NEEDED_DESCRIPTORS = OPEN_LEVELS + 8,
    LISTINGS_PER_LEVEL = 16,
    DIRECTORIES_FOR_THREADS = 64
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

struct walk_level {
    struct directory directory;
    struct walk_level *parent;
    struct walk_level *same_hash; /* the next in its list in the hash table */
    size_t path_len;
    uint64_t depth; /* of its entries, below the operand */
    uint64_t file_system;
    struct ignore_scope ignore_scope;
    struct job_queue listings; /* of the subdirectories that come next */
    size_t peeked_to;          /* among the directory's names */
    size_t holders;            /* entries that need its descriptor */
    bool is_near;              /* among the OPEN_LEVELS deepest */
    bool is_left;
};

void walk_start(struct walk *walk, const struct walk_options *options, struct pool *pool)
{
    *walk =
        (struct walk){.options = options, .pool = pool, .gitignore.is_quiet = options->is_quiet};
    /* With one input, nothing is opened ahead of its turn. */
    if (options->directories == DIRECTORIES_RECURSE || options->operand_count > 1 ||
        options->has_more_operands)
        walk->spare = descriptors_share_out(NEEDED_DESCRIPTORS);
}

/* With no operand, -r searches the working directory, whose files are named without "./". */
static struct bytes current_path(struct walk *walk)
{
    if (!walk->path.len && !walk->options->operand_count && !walk->options->has_more_operands)
        return bytes_of_string(".");
    return (struct bytes){(const uint8_t *)buffer_string(&walk->path), walk->path.len};
}

/* `name_at` is where the last name in the path starts, or 0 for an operand. */
static struct entry current_entry(struct walk *walk, size_t name_at)
{
    return (struct entry){.path = current_path(walk),
                          .found_in = walk->deepest,
                          .directory = walk->deepest ? walk->deepest->directory.fd : AT_FDCWD,
                          .name_at = name_at};
}

/* This and the functions that call it return whether they have produced an entry. */
static bool yield(struct entry *entry, enum entry_kind kind, int error_number)
{
    entry->kind = kind;
    entry->error_number = error_number;
    return true;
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

static bool is_ancestor(const struct walk *walk, const struct directory *directory)
{
    for (const struct walk_level *above = *list_for(walk, directory); above;
         above = above->same_hash)
        if (above->directory.device == directory->device &&
            above->directory.inode == directory->inode)
            return true;
    return false;
}

static void prepare_to_descend(struct walk *walk)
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

static void push_level(struct walk *walk, const struct directory *directory)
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

/* Returns where the name starts. */
static size_t append_name(struct buffer *path, const char *name)
{
    if (path->len && path->data[path->len - 1] != '/')
        buffer_append(path, "/", 1);
    size_t name_at = path->len;
    buffer_append_string(path, name);
    return name_at;
}

static bool path_globs_leave_out(struct walk *walk, const char *name, bool is_directory)
{
    if (!walk->options->path_globs.rules)
        return false;
    struct buffer *path = &walk->other_path;
    path->len = 0;
    buffer_append(path, walk->path.data, walk->deepest->path_len);
    size_t name_at = append_name(path, name);
    return path_globs_exclude(&walk->options->path_globs, buffer_bytes(path), name_at,
                              is_directory);
}

/* By -g or by git's rules. An operand never is. */
static bool is_ignored(struct walk *walk, const char *name, bool is_directory)
{
    if (!walk->deepest)
        return false;
    if (path_globs_leave_out(walk, name, is_directory))
        return walk->left_out.by_glob = true;
    if (walk->options->uses_gitignore &&
        gitignore_has(&walk->gitignore, &walk->deepest->ignore_scope, name, is_directory))
        return walk->left_out.by_git = true;
    walk->left_out.spares_a_file |= !is_directory;
    return false;
}

const char *walk_hint(const struct walk *walk)
{
    if (walk->left_out.spares_a_file || !(walk->left_out.by_glob || walk->left_out.by_git))
        return NULL;
    return !walk->left_out.by_git ? "-g has left out every file in the directories"
           : !walk->left_out.by_glob
               ? "--gitignore has left out every file in the directories"
               : "-g and --gitignore have left out every file in the directories";
}

static bool wants_directory(struct walk *walk, const char *name)
{
    const struct walk_options *options = walk->options;
    uint64_t depth = walk->deepest ? walk->deepest->depth : 0;
    if (options->directories == DIRECTORIES_RECURSE && depth >= options->max_depth)
        return false;
    return !globs_exclude(&options->directory_globs, name) && !is_ignored(walk, name, true);
}

/* Half of the descriptors are left for the directories of files that wait to be searched. */
static void list_ahead(struct walk *walk, struct walk_level *level)
{
    if (!walk->pool || walk->directories_entered < DIRECTORIES_FOR_THREADS)
        return;
    if (!level->listings.count)
        level->peeked_to = level->directory.next;
    while (level->listings.count < LISTINGS_PER_LEVEL &&
           walk->open_directories < walk->spare.directories / 2) {
        const char *name = directory_peek_subdirectory(&level->directory, &level->peeked_to);
        if (!name)
            break;
        if (wants_directory(walk, name)) {
            struct listing *listing = job_queue_add(&level->listings, level->listings.newest);
            listing->parent = level->directory.fd;
            listing->name = name;
            listing->sorts = walk->options->sorts;
            pool_submit(walk->pool, &listing->base, list_directory, URGENCY_NOW);
            walk->open_directories++;
        }
    }
}

/* Returns false if `name`, as that very pointer, has not been listed ahead. A listing that failed
 * counts as none, since its reason may have passed. */
static bool take_listing(struct walk *walk, const char *name, struct directory *directory)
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

/* `listed_name` is as directory_next gave it, or NULL for an operand. */
static bool open_directory(struct walk *walk, const struct entry *entry, const char *listed_name,
                           struct directory *directory)
{
    bool is_open = walk->deepest && take_listing(walk, listed_name, directory);
    if (walk->deepest)
        list_ahead(walk, walk->deepest);
    return is_open ||
           directory_open(directory, entry->directory, entry_name(entry), walk->options->sorts);
}

static bool enter_directory(struct walk *walk, struct entry *entry, const char *listed_name)
{
    if (!walk->by_inode)
        prepare_to_descend(walk);
    struct directory directory;
    if (!open_directory(walk, entry, listed_name, &directory))
        return yield(entry, ENTRY_ERROR, errno);
    if (is_ancestor(walk, &directory)) {
        directory_close(&directory);
        return yield(entry, ENTRY_LOOP, 0);
    }
    struct ignore_scope scope = {0};
    if (walk->options->uses_gitignore)
        gitignore_enter(&walk->gitignore, &scope,
                        walk->deepest ? &walk->deepest->ignore_scope : NULL, entry_name(entry),
                        &directory);
    push_level(walk, &directory);
    walk->deepest->ignore_scope = scope;
    return false;
}

/* ".." is the quick way, but leads elsewhere if the walk has followed a link. */
static void return_to(struct walk *walk, struct walk_level *level, int from)
{
    struct directory *directory = &level->directory;
    level->is_near = true;
    if (directory->fd >= 0)
        return;
    walk->path.len = level->path_len;
    if ((from >= 0 && directory_reopen(directory, from, "..")) ||
        directory_reopen(directory, AT_FDCWD, (const char *)current_path(walk).data)) {
        walk->open_directories++;
    } else {
        directory->error_number = errno;
        directory->next = directory->names.len;
    }
}

static void pop_level(struct walk *walk)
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

static bool leave_directory(struct walk *walk, struct entry *entry)
{
    struct walk_level *level = walk->deepest;
    int error_number = level->directory.error_number;
    if (error_number) {
        level->directory.error_number = 0;
        *entry = current_entry(walk, 0);
        return yield(entry, ENTRY_ERROR, error_number);
    }
    if (level->parent)
        return_to(walk, level->parent, level->directory.fd);
    pop_level(walk);
    return false;
}

static bool skips_devices(const struct walk *walk)
{
    const struct walk_options *options = walk->options;
    if (options->devices == DEVICES_READ_IF_NAMED)
        return walk->deepest && !options->follow_links;
    return options->devices == DEVICES_SKIP;
}

/* A file that cannot be examined is an error only if the options would have it searched. */
static bool visit_missing(struct walk *walk, struct entry *entry, int error_number)
{
    const char *name = entry_name(entry);
    bool is_left_out = walk->deepest && (globs_exclude(&walk->options->file_globs, name) ||
                                         is_ignored(walk, name, false));
    return !is_left_out && yield(entry, ENTRY_ERROR, error_number);
}

static bool visit(struct walk *walk, struct entry *entry, const char *listed_name,
                  enum file_kind kind)
{
    const struct walk_options *options = walk->options;
    const char *name = entry_name(entry);
    struct stat status;
    entry->file_system = kind == KIND_REGULAR ? walk->deepest->file_system : 0;
    if (kind == KIND_UNKNOWN) {
        if (path_stat(entry->directory, name, !walk->deepest || options->follow_links, &status) < 0)
            return visit_missing(walk, entry, errno);
        kind = kind_of_mode(status.st_mode);
        entry->size = (uint64_t)status.st_size;
    }
    if (kind == KIND_DIRECTORY) {
        if (options->directories == DIRECTORIES_SKIP || !wants_directory(walk, name))
            return false;
        if (options->directories == DIRECTORIES_RECURSE)
            return enter_directory(walk, entry, listed_name);
    } else if (kind == KIND_LINK || (kind == KIND_DEVICE && skips_devices(walk)) ||
               is_ignored(walk, name, false)) {
        return false;
    } else if (globs_exclude(&options->file_globs, name)) {
        entry->only_if_archive = walk_may_want_archive(options, name);
        if (!entry->only_if_archive)
            return false;
    }
    entry->must_not_wait = skips_devices(walk);
    return yield(entry, kind == KIND_REGULAR ? ENTRY_FILE : ENTRY_SPECIAL, 0);
}

static bool visit_next_name(struct walk *walk, struct entry *entry)
{
    struct buffer *path = &walk->path;
    path->len = walk->deepest->path_len;
    enum file_kind kind;
    const char *name = directory_next(&walk->deepest->directory, &kind);
    if (!name)
        return leave_directory(walk, entry);
    *entry = current_entry(walk, append_name(path, name));
    return visit(walk, entry, name, kind);
}

static bool visit_next_operand(struct walk *walk, struct entry *entry)
{
    const struct walk_options *options = walk->options;
    size_t index = walk->next_operand++;
    bool is_working_directory =
        !options->operand_count && options->directories == DIRECTORIES_RECURSE;
    const char *operand = options->operand_count ? options->operands[index]
                          : is_working_directory ? ""
                                                 : "-";
    walk->path.len = 0;
    buffer_append_string(&walk->path, operand);
    *entry = current_entry(walk, 0);
    if (is_working_directory)
        return options->max_depth && enter_directory(walk, entry, NULL);
    return strcmp(operand, "-") == 0 ? yield(entry, ENTRY_STDIN, 0)
                                     : visit(walk, entry, NULL, KIND_UNKNOWN);
}

bool walk_next(struct walk *walk, struct entry *entry)
{
    size_t operand_count =
        max_size(walk->options->operand_count, !walk->options->has_more_operands);
    while (walk->deepest || walk->next_operand < operand_count)
        if (walk->deepest ? visit_next_name(walk, entry) : visit_next_operand(walk, entry))
            return true;
    return false;
}

bool walk_visit_operand(struct walk *walk, struct bytes name, struct entry *entry)
{
    walk->path.len = 0;
    buffer_append(&walk->path, name.data, name.len);
    *entry = current_entry(walk, 0);
    return visit(walk, entry, NULL, KIND_UNKNOWN);
}

void walk_free(struct walk *walk)
{
    while (walk->deepest)
        pop_level(walk);
    gitignore_free(&walk->gitignore);
    free(walk->by_inode);
    buffer_free(&walk->path);
    buffer_free(&walk->other_path);
}
