#include "match/encoded/escapes.h"

#include "base/base64.h"
#include "base/compiler.h"
#include "base/utf16.h"

/* Before one escape. Each level of JSON doubles them. */
#define MAX_BACKSLASHES 8

/* Reads the inside of one escape, whose signs and digits may be escaped in turn. */
struct reader {
    struct escaped_text *text;
    uint64_t at;
    uint64_t limit;
    unsigned depth;
    bool *has_met_escape; /* if not, to undo more levels would change nothing */
};

/* Returns false if the escape is malformed. Otherwise it sets what `token` stands for. */
typedef bool escape_reader(struct reader *reader, struct token *token);
static escape_reader read_percent, read_entity, read_backslash;

static inline struct token read_byte(struct reader reader)
{
    struct escaped_text *text = reader.text;
    uint64_t at = reader.at + is_second_of_unit(text, reader.at);
    if (at < reader.limit && at < text->view.end)
        return (struct token){at + 1, 1, {*view_at(text->view, at)}};
    text->has_run_out |= at < reader.limit;
    return (struct token){.end = reader.at};
}

/* It calls itself through the readers of escapes, each time with a smaller depth. */
static struct token read_token(struct reader reader)
{
    struct token token = read_byte(reader);
    bool may_be_deeper = starts_escape(token.bytes[0]);
    *reader.has_met_escape |= may_be_deeper;
    for (unsigned depth = 0; depth < reader.depth && may_be_deeper; depth++) {
        struct reader inner = {reader.text, token.end, reader.limit, depth, &may_be_deeper};
        struct token undone = {0};
        escape_reader *read_escape = token.bytes[0] == '%'   ? read_percent
                                     : token.bytes[0] == '&' ? read_entity
                                                             : read_backslash;
        may_be_deeper = false;
        if (read_escape(&inner, &undone)) {
            token = undone;
            token.end = inner.at;
            may_be_deeper = starts_escape(token.bytes[0]);
        }
    }
    return token;
}

/* Takes the next token, and returns its first byte, or 0 if there is none. */
static uint8_t take(struct reader *reader)
{
    struct token token = read_token(*reader);
    reader->at = token.end;
    return token.bytes[0];
}

static bool take_text(struct reader *reader, const char *text)
{
    struct reader ahead = *reader;
    for (; *text; text++)
        if (take(&ahead) != (uint8_t)*text)
            return false;
    *reader = ahead;
    return true;
}

/* Takes up to `most` digits, and returns how many there were. */
static unsigned take_digits(struct reader *reader, unsigned base, unsigned most, uint32_t *value)
{
    unsigned count = 0;
    for (*value = 0; count < most; count++) {
        struct token token = read_token(*reader);
        unsigned digit = hex_digit_value(token.bytes[0]);
        if (digit >= base)
            break;
        *value = *value * base + digit;
        reader->at = token.end;
    }
    return count;
}

static bool read_number_as_byte(struct reader *reader, unsigned base, unsigned digits,
                                struct token *token)
{
    uint32_t value;
    if (take_digits(reader, base, digits, &value) < digits || value > UINT8_MAX)
        return false;
    *token = (struct token){.len = 1, .bytes = {(uint8_t)value}};
    return true;
}

static bool stand_for_character(struct token *token, uint32_t code)
{
    if (code >= CODE_LIMIT || is_surrogate(code))
        return false;
    token->len = utf8_encode(code, token->bytes);
    return true;
}

static bool read_percent(struct reader *reader, struct token *token)
{
    return read_number_as_byte(reader, 16, 2, token);
}

/* Returns CODE_LIMIT if there is no entity. */
static uint32_t take_entity(struct reader *reader)
{
    static const struct {
        const char *name;
        uint8_t sign;
    } entities[] = {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}};
    /* In a run of entities, each look at the next token reads all the levels below this one. */
    uint8_t first = read_token(*reader).bytes[0];
    if (first == '#' && take_text(reader, "#")) {
        uint32_t code;
        unsigned base = take_text(reader, "x") || take_text(reader, "X") ? 16 : 10;
        return take_digits(reader, base, 8, &code) ? code : CODE_LIMIT;
    }
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        if (first == (uint8_t)entities[i].name[0] && take_text(reader, entities[i].name))
            return entities[i].sign;
    return CODE_LIMIT;
}

