/* Reads text as what its escapes stand for: those of URLs, of XML, and the numeric ones that follow
 * a backslash, also one inside another. What is read at an offset depends on no earlier text. */
#ifndef KMPGREP_MATCH_ENCODED_ESCAPES_H
#define KMPGREP_MATCH_ENCODED_ESCAPES_H

#include "base/charset.h"
#include "base/numbers.h"

enum {
    /* One for an escape that is part of the secret itself, and three for its writers. */
    MAX_ESCAPE_DEPTH = 4,
    MAX_TOKEN_LEN = 256,
    ESC = 0x1b
};

struct escaped_text {
    struct view view;
    bool may_be_wide; /* a NUL after any other byte is then the rest of a unit of UTF-16LE */
    bool has_run_out; /* a read has met the end of the view, so more text may change its result */
};

/* A byte that stands for itself, an escape, or a colour code. */
struct token {
    uint64_t end;
    unsigned len; /* of what it stands for: 0 for a colour code, and at the end of the view */
    uint8_t bytes[UTF8_MAX_LEN];
};

static inline struct escaped_text escaped_text_of(struct bytes text)
{
    return (struct escaped_text){.view = {text.data, 0, text.len}};
}

static inline bool starts_escape(uint8_t byte)
{
    return byte == '%' || byte == '&' || byte == '\\';
}

/* Writers add and double these signs in too many ways to undo, so they are dropped. */
static inline bool is_quoting(uint8_t byte)
{
    return byte == '\\' || byte == '"' || byte == '\'' || byte == '`';
}

static inline bool is_dropped(struct token token)
{
    return !token.len || is_quoting(token.bytes[0]);
}

static inline bool is_second_of_unit(const struct escaped_text *text, uint64_t at)
{
    return text->may_be_wide && at > text->view.start && at < text->view.end &&
           !*view_at(text->view, at) && *view_at(text->view, at - 1);
}

/* Undoes up to `depth` levels of escapes, and takes no notice of colour codes. */
struct token escape_at(struct escaped_text *text, uint64_t at, unsigned depth);

/* Undoes all levels, and reads a colour code as one token. */
struct token token_at(struct escaped_text *text, uint64_t at);

/* Whether enough digits of base64 end at `at` for a line end there to be taken for wrapping. */
bool follows_full_base64_line(const struct escaped_text *text, uint64_t at);

/* The fewest digits in such a line. Ruby wraps at so many. */
#define FULL_BASE64_LINE 60
/* The most bytes that follows_full_base64_line looks back on. */
#define BASE64_LINE_REACH 256

#endif
