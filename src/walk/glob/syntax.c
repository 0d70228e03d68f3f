#include "walk/glob/syntax.h"

#include "base/charset.h"

size_t glob_plain_len(struct bytes glob)
{
    static const bool is_special[BYTE_VALUES] = {
        ['*'] = true, ['?'] = true, ['['] = true, ['\\'] = true};
    size_t len = 0;
    while (len < glob.len && !is_special[glob.data[len]])
        len++;
    return len;
}

/* The length of a start such as \# or [Dd], whose second byte is as good as plain, or else 0. */
static size_t spelled_byte_len(struct bytes glob)
{
    const uint8_t *text = glob.data;
    if (glob.len >= 2 && text[0] == '\\')
        return 2;
    bool is_pair = glob.len >= 4 && text[0] == '[' && text[3] == ']' && text[1] != text[2];
    return is_pair && ascii_upper(text[1]) == ascii_upper(text[2]) ? 4 : 0;
}

/* With a bracket or a backslash in it, a class is taken to reach as far as any could. */
static size_t class_len(struct bytes glob)
{
    bool is_negated = glob.len > 1 && (glob.data[1] == '!' || glob.data[1] == '^');
    size_t first_member = is_negated ? 2 : 1;
    for (size_t i = first_member; i < glob.len && glob.data[i] != '[' && glob.data[i] != '\\'; i++)
        if (glob.data[i] == ']' && i > first_member)
            return i + 1;
    size_t len = glob.len;
    while (len > 1 && glob.data[len - 1] != ']')
        len--;
    return len;
}

/* For git, two stars and a slash may stand for nothing at all. */
static size_t wildcard_len(struct bytes glob)
{
    if (glob.data[0] == '[')
        return class_len(glob);
    return bytes_start_with(glob, bytes_of_string("**/")) ? 3 : 1;
}

bool glob_take_run(struct bytes *glob, struct buffer *run)
{
    run->len = 0;
    for (;;) {
        size_t len = glob_plain_len(*glob);
        buffer_append(run, glob->data, len);
        *glob = bytes_after(*glob, len);
        if (!glob->len)
            return false;
        len = spelled_byte_len(*glob);
        if (!len)
            break;
        buffer_append(run, glob->data + 1, 1);
        *glob = bytes_after(*glob, len);
    }
    *glob = bytes_after(*glob, wildcard_len(*glob));
    return true;
}
