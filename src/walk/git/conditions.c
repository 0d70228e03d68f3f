/* Whether the condition of an includeIf section holds. */
#include <stdlib.h>

#include "walk/git/files.h"
#include "walk/git/repository.h"
#include "walk/glob/syntax.h"

static void append_quoted(struct buffer *glob, const char *text)
{
    for (; *text; text++) {
        buffer_append_string(glob, "\\");
        buffer_append(glob, text, 1);
    }
}

/* A slash at the end stands for all that is below. */
static void append_rest(struct buffer *glob, struct bytes rest)
{
    buffer_append(glob, rest.data, rest.len);
    if (bytes_end_with(buffer_bytes(glob), bytes_of_string("/")))
        buffer_append_string(glob, "**");
}

static bool matches(struct buffer *glob, const char *text, bool ignore_case)
{
    struct ignore_pattern pattern = {buffer_string(glob), .ignore_case = ignore_case};
    return text && ignore_pattern_matches(&pattern, bytes_of_string(text));
}

/* Moves the start of `where` to the glob, spelled out. Returns false if it stands for a directory
 * that is not there. As in git, wildcards count in the name of the home, but not of the file. */
static bool append_start(struct buffer *glob, struct arena *arena, const struct git_facts *facts,
                         struct bytes *where, const char *file)
{
    if (take_prefix(where, "~/")) {
        const char *home = git_real_path(arena, getenv("HOME"));
        if (!home)
            return false;
        buffer_append_string(glob, git_path(arena, home, ""));
    } else if (take_prefix(where, "./")) {
        file = file ? git_real_path(arena, git_path(arena, facts->top->absolute, file)) : NULL;
        if (!file)
            return false;
        append_quoted(glob, git_parent(arena, file));
    } else {
        buffer_append_string(glob, take_prefix(where, "/") ? "/" : "**/");
    }
    return true;
}

static bool is_in(struct arena *arena, const struct git_facts *facts, struct bytes where,
                  const char *file, bool ignore_case)
{
    const struct repository *repository = facts->repository;
    struct buffer glob = {0};
    bool has_start = append_start(&glob, arena, facts, &where, file);
    append_rest(&glob, where);
    bool holds = has_start && repository &&
                 (matches(&glob, repository->real_path, ignore_case) ||
                  matches(&glob, repository->written_path, ignore_case));
    buffer_free(&glob);
    return holds;
}

static bool is_on_branch(struct arena *arena, const struct git_facts *facts, struct bytes name)
{
    if (!facts->repository)
        return false;
    struct buffer glob = {0};
    append_rest(&glob, name);
    const char *head = git_path(arena, facts->repository->own, "HEAD");
    bool holds =
        matches(&glob, git_read_line(arena, facts->top->fd, head, "ref: refs/heads/"), false);
    buffer_free(&glob);
    return holds;
}

static bool has_remote(struct arena *arena, struct git_facts *facts, struct bytes url)
{
    facts->were_urls_wanted = true;
    struct ignore_pattern pattern = {.text = arena_string(arena, url)};
    for (size_t i = 0; i < facts->remote_urls.count; i++)
        if (ignore_pattern_matches(&pattern, facts->remote_urls.items[i]))
            return true;
    return false;
}

bool git_condition_holds(struct arena *arena, struct git_facts *facts, struct bytes condition,
                         const char *file)
{
    if (take_prefix(&condition, "gitdir:"))
        return is_in(arena, facts, condition, file, false);
    if (take_prefix(&condition, "gitdir/i:"))
        return is_in(arena, facts, condition, file, true);
    if (take_prefix(&condition, "onbranch:"))
        return is_on_branch(arena, facts, condition);
    return take_prefix(&condition, "hasconfig:remote.*.url:") &&
           has_remote(arena, facts, condition);
}
