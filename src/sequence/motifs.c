#include "sequence/motifs.h"

struct motif motifs_add(struct motifs *motifs, struct motif motif)
{
    size_t len = motif.name.len + 1 + motif.letters.len;
    uint8_t *entry = arena_allocate(&motifs->storage, len, 1);
    memcpy(entry, motif.name.data, motif.name.len);
    entry[motif.name.len] = '\n';
    memcpy(entry + motif.name.len + 1, motif.letters.data, motif.letters.len);
    return motif_at(motifs, string_set_add(&motifs->entries, (struct bytes){entry, len}));
}

struct motif motif_at(const struct motifs *motifs, size_t index)
{
    struct bytes entry = motifs->entries.items[index];
    size_t name_len = (size_t)((const uint8_t *)memchr(entry.data, '\n', entry.len) - entry.data);
    return (struct motif){{entry.data, name_len}, bytes_after(entry, name_len + 1)};
}

void motifs_free(struct motifs *motifs)
{
    string_set_free(&motifs->entries);
    arena_free(&motifs->storage);
}
