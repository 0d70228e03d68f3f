#include "walk/git/syntax.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/charset.h"

/* The end reads as that of a line. */
static int peek(const struct git_parser *parser)
{
    return parser->rest.len ? parser->rest.data[0] : '\n';
}

static int take(struct git_parser *parser)
{
    int byte = peek(parser);
    parser->rest = bytes_after(parser->rest, parser->rest.len > 0);
    return byte;
}

static bool skip(struct git_parser *parser, int byte)
{
    return peek(parser) == byte && take(parser);
}

static bool is_letter(int byte)
{
    return ascii_is_upper(ascii_upper((uint8_t)byte));
}

static void skip_blanks(struct git_parser *parser)
{
    while (peek(parser) == ' ' || peek(parser) == '\t')
        take(parser);
}

static void put(struct buffer *word, int byte)
{
    buffer_append(word, &(uint8_t){(uint8_t)byte}, 1);
}

static void read_name(struct git_parser *parser)
{
    while (is_letter(peek(parser)) || isdigit(peek(parser)) || peek(parser) == '-' ||
           peek(parser) == '.')
        put(&parser->key, take(parser));
    skip_blanks(parser);
}

/* After the opening bracket. In a subsection, a backslash only quotes the next byte. */
static void read_header(struct git_parser *parser)
{
    parser->key.len = 0;
    read_name(parser);
    put(&parser->key, '.');
    if (skip(parser, '"')) {
        while (peek(parser) != '\n' && !skip(parser, '"')) {
            skip(parser, '\\');
            put(&parser->key, take(parser));
        }
        put(&parser->key, '.');
    }
    parser->section_len = parser->key.len;
}

static void read_escape(struct git_parser *parser)
{
    skip(parser, '\r');
    int byte = take(parser);
    if (byte != '\n')
        put(&parser->value, byte == 'n' ? '\n' : byte == 't' ? '\t' : byte == 'b' ? '\b' : byte);
}

static bool is_at_comment(const struct git_parser *parser)
{
    return peek(parser) == '#' || peek(parser) == ';';
}

/* Up to the end of the line, or a comment outside quotes. Blanks around it are dropped. */
static const char *read_value(struct git_parser *parser)
{
    struct buffer *value = &parser->value;
    bool is_quoted = false;
    size_t kept = value->len = 0;
    while (peek(parser) != '\n' && (is_quoted || !is_at_comment(parser))) {
        int byte = take(parser);
        bool is_blank = !is_quoted && ascii_is_space(byte);
        if (byte == '"')
            is_quoted = !is_quoted;
        else if (byte == '\\')
            read_escape(parser);
        else if (!is_blank || value->len)
            put(value, byte);
        kept = is_blank ? kept : value->len;
    }
    value->len = kept;
    return buffer_string(value);
}

bool git_next_in_file(struct git_parser *parser, struct git_setting *setting)
{
    while (!is_letter(peek(parser))) {
        if (!parser->rest.len)
            return false;
        if (is_at_comment(parser))
            take_line(&parser->rest);
        else if (take(parser) == '[')
            read_header(parser);
    }
    parser->key.len = parser->section_len;
    read_name(parser);
    setting->key = buffer_string(&parser->key);
    setting->value = skip(parser, '=') ? read_value(parser) : NULL;
    return true;
}

/* A word as the shell quotes it, such as 'it'\''s'. Returns NULL if none starts here. */
static const char *read_quoted(struct git_parser *parser, struct buffer *word)
{
    if (peek(parser) != '\'')
        return NULL;
    word->len = 0;
    while (skip(parser, '\'')) {
        while (parser->rest.len && !skip(parser, '\''))
            put(word, take(parser));
        if (skip(parser, '\\'))
            put(word, take(parser));
    }
    return buffer_string(word);
}

/* Each is 'key'='value' or 'key'=, or before git 2.31, 'key=value' or 'key'. */
bool git_next_parameter(struct git_parser *parser, struct git_setting *setting)
{
    skip_blanks(parser);
    *setting = (struct git_setting){read_quoted(parser, &parser->key), NULL};
    if (!setting->key)
        return false;
    char *equals = strchr((char *)parser->key.data, '=');
    if (skip(parser, '=')) {
        setting->value = read_quoted(parser, &parser->value);
    } else if (equals) {
        *equals = '\0';
        setting->value = equals + 1;
    }
    return true;
}

void git_parser_free(struct git_parser *parser)
{
    buffer_free(&parser->key);
    buffer_free(&parser->value);
}

bool git_key_is(const struct git_setting *setting, const char *key)
{
    return equals_in_any_case(bytes_of_string(setting->key), key);
}

bool git_key_has_subsection(const struct git_setting *setting, const char *section,
                            const char *name, struct bytes *subsection)
{
    size_t len = strlen(section);
    if (!starts_in_any_case(bytes_of_string(setting->key), section) || setting->key[len] != '.')
        return false;
    const char *start = setting->key + len + 1;
    const char *end = strrchr(start, '.');
    if (!end || !equals_in_any_case(bytes_of_string(end + 1), name))
        return false;
    *subsection = (struct bytes){(const uint8_t *)start, (size_t)(end - start)};
    return true;
}

bool git_is_true(const char *value)
{
    if (!value)
        return true;
    struct bytes word = bytes_of_string(value);
    return equals_in_any_case(word, "true") || equals_in_any_case(word, "yes") ||
           equals_in_any_case(word, "on") || strtol(value, NULL, 10);
}
