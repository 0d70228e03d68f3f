/* Reads the secrets in a --mask file. The programs that read such files disagree on quotes, escapes
 * and comments, so every reading counts: to hide too much is the smaller fault. */
#ifndef KMPGREP_CLI_PATTERNS_SECRETS_H
#define KMPGREP_CLI_PATTERNS_SECRETS_H

#include "cli/patterns/list_file.h"
#include "cli/patterns/pattern_list.h"

/* A Kubernetes Secret may hold Docker's file, whose passwords are in base64 again. */
#define MAX_NESTING 4

struct secret_reader {
    struct pattern_list *list;
    size_t count;     /* of the secrets so far, with duplicates */
    unsigned depth;   /* how many layers of base64 and of quotes the text at hand was in */
    bool is_in_prose; /* the line starts as a comment may, so its words are likely to be just words
                       */
};

static inline bool is_one_of(uint8_t byte, const char *signs)
{
    return byte && strchr(signs, byte);
}

static inline bool starts_with_one_of(struct bytes text, const char *signs)
{
    return text.len && is_one_of(text.data[0], signs);
}

static inline struct bytes without_leading(struct bytes text, const char *signs)
{
    while (starts_with_one_of(text, signs))
        text = bytes_after(text, 1);
    return text;
}

static inline struct bytes without_trailing(struct bytes text, const char *signs)
{
    while (text.len && is_one_of(text.data[text.len - 1], signs))
        text.len--;
    return text;
}

/* All of `text` if it has none of the signs. */
static inline struct bytes up_to_one_of(struct bytes text, const char *signs)
{
    size_t len = 0;
    while (len < text.len && !is_one_of(text.data[len], signs))
        len++;
    return (struct bytes){text.data, len};
}

/* All of `text` if it does not have `mark`. */
static inline struct bytes up_to(struct bytes text, const char *mark)
{
    size_t len = 0;
    while (len < text.len && !bytes_start_with(bytes_after(text, len), bytes_of_string(mark)))
        len++;
    return (struct bytes){text.data, len};
}

#define BLANKS " \t"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"
#define LETTERS CAPITALS "abcdefghijklmnopqrstuvwxyz"
#define QUOTES "\"'`"

/* secret_list.c */

/* Whether a name has a word such as "key" or "token" in it. */
bool speaks_of_secret(struct bytes name);
bool ends_in_secret_word(struct bytes name);

/* Adds one reading of a value, unless it is harmless. `name` is empty if the value has none. */
void secret_add_value(struct secret_reader *reader, struct bytes name, struct bytes value);

/* secret_values.c. Adds what a line assigns or quotes. A quoted string may go on into `text`, which
 * starts with the line. */
void secret_add_values_of(struct secret_reader *reader, struct bytes line, struct bytes text,
                          bool is_comment);

/* secret_parts.c. Adds the parts of a line, or of a value, that are passwords by their place. */
void secret_add_parts_of(struct secret_reader *reader, struct bytes text);
/* The same for a line of .netrc or .pgpass, which has no assignments. */
void secret_add_fields_of(struct secret_reader *reader, struct bytes line);

/* quoted.c */

/* The length of the quoted string at the start of `text`, or 0 if it has no end. */
size_t quoted_len(struct bytes text);

/* Appends what that string stands for. Like a shell, it goes on if another follows directly. */
void quoted_append(struct buffer *out, struct bytes text, bool undoes_escapes);

#endif
