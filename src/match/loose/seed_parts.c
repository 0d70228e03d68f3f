/* Looks for long lists of bases with errors, such as guides. Their exact parts would be so short as
 * to be found everywhere. Instead each pattern has a few seeds of about ten bases, which share its
 * errors, and a table lists every string that the text may have where a seed starts. One look-up at
 * each place then serves all the patterns.
 *
 * Two bits of a byte make its code, which tells A, C, G and T or U apart in either case. Any other
 * letter shares the code of a base, in the text and in the patterns' sets alike, which can only add
 * hits. */
#include <limits.h>

#include "base/hash.h"
#include "match/loose/parts.h"

enum {
    CODE_COUNT = 4,
    /* The bases that one unaligned word holds, wherever in a byte they start. */
    WINDOW_LEN = 28,
    BATCH_LEN = 1024,
    MARGIN = 32, /* of codes on each side of a batch, for its windows */
};

/* Before a pattern is compared, the window of it around the seed is, in a few instructions. */
struct seed {
    uint64_t codes;
    uint64_t fixed;   /* the low bit of each code that has no alternative */
    struct part part; /* its start */
    uint32_t lead;    /* the positions of the window before that */
};

struct seed_parts {
    size_t len;
    struct seed *seeds;
    uint8_t *is_used;  /* a bit for each string, which fits a faster cache than `starts` */
    uint32_t *starts;  /* by string: where its entries start */
    uint32_t *entries; /* each the index of a seed */
};

/* A seed while it is filed, or its entries are counted. */
struct seed_shape {
    const uint8_t *codes; /* by set */
    const struct loose_pattern *pattern;
    struct stretch middle;
    size_t start;
    size_t len;
    size_t errors;
    bool has_indels;
};

static unsigned code_of(size_t byte)
{
    return byte >> 1 & 3;
}

const uint8_t *seed_codes_of_sets(struct arena *arena, const struct loose_patterns *patterns)
{
    uint8_t *codes = arena_allocate(arena, patterns->set_count, 1);
    for (size_t i = 0; i < patterns->set_count; i++)
        for (size_t byte = 0; byte < BYTE_VALUES; byte++)
            codes[i] |= (uint8_t)(patterns->sets[i].has[byte] << code_of(byte));
    return codes;
}

static bool may_differ(const struct seed_shape *shape, size_t position)
{
    return position >= shape->middle.start && position < shape->middle.end;
}

/* With indels this is an estimate, since many of them give the same string. */
static double count_strings(const struct seed_shape *shape)
{
    const double indels_at_position = shape->has_indels ? 5.5 : 0;
    double by_errors[MAX_SEED_LEN + 1] = {1};
    size_t most = min_size(shape->errors, shape->len);
    for (size_t i = shape->start; i < shape->start + shape->len; i++) {
        unsigned same = count_bits(shape->codes[shape->pattern->positions[i]]);
        for (size_t errors = most + 1; errors--;)
            by_errors[errors] =
                by_errors[errors] * same +
                (errors && may_differ(shape, i)
                     ? by_errors[errors - 1] * (CODE_COUNT - same + indels_at_position)
                     : 0);
    }
    double count = 0;
    for (size_t errors = 0; errors <= most; errors++)
        count += by_errors[errors];
    return count;
}

static size_t seed_count_of(const struct loose_patterns *patterns,
                            const struct loose_pattern *pattern, size_t len)
{
    return min_size(pattern->len / len, patterns->tolerance.errors + 1);
}

/* The seeds lie in a row from `first` on. If each had one error more than its share, together they
 * would have K + 1, so one keeps within its share. */
static struct seed_shape shape_of(const struct loose_patterns *patterns, struct seed_shape any,
                                  size_t first, size_t number)
{
    size_t count = seed_count_of(patterns, any.pattern, any.len);
    any.start = first + number * any.len;
    any.has_indels = patterns->tolerance.has_indels;
    any.errors = (patterns->tolerance.errors + 1 + number) / count - 1;
    return any;
}

/* Chooses where the seeds start, to keep clear of an N. Returns the number of their entries. */
static double place_seeds(const struct loose_patterns *patterns, struct seed_shape any,
                          size_t *best_first)
{
    size_t count = seed_count_of(patterns, any.pattern, any.len);
    size_t spare = any.pattern->len - count * any.len;
    double least = 0;
    for (size_t first = 0;; first = spare) {
        double entries = 0;
        for (size_t i = 0; i < count; i++) {
            struct seed_shape shape = shape_of(patterns, any, first, i);
            entries += count_strings(&shape);
        }
        if (!first || entries < least) {
            least = entries;
            *best_first = first;
        }
        if (first == spare)
            return least;
    }
}

