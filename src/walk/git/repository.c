#include "walk/git/repository.h"

#include <fcntl.h>
#include <stdlib.h>

#include "input/source/path.h"
#include "walk/git/files.h"
#include "walk/git/syntax.h"

/* The settings that say where a repository's parts are. git needs them before all others, so it
 * takes them from the repository's own files alone, and follows no includes. */
struct layout {
    bool has_version; /* without which none of them counts */
    bool has_own_config;
    bool is_bare;
    const char *work_tree;
};

static void read_layout(struct layout *layout, struct arena *arena, int directory, const char *path,
                        const char *own)
{
    struct buffer text = {0};
    (void)git_read_file(directory, path, FOLLOW_LINK, &text); /* git goes on without it too */
    struct git_parser parser = {.rest = buffer_bytes(&text)};
    for (struct git_setting setting; git_next_in_file(&parser, &setting);) {
        if (git_key_is(&setting, "core.repositoryFormatVersion"))
            layout->has_version = true;
        else if (git_key_is(&setting, "extensions.worktreeConfig"))
            layout->has_own_config = git_is_true(setting.value);
        else if (git_key_is(&setting, "core.bare"))
            layout->is_bare = git_is_true(setting.value);
        else if (git_key_is(&setting, "core.worktree") && setting.value)
            layout->work_tree = git_path(arena, own, setting.value);
    }
    git_parser_free(&parser);
    buffer_free(&text);
}

static void add_layout(struct repository *repository, struct arena *arena, int directory)
{
    struct layout layout = {0};
    const char *own = repository->own;
    read_layout(&layout, arena, directory, git_path(arena, repository->common, "config"), own);
    if (!layout.has_version)
        return;
    if (layout.has_own_config) {
        repository->own_config = git_path(arena, own, "config.worktree");
        read_layout(&layout, arena, directory, repository->own_config, own);
    } else if (repository->common != own) {
        return; /* it is about the main work tree, and this is a linked one */
    }
    repository->is_bare = layout.is_bare;
    repository->work_tree = layout.work_tree;
}

/* With a slash at the end, or NULL. */
static const char *real_directory(struct arena *arena, const char *path)
{
    const char *real = git_real_path(arena, path);
    return real ? git_path(arena, real, "") : NULL;
}

/* The working directory goes by the name that the shell has for it. */
static const char *as_written(struct arena *arena, const char *directory)
{
    const char *written = getenv("PWD");
    const char *real = real_directory(arena, written);
    return real && strcmp(real, directory) == 0 ? written : directory;
}

/* `name` is a repository, or a file that points to one. */
static const struct repository *open_repository(struct arena *arena,
                                                const struct git_directory *where, const char *name)
{
    const char *path = git_path(arena, where->path, name);
    const char *target = git_read_line(arena, where->fd, path, "gitdir: ");
    const char *own = target ? git_path(arena, git_parent(arena, path), target) : path;
    struct stat status;
    if (path_stat(where->fd, git_path(arena, own, "HEAD"), false, &status) < 0)
        return NULL;
    const char *common = git_read_line(arena, where->fd, git_path(arena, own, "commondir"), "");
    struct repository *repository = arena_allocate(arena, 1, sizeof *repository);
    *repository = (struct repository){
        .own = own,
        .common = common ? git_path(arena, own, common) : own,
        .real_path = git_real_path(arena, git_path(arena, where->absolute, own)),
        .written_path = target ? NULL : git_path(arena, as_written(arena, where->absolute), name)};
    add_layout(repository, arena, where->fd);
    return repository;
}

const struct repository *git_repository_in(struct arena *arena, const struct git_directory *where)
{
    return open_repository(arena, where, ".git");
}

bool git_is_same_repository(const struct repository *a, const struct repository *b)
{
    return a && b && a->real_path && b->real_path && strcmp(a->real_path, b->real_path) == 0;
}

static struct work_tree look_in(struct arena *arena, const char *directory, const char *name)
{
    struct git_directory where = {AT_FDCWD, directory, directory};
    return (struct work_tree){open_repository(arena, &where, name), directory};
}

static struct work_tree look_upwards(struct arena *arena, const char *directory)
{
    struct work_tree tree = look_in(arena, directory, ".git");
    while (!tree.repository && strcmp(tree.top, "/") != 0)
        tree = look_in(arena, git_parent(arena, tree.top), ".git");
    return tree;
}

/* Moves the top to where GIT_WORK_TREE or the repository puts it. NULL stands for nowhere. */
static struct work_tree with_given_top(struct arena *arena, struct work_tree tree)
{
    const char *variable = getenv("GIT_WORK_TREE");
    if (!tree.repository || (tree.repository->is_bare && !variable))
        tree.top = NULL;
    else if (variable || tree.repository->work_tree)
        tree.top = real_directory(arena, variable ? variable : tree.repository->work_tree);
    return tree;
}

/* The one that git would work on, if it were run in place of this program. */
static struct work_tree current_work_tree(struct arena *arena)
{
    const char *here = real_directory(arena, ".");
    const char *name = getenv("GIT_DIR");
    if (!here)
        return (struct work_tree){0};
    return with_given_top(arena, name ? look_in(arena, here, name) : look_upwards(arena, here));
}

static bool contains(struct work_tree tree, const char *directory)
{
    return tree.top && bytes_start_with(bytes_of_string(directory), bytes_of_string(tree.top));
}

/* git works on one tree, but operands may lie anywhere. So the environment holds only within the
 * tree that it names, and not in another repository that is nested there. */
struct work_tree git_work_tree_of(struct arena *arena, const char *directory)
{
    struct work_tree nearest = look_upwards(arena, directory);
    struct work_tree current = current_work_tree(arena);
    if (contains(current, directory)) {
        bool is_nested = nearest.repository && strlen(nearest.top) > strlen(current.top) &&
                         !git_is_same_repository(nearest.repository, current.repository);
        if (!is_nested)
            return current;
    }
    struct work_tree moved = nearest;
    moved.top = nearest.repository ? real_directory(arena, nearest.repository->work_tree) : NULL;
    return contains(moved, directory) ? moved : nearest;
}
