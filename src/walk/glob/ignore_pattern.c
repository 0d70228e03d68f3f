/* One pattern of a gitignore file, matched as git does: by bytes, with no wildcard but ** taking a
 * slash. The time is polynomial, since it goes back only to the last star of each kind. A pattern
 * is read as it is matched, for most of a long file's are never tried. */

#include <ctype.h>

#include "base/charset.h"
#include "base/compiler.h"
#include "walk/glob/syntax.h"

/* What is left of a pattern, up to a NUL. */
struct reader {
    const uint8_t *at;
};

/* A byte of the path. If case is ignored, git has it in lower case, and tries the upper one against
 * ranges and named classes. So there, [A] and \A match nothing. */
struct cases {
    int lower;
    int upper;
};

enum verdict {
    VERDICT_NO,
    VERDICT_YES,
    VERDICT_MALFORMED
};

static int folded(const struct ignore_pattern *pattern, uint8_t byte)
{
    return pattern->ignore_case ? ascii_lower(byte) : byte;
}

static bool skip(struct reader *reader, uint8_t byte)
{
    if (*reader->at != byte)
        return false;
    reader->at++;
    return true;
}

/* Takes a byte that may have a backslash before it. Returns -1 at the end. */
static int take_byte(struct reader *reader)
{
    skip(reader, '\\');
    return *reader->at ? *reader->at++ : -1;
}

static enum verdict try_named_class(struct bytes name, struct cases byte)
{
    static const struct {
        struct bytes name;
        int (*has)(int byte);
    } classes[] = {
        {BYTES_OF("alnum"), isalnum}, {BYTES_OF("alpha"), isalpha}, {BYTES_OF("blank"), isblank},
        {BYTES_OF("cntrl"), iscntrl}, {BYTES_OF("digit"), isdigit}, {BYTES_OF("graph"), isgraph},
        {BYTES_OF("lower"), islower}, {BYTES_OF("print"), isprint}, {BYTES_OF("punct"), ispunct},
        {BYTES_OF("space"), isspace}, {BYTES_OF("upper"), isupper}, {BYTES_OF("xdigit"), isxdigit}};
    for (size_t i = 0; name.len && i < COUNT_OF(classes); i++) {
        if (name.data[0] != classes[i].name.data[0] || !bytes_equal(name, classes[i].name))
            continue;
        bool has =
            byte.lower < ASCII_LIMIT && (classes[i].has(byte.lower) || classes[i].has(byte.upper));
        return has ? VERDICT_YES : VERDICT_NO;
    }
    return VERDICT_MALFORMED;
}

static bool is_between(int byte, int low, int high)
{
    return byte >= low && byte <= high;
}

static inline enum verdict try_member(struct reader *reader, struct cases byte)
{
    size_t len =
        *reader->at == '[' ? glob_named_class_len(bytes_of_string((const char *)reader->at)) : 0;
    if (len) {
        reader->at += len;
        return try_named_class((struct bytes){reader->at - len + 2, len - 4}, byte);
    }
    int low = take_byte(reader);
    if (low < 0)
        return VERDICT_MALFORMED;
    bool has = byte.lower == low;
    if (reader->at[0] == '-' && reader->at[1] != ']') {
        reader->at++;
        int high = take_byte(reader);
        has |= is_between(byte.lower, low, high) || is_between(byte.upper, low, high);
    }
    return has ? VERDICT_YES : VERDICT_NO;
}

/* After the opening bracket. A closing one that comes first is a member. */
static inline bool class_takes(struct reader *reader, struct cases byte)
{
    bool is_negated = skip(reader, '!') || skip(reader, '^');
    bool has = false;
    do {
        enum verdict verdict = try_member(reader, byte);
        if (verdict == VERDICT_MALFORMED)
            return false;
        has |= verdict == VERDICT_YES;
    } while (!skip(reader, ']'));
    return has != is_negated;
}

/* Reads a part of the pattern that stands for one byte. */
static inline bool takes(const struct ignore_pattern *pattern, struct reader *reader, uint8_t byte)
{
    int lower = folded(pattern, byte);
    if (*reader->at == '\\')
        return take_byte(reader) == lower;
    uint8_t first = *reader->at++;
    if (first == '[')
        return byte != '/' &&
               class_takes(reader,
                           (struct cases){lower, pattern->ignore_case ? ascii_upper(byte) : byte});
    return first == '?' ? byte != '/' : folded(pattern, first) == lower;
}

enum stars {
    STARS_IN_NAME,
    STARS_DIRECTORIES, /* two and a slash: nothing, or anything that ends in a slash */
    STARS_EVERYTHING,  /* two at the end */
};

static enum stars read_stars(const struct ignore_pattern *pattern, struct reader *reader)
{
    const uint8_t *start = (const uint8_t *)pattern->text;
    struct bytes before = {start, (size_t)(reader->at++ - start)};
    if (*reader->at != '*')
        return STARS_IN_NAME;
    while (skip(reader, '*'))
        continue;
    if (before.len && before.data[before.len - 1] != '/' &&
        !(pattern->is_rule && glob_plain_len(before) == before.len))
        return STARS_IN_NAME;
    if (!*reader->at)
        return STARS_EVERYTHING;
    return skip(reader, '/') ? STARS_DIRECTORIES : STARS_IN_NAME;
}

/* Positions in the pattern and in the path. */
struct positions {
    const uint8_t *in_pattern;
    size_t at;
};

#define NOWHERE ((struct positions){NULL, SIZE_MAX})

/* Where to try first what follows a star at `at`. If that has no star, its length tells. */
static size_t after_star(const struct ignore_pattern *pattern, struct reader rest,
                         struct bytes path, size_t at)
{
    if (strchr((const char *)rest.at, '*'))
        return at;
    size_t len = 0;
    for (; *rest.at; len++)
        (void)takes(pattern, &rest, 0);
    while (at + len < path.len && path.data[at] != '/')
        at++;
    return at;
}

/* Lets the last star take one more byte, or else the last two stars one more directory. */
static struct positions go_back(struct bytes path, struct positions *star,
                                struct positions *directories)
{
    if (star->at < path.len && path.data[star->at] != '/') {
        star->at++;
        return *star;
    }
    const uint8_t *slash = directories->at < path.len ? memchr(path.data + directories->at, '/',
                                                               path.len - directories->at)
                                                      : NULL;
    if (!slash)
        return NOWHERE;
    *star = NOWHERE;
    directories->at = (size_t)(slash - path.data) + 1;
    return *directories;
}

bool ignore_pattern_matches(const struct ignore_pattern *pattern, struct bytes path)
{
    struct reader reader = {(const uint8_t *)pattern->text};
    struct positions star = NOWHERE;
    struct positions directories = NOWHERE;
    for (size_t at = 0; *reader.at || at < path.len;) {
        if (*reader.at == '*') {
            enum stars stars = read_stars(pattern, &reader);
            if (stars == STARS_EVERYTHING)
                return true;
            at = stars == STARS_IN_NAME ? after_star(pattern, reader, path, at) : at;
            struct positions here = {reader.at, at};
            star = stars == STARS_IN_NAME ? here : NOWHERE;
            directories = stars == STARS_DIRECTORIES ? here : directories;
        } else if (*reader.at && at < path.len && takes(pattern, &reader, path.data[at])) {
            at++;
        } else {
            struct positions back = go_back(path, &star, &directories);
            if (!back.in_pattern)
                return false;
            reader.at = back.in_pattern;
            at = back.at;
        }
    }
    return true;
}
