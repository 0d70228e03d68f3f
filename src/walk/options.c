#include "walk/options.h"

#include <fcntl.h>
#include <stdlib.h>
#include <strings.h>

#include "base/compiler.h"
#include "base/numbers.h"
#include "input/input.h"
#include "input/path.h"

/* Whether `name` ends in one of the words, perhaps with a compressor's ending after it. */
static bool is_named_like_archive(const char *name)
{
    static const char *const endings[] = {"tar", "tgz", "tbz", "tbz2", "txz", "tzst",
                                          "tlz", "taz", "zip", "jar",  "war", "ear",
                                          "apk", "whl", "7z",  "cpio"};
    const char *last = strrchr(name, '.');
    for (const char *dot = strchr(name, '.'); dot; dot = strchr(dot + 1, '.')) {
        size_t len = strcspn(dot + 1, "./");
        bool is_near_end = !strchr(dot, '/') && (dot == last || dot + 1 + len == last);
        for (size_t i = 0; is_near_end && i < COUNT_OF(endings); i++)
            if (len == strlen(endings[i]) && strncasecmp(dot + 1, endings[i], len) == 0)
                return true;
    }
    return false;
}

bool walk_may_want_archive(const struct walk_options *options, const char *name)
{
    return options->opens_archives && is_named_like_archive(name) &&
           !globs_exclude_by_name(&options->file_globs, name);
}

/* NEVER if it is not known. A pipe is not opened to see, since that could wait. */
static uint64_t size_of_operand(const struct walk_options *options, const char *operand)
{
    bool is_stdin = strcmp(operand, "-") == 0;
    struct stat status;
    if (!is_stdin) {
        if (path_stat(AT_FDCWD, operand, true, &status) < 0 ||
            (globs_exclude(&options->file_globs, operand) && S_ISREG(status.st_mode) &&
             !walk_may_want_archive(options, operand)))
            return 0;
        if (!S_ISBLK(status.st_mode))
            return S_ISREG(status.st_mode) ? (uint64_t)status.st_size : NEVER;
    }
    struct input input;
    if (!input_open(&input, AT_FDCWD, is_stdin ? NULL : operand, &(struct input_options){0}))
        return 0;
    input_close(&input);
    return input.is_stored ? input.size : NEVER;
}

uint64_t walk_total_size(const struct walk_options *options)
{
    if (!options->operand_count && options->directories == DIRECTORIES_RECURSE)
        return 0;
    uint64_t total = 0;
    for (size_t i = 0; i < max_size(options->operand_count, 1); i++) {
        uint64_t size =
            size_of_operand(options, options->operand_count ? options->operands[i] : "-");
        if (size == NEVER)
            return 0;
        total += size;
    }
    return total;
}

bool walk_wants_member(const struct walk_options *options, const char *name)
{
    bool is_wanted = !globs_exclude(&options->file_globs, name);
    if (!options->directory_globs.count)
        return is_wanted;
    char *directory = copy_string(name);
    for (char *slash; is_wanted && (slash = strrchr(directory, '/'));) {
        *slash = '\0';
        is_wanted = !globs_exclude(&options->directory_globs, directory);
    }
    free(directory);
    return is_wanted;
}
