#include "walk/git/files.h"

#include <errno.h>
#include <pwd.h>
#include <stdlib.h>

#include "input/input.h"

/* git's own limit. */
#define MAX_FILE_SIZE (100 * MEBIBYTE)

int git_read_file(int directory, const char *path, enum link_rule link, struct buffer *text)
{
    struct input input;
    struct input_options options = {
        .descriptor = {.never_wait = true, .refuses_link = link == REFUSE_LINK}};
    if (input_open(&input, directory, path, &options)) {
        if (input_size(&input) > MAX_FILE_SIZE)
            fail_with_errno(&input.failure, EFBIG);
        else if (S_ISREG(input.file.status.st_mode))
            input_read_all(&input, text, MAX_FILE_SIZE);
        input_close(&input);
    }
    buffer_reserve(text, 1);
    text->len = failed(&input.failure) ? 0 : text->len;
    int error_number = input.failure.error_number;
    return error_number == ENOENT || error_number == ENOTDIR ? 0 : error_number;
}

const char *git_read_line(struct arena *arena, int directory, const char *path, const char *prefix)
{
    struct buffer text = {0};
    (void)git_read_file(directory, path, FOLLOW_LINK, &text); /* as for git, it then says nothing */
    struct bytes rest = buffer_bytes(&text);
    struct bytes line = take_line(&rest);
    line.len -= bytes_end_with(line, bytes_of_string("\r"));
    const char *more = take_prefix(&line, prefix) && line.len ? arena_string(arena, line) : NULL;
    buffer_free(&text);
    return more;
}

/* `user` is empty for the current one. Returns NULL if there is no such directory. */
static const char *home_of(struct arena *arena, struct bytes user)
{
    if (!user.len)
        return getenv("HOME");
    const struct passwd *account = getpwnam(arena_string(arena, user));
    return account ? account->pw_dir : NULL;
}

const char *git_path(struct arena *arena, const char *base, const char *path)
{
    struct bytes first_name = {(const uint8_t *)path, strcspn(path, "/")};
    const char *home = *path == '~' ? home_of(arena, bytes_after(first_name, 1)) : NULL;
    if (home) {
        base = home;
        path += first_name.len + (path[first_name.len] == '/');
    } else if (*path == '/') {
        base = "";
        path++;
    }
    const char *slash = bytes_end_with(bytes_of_string(base), bytes_of_string("/")) ? "" : "/";
    char *joined = arena_allocate(arena, strlen(base) + strlen(path) + 2, 1);
    stpcpy(stpcpy(stpcpy(joined, base), slash), path);
    return joined;
}

const char *git_parent(struct arena *arena, const char *path)
{
    struct bytes parent = bytes_of_string(path);
    parent.len -= parent.len > 0; /* which may be a slash of its own */
    while (parent.len && path[parent.len - 1] != '/')
        parent.len--;
    return parent.len ? arena_string(arena, parent) : *path == '/' ? "/" : "./";
}

const char *git_real_path(struct arena *arena, const char *path)
{
    char *resolved = path ? realpath(path, NULL) : NULL;
    const char *copy = resolved ? arena_string(arena, bytes_of_string(resolved)) : NULL;
    free(resolved);
    return copy;
}
