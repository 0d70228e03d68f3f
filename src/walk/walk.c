#include "walk/walk.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "input/source/path.h"
#include "walk/levels.h"

enum {
    /* The open levels and one on either side, an input with its spill and a library that decodes
     * it, and the steps along a long path. */
    NEEDED_DESCRIPTORS = OPEN_LEVELS + 8,
    LISTINGS_PER_LEVEL = 16,
    DIRECTORIES_FOR_THREADS = 64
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

/* `name_at` is where the last name in the path starts, or 0 for an operand. */
static struct entry current_entry(struct walk *walk, size_t name_at)
{
    return (struct entry){.path = levels_path(walk),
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
static void list_ahead(struct walk *walk)
{
    struct walk_level *level = walk->deepest;
    if (!walk->pool || walk->directories_entered < DIRECTORIES_FOR_THREADS)
        return;
    if (!level->listings.count)
        level->peeked_to = level->directory.next;
    while (level->listings.count < LISTINGS_PER_LEVEL &&
           walk->open_directories < walk->spare.directories / 2) {
        const char *name = directory_peek_subdirectory(&level->directory, &level->peeked_to);
        if (!name)
            break;
        if (wants_directory(walk, name))
            levels_start_listing(walk, name);
    }
}

/* `listed_name` is as directory_next gave it, or NULL for an operand. */
static bool open_directory(struct walk *walk, const struct entry *entry, const char *listed_name,
                           struct directory *directory)
{
    bool is_open = walk->deepest && levels_take_listing(walk, listed_name, directory);
    if (walk->deepest)
        list_ahead(walk);
    return is_open ||
           directory_open(directory, entry->directory, entry_name(entry), walk->options->sorts);
}

static bool enter_directory(struct walk *walk, struct entry *entry, const char *listed_name)
{
    if (!walk->by_inode)
        levels_prepare(walk);
    struct directory directory;
    if (!open_directory(walk, entry, listed_name, &directory))
        return yield(entry, ENTRY_ERROR, errno);
    if (levels_contain(walk, &directory)) {
        directory_close(&directory);
        return yield(entry, ENTRY_LOOP, 0);
    }
    struct ignore_scope scope = {0};
    if (walk->options->uses_gitignore)
        gitignore_enter(&walk->gitignore, &scope,
                        walk->deepest ? &walk->deepest->ignore_scope : NULL, entry_name(entry),
                        &directory);
    levels_push(walk, &directory);
    walk->deepest->ignore_scope = scope;
    return false;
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
        levels_return_to(walk, level->parent, level->directory.fd);
    levels_pop(walk);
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
        levels_pop(walk);
    gitignore_free(&walk->gitignore);
    free(walk->by_inode);
    buffer_free(&walk->path);
    buffer_free(&walk->other_path);
}
