/* Turns text into the motifs of --fasta: one a line, which in a file may have a name, or one for
 * each record of a list in FASTA form. */
#include "cli/patterns/motif_list.h"

#include <inttypes.h>

#include "cli/patterns/list_file.h"
#include "sequence/letters.h"

#define HOW_TO_NAME "a list names a pattern as NAME<tab>SEQUENCE or NAME,SEQUENCE"

/* What a list is like as a whole, which tells its odd lines from the others. */
struct list_shape {
    bool has_names;
    bool is_of_bases;
};

struct failure *motif_oddity(struct motif_reader *reader)
{
    if (!reader->report.first_odd_line)
        reader->report.first_odd_line = reader->last_odd_line = reader->line;
    reader->report.more_odd_lines += reader->line != reader->last_odd_line;
    reader->last_odd_line = reader->line;
    return &reader->report.oddity;
}

void motif_add(struct motif_reader *reader)
{
    struct bytes letters = {buffer_reserve(&reader->letters, 0) - reader->letters.len,
                            reader->letters.len};
    for (size_t i = 0; i < letters.len; i++)
        if (!can_be_in_sequence(letters.data[i]))
            fail(motif_oddity(reader), 0, "a pattern with '%s' in it cannot match a sequence%s",
                 escape_byte(letters.data[i]).text, reader->name.len ? "" : "; " HOW_TO_NAME);
    /* A tab would start another column of BED, and a line end in a sheet's cell another row. */
    for (size_t i = 0; i < reader->name.len; i++) {
        uint8_t byte = reader->name.data[i];
        reader->name.data[i] = byte == '\t' || byte == '\n' || byte == '\r' ? ' ' : byte;
    }
    struct bytes name = without_outer_blanks(buffer_bytes(&reader->name));
    reader->list->given++;
    if (letters.len)
        string_batch_add(
            &reader->batch,
            motif_entry(reader->list->arena, (struct motif){name.len ? name : letters, letters}),
            NULL);
    else
        reader->list->patterns.has_empty = true;
    reader->name.len = reader->letters.len = 0;
}

void motif_take_letters(struct motif_reader *reader, struct bytes text)
{
    if (!reader->name.len && has_name_among_bases(text))
        fail(motif_oddity(reader), 0,
             "this looks like a name and a sequence, but spaces are dropped and all of it is one "
             "pattern; " HOW_TO_NAME);
    while (text.len) {
        size_t len = len_before_space(text);
        buffer_append(&reader->letters, text.data, len);
        text = bytes_after(text, len);
        text = bytes_after(text, first_space_len(text));
    }
}

static void add_argument_lines(struct motif_reader *reader, struct bytes text)
{
    for (reader->line = 1; text.len || reader->line == 1; reader->line++) {
        motif_take_letters(reader, without_outer_blanks(take_line(&text)));
        motif_add(reader);
    }
}

static struct list_shape shape_of(struct bytes text)
{
    struct list_shape shape = {0};
    size_t rows = 0;
    size_t rows_of_bases = 0;
    while (text.len) {
        struct motif_row row = motif_row_of(take_line(&text));
        shape.has_names |= row.filled_cells > 1;
        rows += row.filled_cells > 0;
        rows_of_bases += count_bases_in(row.sequence) > 0;
    }
    /* A short list may be little more than its title and its header. */
    shape.is_of_bases = rows_of_bases * 3 >= rows;
    return shape;
}

/* Returns false if the row has no sequence where one belongs. */
static bool check_row(struct motif_reader *reader, const struct motif_row *row,
                      struct list_shape shape)
{
    struct failure *failure = &reader->report.failure;
    /* In a list with no names, a tab after the pattern is only a blank. */
    bool is_name_alone = row->filled_cells == 1 && row->separator &&
                         (shape.has_names || row->separator != '\t') &&
                         !count_bases_in(row->sequence);
    if (row->has_open_quote)
        fail(failure, 0, "line %" PRIu64 ": a quote is not closed on this line", reader->line);
    else if (row->stray_column && !count_bases_in(row->sequence))
        fail(failure, 0, "line %" PRIu64 ": the sequence is in column %zu, but " HOW_TO_NAME,
             reader->line, row->stray_column);
    else if (!row->sequence.len || is_name_alone)
        fail(failure, 0, "line %" PRIu64 ": this row has no sequence; " HOW_TO_NAME, reader->line);
    return !failed(failure);
}

void motif_warn_if_like_comment(struct motif_reader *reader, struct bytes start)
{
    if (start.len > 1 && (start.data[0] == '#' || start.data[0] == ';') &&
        (start.data[1] < '0' || start.data[1] > '9'))
        fail(motif_oddity(reader), 0,
             "this row is searched for, since it has a sequence; to leave it out, start it with # "
             "and a space");
}

