/* Turns the text of a --mask file into patterns: its lines, and the values that they assign. */
#include "cli/patterns/pattern_list.h"

#include "base/utf16.h"
#include "cli/patterns/hex.h"
#include "cli/patterns/list_file.h"

/* Anything shorter would hide much that is no secret. */
#define MIN_VALUE_LEN 4
/* A larger file is a list, which nobody encodes as a whole. */
#define MAX_KEY_FILE_SIZE (64 * KIBIBYTE)

static bool starts_with_one_of(struct bytes text, const char *signs)
{
    return text.len && text.data[0] && strchr(signs, text.data[0]);
}

static void skip_any_of(struct bytes *text, const char *signs)
{
    while (starts_with_one_of(*text, signs))
        *text = bytes_after(*text, 1);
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

/* To be safe in any locale, all that is not ASCII counts as a letter. */
static bool is_letter_or_digit(uint8_t byte)
{
    return byte >= ASCII_LIMIT || (ascii_is_word(byte) && byte != '_');
}

static bool is_mere_punctuation(struct bytes line)
{
    for (size_t i = 0; i < line.len; i++)
        if (i + 1 >= MIN_VALUE_LEN || is_letter_or_digit(line.data[i]))
            return false;
    return true;
}

/* Takes the digits of JSON's \uXXXX, and of any more such escapes that follow directly. */
static void take_code_units(struct bytes *rest, struct buffer *out)
{
    struct buffer units = {0};
    do {
        uint8_t unit[2];
        if (rest->len < 4 ||
            hex_decode((struct bytes){rest->data, 4}, unit, &(struct failure){0}).len < 2)
            break;
        buffer_append(&units, (uint8_t[]){unit[1], unit[0]}, 2);
        *rest = bytes_after(*rest, 4);
    } while (take_prefix(rest, "\\u"));
    utf16_append_as_utf8(out, buffer_bytes(&units));
    buffer_free(&units);
}

/* Takes a string in quotes, and appends what it means to a shell or in JSON. */
static void take_quoted(struct bytes *rest, struct buffer *out)
{
    const char quote[] = {(char)rest->data[0], '\0'};
    for (take_prefix(rest, quote); rest->len && !take_prefix(rest, quote);) {
        if (*quote == '"' && take_prefix(rest, "\\u")) {
            take_code_units(rest, out);
        } else if (*quote == '"' && (take_prefix(rest, "\\n") || take_prefix(rest, "\\r"))) {
            buffer_append(out, "\n", 1);
        } else if (*quote == '"' && take_prefix(rest, "\\t")) {
            buffer_append(out, "\t", 1);
        } else {
            bool is_escape = *quote == '"' && rest->data[0] == '\\' &&
                             starts_with_one_of(bytes_after(*rest, 1), "\"\\/$`");
            buffer_append(out, rest->data + is_escape, 1);
            *rest = bytes_after(*rest, 1 + is_escape);
        }
    }
}

static void take_unquoted(struct bytes *rest, struct buffer *out)
{
    while (rest->len && !take_prefix(rest, " #") && !take_prefix(rest, "\t#")) {
        bool is_escape = rest->len > 1 && rest->data[0] == '\\';
        buffer_append(out, rest->data + is_escape, 1);
        *rest = bytes_after(*rest, 1 + is_escape);
    }
}

/* Takes a value up to any comment, and appends it without its quotes and escapes. */
static void take_value(struct bytes *rest, struct buffer *out)
{
    if (!starts_with_one_of(*rest, "\"'")) {
        take_unquoted(rest, out);
        return;
    }
    while (starts_with_one_of(*rest, "\"'")) {
        uint8_t quote = rest->data[0];
        take_quoted(rest, out);
        /* Within apostrophes, a shell writes one as '\'' and YAML as ''. */
        if (take_prefix(rest, "\\'") || (quote == '\'' && starts_with_one_of(*rest, "'")))
            buffer_append(out, "'", 1);
    }
}

/* The signs are for names such as $env:NAME in PowerShell and //host/:_authToken in .npmrc. */
static bool is_in_name(struct bytes rest)
{
    if (rest.data[0] == ':')
        return !starts_with_one_of(bytes_after(rest, 1), " \t");
    return is_letter_or_digit(rest.data[0]) || starts_with_one_of(rest, "_.-/$@");
}

/* Takes all that comes before the value in an assignment. Returns false if this is none. */
static bool take_name(struct bytes *rest)
{
    bool is_quoted = starts_with_one_of(*rest, "\"'");
    size_t len = rest->len;
    if (is_quoted) {
        struct buffer name = {0};
        take_quoted(rest, &name);
        buffer_free(&name);
    }
    while (!is_quoted && rest->len && is_in_name(*rest))
        *rest = bytes_after(*rest, 1);
    bool has_name = rest->len < len;
    skip_any_of(rest, " \t");
    bool assigns = take_prefix(rest, "=") ||
                   (take_prefix(rest, ":") && (is_quoted || starts_with_one_of(*rest, " \t")));
    skip_any_of(rest, " \t");
    return has_name && assigns;
}

/* A value may have several lines, as a private key in JSON has. */
static void add_value(struct pattern_list *list, struct bytes value)
{
    while (value.len) {
        struct bytes line = take_trimmed_line(&value);
        if (line.len >= MIN_VALUE_LEN)
            pattern_list_add_copy(list, line);
    }
}

/* Either quote may be missing, since a quoted value may have several lines. */
static struct bytes without_quotes(struct bytes value)
{
    value.len -= value.len && strchr(",;", value.data[value.len - 1]);
    value.len -= value.len && strchr("\"'", value.data[value.len - 1]);
    return take_prefix(&value, "$'") ? value : bytes_after(value, starts_with_one_of(value, "\"'"));
}

static void skip_keywords(struct bytes *line)
{
    static const char *const keywords[] = {"-", "export", "readonly", "set", "declare -x"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        struct bytes rest = *line;
        if (take_prefix(&rest, keywords[i]) && starts_with_one_of(rest, " \t"))
            *line = without_outer_blanks(rest);
    }
}

/* Programs differ on escapes and comments, so a value counts both as written and as read. */
static void add_assigned_value(struct pattern_list *list, struct bytes line, struct buffer *value)
{
    skip_keywords(&line);
    struct bytes rest = line;
    if (!take_name(&rest)) {
        rest = without_quotes(line);
        add_value(list, rest);
        if (!take_name(&rest))
            return;
    }
    add_value(list, rest.len && strchr("\"'", rest.data[0]) ? without_quotes(rest) : rest);
    add_value(list, without_quotes(rest));
    value->len = 0;
    take_value(&rest, value);
    add_value(list, buffer_bytes(value));
}

/* JSON may have all its members on one line. Every string that is not a name counts. */
static void add_json_strings(struct pattern_list *list, struct bytes line, struct buffer *value)
{
    while (line.len) {
        if (line.data[0] != '"') {
            line = bytes_after(line, 1);
            continue;
        }
        value->len = 0;
        take_quoted(&line, value);
        skip_any_of(&line, " \t");
        if (!starts_with_one_of(line, ":="))
            add_value(list, buffer_bytes(value));
    }
}

/* A script leaves NAME= where a variable was not set. Base64 may end so too, but is not all
 * capitals. */
static bool is_unset_variable(struct bytes line)
{
    skip_keywords(&line);
    skip_any_of(&line, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    return take_prefix(&line, "=") && !without_quotes(line).len;
}

static void add_form(void *list, struct bytes form)
{
    pattern_list_add_copy(list, form);
}

bool secret_list_add(struct pattern_list *list, struct bytes text)
{
    struct buffer value = {0};
    size_t secret_count = 0;
    for (struct bytes rest = text; rest.len;) {
        struct bytes line = take_trimmed_line(&rest);
        if (is_mere_punctuation(line))
            continue;
        secret_count += !is_unset_variable(line) && !bytes_start_with(line, bytes_of_string("# "));
        pattern_list_add_copy(list, line);
        add_assigned_value(list, line, &value);
        if (starts_with_one_of(line, "{[\""))
            add_json_strings(list, line, &value);
    }
    buffer_free(&value);
    /* A key file is often encoded as a whole, and the wrapping then cuts most of its lines. */
    if (secret_count > 1 && text.len <= MAX_KEY_FILE_SIZE)
        wrapped_base64_of(text, add_form, list);
    return secret_count;
}
