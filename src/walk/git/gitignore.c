#include "walk/git/gitignore.h"

#include <fcntl.h>

#include "base/diag.h"
#include "walk/git/files.h"
#include "walk/git/repository.h"
#include "walk/glob/ignore_rules.h"

struct ignore_file {
    const struct ignore_file *weaker;
    const struct ignore_rules *rules;
    size_t base_len; /* of the start of a path that its rules do not see */
};

/* Paths here end in a slash, as far as a scope has them. */
static const char *path_of(struct gitignore *ignore, const struct ignore_scope *scope)
{
    ignore->path.len = scope->path_len;
    return buffer_string(&ignore->path);
}

static void add_file(struct gitignore *ignore, struct ignore_scope *scope, int directory,
                     const char *path, enum link_rule link)
{
    struct buffer text = {0};
    int error_number = git_read_file(directory, path, link, &text);
    if (error_number && !ignore->is_quiet)
        diag("%s%s: warning: cannot read these ignore rules: %s",
             *path == '/' ? "" : path_of(ignore, scope), path, strerror(error_number));
    if (!text.len) {
        buffer_free(&text);
        return;
    }
    struct ignore_file *file = arena_allocate(&scope->arena, 1, sizeof *file);
    *file = (struct ignore_file){
        scope->files, ignore_rules_parse(&scope->arena, text, scope->ignore_case), scope->path_len};
    scope->files = file;
}

/* No rule from outside holds in a work tree, even if that lies in another. */
static void start_work_tree(struct gitignore *ignore, struct ignore_scope *scope,
                            const struct git_directory *top, const struct repository *repository)
{
    struct git_config config = git_config_read(&scope->arena, top, repository);
    scope->files = NULL;
    scope->repository = repository;
    scope->ignore_case = config.ignore_case;
    if (config.excludes_file)
        add_file(ignore, scope, top->fd, config.excludes_file, FOLLOW_LINK);
    if (repository)
        add_file(ignore, scope, top->fd,
                 git_path(&scope->arena, repository->common, "info/exclude"), FOLLOW_LINK);
}

/* A repository may lie below the top of its own work tree, and is then no nested one. */
static void try_as_top(struct gitignore *ignore, struct ignore_scope *scope, int directory)
{
    struct git_directory here = {directory, ".", path_of(ignore, scope)};
    const struct repository *repository = git_repository_in(&scope->arena, &here);
    if (repository && !git_is_same_repository(repository, scope->repository))
        start_work_tree(ignore, scope, &here, repository);
}

static void append_name(struct gitignore *ignore, struct ignore_scope *scope, struct bytes name)
{
    ignore->path.len = scope->path_len;
    buffer_append(&ignore->path, name.data, name.len);
    buffer_append(&ignore->path, "/", 1);
    scope->path_len = ignore->path.len;
}

static void set_path(struct gitignore *ignore, struct ignore_scope *scope, const char *path)
{
    ignore->path.len = 0;
    buffer_append_string(&ignore->path, path);
    scope->path_len = ignore->path.len;
}

/* Adds the files of the directories above the operand. As in git, one that is a link is not
 * followed. */
static void enter_operand(struct gitignore *ignore, struct ignore_scope *scope, const char *operand,
                          int directory)
{
    struct arena *arena = &scope->arena;
    const char *real = git_real_path(arena, operand);
    const char *whole = git_path(arena, real ? real : operand, "");
    struct work_tree tree = real ? git_work_tree_of(arena, whole) : (struct work_tree){0};
    struct git_directory top = tree.repository
                                   ? (struct git_directory){AT_FDCWD, tree.top, tree.top}
                                   : (struct git_directory){directory, ".", whole};
    set_path(ignore, scope, top.absolute);
    start_work_tree(ignore, scope, &top, tree.repository);
    while (whole[scope->path_len]) {
        add_file(ignore, scope, AT_FDCWD, git_path(arena, path_of(ignore, scope), ".gitignore"),
                 REFUSE_LINK);
        const char *name = whole + scope->path_len;
        append_name(ignore, scope, (struct bytes){(const uint8_t *)name, strcspn(name, "/")});
    }
}

void gitignore_enter(struct gitignore *ignore, struct ignore_scope *scope,
                     const struct ignore_scope *parent, const char *name,
                     const struct directory *directory)
{
    bool may_have_git_files = directory->has_git_names || !directory->is_listed;
    *scope = (struct ignore_scope){0};
    if (parent) {
        *scope = (struct ignore_scope){parent->files, parent->repository, parent->ignore_case,
                                       .path_len = parent->path_len};
        append_name(ignore, scope, bytes_of_string(name));
        if (may_have_git_files)
            try_as_top(ignore, scope, directory->fd);
    } else {
        enter_operand(ignore, scope, name, directory->fd);
    }
    if (may_have_git_files)
        add_file(ignore, scope, directory->fd, ".gitignore", REFUSE_LINK);
}

void gitignore_leave(struct ignore_scope *scope)
{
    arena_free(&scope->arena);
}

bool gitignore_has(struct gitignore *ignore, const struct ignore_scope *scope, const char *name,
                   bool is_directory)
{
    struct bytes last = bytes_of_string(name);
    if (bytes_equal(last, bytes_of_string(".git")))
        return true;
    ignore->path.len = scope->path_len;
    buffer_append(&ignore->path, last.data, last.len);
    for (const struct ignore_file *file = scope->files; file; file = file->weaker) {
        struct bytes path = bytes_after(buffer_bytes(&ignore->path), file->base_len);
        enum ruling ruling = ignore_rules_on(file->rules, &path, 1, last, is_directory);
        if (ruling != RULING_NONE)
            return ruling == RULING_IGNORE;
    }
    return false;
}

void gitignore_free(struct gitignore *ignore)
{
    buffer_free(&ignore->path);
}
