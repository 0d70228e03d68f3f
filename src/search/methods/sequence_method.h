/* What the methods for FASTA and FASTQ share: a parser, whose letters are joined into one stream
 * for a cursor, and the state that a worker's parser hands over to the main searcher's. */
#ifndef KMPGREP_SEARCH_METHODS_SEQUENCE_METHOD_H
#define KMPGREP_SEARCH_METHODS_SEQUENCE_METHOD_H

#include "search/line_finder.h"
#include "search/splitting.h"
#include "sequence/fasta.h"
#include "sequence/joiner.h"

/* A method extends this by making it the first member of its own structure. */
struct sequence_method {
    struct method base;
    struct line_finder finder; /* to which each record is a line */
    uint64_t searched_to;
    size_t look_ahead; /* the last letters of an open record that wait for those after them */
    size_t tail_len;   /* the letters that are kept for the matchers to look back at */
    struct fasta_handler handler;
    struct fasta_parser parser;
    struct joiner joiner;
    bool is_segment;
    bool is_warming_up;
};

/* A method's state for splitting is this, or starts with it. */
struct parser_state {
    uint8_t record_mark;
    struct fasta_position at_from;
    struct fasta_position at_end;
};

/* The handler's context is passed to `on_match` too. */
void sequence_method_open(struct sequence_method *self, struct arena *arena, enum order order,
                          match_handler *on_match, struct fasta_handler handler);

/* Starts the parser and the stream. */
void sequence_method_begin(struct sequence_method *self);

/* Starts the stream again, in a record that has `len` letters so far, which end with `tail`. */
void sequence_method_restart(struct sequence_method *self, uint64_t len, struct bytes tail);

/* The end of the letters that can be searched. */
static inline uint64_t sequence_method_ready(const struct sequence_method *self)
{
    uint64_t ready = minus_or_zero(joiner_view(&self->joiner).end, self->look_ahead);
    return max_u64(max_u64(ready, self->joiner.open_start), self->searched_to);
}

/* Searches the letters that have become ready since it last did. */
void sequence_method_search(struct sequence_method *self);

/* The hooks of struct splitting. A method adds its own conditions. */
void sequence_method_prepare(const struct method *method, void *state);
void sequence_method_start_segment(struct method *method, const void *state);
/* A worker that has seen no record start synchronizes if it `has_enough_letters`. */
bool sequence_method_synchronize(struct sequence_method *self, struct parser_state *state,
                                 bool has_enough_letters);
bool sequence_method_save_state(const struct method *method, void *state);

/* Whether the main searcher is in the record whose start the worker saw last before its result.
 */
bool sequence_method_shares_record(const struct sequence_method *self,
                                   const struct segment_result *result);

/* Where the worker ended, in the main searcher's offsets and lines. */
struct fasta_position sequence_method_position_after(const struct sequence_method *self,
                                                     const struct segment_result *result);

#endif
