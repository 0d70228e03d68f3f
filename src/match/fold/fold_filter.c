/* Probes that ignore the bits in which spellings differ find the start of an occurrence, as long as
 * its characters are spelt in a usual way. A filter of characters finds the others, such as the
 * long s and the marks. Probes reach no further than their shortest pattern, so short patterns get
 * their own. */
#include "match/fold/folding.h"

#include "match/algorithm.h"
#include "match/auto/probes.h"

enum {
    PROBES_FOR_ONE = 3,
    PROBES_FOR_NON_ASCII = 4,
    MAX_PROBED_LEN = 64,
    MAX_FILTERED = 24,
    LENGTH_CLASSES = 4,
    MAX_RESPELLED_LETTERS = 3, /* which give 8 spellings */
    MAX_RESPELLED_PATTERNS = MAX_FILTERED >> MAX_RESPELLED_LETTERS,
    MAX_RESPELLED_LEN = 8,
};

struct group {
    struct bytes patterns[MAX_FILTERED];
    const uint8_t *differing[MAX_FILTERED];
    size_t count;
};

static struct filter filter_for_group(struct arena *arena, const struct group *group,
                                      const struct simd *simd)
{
    if (group->count > 1)
        return nibble_filter(arena, group->patterns, group->count, group->differing, simd);
    struct bytes pattern = group->patterns[0];
    bool ascii = !(load_partial_word(pattern.data, pattern.len) & TOP_BITS);
    pattern.len = min_size(pattern.len, MAX_PROBED_LEN);
    struct byte_probes *probes = arena_allocate(arena, 1, sizeof *probes);
    probes_choose(probes, pattern, group->differing[0],
                  ascii ? PROBES_FOR_ONE : PROBES_FOR_NON_ASCII);
    return probes_filter(probes, simd);
}

/* By characters, since the first bytes of a script's letters tell little apart. */
static size_t length_class(struct bytes pattern)
{
    static const size_t least_characters[LENGTH_CLASSES] = {1, 2, 3, 5};
    size_t characters = 0;
    for (size_t i = 0; i < pattern.len; i++)
        characters += !utf8_is_continuation(pattern.data[i]);
    size_t index = LENGTH_CLASSES - 1;
    while (index && characters < least_characters[index])
        index--;
    return index;
}

static void add_to_group(struct group *group, struct bytes pattern, const uint8_t *differing)
{
    group->patterns[group->count] = pattern;
    group->differing[group->count++] = differing;
}

/* In French every few words have an accented letter, so those would be no filter. Instead the
 * probes take each way in which the pattern's start may have them. */
static void add_latin1_spellings(struct arena *arena, struct group *group, struct bytes pattern,
                                 const uint8_t *differing, const bool *has_latin1_form)
{
    static const uint8_t any_letter[] = {0xc3, 0x80};
    static const uint8_t any_differing[] = {0x00, 0x3f};
    size_t len = 0;
    size_t letters = 0;
    while (len < min_size(pattern.len, MAX_RESPELLED_LEN) &&
           letters + has_latin1_form[pattern.data[len]] <= MAX_RESPELLED_LETTERS)
        letters += has_latin1_form[pattern.data[len++]];
    for (unsigned choice = 0; choice < 1U << letters; choice++) {
        struct buffer *bytes = buffer_open(arena);
        struct buffer *bits = buffer_open(arena);
        for (size_t i = 0, seen = 0; i < len; i++) {
            bool is_accented = has_latin1_form[pattern.data[i]] && choice >> seen++ & 1;
            buffer_append(bytes, is_accented ? any_letter : pattern.data + i, 1U + is_accented);
            buffer_append(bits, is_accented ? any_differing : differing + i, 1U + is_accented);
        }
        add_to_group(group, buffer_bytes(bytes), bits->data);
    }
}

struct fold_filter fold_filter(struct arena *arena, const struct case_rules *cases,
                               const struct accent_rules *accents,
                               const struct match_options *options)
{
    const struct patterns *patterns = cases ? &cases->folded : &accents->bare;
    const struct string_set *set = &patterns->set;
    const struct fold_filter none = {0};
    if (options->algorithm != ALGORITHM_AUTO || patterns->has_empty || !set->count ||
        set->longest > PROBE_REACH ||
        set->count > (options->simd->filter_nibbles ? MAX_FILTERED : 1))
        return none;

    struct joint_filter *joint = arena_allocate(arena, 1, sizeof *joint);
    struct character_filter *odd = arena_allocate(arena, 1, sizeof *odd);
    bool has_latin1_form[BYTE_VALUES] = {0};
    bool respells =
        accents && set->count <= MAX_RESPELLED_PATTERNS && options->simd->filter_nibbles;
    const uint8_t **differing =
        study_spellings(arena, set, cases, accents, odd, respells ? has_latin1_form : NULL);
    if (!differing)
        return none;
    struct group groups[LENGTH_CLASSES] = {0};
    for (size_t i = 0; i < set->count; i++) {
        struct group *group = &groups[length_class(set->items[i])];
        if (respells && memchr(has_latin1_form, true, sizeof has_latin1_form))
            add_latin1_spellings(arena, group, set->items[i], differing[i], has_latin1_form);
        else
            add_to_group(group, set->items[i], differing[i]);
    }
    for (size_t i = 0; i < LENGTH_CLASSES; i++)
        if (groups[i].count)
            joint_filter_add(joint, filter_for_group(arena, &groups[i], options->simd));
    return (struct fold_filter){
        joint_filter_add(joint, character_filter_finish(odd, options->simd)),
        set->longest * (respells ? 2 : 1)};
}