static bool read_entity(struct reader *reader, struct token *token)
{
    if (!stand_for_character(token, take_entity(reader)))
        return false;
    /* A shell puts a backslash before the semicolon. */
    while (take_text(reader, "\\"))
        continue;
    return take_text(reader, ";");
}

/* Reads the digits of \uXXXX, and for the first half of a surrogate pair the second as well. */
static bool read_code_units(struct reader *reader, struct token *token)
{
    uint32_t first;
    uint32_t second;
    if (take_digits(reader, 16, 4, &first) < 4)
        return false;
    if (!utf16_starts_pair(first))
        return stand_for_character(token, first);
    if (!take_text(reader, "\\"))
        return false;
    while (take_text(reader, "\\"))
        continue;
    return take_text(reader, "u") && take_digits(reader, 16, 4, &second) == 4 &&
           utf16_is_pair(first, second) &&
           stand_for_character(token, utf16_pair_code(first, second));
}

/* An octal escape must have three digits, since bash writes 123 as \1\2\3. */
static bool read_backslash(struct reader *reader, struct token *token)
{
    uint32_t code;
    /* At a greater depth, the next backslash may start the escape of this one's letter. */
    for (unsigned count = 1; !reader->depth && read_byte(*reader).bytes[0] == '\\'; count++) {
        if (count == MAX_BACKSLASHES)
            return false;
        reader->at = read_byte(*reader).end;
    }
    struct reader before_letter = *reader;
    uint8_t letter = take(reader);
    if (letter == 'x')
        return read_number_as_byte(reader, 16, 2, token);
    if (letter == 'u')
        return read_code_units(reader, token);
    if (letter == 'U')
        return take_digits(reader, 16, 8, &code) == 8 && stand_for_character(token, code);
    *reader = before_letter;
    return letter >= '0' && letter <= '3' && read_number_as_byte(reader, 8, 3, token);
}

struct token escape_at(struct escaped_text *text, uint64_t at, unsigned depth)
{
    return read_token((struct reader){text, at, at + MAX_TOKEN_LEN, depth, &(bool){false}});
}

/* Takes what follows the ESC of a colour code. `tput sgr0` writes ESC ( B before its own. */
static bool take_colour_code(struct reader *reader)
{
    if (take_text(reader, "(B"))
        return true;
    if (!take_text(reader, "["))
        return false;
    uint8_t byte;
    do
        byte = take(reader);
    while (byte >= '0' && byte <= ';');
    return byte == 'm' || byte == 'K';
}

struct token token_at(struct escaped_text *text, uint64_t at)
{
    struct token token = escape_at(text, at, MAX_ESCAPE_DEPTH);
    struct reader rest = {text, token.end, at + MAX_TOKEN_LEN, MAX_ESCAPE_DEPTH, &(bool){false}};
    return token.bytes[0] == ESC && take_colour_code(&rest) ? (struct token){.end = rest.at}
                                                            : token;
}

/* Whether `byte`, which `next` follows, can be part of an escape among the digits of base64. Most
 * backslashes cannot, or the \n in bash's \h\u\n\t would pass for a line end. */
static bool may_stand_in_base64(uint8_t byte, uint8_t next)
{
    return byte == '\\' ? strchr("/urx\\", next) : strchr("%&#;[\33\r", byte);
}

bool follows_full_base64_line(const struct escaped_text *text, uint64_t at)
{
    uint64_t limit = max_u64(minus_or_zero(at, BASE64_LINE_REACH), text->view.start);
    unsigned digits = 0;
    for (uint8_t next = '\\'; at > limit && digits < FULL_BASE64_LINE;) {
        uint8_t byte = *view_at(text->view, --at);
        if (is_base64_digit(byte))
            digits++;
        else if (byte ? !may_stand_in_base64(byte, next) : !text->may_be_wide)
            return false;
        next = byte ? byte : next;
    }
    return digits == FULL_BASE64_LINE;
}
