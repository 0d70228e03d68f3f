/* The cells of a line, as spreadsheets save them. */
#ifndef KMPGREP_CLI_PATTERNS_CELLS_H
#define KMPGREP_CLI_PATTERNS_CELLS_H

#include "base/memory.h"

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
