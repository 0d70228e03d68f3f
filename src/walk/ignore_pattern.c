#include "walk/ignore_pattern.h"

#include <ctype.h>

#include "base/charset.h"
#include "base/hash.h"

struct compiler {
    struct arena *arena;
    struct bytes text;
    size_t at;
    bool ignore_case;
    size_t plain_len; /* of a beginning that git compares apart */
};

static bool has_next(const struct compiler *compiler, size_t ahead, uint8_t byte)
{
    return compiler->at + ahead < compiler->text.len &&
           compiler->text.data[compiler->at + ahead] == byte;
}

/* Takes a byte that may have a backslash before it. Returns -1 at the end. */
static int take_byte(struct compiler *compiler)
{
    compiler->at += has_next(compiler, 0, '\\');
    return compiler->at < compiler->text.len ? compiler->text.data[compiler->at++] : -1;
}

static void add_range(const struct compiler *compiler, uint8_t *members, int low, int high)
{
    for (int byte = low; byte <= high; byte++) {
        bit_set(members, (size_t)byte);
        if (compiler->ignore_case && byte < ASCII_LIMIT && isalpha(byte))
            bit_set(members, (size_t)byte ^ ('a' ^ 'A'));
    }
}

static bool add_named_class(const struct compiler *compiler, uint8_t *members, struct bytes name)
{
    static const struct {
        const char *name;
        int (*has)(int byte);
    } classes[] = {{"alnum", isalnum}, {"alpha", isalpha}, {"blank", isblank},
                   {"cntrl", iscntrl}, {"digit", isdigit}, {"graph", isgraph},
                   {"lower", islower}, {"print", isprint}, {"punct", ispunct},
                   {"space", isspace}, {"upper", isupper}, {"xdigit", isxdigit}};
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        if (!bytes_equal(name, bytes_of_string(classes[i].name)))
            continue;
        for (int byte = 0; byte < ASCII_LIMIT; byte++)
            if (classes[i].has(byte))
                add_range(compiler, members, byte, byte);
        return true;
    }
    return false;
}

/* The length of a [:name:] that starts here, or 0. */
static size_t named_class_len(const struct compiler *compiler)
{
    if (!has_next(compiler, 0, '[') || !has_next(compiler, 1, ':'))
        return 0;
    struct bytes rest = bytes_after(compiler->text, compiler->at);
    const uint8_t *close = memchr(rest.data + 2, ']', rest.len - 2);
    return close && close > rest.data + 2 && close[-1] == ':' ? (size_t)(close - rest.data) + 1 : 0;
}

static bool add_member(struct compiler *compiler, uint8_t *members)
{
    size_t len = named_class_len(compiler);
    if (len) {
        compiler->at += len;
        return add_named_class(
            compiler, members,
            (struct bytes){compiler->text.data + compiler->at - len + 2, len - 4});
    }
    int low = take_byte(compiler);
    int high = low;
    if (has_next(compiler, 0, '-') && !has_next(compiler, 1, ']')) {
        compiler->at++;
        high = take_byte(compiler);
    }
    if (high < 0)
        return false;
    add_range(compiler, members, low, high > low ? high : low);
    return true;
}

/* After the opening bracket. A closing one that comes first is a member. */
static bool read_class(struct compiler *compiler, uint8_t *members)
{
    bool is_negated = has_next(compiler, 0, '!') || has_next(compiler, 0, '^');
    compiler->at += is_negated;
    do {
        if (!add_member(compiler, members))
            return false;
    } while (!has_next(compiler, 0, ']'));
    compiler->at++;
    for (size_t i = 0; is_negated && i < BYTE_VALUES / 8; i++)
        members[i] = (uint8_t)~members[i];
    return true;
}

/* Two stars are special at the start of a name, or of what git takes for a pattern. */
static enum token_kind read_stars(struct compiler *compiler)
{
    struct bytes before = {compiler->text.data, compiler->at};
    while (has_next(compiler, 0, '*'))
        compiler->at++;
    if (compiler->at - before.len < 2)
        return TOKEN_STAR;
    if (before.len > compiler->plain_len && before.data[before.len - 1] != '/')
        return TOKEN_STAR;
    if (compiler->at == compiler->text.len)
        return TOKEN_EVERYTHING;
    if (!has_next(compiler, 0, '/'))
        return TOKEN_STAR;
    compiler->at++;
    return TOKEN_DIRECTORIES;
}

static bool read_token(struct compiler *compiler, struct token *token)
{
    if (has_next(compiler, 0, '*')) {
        token->kind = read_stars(compiler);
        return true;
    }
    bool is_any = has_next(compiler, 0, '?');
    bool is_class = has_next(compiler, 0, '[');
    int byte = take_byte(compiler);
    *token = (struct token){TOKEN_BYTE, (uint8_t)byte, NULL};
    if (byte < 0 ||
        !(is_any || is_class || (compiler->ignore_case && byte < ASCII_LIMIT && isalpha(byte))))
        return byte >= 0;
    uint8_t *members = arena_allocate(compiler->arena, BYTE_VALUES / 8, 1);
    *token = (struct token){TOKEN_CLASS, 0, members};
    if (is_class)
        return read_class(compiler, members);
    add_range(compiler, members, is_any ? 0 : byte, is_any ? UINT8_MAX : byte);
    return true;
}

static bool compile(struct ignore_pattern *pattern, struct compiler compiler)
{
    *pattern = (struct ignore_pattern){
        arena_allocate(compiler.arena, compiler.text.len, sizeof *pattern->tokens), 0};
    while (compiler.at < compiler.text.len)
        if (!read_token(&compiler, &pattern->tokens[pattern->count++]))
            return false;
    return true;
}

bool ignore_pattern_compile(struct ignore_pattern *pattern, struct arena *arena, struct bytes text,
                            bool ignore_case)
{
    size_t plain_len = 0;
    while (plain_len < text.len && !strchr("*?[\\", text.data[plain_len]))
        plain_len++;
    return compile(pattern, (struct compiler){arena, text, 0, ignore_case, plain_len});
}

bool ignore_pattern_compile_glob(struct ignore_pattern *pattern, struct arena *arena,
                                 struct bytes text, bool ignore_case)
{
    return compile(pattern, (struct compiler){arena, text, 0, ignore_case, 0});
}

static bool takes(const struct token *token, uint8_t byte)
{
    return token->kind == TOKEN_BYTE ? byte == token->byte
                                     : byte != '/' && bit_is_set(token->members, byte);
}

/* A token and a position in the path. */
struct place {
    size_t token;
    size_t at;
};

#define NOWHERE ((struct place){0, SIZE_MAX})

/* Lets the last star take one more byte, or else the last two stars one more directory. */
static struct place go_back(struct bytes path, struct place *star, struct place *directories)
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
    struct place star = NOWHERE;
    struct place directories = NOWHERE;
    for (struct place here = {0, 0}; here.at != SIZE_MAX;) {
        const struct token *token =
            here.token < pattern->count ? &pattern->tokens[here.token++] : NULL;
        if (token ? token->kind == TOKEN_EVERYTHING : here.at == path.len)
            return true;
        if (token && token->kind == TOKEN_STAR) {
            star = here;
        } else if (token && token->kind == TOKEN_DIRECTORIES) {
            star = NOWHERE;
            directories = here;
        } else if (token && here.at < path.len && takes(token, path.data[here.at])) {
            here.at++;
        } else {
            here = go_back(path, &star, &directories);
        }
    }
    return false;
}