double seed_entry_count(const struct loose_patterns *patterns, const uint8_t *codes,
                        const struct loose_pattern *pattern, size_t seed_len)
{
    return place_seeds(
        patterns,
        (struct seed_shape){codes, pattern, loose_middle(patterns, pattern), .len = seed_len},
        &(size_t){0});
}

/* The start of a string that a seed may become. */
struct prefix {
    uint32_t string;
    uint8_t len;
    uint8_t taken; /* of the seed's positions */
    uint8_t errors;
};

/* Writes the prefixes that one more step makes of `from`, and returns how many they are. Where
 * deletions have used the seed up, any letter may follow. */
static size_t extend_prefix(const struct seed_shape *shape, struct prefix from, struct prefix *out)
{
    size_t position = shape->start + from.taken;
    bool is_past = from.taken == shape->len;
    unsigned codes = is_past ? UINT_MAX : shape->codes[shape->pattern->positions[position]];
    bool has_spare = !is_past && from.errors < shape->errors;
    bool may_change = has_spare && may_differ(shape, position);
    bool may_insert = has_spare && shape->has_indels && from.taken &&
                      position >= shape->middle.start && position <= shape->middle.end;
    size_t count = 0;
    for (uint32_t code = 0; code < CODE_COUNT; code++) {
        bool differs = !(codes >> code & 1);
        struct prefix next = {from.string | code << 2 * from.len, (uint8_t)(from.len + 1),
                              from.taken, (uint8_t)(from.errors + 1)};
        out[count] = next;
        count += may_insert;
        next.taken = (uint8_t)(from.taken + !is_past);
        next.errors = (uint8_t)(from.errors + differs);
        out[count] = next;
        count += !differs || may_change;
    }
    out[count] = (struct prefix){from.string, from.len, (uint8_t)(from.taken + 1),
                                 (uint8_t)(from.errors + 1)};
    return count + (may_change && shape->has_indels);
}

/* Takes the steps that leave no choice, which are most: with no error to spare, a base stays. */
static struct prefix with_forced_steps(const struct seed_shape *shape, struct prefix prefix)
{
    while (prefix.errors == shape->errors && max_size(prefix.len, prefix.taken) < shape->len) {
        unsigned codes = shape->codes[shape->pattern->positions[shape->start + prefix.taken]];
        if (!codes || codes & (codes - 1))
            break;
        prefix.string |= (uint32_t)lowest_bit(codes) << 2 * prefix.len++;
        prefix.taken++;
    }
    return prefix;
}

/* Lists each string that a seed may become once. Meanwhile `is_listed`, which is all zeros, has a
 * bit for each. */
static void list_strings(const struct seed_shape *shape, uint8_t *is_listed, struct buffer *strings)
{
    struct prefix stack[(2 * CODE_COUNT + 1) * 2 * MAX_SEED_LEN];
    stack[0] = (struct prefix){0};
    strings->len = 0;
    for (size_t count = 1; count;) {
        struct prefix prefix = with_forced_steps(shape, stack[--count]);
        if (prefix.len < shape->len) {
            count += extend_prefix(shape, prefix, stack + count);
        } else if (!bit_is_set(is_listed, prefix.string)) {
            bit_set(is_listed, prefix.string);
            buffer_append(strings, &prefix.string, sizeof prefix.string);
        }
    }
}

/* With no entries yet it only counts a seed's strings. Afterwards it files them from the end of
 * each string's range, down to its start. */
static void file_strings(struct seed_parts *self, const struct seed_shape *shape, uint32_t seed,
                         struct buffer *scratch)
{
    list_strings(shape, self->is_used, scratch);
    const uint32_t *strings = (const void *)scratch->data;
    for (size_t i = 0; i < scratch->len / sizeof *strings; i++) {
        self->is_used[strings[i] / 8] = 0;
        if (self->entries)
            self->entries[--self->starts[strings[i]]] = seed;
        else
            self->starts[strings[i]]++;
    }
}

