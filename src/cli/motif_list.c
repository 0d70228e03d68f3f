#include "cli/motif_list.h"

#include <inttypes.h>

#include "cli/list_file.h"
#include "sequence/fasta.h"
#include "sequence/letters.h"

struct motif_reader {
    struct pattern_list *list;
    struct text_notes notes;
    struct fasta_parser parser;
    struct buffer letters;
};

/* Takes the reader's letters. With no name of its own, a motif goes by them. */
static void add_motif(struct motif_reader *reader, struct bytes name, uint64_t line)
{
    struct bytes letters = {buffer_reserve(&reader->letters, 0) - reader->letters.len,
                            reader->letters.len};
    for (size_t i = 0; i < letters.len && !reader->notes.first_odd_line; i++) {
        if (!can_be_in_sequence(letters.data[i])) {
            reader->notes.first_odd_line = line;
            reader->notes.odd_byte = letters.data[i];
        }
    }
    struct motif motif =
        motifs_add(&reader->list->motifs, (struct motif){name.len ? name : letters, letters});
    pattern_list_add_one(reader->list, motif.letters);
    reader->letters.len = 0;
}

static void add_lines(struct motif_reader *reader, struct bytes text, bool is_file)
{
    for (uint64_t number = 1; text.len || number == 1; number++) {
        struct bytes line = without_outer_blanks(take_line(&text));
        for (size_t i = 0; i < line.len; i++)
            if (line.data[i] != ' ')
                buffer_append(&reader->letters, &line.data[i], 1);
        if (line.len || !is_file)
            add_motif(reader, (struct bytes){0}, number);
    }
}

static void on_letters(void *context, struct bytes letters)
{
    buffer_append(&((struct motif_reader *)context)->letters, letters.data, letters.len);
}

static void on_end_of_record(void *context)
{
    struct motif_reader *reader = context;
    struct buffer *header = &reader->parser.id;
    uint64_t line = reader->parser.at.record_line;
    if (!reader->letters.len)
        fail(&reader->notes.failure, 0, "line %" PRIu64 ": this record has no sequence", line);
    /* A tab would be another column of BED. */
    for (size_t i = 0; i < header->len; i++)
        header->data[i] = header->data[i] == '\t' ? ' ' : header->data[i];
    add_motif(reader, without_outer_blanks(buffer_bytes(header)), line);
}

static void add_records(struct motif_reader *reader, struct bytes text)
{
    struct fasta_handler handler = {on_letters, on_end_of_record, reader};
    fasta_start(&reader->parser, handler, simd_select(NULL), &reader->notes.failure);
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

struct text_notes motif_list_add(struct pattern_list *list, struct bytes text, bool is_file)
{
    struct motif_reader reader = {.list = list};
    reader.notes.is_fasta = is_in_fasta_form(text);
    if (reader.notes.is_fasta)
        add_records(&reader, text);
    else
        add_lines(&reader, text, is_file);
    buffer_free(&reader.letters);
    return reader.notes;
}
