/* Turns the text of a --mask file into patterns: its lines, and those of their values that are not
 * harmless. */
#include "cli/patterns/secrets.h"

#include "base/base64.h"
#include "match/encoded/escapes.h"

/* Anything shorter would hide much that is no secret. */
#define MIN_VALUE_LEN 4
/* A value of up to this length may be an everyday word or number. */
#define MAX_WORD_LEN 5
/* A larger file is a list, which nobody encodes as a whole. */
#define MAX_KEY_FILE_SIZE (64 * KIBIBYTE)

static const char *const secret_words[] = {"password", "passwd", "pass",       "pwd",   "pw",
                                           "pin",      "key",    "secret",     "token", "auth",
                                           "cred",     "creds",  "credentials"};

static bool has_secret_word(struct bytes name, bool at_end)
{
    for (; name.len; name = bytes_after(name, 1))
        for (size_t i = 0; i < COUNT_OF(secret_words); i++)
            if ((at_end ? equals_in_any_case : starts_in_any_case)(name, secret_words[i]))
                return true;
    return false;
}

bool speaks_of_secret(struct bytes name)
{
    return has_secret_word(name, false);
}

bool ends_in_secret_word(struct bytes name)
{
    return has_secret_word(name, true);
}

/* A PIN may have three digits. */
static size_t shortest_value_for(struct bytes name)
{
    return ends_in_secret_word(name) ? MIN_VALUE_LEN - 1 : MIN_VALUE_LEN;
}

