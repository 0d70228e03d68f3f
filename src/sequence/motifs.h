/* The patterns of a search in sequences, each with the name that BED shows for it. */
#ifndef KMPGREP_SEQUENCE_MOTIFS_H
#define KMPGREP_SEQUENCE_MOTIFS_H

#include "base/memory.h"
#include "base/string_set.h"

struct motif {
    struct bytes name;
    struct bytes letters;
};

/* Distinct motifs, in the order in which they were added. Zero-initialized, there are none. */
struct motifs {
    struct string_set entries; /* each a name, a newline and the letters */
    struct arena storage;
};

/* Copies it, and returns the copy. */
struct motif motifs_add(struct motifs *motifs, struct motif motif);
struct motif motif_at(const struct motifs *motifs, size_t index);
void motifs_free(struct motifs *motifs);

#endif
