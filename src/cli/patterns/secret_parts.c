/* Finds the parts of a line or a value that are passwords by their place. The other parts, such as
 * a URL's host, are no secrets. */
#include "cli/patterns/secrets.h"

/* A part with blanks in it is no longer than this. */
#define MAX_PHRASE_LEN 256
/* A user's name that is this long in a URL is a token, as git's hosts give them out. */
#define MIN_TOKEN_LEN 20

static const struct bytes password = BYTES_OF("password");

static struct bytes after_first(struct bytes text, const char *mark)
{
    return bytes_after(text, min_size(up_to(text, mark).len + strlen(mark), text.len));
}

static void add_login(struct secret_reader *reader, struct bytes login)
{
    struct bytes user = up_to(login, ":");
    secret_add_value(reader, password, after_first(login, ":"));
    if (user.len >= MIN_TOKEN_LEN && up_to_one_of(user, "/.%@").len == user.len)
        secret_add_value(reader, password, user);
}

/* `rest` follows ://. A password may have an @ in it, and so may the path after the host. */
static void add_url_password(struct secret_reader *reader, struct bytes rest)
{
    struct bytes url = up_to_one_of(up_to(rest, "://"), BLANKS);
    struct bytes to_first = up_to(url, "@");
    if (to_first.len == url.len)
        return;
    add_login(reader, to_first);
    while (url.data[url.len - 1] != '@')
        url.len--;
    add_login(reader, (struct bytes){url.data, url.len - 1});
}

static void add_quoted(struct secret_reader *reader, struct bytes name, struct bytes text)
{
    struct buffer meaning = {0};
    quoted_append(&meaning, text, true);
    secret_add_value(reader, name, buffer_bytes(&meaning));
    buffer_free(&meaning);
}

/* Adds the value at the start of `rest` up to each of the `ends`, and up to the end of `rest`. */
static void add_part(struct secret_reader *reader, struct bytes name, struct bytes rest,
                     const char *ends)
{
    rest = without_leading(rest, BLANKS);
    if (starts_with_one_of(rest, QUOTES)) {
        add_quoted(reader, name, rest);
        return;
    }
    size_t most = max_size(up_to_one_of(rest, ends).len + 1, MAX_PHRASE_LEN);
    struct bytes near = {rest.data, min_size(rest.len, most)};
    for (; *ends; ends++) {
        struct bytes value = up_to(near, (char[]){*ends, '\0'});
        if (value.len < near.len)
            secret_add_value(reader, name, value);
    }
    if (near.len == rest.len)
        secret_add_value(reader, name, without_trailing(rest, QUOTES));
}

static struct bytes name_before(struct bytes before)
{
    struct bytes name = without_trailing(before, BLANKS QUOTES "\\");
    size_t start = name.len;
    while (start && (ascii_is_word(name.data[start - 1]) || is_one_of(name.data[start - 1], ".-")))
        start--;
    return bytes_after(name, start);
}

static struct bytes word_at(struct bytes rest)
{
    return up_to_one_of(without_leading(rest, BLANKS QUOTES), BLANKS QUOTES);
}

/* API_KEYS=first,second */
static void add_list_items(struct secret_reader *reader, struct bytes name, struct bytes rest)
{
    if (ascii_upper(name.data[name.len - 1]) != 'S')
        return;
    for (rest = word_at(rest); rest.len; rest = after_first(rest, ","))
        secret_add_value(reader, name, up_to(rest, ","));
}

/* A login with no scheme before it: PROXY=me:password@host, or BASIC_AUTH=me:password. */
static void add_bare_login(struct secret_reader *reader, struct bytes name, struct bytes rest)
{
    struct bytes word = word_at((struct bytes){rest.data, min_size(rest.len, MAX_PHRASE_LEN)});
    if (up_to(word, "://").len < word.len || !bytes_contain(up_to(word, "@"), ':'))
        return;
    add_url_password(reader, word);
    if (ends_in_secret_word(name) || equals_in_any_case(name, "user"))
        secret_add_value(reader, password, after_first(word, ":"));
}

