#include "input/codec/signature.h"

const struct signature compression_signatures[] = {
    {.bytes = BYTES_OF("\x1f\x8b"), .name = "gzip", .open = gzip_open},
    {.bytes = BYTES_OF("\x28\xb5\x2f\xfd"),
     .name = "zstd",
     .open = zstd_open,
     .large_window = true},
    /* pzstd starts its files with a skippable frame. */
    {.bytes = BYTES_OF("\x50\x2a\x4d\x18"),
     .name = "zstd",
     .open = zstd_open,
     .large_window = true},
    {.bytes = BYTES_OF("\xfd\x37zXZ\0"), .name = "xz", .open = xz_open, .large_window = true},
    {.bytes = BYTES_OF("BZh"), .name = "bzip2", .command = "bzip2 -dc"},
    {.bytes = BYTES_OF("\x04\x22\x4d\x18"), .name = "lz4", .command = "lz4 -dc"},
    {.bytes = BYTES_OF("PK\x03\x04"), .name = "zip", .command = "unzip -p"},
    {.name = NULL},
};

/* UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
const struct signature byte_order_marks[] = {
    {.bytes = BYTES_OF("\xef\xbb\xbf"), .name = "UTF-8"},
    {.bytes = BYTES_OF("\xff\xfe\0\0"), .name = "UTF-32LE"},
    {.bytes = BYTES_OF("\0\0\xfe\xff"), .name = "UTF-32BE"},
    {.bytes = BYTES_OF("\xff\xfe"), .name = "UTF-16LE"},
    {.bytes = BYTES_OF("\xfe\xff"), .name = "UTF-16BE"},
    {.name = NULL},
};

const struct signature *signature_find(const struct signature *signatures, struct bytes head)
{
    for (; signatures->name; signatures++)
        if (bytes_start_with(head, signatures->bytes))
            return signatures;
    return NULL;
}

bool signature_undecided(const struct signature *signatures, struct bytes head)
{
    for (; signatures->name; signatures++)
        if (head.len < signatures->bytes.len && bytes_start_with(signatures->bytes, head))
            return true;
    return false;
}
