#include "input/codec/suffix.h"

#include "base/compiler.h"
#include "input/codec/signature.h"

static const struct {
    const char *suffix;
    const char *format;
} suffixes[] = {
    {".7z", "7z"},   {".zip", "zip"},   {".jar", "zip"},    {".rar", "rar"},
    {".gz", "gzip"}, {".tgz", "gzip"},  {".xz", "xz"},      {".txz", "xz"},
    {".lz4", "lz4"}, {".bz2", "bzip2"}, {".tbz2", "bzip2"}, {".zst", "zstd"},
};

static const char *format_at_end(struct bytes name)
{
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (bytes_end_with(name, bytes_of_string(suffixes[i].suffix)))
            return suffixes[i].format;
    return NULL;
}

/* Takes all the bytes from `low` to `high` off the end of `name`, and returns how many. */
static size_t drop_last(struct bytes *name, uint8_t low, uint8_t high)
{
    size_t len = name->len;
    while (name->len && name->data[name->len - 1] >= low && name->data[name->len - 1] <= high)
        name->len--;
    return len - name->len;
}

/* As in x.7z.002, or x.tgz.ab from split(1). */
static const char *format_before_dot(struct bytes stem)
{
    return drop_last(&stem, '.', '.') ? format_at_end(stem) : NULL;
}

const char *format_by_suffix(struct bytes name, struct bytes head)
{
    struct bytes stem = name;
    if (drop_last(&stem, '0', '9') >= 2)
        return bytes_end_with(stem, bytes_of_string(".z")) ? "zip" : format_before_dot(stem);
    /* Text may have been unpacked under its old name, and an empty zip has no header. */
    if (!may_be_packed(head) || bytes_start_with(head, bytes_of_string("PK\5\6")))
        return NULL;
    stem = name;
    const char *of_part = drop_last(&stem, 'a', 'z') == 2 ? format_before_dot(stem) : NULL;
    return of_part ? of_part : format_at_end(name);
}
