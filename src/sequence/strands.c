#include "sequence/strands.h"

/* A motif's readings. One with neither T nor U can be meant for either kind of sequence, and so has
 * two reverse complements. Loose needles make do with one, since two could match in one place. */
enum {
    FORWARD,
    REVERSE,
    REVERSE_IN_RNA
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
    return bytes_contain(pattern, upper) || bytes_contain(pattern, upper | LOWER_CASE_BIT);
}

bool pairs_with_t_or_u(struct bytes pattern)
{
    return !has_letter(pattern, 'T') && !has_letter(pattern, 'U') && has_letter(pattern, 'A');
}

bool is_degenerate(struct bytes pattern)
{
    size_t plain = 0;
    for (size_t i = 0; i < pattern.len; i++) {
        unsigned bases = bases_of(pattern.data[i]);
        if (!bases)
            return false;
        plain += !(bases & (bases - 1));
    }
    return plain && plain < pattern.len;
}

struct bytes reverse_complement(struct bytes bases, struct buffer *scratch)
{
    uint8_t of_adenine = has_letter(bases, 'U') && !has_letter(bases, 'T') ? 'U' : 'T';
    uint8_t *other = buffer_reserve(scratch, bases.len);
    for (size_t i = 0; i < bases.len; i++)
        other[i] = complement(bases.data[bases.len - 1 - i], of_adenine);
    return (struct bytes){other, bases.len};
}

static void fill_spellings(struct strands *strands)
{
    for (size_t byte = 0; byte < BYTE_VALUES; byte++) {
        /* Folded here, so that the matcher finds no duplicates and keeps the needles' numbers. */
        enum letter_case wanted = strands->options.letter_case;
        uint8_t letter = wanted == CASE_UPPER   ? ascii_upper((uint8_t)byte)
                         : wanted == CASE_LOWER ? ascii_lower((uint8_t)byte)
                                                : (uint8_t)byte;
        strands->spellings[AS_GIVEN][byte] = letter;
        strands->spellings[PAIRED_WITH_T][byte] = complement(letter, 'T');
        strands->spellings[PAIRED_WITH_U][byte] = complement(letter, 'U');
        strands->spellings[PAIRED_WITH_EITHER][byte] = complement(letter, T_OR_U);
    }
}

static enum spelling_kind pairing_of(const struct strands *strands, struct bytes pattern)
{
    if (has_letter(pattern, 'T'))
        return PAIRED_WITH_T;
    if (has_letter(pattern, 'U'))
        return PAIRED_WITH_U;
    return strands->options.are_loose ? PAIRED_WITH_EITHER : PAIRED_WITH_T;
}

static struct bytes letters_of_reading(const struct strands *strands, size_t reading)
{
    return motif_at(strands->motifs, motif_of_reading(strands, reading)).letters;
}

struct bytes needle_of_reading(const struct strands *strands, size_t reading,
                               struct buffer *scratch)
{
    struct bytes pattern = letters_of_reading(strands, reading);
    uint32_t way = (uint32_t)reading % strands->readings_per_motif;
    if (way == REVERSE_IN_RNA && !pairs_with_t_or_u(pattern))
        return (struct bytes){0};
    const uint8_t *spelling = strands->spellings[way == FORWARD   ? AS_GIVEN
                                                 : way == REVERSE ? pairing_of(strands, pattern)
                                                                  : PAIRED_WITH_U];
    uint8_t *needle = buffer_reserve(scratch, pattern.len);
    for (size_t i = 0; i < pattern.len; i++)
        needle[i] = spelling[pattern.data[way == FORWARD ? i : pattern.len - 1 - i]];
    return (struct bytes){needle, pattern.len};
}

static size_t count_needles(const struct strands *strands)
{
    size_t motif_count = strands->motifs->entries.count;
    if (strands->readings_per_motif <= REVERSE_IN_RNA)
        return strands->reading_count;
    size_t count = strands->reading_count - motif_count;
    for (size_t i = 0; i < motif_count; i++)
        count += pairs_with_t_or_u(motif_at(strands->motifs, i).letters);
    return count;
}

static void put_first(struct strands *strands, size_t needle, size_t reading)
{
    if (strands->first_readings[needle])
        strands->next_readings[reading] = strands->first_readings[needle];
    strands->first_readings[needle] = (uint32_t)reading;
}

/* Adds a batch of the readings before `end`, and returns the first. It goes backwards, because each
 * reading goes to the front of its list. */
static size_t add_readings_before(struct strands *strands, struct arena *arena, size_t end,
                                  struct buffer *scratch)
{
    struct string_batch batch = {.set = &strands->needles.set};
    uint32_t needles[STRING_BATCH_LEN];
    size_t readings[STRING_BATCH_LEN];
    size_t count = 0;
    while (end && count < STRING_BATCH_LEN) {
        struct bytes needle = needle_of_reading(strands, --end, scratch);
        if (!needle.len)
            continue;
        readings[count] = end;
        needle = arena_copy_if_changed(arena, needle, letters_of_reading(strands, end));
        string_batch_add(&batch, needle, &needles[count++]);
    }
    string_batch_flush(&batch);
    for (size_t i = 0; i < count; i++)
        put_first(strands, needles[i], readings[i]);
    return end;
}

static void add_exact_needles(struct strands *strands, struct arena *arena, size_t most)
{
    struct buffer scratch = {0};
    string_set_reserve(&strands->needles.set, most);
    for (size_t end = strands->reading_count; end;)
        end = add_readings_before(strands, arena, end, &scratch);
    string_set_seal(&strands->needles.set);
    buffer_free(&scratch);
}

const struct strands *strands_make(struct arena *arena, const struct motifs *motifs,
                                   struct strand_options options)
{
    struct strands *strands = arena_allocate(arena, 1, sizeof *strands);
    arena_own_set(arena, &strands->needles.set);
    ARENA_OWN(arena, strands->next_readings);
    uint32_t last_way = !options.both_strands ? FORWARD
                        : options.are_loose   ? REVERSE
                                              : REVERSE_IN_RNA;
    strands->motifs = motifs;
    strands->options = options;
    strands->readings_per_motif = last_way + 1;
    strands->reading_count = motifs->entries.count * strands->readings_per_motif;
    fill_spellings(strands);
    size_t most = count_needles(strands);
    strands->first_readings = arena_allocate(arena, most, sizeof *strands->first_readings);
    /* Few needles are shared, so most pages of this are never written to, and take no memory. */
    strands->next_readings = allocate(strands->reading_count, sizeof *strands->next_readings);
    for (size_t i = 0; options.are_loose && i < most; i++)
        put_first(strands, i, i);
    if (!options.are_loose)
        add_exact_needles(strands, arena, most);
    return strands;
}
