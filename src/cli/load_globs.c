#include "cli/load_globs.h"

#include <ctype.h>

#include "cli/list_file.h"

/* As in grep, white space at the end of a line is dropped, and blank lines with it. */
static void exclude_from(struct command *command, const char *path)
{
    struct buffer storage = {0};
    struct list_file list = list_file_read(path, &storage, !command->raw_bytes, MAX_LIST_SIZE);
    for (struct bytes rest = list.text; rest.len;) {
        struct bytes glob = take_line(&rest);
        while (glob.len && isspace(glob.data[glob.len - 1]))
            glob.len--;
        if (glob.len)
            globs_add(&command->settings.walk.file_globs, glob, false);
    }
    if (command_warns(command) && !warn_of_encoding(&list, "glob", locale_charset()))
        warn_of_line_ends(&list, "glob");
    buffer_free(&storage);
}

void load_globs(struct command *command)
{
    for (size_t i = 0; i < command->glob_count; i++) {
        const struct glob_source *source = &command->globs[i];
        if (source->is_file)
            exclude_from(command, source->text);
        else
            globs_add(&command->settings.walk.file_globs, bytes_of_string(source->text),
                      source->includes);
    }
}
