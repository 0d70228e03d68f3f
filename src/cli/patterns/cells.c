/* The cells of a line, as spreadsheets save them. */

#include "cli/patterns/list_file.h"

/* Quotes count only in a cell that starts with one. */
static size_t first_cell_len(struct cells *cells)
{
    struct bytes text = cells->rest;
    size_t len = 0;
    while (len < text.len && text.data[len] == ' ')
        len++;
    if (len == text.len || text.data[len] != '"') {
        const uint8_t *end = memchr(text.data, cells->separator, text.len);
        return end ? (size_t)(end - text.data) : text.len;
    }
    for (; len < text.len && (cells->has_open_quote || text.data[len] != cells->separator); len++)
        cells->has_open_quote ^= text.data[len] == '"';
    return len;
}

struct bytes cells_take(struct cells *cells)
{
    size_t len = first_cell_len(cells);
    struct bytes cell = without_outer_blanks((struct bytes){cells->rest.data, len});
    cells->has_ended = len == cells->rest.len;
    cells->rest = bytes_after(cells->rest, len + !cells->has_ended);
    if (cell.len < 2 || cell.data[0] != '"' || cell.data[cell.len - 1] != '"')
        return cell;
    return without_outer_blanks((struct bytes){cell.data + 1, cell.len - 2});
}

void cell_append(struct buffer *out, struct bytes cell)
{
    uint8_t *end = buffer_reserve(out, cell.len);
    for (size_t i = 0; i < cell.len; i++) {
        *end++ = cell.data[i];
        i += bytes_start_with(bytes_after(cell, i), bytes_of_string("\"\""));
    }
    out->len = (size_t)(end - out->data);
}
