/* Reads a sheet of sequences by what its columns hold, in whatever order they stand. */
#include <stdio.h>

#include "cli/patterns/list_file.h"
#include "cli/patterns/motif_list.h"

#define NO_COLUMN SIZE_MAX
/* A quote that is open for longer is taken for a stray one. */
#define MAX_LINES_IN_ROW 32

struct row {
    struct bytes text;
    struct bytes cells[MAX_SHEET_COLUMNS];
    size_t count; /* of the cells, which is 0 for a row that is left out */
    size_t lines;
};

/* Returns false if the text ends within quotes. */
static bool split_row(struct row *row, uint8_t separator)
{
    struct cells cells = {.rest = row->text, .separator = separator};
    for (row->count = 0; !cells.has_ended && row->count < MAX_SHEET_COLUMNS;)
        row->cells[row->count++] = cells_take(&cells);
    return !cells.has_open_quote;
}

/* A cell in quotes may have several lines. */
static void take_row(struct row *row, struct bytes *rest, uint8_t separator)
{
    struct bytes first = row->text = take_line(rest);
    row->lines = 1;
    row->count = 0;
    if (is_left_out(first))
        return;
    for (struct bytes more = *rest; row->lines < MAX_LINES_IN_ROW; row->lines++) {
        if (split_row(row, separator)) {
            *rest = more;
            return;
        }
        struct bytes line = take_line(&more);
        row->text.len = (size_t)(line.data + line.len - first.data);
    }
    row->text = first;
    row->lines = 1;
    split_row(row, separator);
}

static struct bytes cell_of(const struct row *row, size_t column)
{
    return column < row->count ? row->cells[column] : (struct bytes){row->text.data, 0};
}

