/* Files that hold a list: of patterns, or of globs. */
#ifndef KMPGREP_CLI_PATTERNS_LIST_FILE_H
#define KMPGREP_CLI_PATTERNS_LIST_FILE_H

#include "base/charset.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/string_set.h"
#include "input/codec/unicode.h"

#define MAX_LIST_GIB 1
#define MAX_LIST_SIZE (MAX_LIST_GIB * GIBIBYTE)

struct list_file {
    const char *path;
    struct bytes text; /* decoded, and without any byte-order mark that counts */
    struct mark mark;
};

/* Reads a whole file, or standard input for "-", into `storage`. Ends the program with a message if
 * it cannot, or if that is more than the `room` that is left of MAX_LIST_SIZE. */
struct list_file list_file_read(const char *path, struct buffer *storage, bool honour_marks,
                                size_t room);

/* Files that were joined leave a byte-order mark at the start of a line, and these are dropped.
 * `storage` is what the list was read into. */
void drop_inner_marks(struct list_file *list, struct buffer *storage);

/* Turns each CR that no LF follows into an LF, if most lines end so. */
void replace_cr_line_ends(const struct list_file *list, struct buffer *storage);

/* Makes room in `set` for the entries of `text`, each of which has one `mark`, such as a newline.
 */
void reserve_for_list(struct string_set *set, struct bytes text, uint8_t mark);

/* As take_line. If `crlf`, a CR before the newline is no part of the line either. */
static inline struct bytes take_list_line(struct bytes *rest, bool crlf)
{
    size_t left = rest->len;
    struct bytes line = take_line(rest);
    line.len -= crlf && line.len < left && line.len && line.data[line.len - 1] == '\r';
    return line;
}

/* A list that was saved in another convention would match too little without a word. `item` says
 * what a line is. These return whether they have warned. */
bool warn_of_encoding(const struct list_file *list, const char *item, enum charset charset);
bool warn_of_inner_mark(const struct list_file *list, const char *item);
bool warn_of_line_ends(const struct list_file *list, const char *item);

/* Blanks are spaces, no-break spaces, tabs and CRs here. The first two give the length of the one
 * that `text` starts or ends with, or 0. */
size_t first_blank_len(struct bytes text);
size_t last_blank_len(struct bytes text);
struct bytes without_outer_blanks(struct bytes line);

/* cells.c */
struct cells {
    struct bytes rest;
    uint8_t separator;
    bool has_ended;
    bool has_open_quote; /* the line has ended within quotes */
};

/* Takes the next cell, without its outer blanks and quotes. Past the last, cells are empty. */
struct bytes cells_take(struct cells *cells);

/* Appends a cell's text, in which two quotes stand for one. */
void cell_append(struct buffer *out, struct bytes cell);

#endif
