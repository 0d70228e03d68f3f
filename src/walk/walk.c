#include "walk/walk.h"

#include <errno.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "input/path.h"
#include "walk/directory.h"

/* Directories this near the top stay open while their subdirectories are walked. */
enum {
    OPEN_LEVELS = 3
};

struct walk_level {
    struct directory directory;
    size_t path_len;
};

void walk_start(struct walk *walk, const struct walk_options *options)
{
    *walk = (struct walk){.options = options};
}

/* With no operand, -r searches the working directory, whose files are named without "./". */
static const char *current_path(struct walk *walk)
{
    return walk->path.len || walk->options->operand_count ? buffer_string(&walk->path) : ".";
}

/* This and the functions that call it return whether they have produced an entry. */
static bool yield(struct walk *walk, struct entry *entry, enum entry_kind kind, int error_number)
{
    *entry = (struct entry){.kind = kind,
                            .path = current_path(walk),
                            .in_directory = walk->depth > 0,
                            .error_number = error_number};
    return true;
}

static bool is_ancestor(const struct walk *walk, const struct directory *directory)
{
    for (size_t i = 0; i < walk->depth; i++) {
        const struct directory *above = &walk->levels[i].directory;
        if (above->device == directory->device && above->inode == directory->inode)
            return true;
    }
    return false;
}

static bool enter_directory(struct walk *walk, struct entry *entry)
{
    if (walk->depth > OPEN_LEVELS)
        directory_park(&walk->levels[walk->depth - 1].directory);
    struct directory directory;
    if (!directory_open(&directory, current_path(walk)))
        return yield(walk, entry, ENTRY_ERROR, errno);
    if (is_ancestor(walk, &directory)) {
        directory_close(&directory);
        return yield(walk, entry, ENTRY_LOOP, 0);
    }
    /* As in grep, "dir///" lists as "dir/name". */
    struct buffer *path = &walk->path;
    while (path->len > 2 && memcmp(path->data + path->len - 2, "//", 2) == 0)
        path->len--;
    walk->levels = grow(walk->levels, &walk->capacity, walk->depth + 1, sizeof *walk->levels);
    walk->levels[walk->depth++] = (struct walk_level){directory, path->len};
    return false;
}

static bool skips_devices(const struct walk *walk)
{
    const struct walk_options *options = walk->options;
    if (options->devices == DEVICES_READ_IF_NAMED)
        return walk->depth && !options->follow_links;
    return options->devices == DEVICES_SKIP;
}

/* `name` is what the globs see. */
static bool visit(struct walk *walk, struct entry *entry, const char *name, enum file_kind kind)
{
    const struct walk_options *options = walk->options;
    struct stat status = {0};
    if (kind == KIND_UNKNOWN) {
        if (path_stat(current_path(walk), !walk->depth || options->follow_links, &status) == 0)
            kind = kind_of_mode(status.st_mode);
        else if (!walk->depth || !globs_exclude(&options->file_globs, name))
            return yield(walk, entry, ENTRY_ERROR, errno);
    }
    if (kind == KIND_DIRECTORY) {
        if (options->directories == DIRECTORIES_SKIP ||
            globs_exclude(&options->directory_globs, name))
            return false;
        if (options->directories == DIRECTORIES_RECURSE)
            return enter_directory(walk, entry);
    } else if (kind == KIND_LINK || globs_exclude(&options->file_globs, name) ||
               (kind == KIND_DEVICE && skips_devices(walk))) {
        return false;
    }
    yield(walk, entry, kind == KIND_REGULAR ? ENTRY_FILE : ENTRY_SPECIAL, 0);
    entry->must_not_wait = skips_devices(walk);
    entry->size = (uint64_t)status.st_size;
    return true;
}

static bool visit_next_name(struct walk *walk, struct entry *entry)
{
    struct walk_level *level = &walk->levels[walk->depth - 1];
    struct buffer *path = &walk->path;
    path->len = level->path_len;
    enum file_kind kind;
    const char *name = directory_next(&level->directory, &kind);
    if (!name) {
        int error_number = level->directory.error_number;
        directory_close(&level->directory);
        walk->depth--;
        return error_number && yield(walk, entry, ENTRY_ERROR, error_number);
    }
    if (path->len && path->data[path->len - 1] != '/')
        buffer_append(path, "/", 1);
    buffer_append(path, name, strlen(name));
    return visit(walk, entry, name, kind);
}

static bool visit_next_operand(struct walk *walk, struct entry *entry)
{
    const struct walk_options *options = walk->options;
    size_t index = walk->next_operand++;
    if (!options->operand_count && options->directories == DIRECTORIES_RECURSE)
        return enter_directory(walk, entry);
    const char *operand = options->operand_count ? options->operands[index] : "-";
    walk->path.len = 0;
    buffer_append(&walk->path, operand, strlen(operand));
    if (strcmp(operand, "-") == 0)
        return yield(walk, entry, ENTRY_STDIN, 0);
    return visit(walk, entry, operand, KIND_UNKNOWN);
}

bool walk_next(struct walk *walk, struct entry *entry)
{
    while (walk->depth || walk->next_operand < max_size(walk->options->operand_count, 1))
        if (walk->depth ? visit_next_name(walk, entry) : visit_next_operand(walk, entry))
            return true;
    return false;
}

void walk_free(struct walk *walk)
{
    while (walk->depth)
        directory_close(&walk->levels[--walk->depth].directory);
    free(walk->levels);
    buffer_free(&walk->path);
}
