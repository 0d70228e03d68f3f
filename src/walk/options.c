#include "walk/options.h"

#include <stdlib.h>
#include <strings.h>

#include "base/compiler.h"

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
