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
};

struct fasta_parser {
    struct buffer id;
    bool id_is_whole_header; /* and not just its first word */

    struct fasta_handler handler;
    const struct simd *simd;
    struct failure *failure;
    enum fasta_state state;
    uint8_t record_mark; /* '>' or '@' once the first record has told which */
    uint64_t line;
    uint64_t record_line;
    uint64_t sequence_len;
    uint64_t quality_len;
};

/* Takes a zeroed or used parser. */
void fasta_start(struct fasta_parser *parser, struct fasta_handler handler, const struct simd *simd,
                 struct failure *failure);

/* Returns false on bad input, with the reason and the line number in the failure. */
bool fasta_feed(struct fasta_parser *parser, struct bytes text);

/* Fails if the input ends inside a FASTQ record. */
void fasta_finish(struct fasta_parser *parser);

void fasta_free(struct fasta_parser *parser);

#endif