static bool is_harmless(struct bytes value)
{
    static const char *const words[] = {"true", "false", "null", "none", "yes", "no", "on", "off"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (equals_in_any_case(without_trailing(value, ",;"), words[i]))
            return true;
    return false;
}

static bool may_be_everyday_word(struct bytes value)
{
    return value.len <= MAX_WORD_LEN &&
           (!without_leading(value, LETTERS).len || !without_leading(value, DIGITS).len);
}

/* A byte-order mark ends a line too, since it shows where two files were joined. */
static struct bytes take_trimmed_line(struct bytes *rest)
{
    struct bytes line = {rest->data, 0};
    while (rest->len && !take_prefix(rest, "\n") && !take_prefix(rest, "\r") &&
           !take_prefix(rest, UTF8_MARK)) {
        *rest = bytes_after(*rest, 1);
        line.len++;
    }
    return without_outer_blanks(line);
}

static void add_pattern(struct secret_reader *reader, struct bytes pattern)
{
    pattern_list_add_copy(reader->list, pattern);
    reader->count++;
}

static void add_word(struct secret_reader *reader, struct bytes word)
{
    struct pattern_list *list = reader->list;
    if (string_set_find(&list->words, word) == NOT_IN_SET)
        string_set_add(&list->words, arena_copy(list->arena, word));
    reader->count++;
}

struct assignment {
    struct bytes name;
    struct bytes value;
};

/* The line's first assignment, if its name is one that stays visible. Otherwise the name is empty.
 * A key in base32 or base64 may be all capitals and end in =, but it is longer than such names. */
static struct assignment visible_assignment(struct bytes line)
{
    enum {
        MIN_KEY_LEN = 15
    };
    struct bytes before = up_to_one_of(line, "=:");
    struct bytes value = bytes_after(line, min_size(before.len + 1, line.len));
    struct bytes name = without_trailing(before, BLANKS QUOTES);
    struct bytes keywords = without_trailing(name, CAPITALS DIGITS "_");
    name = bytes_after(name, keywords.len);
    bool is_whole = !keywords.len || is_one_of(keywords.data[keywords.len - 1], BLANKS QUOTES "#");
    bool is_key = !without_leading(value, "=").len && (value.len || name.len >= MIN_KEY_LEN);
    bool is_visible = bytes_contain(name, '_') ? name.len > 1 : speaks_of_secret(name) && !is_key;
    if (before.len == line.len || !is_whole || !is_visible)
        return (struct assignment){0};
    return (struct assignment){name, without_outer_blanks(value)};
}

static bool is_text(struct bytes data)
{
    for (size_t i = 0; i < data.len; i++)
        if ((data.data[i] < ' ' && !ascii_is_space(data.data[i])) || data.data[i] == 0x7f)
            return false;
    return data.len >= MIN_VALUE_LEN && utf8_unicode_prefix(data) == data.len;
}

/* NOLINTBEGIN(misc-no-recursion): MAX_NESTING bounds the depth. */
static void add_lines(struct secret_reader *reader, struct bytes text, bool as_a_whole);

/* The text that a value is the base64 of may be one password, or a file of its own. */
static void add_base64_decoded(struct secret_reader *reader, struct bytes name, struct bytes value)
{
    struct buffer decoded = {0};
    if (reader->depth < MAX_NESTING && base64_append_decoded(&decoded, value) &&
        is_text(buffer_bytes(&decoded))) {
        struct bytes text = without_trailing(buffer_bytes(&decoded), "\r\n");
        bool is_file = bytes_contain(text, '\n');
        reader->depth++;
        if (!is_file)
            secret_add_value(reader, name, text);
        add_lines(reader, text, is_file);
        reader->depth--;
    }
    buffer_free(&decoded);
}

/* A URL and XML hold a password with escapes, but a program sends it on in base64 without them. */
static void add_unescaped(struct secret_reader *reader, struct bytes value)
{
    struct escaped_text text = escaped_text_of(value);
    struct buffer out = {0};
    for (struct token token = {0}; token.end < value.len;) {
        token = escape_at(&text, token.end, 1);
        buffer_append(&out, token.bytes, token.len);
    }
    if (out.len >= MIN_VALUE_LEN && out.len < value.len)
        add_pattern(reader, buffer_bytes(&out));
    buffer_free(&out);
}

static void add_line_of_value(struct secret_reader *reader, struct bytes name, struct bytes value)
{
    struct assignment inner = name.len ? (struct assignment){0} : visible_assignment(value);
    if (inner.name.len) {
        name = inner.name;
        value = without_trailing(without_leading(inner.value, QUOTES), QUOTES);
    }
    if (is_harmless(value) || value.len < shortest_value_for(name))
        return;
    if (value.len < MIN_VALUE_LEN || (may_be_everyday_word(value) && !speaks_of_secret(name))) {
        add_word(reader, value);
        return;
    }
    add_pattern(reader, value);
    add_unescaped(reader, value);
    add_base64_decoded(reader, name, value);
}

/* A value may have several lines, as a private key in JSON has. */
void secret_add_value(struct secret_reader *reader, struct bytes name, struct bytes value)
{
    add_line_of_value(reader, name, take_trimmed_line(&value));
    while (value.len)
        add_line_of_value(reader, (struct bytes){0}, take_trimmed_line(&value));
}

/* To be safe in any locale, all that is not ASCII counts as a letter. */
static bool is_mere_punctuation(struct bytes line)
{
    return line.len < MIN_VALUE_LEN && is_all_ascii(line) &&
           up_to_one_of(line, LETTERS DIGITS).len == line.len;
}

/* Quotes do not count in a search, so such a line would hide its word everywhere. */
static bool is_quoted_word(struct bytes line)
{
    struct bytes word = without_trailing(without_leading(line, QUOTES), QUOTES ":=," BLANKS);
    return starts_with_one_of(line, QUOTES) && word.len >= MIN_VALUE_LEN &&
           (may_be_everyday_word(word) ||
            (quoted_len(line) == word.len + 2 && is_one_of(line.data[line.len - 1], ":=")));
}

/* As in YAML's `password: ""` and JSON's `"data": {`, which would hide their names everywhere. */
static bool is_name_without_value(struct bytes line)
{
    struct bytes name = up_to(line, ": ");
    return name.len < line.len && up_to_one_of(line, QUOTES).len < line.len &&
           !without_leading(bytes_after(line, name.len + 1), BLANKS QUOTES "{}[],").len;
}

/* A password that is too short to be hidden by itself is hidden along with its name. */
static bool is_secret_as_a_whole(struct bytes line)
{
    struct assignment assignment = visible_assignment(line);
    if (!assignment.name.len)
        return !is_mere_punctuation(line) && !is_quoted_word(line) && !is_name_without_value(line);
    struct bytes value = without_trailing(without_leading(assignment.value, QUOTES), QUOTES ",;");
    return speaks_of_secret(assignment.name) && value.len &&
           value.len < shortest_value_for(assignment.name) && !is_harmless(value);
}

static bool is_comment(struct bytes line)
{
    struct bytes rest = without_leading(line, "#");
    return rest.len < line.len && starts_with_one_of(rest, BLANKS);
}

static void add_lines(struct secret_reader *reader, struct bytes text, bool as_a_whole)
{
    for (struct bytes rest = text; rest.len;) {
        struct bytes line = take_trimmed_line(&rest);
        if (as_a_whole && !is_comment(line) && is_secret_as_a_whole(line)) {
            add_pattern(reader, line);
            add_base64_decoded(reader, (struct bytes){0}, line);
        }
        reader->is_in_prose = starts_with_one_of(line, "#;");
        secret_add_values_of(reader, line, bytes_after(text, (size_t)(line.data - text.data)),
                             is_comment(line));
        secret_add_parts_of(reader, line);
        if (!starts_with_one_of(line, "#;"))
            secret_add_fields_of(reader, line);
    }
}
/* NOLINTEND(misc-no-recursion) */

static void add_wrapped_line(void *reader, struct bytes line)
{
    add_pattern(reader, line);
}

bool secret_list_add(struct pattern_list *list, struct bytes text)
{
    struct secret_reader reader = {.list = list};
    add_lines(&reader, text, true);
    /* A key file is often encoded as a whole, and a log may put the time before each line. */
    struct bytes lines = without_trailing(text, "\r\n");
    if (reader.count && text.len <= MAX_KEY_FILE_SIZE &&
        up_to_one_of(lines, "\r\n").len < lines.len) {
        struct buffer digits = {0};
        base64_append(&digits, text);
        base64_wrap(buffer_bytes(&digits), add_wrapped_line, &reader);
        buffer_free(&digits);
    }
    return reader.count;
}

void secret_list_finish(struct pattern_list *list)
{
    size_t count = list->patterns.set.count;
    for (size_t i = 0; i < list->words.count; i++)
        pattern_list_add_copy(list, list->words.items[i]);
    list->patterns.word_count = list->patterns.set.count - count;
}