static struct seed make_seed(const struct seed_shape *shape, size_t index)
{
    size_t pattern_len = shape->pattern->len;
    size_t first = min_size(shape->start, minus_or_zero(pattern_len, WINDOW_LEN));
    struct seed seed = {.part = {(uint32_t)index, (uint32_t)(pattern_len - shape->start)},
                        .lead = (uint32_t)(shape->start - first)};
    for (size_t i = 0; i < WINDOW_LEN && first + i < pattern_len; i++) {
        unsigned codes = shape->codes[shape->pattern->positions[first + i]];
        if (count_bits(codes) == 1) {
            seed.codes |= (uint64_t)lowest_bit(codes) << 2 * i;
            seed.fixed |= UINT64_C(1) << 2 * i;
        }
    }
    return seed;
}

static void file_seeds(struct seed_parts *self, const struct filter_plan *plan,
                       const uint8_t *codes)
{
    const struct loose_patterns *patterns = plan->patterns;
    struct buffer scratch = {0};
    uint32_t seed = 0;
    for (size_t i = 0; i < patterns->count; i++) {
        const struct loose_pattern *pattern = &patterns->items[i];
        struct seed_shape any = {codes, pattern, loose_middle(patterns, pattern), .len = self->len};
        size_t first = 0;
        if (plan->kinds[i] != BY_SEEDS)
            continue;
        place_seeds(patterns, any, &first);
        for (size_t number = 0; number < seed_count_of(patterns, pattern, self->len);
             number++, seed++) {
            struct seed_shape shape = shape_of(patterns, any, first, number);
            self->seeds[seed] = make_seed(&shape, i);
            file_strings(self, &shape, seed, &scratch);
        }
    }
    buffer_free(&scratch);
}

const struct seed_parts *seed_parts_make(struct arena *arena, const struct filter_plan *plan)
{
    size_t seed_count = 0;
    for (size_t i = 0; i < plan->patterns->count; i++)
        if (plan->kinds[i] == BY_SEEDS)
            seed_count += seed_count_of(plan->patterns, &plan->patterns->items[i], plan->seed_len);
    if (!seed_count)
        return NULL;
    size_t string_count = (size_t)1 << 2 * plan->seed_len;
    struct seed_parts *self = arena_allocate(arena, 1, sizeof *self);
    *self =
        (struct seed_parts){plan->seed_len, arena_allocate(arena, seed_count, sizeof *self->seeds),
                            arena_allocate(arena, string_count / 8, 1),
                            arena_allocate(arena, string_count + 1, sizeof *self->starts), NULL};
    const uint8_t *codes = seed_codes_of_sets(arena, plan->patterns);
    file_seeds(self, plan, codes);
    uint32_t total = 0;
    for (size_t string = 0; string < string_count; string++)
        self->starts[string] = total += self->starts[string];
    self->starts[string_count] = total;
    self->entries = arena_allocate(arena, total, sizeof *self->entries);
    file_seeds(self, plan, codes);
    for (size_t string = 0; string < string_count; string++)
        self->is_used[string / 8] |=
            (uint8_t)((self->starts[string] < self->starts[string + 1]) << string % 8);
    return self;
}

/* Packs the codes of the batch at `start` and of its margins, four to a byte. Where the text has no
 * letter, the code does not matter. */
static void pack(struct view text, uint64_t start, uint8_t *packed)
{
    uint8_t padded[BATCH_LEN + 2 * MARGIN];
    const uint8_t *letters = padded;
    if (start >= text.start + MARGIN && start + BATCH_LEN + MARGIN <= text.end) {
        letters = view_at(text, start - MARGIN);
    } else {
        uint64_t from = max_u64(minus_or_zero(start, MARGIN), text.start);
        memset(padded, 0, sizeof padded);
        bytes_copy(padded + (from + MARGIN - start),
                   view_slice(text, from, min_u64(start + BATCH_LEN + MARGIN, text.end)));
    }
    for (size_t i = 0; i < sizeof padded; i += sizeof(uint64_t)) {
        /* In each half of the product, the top byte has the four codes side by side. */
        uint64_t codes = (load_word(letters + i) >> 1 & 3 * LOW_BITS) * 0x01041040;
        packed[i / 4] = (uint8_t)(codes >> 24);
        packed[i / 4 + 1] = (uint8_t)(codes >> 56);
    }
}

static inline uint64_t codes_at(const uint8_t *packed, size_t at)
{
    return load_word(packed + at / 4) >> 2 * (at % 4);
}

/* The low bit of each code in the window that differs from the text's. */
static inline uint64_t differences(uint64_t codes, const struct seed *seed)
{
    uint64_t bits = codes ^ seed->codes;
    return (bits | bits >> 1) & seed->fixed;
}