/* `sign` stands between a name that speaks of a secret and `rest`. */
static void add_named_part(struct secret_reader *reader, struct bytes before, uint8_t sign,
                           struct bytes rest)
{
    struct bytes name = name_before(before);
    if (sign == '=') {
        add_part(reader, name, rest, "&;,}" BLANKS QUOTES);
        add_list_items(reader, name, rest);
    } else if (sign == '>') {
        const char *end = take_prefix(&rest, "<![CDATA[") ? "]]>" : "<";
        secret_add_value(reader, name, up_to(rest, end));
    } else if (is_one_of(before.data[before.len - 1], QUOTES)) {
        rest = without_leading(rest, BLANKS);
        add_part(reader, name, starts_with_one_of(rest, QUOTES) ? rest : up_to_one_of(rest, ",}]"),
                 "");
    } else if (starts_with_one_of(rest, BLANKS)) {
        add_part(reader, name, rest, ",}" QUOTES);
    }
}

/* The default in ${NAME:-VALUE}. */
static void add_default(struct secret_reader *reader, struct bytes rest)
{
    struct bytes name = up_to_one_of(rest, ":-=}$" BLANKS);
    rest = bytes_after(rest, name.len);
    if (!take_prefix(&rest, ":-") && !take_prefix(&rest, ":=") && !take_prefix(&rest, "-"))
        return;
    struct bytes word = up_to_one_of(rest, BLANKS);
    secret_add_value(reader, name,
                     without_trailing(without_leading(up_to(rest, "}"), QUOTES), QUOTES));
    if (up_to(word, "${").len == word.len && bytes_end_with(word, bytes_of_string("}")))
        secret_add_value(reader, name, (struct bytes){word.data, word.len - 1});
}

/* The words after which a password or a token comes, wherever they stand. */
static bool take_announcement(struct bytes *rest)
{
    static const char *const words[] = {"Bearer ", "bearer ",     "Basic ",
                                        "basic ",  "--password ", "--requirepass "};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (take_prefix(rest, words[i]))
            return true;
    return false;
}

static void add_announced(struct secret_reader *reader, struct bytes rest)
{
    if (!reader->is_in_prose || without_leading(word_at(rest), LETTERS ".,:;)").len)
        add_part(reader, password,
                 starts_with_one_of(rest, QUOTES) ? rest : up_to_one_of(rest, BLANKS), ",;" QUOTES);
}

void secret_add_parts_of(struct secret_reader *reader, struct bytes text)
{
    for (size_t at = 0; at < text.len; at++) {
        struct bytes before = {text.data, at};
        struct bytes rest = bytes_after(text, at);
        if (take_prefix(&rest, "://"))
            add_url_password(reader, rest);
        else if (take_prefix(&rest, "${"))
            add_default(reader, rest);
        else if (take_announcement(&rest))
            add_announced(reader, rest);
        else if (is_one_of(text.data[at], "=:>") && speaks_of_secret(name_before(before)))
            add_named_part(reader, before, text.data[at], bytes_after(rest, 1));
        if (text.data[at] == '=')
            add_bare_login(reader, name_before(before), bytes_after(rest, 1));
    }
}

/* In .pgpass a line is host:port:database:user:password, and a backslash escapes a colon. */
static void add_last_field(struct secret_reader *reader, struct bytes line)
{
    struct buffer field = {0};
    size_t colons = 0;
    struct bytes port = up_to(after_first(line, ":"), ":");
    if (!port.len || without_leading(port, DIGITS "*").len)
        return;
    for (size_t at = 0; at < line.len; at++) {
        bool is_escaped = line.data[at] == '\\' && at + 1 < line.len;
        at += is_escaped;
        if (colons >= 4)
            buffer_append(&field, line.data + at, 1);
        colons += !is_escaped && line.data[at] == ':';
    }
    secret_add_value(reader, password, buffer_bytes(&field));
    buffer_free(&field);
}

/* In .netrc a password follows the word "password", and in Redis's file "requirepass". */
static void add_words_after_password(struct secret_reader *reader, struct bytes line)
{
    if (up_to_one_of(line, "=:" QUOTES).len < up_to_one_of(line, BLANKS).len)
        return;
    for (struct bytes word = {0}; line.len; line = without_leading(line, BLANKS)) {
        bool follows_password =
            equals_in_any_case(word, "password") || equals_in_any_case(word, "requirepass");
        word = up_to_one_of(line, BLANKS);
        if (follows_password && starts_with_one_of(line, QUOTES))
            add_quoted(reader, password, line);
        else if (follows_password)
            secret_add_value(reader, password, word);
        line = bytes_after(line, word.len);
    }
}

void secret_add_fields_of(struct secret_reader *reader, struct bytes line)
{
    add_last_field(reader, line);
    add_words_after_password(reader, line);
}
