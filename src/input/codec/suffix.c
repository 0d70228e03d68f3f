
/* What a name says of a file. A later part of split data has nothing else to be known by, and nor
 * has data whose start is damaged. */
#include "base/charset.h"
#include "input/codec/formats.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyz"
#define SEPARATORS ".-_"

enum {
    /* Holds a suffix and the number of a part. */
    ENDING_SIZE = 32
};

static bool is_all(const char *text, const char *members)
{
    return !text[strspn(text, members)];
}

/* `rest` follows a suffix. Returns what counts the parts, as in x.7z.002 or x.tgz.part-ab, or "" if
 * the name ends there, or NULL. */
static const char *counter_in(const char *rest)
{
    const char *counter = rest + strspn(rest, SEPARATORS);
    if (strncmp(counter, "part", strlen("part")) == 0)
        counter += strlen("part") + strspn(counter + strlen("part"), SEPARATORS);
    /* The counters of split(1) start with aa. Other endings, such as .debug and .gz.sig, do not. */
    size_t most_letters = counter[0] == 'a' ? 3 : counter > rest ? 2 : 0;
    bool counts =
        is_all(counter, DIGITS) || (is_all(counter, LETTERS) && strlen(counter) <= most_letters);
    return counts ? counter : NULL;
}

static const char *find_counter(const char *dot)
{
    /* The parts of a zip or a rar, such as x.z02. */
    if ((dot[1] == 'z' || dot[1] == 'r') && strlen(dot + 2) >= 2 && is_all(dot + 2, DIGITS))
        return dot + 2;
    for (const struct format *format = formats; format < formats + format_count; format++) {
        for (const char *suffix = format->suffixes; suffix; suffix = strchr(suffix + 1, '.')) {
            size_t len = strcspn(suffix, " ");
            if (strncmp(dot, suffix, len) == 0 && counter_in(dot + len))
                return counter_in(dot + len);
        }
    }
    return NULL;
}

bool is_packed_by_name(struct bytes name, struct bytes head)
{
    char ending[ENDING_SIZE] = "";
    name = bytes_after(name, (size_t)minus_or_zero(name.len, sizeof ending - 1));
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
