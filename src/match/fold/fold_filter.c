/* Probes that ignore the bits in which spellings differ find the start of an occurrence, as long as
 * its characters are spelt in a usual way. An alarm finds the others, such as the long s and the
 * marks. Probes reach no further than their shortest pattern, so short patterns get their own. */
#include "match/fold/fold_filter.h"

#include "match/algorithm.h"
#include "match/auto/nibble_filter.h"
#include "match/auto/probes.h"
#include "match/fold/spellings.h"

enum {
    PROBES_FOR_ONE = 3,
    PROBES_FOR_NON_ASCII = 4,
    MAX_PROBED_LEN = 64,
    MAX_FILTERED = 24,
    LENGTH_CLASSES = 4,
};

/* It passes what any of its parts passes. */
struct joint_filter {
    struct filter parts[LENGTH_CLASSES + 1];
    size_t count;
    size_t span;
    struct alarm alarm;
};

struct group {
    struct bytes patterns[MAX_FILTERED];
    const uint8_t *differing[MAX_FILTERED];
    size_t count;
};

/* Adds `more` to the `count` hits that there are, and returns how many that makes. */
static size_t merge_hits(struct block_hits *hits, size_t count, const struct block_hits *more,
                         size_t more_count)
{
    struct block_hits old[BATCH_BLOCKS];
    memcpy(old, hits, count * sizeof *hits);
    size_t merged = 0;
    size_t taken = 0;
    for (size_t i = 0; i < more_count; i++) {
        while (taken < count && old[taken].start < more[i].start)
            hits[merged++] = old[taken++];
        hits[merged] = more[i];
        if (taken < count && old[taken].start == more[i].start)
            hits[merged].bits |= old[taken++].bits;
        merged++;
    }
    memcpy(hits + merged, old + taken, (count - taken) * sizeof *hits);
    return merged + count - taken;
}

static size_t filter_jointly(const void *rules, const uint8_t *text, size_t blocks,
                             struct block_hits *hits)
{
    const struct joint_filter *joint = rules;
    size_t count = joint->parts->run(joint->parts->rules, text, blocks, hits);
    for (const struct filter *part = joint->parts + 1; part < joint->parts + joint->count; part++) {
        struct block_hits more[BATCH_BLOCKS];
        size_t more_count = part->run(part->rules, text, blocks, more);
        if (more_count)
            count = merge_hits(hits, count, more, more_count);
    }
    return count;
}

static void add_part(struct joint_filter *joint, struct filter part)
{
    if (part.run)
        joint->parts[joint->count++] = part;
    joint->span = max_size(joint->span, part.span);
}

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
    const uint8_t **differing = study_spellings(arena, set, cases, accents, &joint->alarm);
    if (!differing)
        return none;
    struct group groups[LENGTH_CLASSES] = {0};
    for (size_t i = 0; i < set->count; i++) {
        struct group *group = &groups[length_class(set->items[i])];
        group->patterns[group->count] = set->items[i];
        group->differing[group->count++] = differing[i];
    }
    for (size_t i = 0; i < LENGTH_CLASSES; i++)
        if (groups[i].count)
            add_part(joint, filter_for_group(arena, &groups[i], options->simd));
    add_part(joint, alarm_filter(&joint->alarm, options->simd));
    return (struct fold_filter){{filter_jointly, joint, joint->span}, set->longest};
}
