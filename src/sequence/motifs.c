#include "sequence/motifs.h"

/* An entry is the letters, after the name between newlines if that is not the letters too. */
struct bytes motif_entry(struct arena *arena, struct motif motif)
{
    size_t head_len = bytes_equal(motif.name, motif.letters) ? 0 : motif.name.len + 2;
    uint8_t *entry = arena_pack(arena, head_len + motif.letters.len, 1);
    if (head_len) {
        entry[0] = entry[head_len - 1] = '\n';
        bytes_copy(entry + 1, motif.name);
    }
    bytes_copy(entry + head_len, motif.letters);
    return (struct bytes){entry, head_len + motif.letters.len};
}

static struct motif motif_in(struct bytes entry)
{
    if (entry.data[0] != '\n')
        return (struct motif){entry, entry};
    struct bytes rest = bytes_after(entry, 1);
    struct bytes name = take_line(&rest);
    return (struct motif){name, rest};
}

struct motif motif_at(const struct motifs *motifs, size_t index)
{
    return motif_in(motifs->entries.items[index]);
}

static struct bytes letters_in(void *context, struct bytes entry)
{
    (void)context;
    return motif_in(entry).letters;
}

struct string_set motifs_letters(const struct motifs *motifs)
{
    return string_set_derive(&motifs->entries, letters_in, NULL, NULL);
}
