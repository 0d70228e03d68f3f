/* The start of an input, for hints to guess from. Long gaps in FASTA are cut short. */
#ifndef KMPGREP_FILE_SAMPLE_H
#define KMPGREP_FILE_SAMPLE_H

#include "search/text.h"

#define SAMPLE_LEN (96 * KIBIBYTE)

/* Set `in_sequences` under --fasta, and the rest to zero. */
struct sample {
    bool in_sequences;
    struct buffer text;
    uint64_t taken; /* of the input, which is more than the text if gaps were cut short */
    size_t gap_len; /* of the run of N and line ends that the text ends in */
};

/* Takes the bytes of each read, for an input that cannot be read again. Returns whether it wants
 * more. */
bool sample_add(struct sample *sample, struct view bytes);

/* After the search: up to `len` first bytes, without a byte-order mark. A file is read again. */
struct bytes sample_take(struct sample *sample, const struct text *text, size_t len);

#endif
