/* What a line of a list of motifs holds, and guesses at what it was meant to hold. */
#ifndef KMPGREP_CLI_PATTERNS_MOTIF_ROW_H
#define KMPGREP_CLI_PATTERNS_MOTIF_ROW_H

#include "base/bytes.h"

/* Shorter runs of bases may be chance: words of a peptide, or a name such as GATA. */
enum {
    MIN_SITE_LEN = 4,
    MIN_PLAIN_LEN = 6,
    MIN_PRIMER_LEN = 8
};

/* A line of the form NAME,SEQUENCE, or one with a single cell that is not empty. */
struct motif_row {
    struct bytes name;
    struct bytes sequence;
    uint8_t separator;   /* a tab, a comma, a semicolon, or 0 if the line has none */
    size_t filled_cells; /* those that are not empty */
    size_t stray_column; /* from 1: another one that looks like a primer, or 0 */
    bool has_open_quote;
};

struct motif_row motif_row_of(struct bytes line);

/* As first_blank_len, for the blanks that a sequence may be laid out with. A tab or a CR is not
 * one, since it may part two patterns. */
size_t first_space_len(struct bytes text);

/* Up to the first such space, or all of it. */
size_t len_before_space(struct bytes text);

/* These pass over spaces. Many words are all IUPAC letters, so bases must be mostly plain ones. */
bool is_all_iupac(struct bytes text);
size_t count_bases_in(struct bytes text); /* 0 unless it looks like bases */

/* Whether so many IUPAC letters in a row, or more, look like bases. */
bool has_run_of_bases(struct bytes text, size_t least_len);

/* As in "fwd GCTGGTGG", and unlike "GCT GGT GG". */
bool has_name_among_bases(struct bytes text);

/* In any case. */
bool has_word_starting(struct bytes text, const char *upper);

/* Whether a column of sequences might have this at its head. Most such words could be peptides too,
 * so they count only if the column is known to hold bases. */
bool is_heading(struct bytes cell, bool over_bases);

/* Whether the row is a header that is_heading would miss, as "Name,Peptide" and "Gene,DNA" are. */
bool has_titles(const struct motif_row *row);

#endif
