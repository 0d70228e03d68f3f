#include "sequence/strands.h"

#include "sequence/loose_needles.h"

/* A pattern itself, and its reverse complement in DNA and in RNA. */
enum {
    NEEDLES_PER_PATTERN = 3
};

struct builder {
    struct strands *strands;
    uint8_t *free_bytes;
    struct reading *free_readings;
    struct strand_options options;
    struct bytes name; /* of the motif in hand */
    uint32_t motif;
    size_t loose_left;
};

/* The IUPAC letters, keeping case. S, W, N and anything else are their own complements. */
static uint8_t complement(uint8_t letter, uint8_t of_adenine)
{
    static const char letters[] = "CGTURYKMBVDH";
    static const char opposite[] = "GCAAYRMKVBHD";
    uint8_t upper = ascii_upper(letter);
    uint8_t case_bit = letter ^ upper;
    if (upper == 'A')
        return of_adenine | case_bit;
    const char *found = memchr(letters, upper, sizeof letters - 1);
    return found ? (uint8_t)opposite[found - letters] | case_bit : letter;
}

static bool has_letter(struct bytes pattern, uint8_t upper)
{
    return bytes_contain(pattern, upper) || bytes_contain(pattern, upper | ('a' ^ 'A'));
}

bool pairs_with_t_or_u(struct bytes pattern)
{
    return has_letter(pattern, 'A') && !has_letter(pattern, 'T') && !has_letter(pattern, 'U');
}

/* Takes the needle from the start of the free bytes. */
static void add_needle(struct builder *builder, struct bytes pattern, char strand)
{
    uint8_t *needle = builder->free_bytes;
    builder->free_bytes += pattern.len;
    /* Folded here, so that the matcher finds no duplicates and keeps the needles' numbers. */
    for (size_t i = 0; builder->options.ignore_case && i < pattern.len; i++)
        needle[i] = ascii_upper(needle[i]);
    struct strands *strands = builder->strands;
    struct bytes letters = {needle, pattern.len};
    size_t index = builder->options.are_loose ? --builder->loose_left
                                              : string_set_add(&strands->needles.set, letters);
    if (builder->options.are_loose)
        strands->loose_needles[index] = letters;
    struct reading *reading = builder->free_readings++;
    *reading = (struct reading){builder->name, builder->motif, strand, strands->readings[index]};
    strands->readings[index] = reading;
}

static void add_reverse_complement(struct builder *builder, struct bytes pattern,
                                   uint8_t of_adenine)
{
    for (size_t i = 0; i < pattern.len; i++)
        builder->free_bytes[i] = complement(pattern.data[pattern.len - 1 - i], of_adenine);
    add_needle(builder, pattern, '-');
}

/* A pattern with neither T nor U can be meant for either kind of sequence. */
static void add_other_strand(struct builder *builder, struct bytes pattern)
{
    bool only_rna = has_letter(pattern, 'U') && !has_letter(pattern, 'T');
    bool either = pairs_with_t_or_u(pattern);
    /* Two loose needles could both match in one place. */
    if (either && builder->options.are_loose) {
        add_reverse_complement(builder, pattern, T_OR_U);
        return;
    }
    add_reverse_complement(builder, pattern, only_rna ? 'U' : 'T');
    if (either)
        add_reverse_complement(builder, pattern, 'U');
}

static void release_strands(void *strands)
{
    string_set_free(&((struct strands *)strands)->needles.set);
}

const struct strands *strands_make(struct arena *arena, const struct motifs *motifs,
                                   struct strand_options options)
{
    const struct string_set *entries = &motifs->entries;
    size_t most = entries->count * NEEDLES_PER_PATTERN;
    struct strands *strands = arena_allocate_owner(arena, sizeof *strands, release_strands);
    strands->readings = arena_allocate(arena, most, sizeof(const struct reading *));
    struct builder builder = {
        strands, arena_allocate(arena, entries->total_len, NEEDLES_PER_PATTERN),
        arena_allocate(arena, most, sizeof(struct reading)), .options = options};
    if (options.are_loose) {
        builder.loose_left = strands->loose_count = entries->count * (options.both_strands ? 2 : 1);
        strands->loose_needles = arena_allocate(arena, strands->loose_count, sizeof(struct bytes));
    }
    /* Backwards, because each reading goes to the front of its list. */
    for (size_t i = entries->count; i--;) {
        struct motif motif = motif_at(motifs, i);
        struct bytes pattern = motif.letters;
        builder.name = motif.name;
        builder.motif = (uint32_t)i;
        if (options.both_strands)
            add_other_strand(&builder, pattern);
        memcpy(builder.free_bytes, pattern.data, pattern.len);
        add_needle(&builder, pattern, '+');
    }
    return strands;
}
