/* What the readers of lists and of sheets of motifs share. */
#ifndef KMPGREP_CLI_PATTERNS_MOTIF_LIST_H
#define KMPGREP_CLI_PATTERNS_MOTIF_LIST_H

#include "cli/patterns/motif_row.h"
#include "cli/patterns/pattern_list.h"
#include "sequence/fasta.h"

struct motif_reader {
    struct pattern_list *list;
    struct list_report report;
    struct string_batch batch;
    struct fasta_parser parser;
    struct buffer name;
    struct buffer letters;
    uint64_t line;
    uint64_t last_odd_line;
};

/* Returns where to say what is odd about the line. Only the first such remark is kept. */
struct failure *motif_oddity(struct motif_reader *reader);

/* Adds `text`, without its spaces, to the reader's letters. */
void motif_take_letters(struct motif_reader *reader, struct bytes text);

/* Takes the reader's name and letters. With no name of its own, a motif goes by its letters. */
void motif_add(struct motif_reader *reader);

static inline bool is_left_out(struct bytes line)
{
    return take_prefix(&line, "#") && first_space_len(line);
}

/* Unlike "#1", "#old" at the `start` of a row may be meant to leave it out. */
void motif_warn_if_like_comment(struct motif_reader *reader, struct bytes start);

/* motif_sheet.c */

enum {
    MAX_SHEET_COLUMNS = 256
};

struct sheet {
    uint8_t separator;
    struct bytes text;
    struct bytes header;
    struct bytes body; /* from the first row with a sequence on */
    size_t column_count;
    bool holds_sequences[MAX_SHEET_COLUMNS];
    size_t sequence_columns;
    size_t sequence_count;
};

/* Returns false if no column holds sequences. */
bool sheet_survey(struct sheet *sheet, struct bytes text);
void sheet_add(struct motif_reader *reader, const struct sheet *sheet);

#endif
