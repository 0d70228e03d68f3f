#include "walk/glob/syntax.h"

#include "base/charset.h"
#include "base/numbers.h"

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
static size_t disguised_byte_len(struct bytes glob)
{
    const uint8_t *text = glob.data;
    if (glob.len >= 2 && text[0] == '\\')
        return 2;
    bool is_pair = glob.len >= 4 && text[0] == '[' && text[3] == ']' && text[1] != text[2];
    return is_pair && ascii_upper(text[1]) == ascii_upper(text[2]) ? 4 : 0;
}

size_t glob_named_class_len(struct bytes text)
{
    const uint8_t *close =
        bytes_start_with(text, bytes_of_string("[:")) ? memchr(text.data, ']', text.len) : NULL;
    return close && close > text.data + 2 && close[-1] == ':' ? (size_t)(close - text.data) + 1 : 0;
}

size_t glob_class_len(struct bytes glob)
{
    size_t first = glob.len > 1 && (glob.data[1] == '!' || glob.data[1] == '^') ? 2 : 1;
    for (size_t at = first; at < glob.len;) {
        if (glob.data[at] == ']' && at > first)
            return at + 1;
        at += max_size(glob_named_class_len(bytes_after(glob, at)), glob.data[at] == '\\' ? 2 : 1);
    }
    return 0;
}

static size_t wildcard_len(struct bytes glob)
{
    /* git and fnmatch differ on a class that is not closed or has a bracket in it, so no run
     * follows. */
    size_t len = glob.data[0] == '[' ? glob_class_len(glob) : 0;
    if (glob.data[0] == '[')
        return len && !bytes_contain((struct bytes){glob.data + 1, len - 1}, '[') ? len : glob.len;
    /* For git, two stars and a slash may stand for nothing at all. */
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
        len = disguised_byte_len(*glob);
        if (!len)
            break;
        buffer_append(run, glob->data + 1, 1);
        *glob = bytes_after(*glob, len);
    }
    *glob = bytes_after(*glob, wildcard_len(*glob));
    return true;
}
