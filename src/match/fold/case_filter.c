/* Probes that ignore the bits in which the cases differ find the start of an occurrence, as long as
 * its characters have their usual lengths. The few that do not, such as the long s, raise an alarm
 * that passes their whole batch. */
#include "match/fold/case_filter.h"

#include "base/numbers.h"
#include "match/auto/probes.h"
#include "match/auto/set_filter.h"

enum {
    PROBES_FOR_ONE = 3,
    PROBES_FOR_NON_ASCII = 4,
    MAX_PROBED_LEN = 64
};

struct case_filter {
    const struct simd *simd;
    struct byte_probes probes;
    struct filter starts;
    struct byte_probes
        alarm; /* the first two bytes of the odd cases; no probes if there are none */
    struct byte_probes alarm_lead;
};

static size_t filter_cases(const void *rules, const uint8_t *text, size_t blocks,
                           struct block_hits *hits)
{
    const struct case_filter *filter = rules;
    block_filter *probe = filter->simd->filter_bytes;
    size_t found = filter->starts.run(filter->starts.rules, text, blocks, hits);
    struct block_hits alarms[BATCH_BLOCKS];
    if (!filter->alarm.count || !probe(&filter->alarm_lead, text, blocks, alarms) ||
        !probe(&filter->alarm, text, blocks, alarms))
        return found;
    for (size_t i = 0; i < blocks; i++)
        hits[i] = (struct block_hits){UINT64_MAX, i * BLOCK_LEN};
    return blocks;
}

static void widen_alarm(struct byte_probes *alarm, const struct spelling *odd)
{
    if (!alarm->count)
        *alarm = (struct byte_probes){2, true, {0, 1}, {odd->bytes[0], odd->bytes[1]}, {0}};
    for (size_t i = 0; i < alarm->count; i++) {
        alarm->ignored[i] |= i < odd->len ? alarm->value[i] ^ odd->bytes[i] : UINT8_MAX;
        alarm->value[i] |= alarm->ignored[i];
    }
}

/* Returns the bits that may differ in each byte of the pattern, or NULL if it is not all characters
 * and so can match inside one. */
static const uint8_t *study_pattern(struct case_filter *filter, struct arena *arena,
                                    const struct case_rules *rules, struct bytes pattern)
{
    uint8_t *differing = arena_allocate(arena, pattern.len, 1);
    for (size_t at = 0; at < pattern.len;) {
        struct spelling cases[MAX_SPELLINGS];
        size_t count = case_spellings(rules, bytes_after(pattern, at), cases);
        if (!count)
            return NULL;
        for (const struct spelling *other = cases + 1; other < cases + count; other++) {
            if (other->len != cases->len)
                widen_alarm(&filter->alarm, other);
            for (size_t i = 0; other->len == cases->len && i < cases->len; i++)
                differing[at + i] |= other->bytes[i] ^ cases->bytes[i];
        }
        at += cases->len;
    }
    return differing;
}

static struct filter filter_for_one(struct case_filter *filter, struct bytes pattern,
                                    const uint8_t *differing)
{
    bool ascii = !(load_partial_word(pattern.data, pattern.len) & TOP_BITS);
    pattern.len = min_size(pattern.len, MAX_PROBED_LEN);
    probes_choose(&filter->probes, pattern, differing,
                  ascii ? PROBES_FOR_ONE : PROBES_FOR_NON_ASCII);
    return probes_filter(&filter->probes, filter->simd);
}

struct filter case_filter(struct arena *arena, const struct case_rules *rules,
                          const struct simd *simd)
{
    const struct string_set *set = &rules->folded.set;
    const struct filter none = {0};
    if (rules->folded.has_empty || !set->count || set->longest > PROBE_REACH ||
        (set->count > 1 && !nibble_filter_suits(set, simd)))
        return none;

    struct case_filter *filter = arena_allocate(arena, 1, sizeof *filter);
    filter->simd = simd;
    const uint8_t **differing = arena_allocate(arena, set->count, sizeof(const uint8_t *));
    for (size_t i = 0; i < set->count; i++) {
        differing[i] = study_pattern(filter, arena, rules, set->items[i]);
        if (!differing[i])
            return none;
    }
    filter->starts = set->count == 1 ? filter_for_one(filter, set->items[0], differing[0])
                                     : nibble_filter(arena, set, differing, simd);
    filter->alarm_lead = filter->alarm;
    filter->alarm_lead.count = 1;
    return (struct filter){filter_cases, filter,
                           max_size(filter->starts.span, filter->alarm.count)};
}