/* Counts in registers, since not every processor that runs this build has an instruction for it. */
static inline size_t count_differences(uint64_t codes, const struct seed *seed)
{
    uint64_t bits = differences(codes, seed);
    bits = (bits + (bits >> 2)) & 0x33 * LOW_BITS;
    return (size_t)(((bits + (bits >> 4)) & 0x0f * LOW_BITS) * LOW_BITS >> 56);
}

/* The edits that it takes to get from the seed's start, at `at`, to one end of its window, or one
 * more than `budget`. This is the diagonal method of alignment.c, where each slide is one count of
 * zero bits. Rows count bits here. */
static ALWAYS_INLINE size_t edits_to_end(const uint8_t *packed, size_t at, const struct seed *seed,
                                         bool is_backward, size_t budget)
{
    enum {
        UNREACHED = -64
    };
    int storage[2 * MAX_SEED_EDITS + 3];
    int *rows = storage + budget + 1;
    rows[0] = -2;
    for (int cost = 0; cost <= (int)budget; cost++) {
        rows[-cost - 1] = rows[cost + 1] = UNREACHED;
        int shorter = UNREACHED;
        bool has_arrived = false;
        for (int diagonal = -cost; diagonal <= cost; diagonal++) {
            int same = rows[diagonal];
            int row = (same > rows[diagonal + 1] ? same : rows[diagonal + 1]) + 2;
            row = row > shorter ? row : shorter;
            shorter = same;
            size_t start = at - seed->lead + (size_t)(is_backward ? -diagonal : diagonal);
            uint64_t bits = differences(codes_at(packed, start), seed);
            bits = is_backward ? bits << (63 - 2 * seed->lead) << 2 << row
                               : bits >> 2 * seed->lead >> row;
            has_arrived |= !bits;
            rows[diagonal] = row + (int)(is_backward ? 63 - highest_bit(bits | 1)
                                                     : lowest_bit(bits | UINT64_C(1) << 63));
        }
        if (has_arrived)
            return (size_t)cost;
    }
    return budget + 1;
}

static ALWAYS_INLINE bool window_may_match(const uint8_t *packed, size_t at,
                                           const struct seed *seed, struct tolerance tolerance)
{
    size_t errors = tolerance.errors;
    if (!tolerance.has_indels)
        return count_differences(codes_at(packed, at - seed->lead), seed) <= errors;
    /* Most entries are for a seed with an error in it, which leaves less for the other side. */
    size_t after = differences(codes_at(packed, at - seed->lead), seed) >> 2 * seed->lead != 0;
    size_t before = edits_to_end(packed, at, seed, true, errors - after);
    return before + after <= errors &&
           before + edits_to_end(packed, at, seed, false, errors - before) <= errors;
}

/* Each loop's look-ups are independent of one another, so their waits for memory overlap. */
static void search_batch(const struct seed_parts *self, struct loose_search *search, uint64_t start,
                         size_t len)
{
    uint8_t packed[(BATCH_LEN + 2 * MARGIN) / 4 + sizeof(uint64_t)] = {0};
    uint16_t hits[BATCH_LEN] = {0};
    struct {
        uint32_t first, end;
    } ranges[BATCH_LEN];
    const uint32_t mask = (UINT32_C(1) << 2 * self->len) - 1;
    const struct tolerance tolerance = search->patterns->tolerance;
    pack(search->text, start, packed);
    size_t count = 0;
    for (size_t at = MARGIN; at < MARGIN + len; at++) {
        hits[count] = (uint16_t)at;
        count += bit_is_set(self->is_used, (size_t)codes_at(packed, at) & mask);
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t *range = &self->starts[codes_at(packed, hits[i]) & mask];
        ranges[i].first = range[0];
        ranges[i].end = range[1];
        PREFETCH(&self->entries[range[0]]);
    }
    for (size_t i = 0; i < count; i++) {
        for (uint32_t entry = ranges[i].first; entry < ranges[i].end; entry++) {
            const struct seed *seed = &self->seeds[self->entries[entry]];
            if (window_may_match(packed, hits[i], seed, tolerance))
                part_try(search, seed->part, start + hits[i] - MARGIN);
        }
    }
}

void seed_parts_search(const struct seed_parts *parts, struct loose_search *search)
{
    for (uint64_t at = first_part_offset(search, search->patterns->items[0].len); at < search->to;
         at += BATCH_LEN)
        search_batch(parts, search, at, (size_t)min_u64(search->to - at, BATCH_LEN));
}