static void add_row(struct motif_reader *reader, const struct motif_row *row,
                    struct list_shape shape)
{
    if (row->stray_column)
        fail(motif_oddity(reader), 0,
             "column %zu looks like a sequence too, but only column 2 is searched for; give each a "
             "line of its own",
             row->stray_column);
    motif_warn_if_like_comment(reader, row->name);
    cell_append(&reader->name, row->name);
    motif_take_letters(reader, row->sequence);
    motif_add(reader);
    if (shape.has_names && shape.is_of_bases && !is_all_iupac(row->sequence))
        fail(motif_oddity(reader), 0,
             "'%.*s' is taken as a pattern, though unlike the others it is not all bases",
             (int)min_size(row->sequence.len, 80), row->sequence.data);
}

/* A name may start as a comment does, as in "#1,ACGT", and a semicolon may follow an empty cell. */
static bool is_comment(struct bytes line, const struct motif_row *row, struct list_shape shape)
{
    if (is_left_out(line))
        return true;
    bool may_be_peptide = row->name.len && row->sequence.len && !shape.is_of_bases;
    return (line.data[0] == '#' || line.data[0] == ';') && !row->stray_column && !may_be_peptide &&
           !count_bases_in(row->sequence);
}

static bool is_header(const struct motif_row *row, struct list_shape shape)
{
    return !row->stray_column && !has_name_among_bases(row->sequence) &&
           (is_heading(row->sequence, shape.has_names && shape.is_of_bases) ||
            (row->name.len && has_titles(row)));
}

/* Excel takes such a first line to name the separator. */
static bool names_separator(struct bytes line)
{
    return bytes_start_with(line, bytes_of_string("sep=")) &&
           without_outer_blanks(line).len <= strlen("sep=,");
}

static void add_rows(struct motif_reader *reader, struct bytes text)
{
    struct list_shape shape = shape_of(text);
    bool is_at_head = shape.has_names || shape.is_of_bases;
    for (reader->line = 1; text.len && !failed(&reader->report.failure); reader->line++) {
        struct bytes line = take_line(&text);
        struct motif_row row = motif_row_of(line);
        if (!row.filled_cells || is_comment(line, &row, shape) ||
            (is_at_head && (names_separator(line) || is_header(&row, shape))))
            continue;
        is_at_head = false;
        if (check_row(reader, &row, shape))
            add_row(reader, &row, shape);
    }
}

static void on_letters(void *context, struct bytes letters)
{
    buffer_append(&((struct motif_reader *)context)->letters, letters.data, letters.len);
}

static void on_end_of_record(void *context)
{
    struct motif_reader *reader = context;
    reader->line = reader->parser.at.record_line;
    if (!reader->letters.len)
        fail(&reader->report.failure, 0, "line %" PRIu64 ": this record has no sequence",
             reader->line);
    buffer_append(&reader->name, reader->parser.id.data, reader->parser.id.len);
    motif_add(reader);
}

static void add_records(struct motif_reader *reader, struct bytes text)
{
    struct fasta_handler handler = {on_letters, on_end_of_record, reader};
    fasta_start(&reader->parser, handler, simd_select(NULL), &reader->report.failure);
    reader->parser.id_is_whole_header = true;
    if (fasta_feed(&reader->parser, text))
        on_end_of_record(reader);
    fasta_free(&reader->parser);
}

static bool is_in_fasta_form(struct bytes text)
{
    while (text.len) {
        struct bytes line = without_outer_blanks(take_line(&text));
        if (line.len && line.data[0] != ';')
            return line.data[0] == '>';
    }
    return false;
}

/* Takes back the motifs from number `count` on. */
static void keep_first_motifs(struct motif_reader *reader, size_t count)
{
    struct string_set *entries = &reader->list->motifs.entries;
    struct string_set kept = {0};
    string_batch_flush(&reader->batch);
    for (size_t i = 0; i < count; i++)
        string_set_add(&kept, entries->items[i]);
    string_set_free(entries);
    *entries = kept;
}

/* A list that is not plainly one of names and sequences is read as a sheet, if it can be. */
static void add_list_or_sheet(struct motif_reader *reader, struct bytes text)
{
    size_t count = reader->list->motifs.entries.count;
    struct sheet sheet;
    add_rows(reader, text);
    if ((!failed(&reader->report.failure) && !reader->report.first_odd_line) ||
        !sheet_survey(&sheet, text))
        return;
    keep_first_motifs(reader, count);
    reader->report = (struct list_report){0};
    sheet_add(reader, &sheet);
}

struct list_report motif_list_add(struct pattern_list *list, struct bytes text, bool is_file)
{
    struct motif_reader reader = {.list = list, .batch.set = &list->motifs.entries};
    bool is_fasta = is_in_fasta_form(text);
    reserve_for_list(&list->motifs.entries, text, is_fasta ? '>' : '\n');
    if (is_fasta)
        add_records(&reader, text);
    else if (is_file)
        add_list_or_sheet(&reader, text);
    else
        add_argument_lines(&reader, text);
    string_batch_flush(&reader.batch);
    list->has_odd_motif |= reader.report.first_odd_line != 0;
    buffer_free(&reader.name);
    buffer_free(&reader.letters);
    return reader.report;
}

void motif_list_finish(struct pattern_list *list)
{
    string_set_seal(&list->motifs.entries);
    list->patterns.set = motifs_letters(&list->motifs);
}
