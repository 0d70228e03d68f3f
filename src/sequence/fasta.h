/* Parses FASTA and FASTQ, cut anywhere, into records and their bare sequence. */
#ifndef KMPGREP_SEQUENCE_FASTA_H
#define KMPGREP_SEQUENCE_FASTA_H

#include "base/diag.h"
#include "base/memory.h"
#include "simd/simd.h"

struct fasta_handler {
    /* Sequence without line ends, blanks or the numbers of FASTA lines. The parser's `id` names its
     * record. */
    void (*letters)(void *context, struct bytes letters);
    void (*end_of_record)(void *context);
    void *context;
};

enum fasta_state {
    FASTA_BEFORE_RECORD,
    FASTA_FIRST_COMMENT,
    FASTA_ID,
    FASTA_REST_OF_HEADER,
    FASTA_LINE_START,
    FASTA_SEQUENCE,
    FASTA_REST_OF_SEPARATOR,
    FASTA_QUALITY,
    FASTA_LOST,
    FASTA_LOST_AT_LINE_START,
};

/* Where a parser is. */
struct fasta_position {
    enum fasta_state state;
    uint8_t record_mark; /* '>' or '@' once the first record has told which */
    uint64_t offset;
    uint64_t line;
    uint64_t record_offset; /* NEVER if it has not seen the record start */
    uint64_t record_line;
    uint64_t text_end; /* the offset after the last header or comment */
    uint64_t sequence_len;
    uint64_t quality_len;
};

/* Whether more letters of the record that it has counted may follow. */
static inline bool fasta_is_in_sequence(const struct fasta_position *at)
{
    return at->state >= FASTA_ID && at->state <= FASTA_SEQUENCE;
}

struct fasta_parser {
    struct fasta_position at;
    struct buffer id;
    bool id_is_whole_header; /* and not just its first word */
    bool has_named_by_line;
    bool is_guessing; /* where a FASTQ record starts, so an error means only that it was wrong */
    uint64_t whole_records; /* since it last was */

    struct fasta_handler handler;
    const struct simd *simd;
    struct failure *failure;
};

/* Takes a zeroed or used parser. */
void fasta_start(struct fasta_parser *parser, struct fasta_handler handler, const struct simd *simd,
                 struct failure *failure);

/* Makes a parser that has just started take up input of a known kind in its middle, at `offset`. It
 * looks for the next FASTQ record, and takes FASTA to be in a sequence. Either may be wrong. */
void fasta_start_in_middle(struct fasta_parser *parser, uint8_t record_mark, uint64_t offset);

/* Returns false on bad input, with the reason and the line number in the failure. */
bool fasta_feed(struct fasta_parser *parser, struct bytes text);

/* Fails if the input ends inside a FASTQ record. */
void fasta_finish(struct fasta_parser *parser);

void fasta_free(struct fasta_parser *parser);

#endif
