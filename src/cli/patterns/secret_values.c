/* Finds the values in a line of a --mask file: what it assigns, and its quoted strings. */
#include "cli/patterns/secrets.h"

struct scan {
    struct secret_reader *reader;
    struct bytes line;
    struct bytes text; /* the line and all that follows */
    bool is_comment;
    size_t first_word; /* where it starts, after any # */

    struct bytes name; /* of the last assignment */
    bool has_assigned;
    size_t name_start;  /* of the next */
    size_t value_start; /* of the last */
    size_t value_end;   /* of its first word, in which a = or a brace is part of the value */
    unsigned braces;    /* and brackets that are open */
    bool is_in_list;
};

/* Takes each backslash for an escape, as a shell does outside quotes, and $$ for $, as Compose. */
static void add_without_escapes(struct scan *scan, struct bytes value, uint8_t escape)
{
    struct buffer out = {0};
    for (size_t at = 0; at < value.len; at++) {
        at += value.data[at] == escape && at + 1 < value.len &&
              (escape == '\\' || value.data[at + 1] == escape);
        buffer_append(&out, value.data + at, 1);
    }
    if (out.len < value.len)
        secret_add_value(scan->reader, scan->name, buffer_bytes(&out));
    buffer_free(&out);
}

static void add_reading(struct scan *scan, struct bytes value)
{
    secret_add_value(scan->reader, scan->name, value);
    add_without_escapes(scan, value, '$');
}

static void add_unquoted(struct scan *scan, struct bytes value)
{
    add_reading(scan, value);
    add_without_escapes(scan, value, '\\');
}

/* A blank ends a shell's word, unless it has a backslash before it. */
static struct bytes first_word_of(struct bytes text)
{
    size_t len = 0;
    while (len < text.len && !is_one_of(text.data[len], BLANKS))
        len += text.data[len] == '\\' && len + 1 < text.len ? 2 : 1;
    return (struct bytes){text.data, len};
}

/* Adds a value up to each thing that some program takes for its end. */
static void add_up_to_each_end(struct scan *scan, struct bytes value)
{
    static const char *const ends[] = {"#", " #", "\t#", ";", " ;", "\t;", "; "};
    add_unquoted(scan, value);
    add_unquoted(scan, without_trailing(value, ",;\\"));
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (up_to(value, ends[i]).len < value.len)
            add_unquoted(scan, up_to(value, ends[i]));
}

/* YAML may put an anchor or a tag before a value. */
static struct bytes without_anchors(struct bytes value)
{
    while (starts_with_one_of(value, "&!") && first_word_of(value).len < value.len)
        value = without_leading(bytes_after(value, first_word_of(value).len), BLANKS);
    return value;
}

/* Some programs take all between the first quote and the last. */
static void add_outermost_string(struct scan *scan, struct bytes value)
{
    size_t end = value.len - 1;
    while (end && value.data[end] != value.data[0])
        end--;
    add_reading(scan, (struct bytes){value.data + 1, end ? end - 1 : value.len - 1});
}

/* Only a line's first value may reach to its end, which keeps the readings of a long line few. */
static void add_value_at(struct scan *scan, size_t at, bool is_shell)
{
    struct bytes value = without_leading(bytes_after(scan->line, at), BLANKS);
    bool is_first = !scan->has_assigned && !scan->braces;
    scan->has_assigned = true;
    scan->value_start = scan->value_end = (size_t)(value.data - scan->line.data);
    if (bytes_start_with(value, bytes_of_string("$'")))
        value = bytes_after(value, 1);
    if (starts_with_one_of(value, QUOTES)) {
        if (is_first)
            add_outermost_string(scan, value);
        return;
    }
    if (is_first) {
        add_up_to_each_end(scan, value);
        if (!is_shell && !starts_with_one_of(without_anchors(value), QUOTES))
            add_up_to_each_end(scan, without_anchors(value));
    }
    if (starts_with_one_of(value, "{[") && !is_shell)
        return;
    value = scan->braces ? up_to_one_of(value, ",}]") : value;
    struct bytes word = first_word_of(value);
    add_up_to_each_end(scan, is_shell ? word : up_to_one_of(value, is_first ? "" : ",}]"));
    /* A semicolon ends a shell's assignment, but not one whose value is a connection string. */
    struct bytes command = up_to_one_of(word, ";");
    scan->value_end += bytes_contain(command, '=') ? word.len : command.len;
}

static bool is_at_colon_of_assignment(const struct scan *scan, size_t at, struct bytes name)
{
    struct bytes rest = bytes_after(scan->line, at + 1);
    if (scan->is_comment && !speaks_of_secret(name))
        return false;
    if (starts_with_one_of(rest, BLANKS) || (at && is_one_of(scan->line.data[at - 1], QUOTES)))
        return true;
    bool is_first_word =
        !scan->has_assigned && scan->name_start == 0 &&
        first_word_of(bytes_after(scan->line, scan->first_word)).len > at - scan->first_word;
    return (is_first_word || scan->braces) && !bytes_start_with(rest, bytes_of_string("//"));
}

