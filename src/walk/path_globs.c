/* -g: globs in the syntax of gitignore, with braces, that choose among the paths in directories.
 * Their sense is the opposite of an ignore file's: a glob takes a file, and with ! leaves it out.
 */
#include "walk/options.h"

#include <stdlib.h>

#include "base/numbers.h"
#include "walk/git/files.h"
#include "walk/glob/syntax.h"

/* Each pair of braces can double the lines. */
#define MAX_EXPANDED_SIZE (4 * MEBIBYTE)
#define UNCLOSED SIZE_MAX

/* The end of what starts at `at`: an escape, a class or a byte. */
static size_t end_of_atom(struct bytes glob, size_t at)
{
    if (glob.data[at] == '\\')
        return at + 1 < glob.len ? at + 2 : UNCLOSED;
    size_t len = glob.data[at] == '[' ? glob_class_len(bytes_after(glob, at)) : 1;
    return len ? at + len : UNCLOSED;
}

/* The comma or brace that ends the choice that starts at `at`. */
static size_t end_of_choice(struct bytes glob, size_t at)
{
    for (size_t depth = 0; at < glob.len; at = end_of_atom(glob, at)) {
        uint8_t byte = glob.data[at];
        if (!depth && (byte == ',' || byte == '}'))
            return at;
        depth += byte == '{';
        depth -= byte == '}';
    }
    return UNCLOSED;
}

/* Adds a line for each choice in the first braces, or returns false if there are none. */
static bool add_choices(struct buffer *lines, struct bytes glob, struct failure *failure)
{
    size_t open = 0;
    while (open < glob.len && glob.data[open] != '{')
        open = end_of_atom(glob, open);
    size_t close = open;
    while (close < glob.len && glob.data[close] != '}')
        close = end_of_choice(glob, close + 1);
    if (close == UNCLOSED)
        fail(failure, 0,
             "a { or [ is not closed, or a backslash comes last; to match one, put a backslash "
             "before it");
    if (close >= glob.len)
        return false;
    for (size_t at = open, end; at < close && lines->len <= MAX_EXPANDED_SIZE; at = end) {
        end = end_of_choice(glob, at + 1);
        buffer_append(lines, glob.data, open);
        buffer_append(lines, glob.data + at + 1, end - at - 1);
        buffer_append(lines, glob.data + close + 1, glob.len - close - 1);
        buffer_append(lines, "\n", 1);
    }
    return true;
}

/* What the glob as a whole says must hold for each choice, whatever that starts with or holds. */
static void add_line(struct buffer *lines, struct bytes glob, struct bytes choice)
{
    bool is_negated = glob.data[0] == '!';
    bool is_anchored = bytes_contain((struct bytes){glob.data, glob.len - 1}, '/');
    choice = bytes_after(choice, is_negated);
    const char *start = "";
    if (is_anchored && !bytes_start_with(choice, bytes_of_string("/")))
        start = "/";
    else if (choice.len && (choice.data[0] == '!' || choice.data[0] == '#'))
        start = "\\";
    buffer_append(lines, "!", is_negated);
    buffer_append_string(lines, start);
    buffer_append(lines, choice.data, choice.len);
    buffer_append(lines, "\n", 1);
}

bool path_glob_expand(struct buffer *lines, struct bytes glob, struct failure *failure)
{
    if (bytes_contain(glob, '\n'))
        fail(failure, 0,
             "a glob is one line; give -g once for each, and ? for a newline in a name");
    struct buffer queue = {0};
    struct buffer next = {0};
    buffer_append(&queue, glob.data, glob.len);
    buffer_append(&queue, "\n", glob.len > 0);
    for (size_t at = 0; at < queue.len && !failed(failure); at += next.len + 1) {
        struct bytes rest = bytes_after(buffer_bytes(&queue), at);
        struct bytes line = take_line(&rest);
        /* A copy, since the queue moves as it grows. */
        next.len = 0;
        buffer_append(&next, line.data, line.len);
        if (!add_choices(&queue, buffer_bytes(&next), failure))
            add_line(lines, glob, buffer_bytes(&next));
        if (queue.len > MAX_EXPANDED_SIZE)
            fail(failure, 0, "its braces make too many choices");
    }
    buffer_free(&queue);
    buffer_free(&next);
    return !failed(failure);
}

struct path_globs path_globs_make(struct arena *arena, struct buffer lines)
{
    struct path_globs globs = {0};
    for (struct bytes rest = buffer_bytes(&lines); rest.len;)
        globs.excludes_by_default |= !bytes_start_with(take_line(&rest), bytes_of_string("!"));
    if (!lines.len) {
        buffer_free(&lines);
        return globs;
    }
    globs.rules = ignore_rules_parse(arena, lines, false);
    globs.working_directory[0] = git_real_path(arena, ".");
    globs.working_directory[1] = getenv("PWD");
    return globs;
}

static struct bytes without_leading_dots(struct bytes path)
{
    while (path.data[0] == '/' || bytes_start_with(path, bytes_of_string("./")))
        path = bytes_after(path, 1);
    return path;
}

/* Returns the path itself if it does not start with the working directory. */
static struct bytes relative_path(const struct path_globs *globs, struct bytes path)
{
    for (size_t i = 0; path.data[0] == '/' && i < COUNT_OF(globs->working_directory); i++) {
        const char *directory = globs->working_directory[i];
        size_t len = directory ? strlen(directory) : 0;
        if (len && len < path.len && path.data[len] == '/' && !memcmp(path.data, directory, len))
            return bytes_after(path, len);
    }
    return path;
}

bool path_globs_exclude(const struct path_globs *globs, struct bytes path, size_t name_at,
                        bool is_directory)
{
    const struct bytes paths[] = {without_leading_dots(path),
                                  without_leading_dots(relative_path(globs, path))};
    enum ruling ruling = ignore_rules_on(globs->rules, paths, paths[1].len < paths[0].len ? 2 : 1,
                                         bytes_after(path, name_at), is_directory);
    return ruling == RULING_NONE ? globs->excludes_by_default && !is_directory
                                 : ruling == RULING_KEEP;
}
