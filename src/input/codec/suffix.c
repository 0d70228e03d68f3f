#include "input/codec/suffix.h"

#include "base/charset.h"
#include "base/compiler.h"
#include "input/codec/signature.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyz"
#define SEPARATORS ".-_"

enum {
    /* Holds a suffix and the number of a part. */
    ENDING_SIZE = 32
};

static const char *const suffixes[] = {".7z",  ".apk", ".bz2",  ".deb",  ".docx", ".gz",   ".jar",
                                       ".lz",  ".lz4", ".lzma", ".rar",  ".rpm",  ".tbz2", ".tgz",
                                       ".txz", ".war", ".whl",  ".xlsx", ".xz",   ".zip",  ".zst"};

static bool is_all(const char *text, const char *members)
{
    return !text[strspn(text, members)];
}

static const char *after(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

/* Returns what counts the parts, as in x.7z.002, x.z02 or x.tgz.part-ab, or "" for a name that ends
 * with the suffix, or NULL. */
static const char *find_counter(const char *dot)
{
    if ((dot[1] == 'z' || dot[1] == 'r') && strlen(dot + 2) >= 2 && is_all(dot + 2, DIGITS))
        return dot + 2;
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        const char *rest = after(dot, suffixes[i]);
        if (!rest)
            continue;
        const char *counter = rest + strspn(rest, SEPARATORS);
        if (after(counter, "part"))
            counter += strlen("part") + strspn(counter + strlen("part"), SEPARATORS);
        /* Those of split(1) start with aa. Other endings, such as .debug and .gz.sig, do not. */
        size_t most_letters = counter[0] == 'a' ? 3 : counter > rest ? 2 : 0;
        if (is_all(counter, DIGITS) ||
            (is_all(counter, LETTERS) && strlen(counter) <= most_letters))
            return counter;
    }
    return NULL;
}

bool is_packed_by_name(struct bytes name, struct bytes head)
{
    char ending[ENDING_SIZE] = "";
    name = bytes_after(name, minus_or_zero(name.len, sizeof ending - 1));
    for (size_t i = 0; i < name.len; i++)
        ending[i] = (char)ascii_lower(name.data[i]);
    const char *counter = NULL;
    for (const char *dot = ending; !counter && (dot = strchr(dot, '.')); dot++)
        counter = find_counter(dot);
    /* Text may have been unpacked under its old name, but a numbered part may start in a member
     * that is stored as it is. An empty zip has no header. */
    return counter && (counter[0] == '0' || may_be_packed(head)) &&
           !bytes_start_with(head, bytes_of_string("PK\5\6"));
}
