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
    struct string_set entries; /* each made by motif_entry */
};

/* Stores a motif that has letters as one string, which is the same for motifs that are. */
struct bytes motif_entry(struct arena *arena, struct motif motif);
struct motif motif_at(const struct motifs *motifs, size_t index);

/* The motifs' distinct letters, as string_set_derive gives them. */
struct string_set motifs_letters(const struct motifs *motifs);

#endif