static void assign_if_separator(struct scan *scan, size_t at)
{
    uint8_t byte = scan->line.data[at];
    struct bytes before = {scan->line.data + scan->name_start, at - scan->name_start};
    struct bytes name = without_trailing(before, BLANKS QUOTES);
    if (byte == ':' && !is_at_colon_of_assignment(scan, at, name))
        return;
    /* After a quoted name, as in JSON, a comma ends the value. */
    bool is_json = byte == ':' && name.len < before.len && is_one_of(name.data[name.len], QUOTES);
    scan->name = name.len ? name : scan->name;
    scan->braces += is_json;
    add_value_at(scan, at + 1, byte == '=');
    scan->braces -= is_json;
    scan->name_start = scan->value_end;
}

static void follow_braces(struct scan *scan, size_t at)
{
    uint8_t byte = scan->line.data[at];
    if (byte == '{' || byte == '[')
        scan->braces++;
    else if (byte != ',')
        scan->braces -= scan->braces > 0;
    scan->is_in_list = byte == '[' || (byte == ',' && scan->is_in_list);
    scan->name_start = at + 1;
    if (scan->is_in_list && scan->has_assigned)
        add_value_at(scan, at + 1, false);
}

/* NOLINTBEGIN(misc-no-recursion): MAX_NESTING bounds the depth. */

/* Returns how much of the line to pass over. The name before a : or = is no secret. */
static size_t add_string(struct scan *scan, size_t at)
{
    struct bytes rest = bytes_after(scan->line, at);
    size_t len = quoted_len(rest);
    bool is_value =
        scan->has_assigned && at <= scan->value_start + strlen("$") && !(scan->is_in_list && !len);
    if (!len && is_value && !scan->is_comment)
        rest = bytes_after(scan->text, at);
    size_t whole_len = quoted_len(rest);
    bool is_name = len && starts_with_one_of(without_leading(bytes_after(rest, len), BLANKS), ":=");
    if (!whole_len || (!is_value && (is_name || (scan->is_comment && !scan->has_assigned))))
        return max_size(len, 1);
    add_reading(scan, (struct bytes){rest.data + 1, whole_len - 2});
    struct buffer meaning = {0};
    for (int undoes_escapes = 0; undoes_escapes < 2; undoes_escapes++) {
        meaning.len = 0;
        quoted_append(&meaning, len ? rest : (struct bytes){rest.data, whole_len}, undoes_escapes);
        add_reading(scan, buffer_bytes(&meaning));
    }
    struct bytes inside = buffer_bytes(&meaning);
    secret_add_parts_of(scan->reader, inside);
    /* An item of a list may be an assignment in quotes. */
    if ((!scan->name.len || scan->is_in_list) && scan->reader->depth < MAX_NESTING) {
        scan->reader->depth++;
        secret_add_values_of(scan->reader, inside, inside, false);
        scan->reader->depth--;
    }
    buffer_free(&meaning);
    return max_size(len, 1);
}

/* An apostrophe within a word opens no string, nor does a quote right after another. */
static bool opens_string(const struct scan *scan, size_t at)
{
    const uint8_t *byte = scan->line.data + at;
    return is_one_of(*byte, QUOTES) &&
           (!at || (!ascii_is_word(byte[-1]) && !is_one_of(byte[-1], QUOTES "\\")));
}

/* The last line of a string that has several ends in a quote. */
static void add_end_of_string(struct scan *scan)
{
    struct bytes line = without_trailing(scan->line, ",;");
    if (!scan->has_assigned && !scan->is_comment && !starts_with_one_of(line, QUOTES) &&
        without_trailing(line, QUOTES).len < line.len)
        add_reading(scan, without_trailing(line, QUOTES));
}

void secret_add_values_of(struct secret_reader *reader, struct bytes line, struct bytes text,
                          bool is_comment)
{
    struct bytes first_word = without_leading(line, is_comment ? "#" BLANKS : "");
    struct scan scan = {reader, line, text, is_comment, .first_word = line.len - first_word.len};
    /* An item of a list in YAML is a value with no name, and may be an assignment too. */
    if (take_prefix(&line, "- ") || take_prefix(&line, "-\t")) {
        add_value_at(&scan, strlen("- "), false);
        scan.has_assigned = false;
        scan.value_end = 0;
    }
    for (size_t at = 0; at < scan.line.len;) {
        uint8_t byte = scan.line.data[at];
        if (opens_string(&scan, at)) {
            at += add_string(&scan, at);
            continue;
        }
        if (at >= scan.value_end && is_one_of(byte, "=:"))
            assign_if_separator(&scan, at);
        else if (at >= scan.value_end && is_one_of(byte, scan.braces ? "{}[]," : "{["))
            follow_braces(&scan, at);
        at++;
    }
    add_end_of_string(&scan);
}
/* NOLINTEND(misc-no-recursion) */
