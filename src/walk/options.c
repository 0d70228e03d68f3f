#include "walk/options.h"

#include <fcntl.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "input/source/descriptor.h"
#include "input/source/path.h"

bool walk_may_want_archive(const struct walk_options *options, const char *name)
{
    return options->opens_archives && !globs_exclude_by_name(&options->file_globs, name);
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
    struct descriptor file;
    if (!descriptor_open(&file, AT_FDCWD, is_stdin ? NULL : operand,
                         (struct descriptor_options){0}))
        return 0;
    source_close(&file.source);
    return file.source.can_seek ? file.source.size : NEVER;
}

uint64_t walk_total_size(const struct walk_options *options)
{
    if (options->has_more_operands ||
        (!options->operand_count && options->directories == DIRECTORIES_RECURSE))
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

static bool is_in_excluded_directory(const struct walk_options *options, const char *name)
{
    if (!options->directory_globs.count)
        return false;
    bool is_excluded = false;
    char *directory = copy_string(name);
    for (char *slash; !is_excluded && (slash = strrchr(directory, '/'));) {
        *slash = '\0';
        is_excluded = globs_exclude(&options->directory_globs, directory);
    }
    free(directory);
    return is_excluded;
}

enum member_choice walk_choose_member(const struct walk_options *options, const char *name,
                                      bool is_in_included)
{
    const struct globs *globs = &options->file_globs;
    if (globs_exclude_by_name(globs, name) || is_in_excluded_directory(options, name))
        return MEMBER_LEFT_OUT;
    if (is_in_included || globs_include(globs, name))
        return MEMBER_INCLUDED;
    return globs->excludes_by_default ? MEMBER_IF_ARCHIVE : MEMBER_WANTED;
}

bool walk_defaults_to_stdin(const struct walk_options *options)
{
    return !options->operand_count && !options->has_more_operands &&
           options->directories != DIRECTORIES_RECURSE;
}
