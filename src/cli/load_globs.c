/* Gathers the globs that a command names. */
#include "cli/patterns/list_file.h"
#include "cli/resolve.h"

/* As in grep, white space at the end of a line is dropped, and blank lines with it. */
static void exclude_from(struct command *command, struct arena *arena, const char *path)
{
    struct buffer storage = {0};
    struct list_file list = list_file_read(path, &storage, !command->raw_bytes, MAX_LIST_SIZE);
    /* A list that does not start with a mark is read as grep reads it. */
    if (mark_counts(list.mark))
        drop_inner_marks(&list, &storage);
    for (struct bytes rest = list.text; rest.len;) {
        struct bytes glob = take_line(&rest);
        while (glob.len && ascii_is_space(glob.data[glob.len - 1]))
            glob.len--;
        if (glob.len)
            globs_add(&command->settings.walk.file_globs, arena, glob, false);
    }
    if (command_warns(command) && !warn_of_encoding(&list, "glob", locale_charset()) &&
        !warn_of_inner_mark(&list, "glob"))
        warn_of_line_ends(&list, "glob");
    buffer_free(&storage);
}

static void exclude_directory(struct globs *globs, struct arena *arena, struct bytes glob)
{
    while (glob.len > 1 && glob.data[glob.len - 1] == '/')
        glob.len--;
    globs_add(globs, arena, glob, false);
}

void load_globs(struct command *command, struct arena *arena)
{
    struct walk_options *walk = &command->settings.walk;
    struct buffer path_globs = {0};
    for (size_t i = 0; i < command->glob_count; i++) {
        const struct glob_source *source = &command->globs[i];
        struct bytes glob = bytes_of_string(source->text);
        struct failure failure = {0};
        if (source->kind == GLOB_LIST)
            exclude_from(command, arena, source->text);
        else if (source->kind == GLOB_OF_DIRECTORIES)
            exclude_directory(&walk->directory_globs, arena, glob);
        else if (source->kind != GLOB_OF_PATHS)
            globs_add(&walk->file_globs, arena, glob, source->kind == GLOB_TO_INCLUDE);
        else if (!path_glob_expand(&path_globs, glob, &failure))
            die("-g '%s': %s", source->text, failure.text);
    }
    walk->path_globs = path_globs_make(arena, path_globs);
}