/* Without the marks of its ends, as in 5'-ACGT-3'. */
static struct bytes sequence_in(struct bytes cell)
{
    static const char *const marks[][2] = {
        {"5'", "3'"}, {"5\u2032", "3\u2032"}, {"5\u2019", "3\u2019"}, {"-", "-"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        take_prefix(&cell, marks[i][0]);
        if (bytes_end_with(cell, bytes_of_string(marks[i][1])))
            cell.len -= strlen(marks[i][1]);
        cell = without_outer_blanks(cell);
    }
    return cell;
}

static bool is_sequence(struct bytes cell, size_t least_len)
{
    cell = sequence_in(cell);
    return count_bases_in(cell) >= least_len && !has_name_among_bases(cell);
}

static bool has_sequence(const struct row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (is_sequence(row->cells[i], MIN_PRIMER_LEN))
            return true;
    return false;
}

static bool is_blank(const struct row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (row->cells[i].len)
            return false;
    return true;
}

static void find_body(struct sheet *sheet, struct bytes text)
{
    struct row row;
    sheet->header = (struct bytes){text.data, 0};
    sheet->text = sheet->body = text;
    for (struct bytes rest = text; rest.len; sheet->body = rest) {
        take_row(&row, &rest, sheet->separator);
        if (has_sequence(&row))
            break;
        sheet->header = is_blank(&row) ? sheet->header : row.text;
    }
}

static void find_sequence_columns(struct sheet *sheet)
{
    size_t filled[MAX_SHEET_COLUMNS] = {0};
    size_t sequences[MAX_SHEET_COLUMNS] = {0};
    struct row row;
    for (struct bytes rest = sheet->body; rest.len;) {
        take_row(&row, &rest, sheet->separator);
        sheet->column_count = max_size(sheet->column_count, row.count);
        for (size_t i = 0; i < row.count; i++) {
            filled[i] += row.cells[i].len > 0;
            sequences[i] += is_sequence(row.cells[i], MIN_PRIMER_LEN);
        }
    }
    for (size_t i = 0; i < sheet->column_count; i++) {
        sheet->holds_sequences[i] = sequences[i] > filled[i] / 2;
        sheet->sequence_columns += sheet->holds_sequences[i];
        sheet->sequence_count += sheet->holds_sequences[i] ? sequences[i] : 0;
    }
}

/* Names and notes may hold the separators that are not in use, so each is tried. */
bool sheet_survey(struct sheet *sheet, struct bytes text)
{
    *sheet = (struct sheet){0};
    for (const char *separator = "\t,;"; *separator; separator++) {
        struct sheet other = {.separator = (uint8_t)*separator};
        find_body(&other, text);
        find_sequence_columns(&other);
        if (other.sequence_count > sheet->sequence_count)
            *sheet = other;
    }
    return sheet->sequence_count;
}

static bool can_name_rows(const struct sheet *sheet, size_t column)
{
    struct string_set names = {0};
    size_t rows = 0;
    struct row row;
    for (struct bytes rest = sheet->body; rest.len && names.count == rows;) {
        take_row(&row, &rest, sheet->separator);
        if (!has_sequence(&row))
            continue;
        rows++;
        if (cell_of(&row, column).len)
            string_set_add(&names, cell_of(&row, column));
    }
    bool all_differ = names.count == rows;
    string_set_free(&names);
    return all_differ;
}

static size_t find_name_column(const struct sheet *sheet, const struct row *header)
{
    for (size_t i = 0; i < header->count; i++)
        if (!sheet->holds_sequences[i] && (equals_in_any_case(header->cells[i], "name") ||
                                           equals_in_any_case(header->cells[i], "id")))
            return i;
    for (size_t i = 0; i < header->count; i++)
        if (!sheet->holds_sequences[i] && has_word_starting(header->cells[i], "NAME"))
            return i;
    for (size_t i = 0; i < sheet->column_count; i++)
        if (!sheet->holds_sequences[i] && can_name_rows(sheet, i))
            return i;
    return NO_COLUMN;
}

/* What tells the sequences of one row apart. */
static void append_column(struct buffer *name, const struct row *header, size_t column)
{
    char number[sizeof "18446744073709551615"];
    (void)snprintf(number, sizeof number, "%zu", column + 1);
    buffer_append_string(name, ":");
    cell_append(name,
                cell_of(header, column).len ? header->cells[column] : bytes_of_string(number));
}

/* Whether a cell that is no sequence may be meant for one, unlike "n/a", a footer or a heading. */
static bool is_spoilt(struct bytes cell, struct bytes name, struct bytes heading)
{
    return has_run_of_bases(cell, MIN_SITE_LEN) ||
           (name.len && cell.len >= MIN_SITE_LEN && !bytes_equal(cell, heading));
}

static void add_row(struct motif_reader *reader, const struct sheet *sheet, const struct row *row,
                    const struct row *header, struct bytes name)
{
    bool is_searched = false;
    for (size_t i = 0; i < row->count; i++) {
        struct bytes cell = row->cells[i];
        if (sheet->holds_sequences[i] && is_sequence(cell, MIN_SITE_LEN)) {
            cell_append(&reader->name, name);
            if (name.len && sheet->sequence_columns > 1)
                append_column(&reader->name, header, i);
            motif_take_letters(reader, sequence_in(cell));
            motif_add(reader);
            is_searched = true;
        } else if (sheet->holds_sequences[i] ? is_spoilt(cell, name, cell_of(header, i))
                                             : is_sequence(cell, MIN_PLAIN_LEN) ||
                                                   has_run_of_bases(cell, MIN_PRIMER_LEN)) {
            fail(motif_oddity(reader), 0, "'%.*s' is not searched for, since %s",
                 (int)min_size(cell.len, 80), cell.data,
                 sheet->holds_sequences[i] ? "it is not all bases"
                                           : "most of its column is not sequences");
        }
    }
    if (is_searched)
        motif_warn_if_like_comment(reader, row->cells[0]);
    else if (row->count && has_run_of_bases(row->text, MIN_PRIMER_LEN))
        fail(motif_oddity(reader), 0,
             "this row is skipped, since no cell of it is a sequence alone");
}

void sheet_add(struct motif_reader *reader, const struct sheet *sheet)
{
    struct row header = {.text = sheet->header};
    struct row row;
    split_row(&header, sheet->separator);
    size_t name_column = find_name_column(sheet, &header);
    struct bytes rest = sheet->text;
    for (reader->line = 1; rest.len; reader->line += row.lines) {
        bool is_title = rest.len > sheet->body.len;
        take_row(&row, &rest, sheet->separator);
        if (!is_title || has_run_of_bases(row.text, MIN_PRIMER_LEN))
            add_row(reader, sheet, &row, &header, cell_of(&row, name_column));
    }
}
