/* Chooses a filter for each loose pattern. Costs are in nanoseconds for each letter of the text, as
 * measured with vectors of 64 bytes; only their ratios matter. The text is taken to be random. */
#include "match/loose/parts.h"

#define VECTOR_PART_COST 0.012
#define LANE_COST 0.2 /* of a pass, with 16 lanes in a vector */
#define SEED_LOOK_UP_COST 1.0
#define SEED_ENTRY_COST 5.0   /* for each entry that a look-up gives */
#define SEED_STEP_COST 2.0    /* with edits, for each step of the diagonal method on that entry */
#define DELETION_KEY_COST 1.2 /* of a look-up */
#define MAX_DELETION_KEYS 8e6
#define SEED_WINDOW_ERRORS 12 /* with so many, the bases around a seed rule out few entries */
/* Filing an entry takes about 20 ns, which is spread over a text of 50 million letters. */
#define SEED_FILING_COST 4e-7
#define MAX_SEED_ENTRIES 16e6
#define MAX_WHOLE_LEN 8192 /* lanes overlap by this much, which takes 64 times as much memory */
#define CELL_COST 2.0      /* of a cell in the dynamic programme, or a letter that is compared */
/* The chance that two letters of a text in words are the same. */
#define LETTER_COINCIDENCE 0.08

struct estimator {
    const struct filter_plan *plan;
    double *chances; /* by set: that a letter of the text is in it */
    double hit_cost; /* of comparing a pattern where a part is found by chance */
};

struct estimate {
    enum filter_kind kind;
    size_t part_count;
    double cost;
};

static size_t count_bases(const struct byte_set *set)
{
    size_t count = 0;
    for (const char *base = "ACGT"; *base; base++)
        count += set->has[(uint8_t)*base] || set->has[ascii_lower((uint8_t)*base)];
    return count ? count : set->has['U'] || set->has['u'];
}

static bool are_mostly_bases(const struct loose_patterns *patterns)
{
    size_t all = 0;
    size_t bases = 0;
    for (size_t i = 0; i < patterns->count; i += 1 + i / 64) {
        for (size_t j = 0; j < patterns->items[i].len; j++, all++)
            bases += count_bases(&patterns->sets[patterns->items[i].positions[j]]) > 0;
    }
    return bases >= all - all / 10;
}

static double chance_of(const struct filter_plan *plan, const struct byte_set *set)
{
    size_t members = 0;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        members += set->has[byte];
    double share = plan->has_bases ? (double)count_bases(set) / 4 : (double)members / BYTE_VALUES;
    return share > LETTER_COINCIDENCE ? share : LETTER_COINCIDENCE;
}

/* The chance that `len` positions are found at a place with no more than `errors`. An error in a
 * part that is looked for with edits can take three shapes. The factors for those are fitted
 * to genomes and to English. */
static double chance_of_part(const struct estimator *estimator, const uint16_t *positions,
                             size_t len, size_t errors)
{
    double shapes = estimator->plan->has_bases ? 2.2 : 1.3;
    double by_errors[MYERS_BITS + 1] = {1};
    double chance = 0;
    for (size_t i = 0; i < len; i++) {
        double same = estimator->chances[positions[i]];
        for (size_t k = errors + 1; k--;)
            by_errors[k] = by_errors[k] * same + (k ? by_errors[k - 1] * shapes * (1 - same) : 0);
    }
    for (size_t k = 0; k <= errors; k++)
        chance += by_errors[k];
    return chance < 1 ? chance : 1;
}

/* How many hits there are for each letter of the text, if the pattern is cut into `count` parts. */
static double hits_of_parts(const struct estimator *estimator, const struct loose_pattern *pattern,
                            size_t count)
{
    size_t errors = estimator->plan->patterns->tolerance.errors / count;
    double hits = 0;
    for (size_t i = 0; i < count; i++) {
        size_t end = part_start(pattern, i + 1, count);
        size_t len = min_size(end - part_start(pattern, i, count), MYERS_BITS);
        hits += errors < len
                    ? chance_of_part(estimator, pattern->positions + end - len, len, errors)
                    : 1;
    }
    return hits;
}

/* The diagonal method takes (K + 1)^2 steps. Among four letters each is a branch that cannot be
 * predicted. */
static double hit_cost_of(const struct filter_plan *plan)
{
    double errors = (double)plan->patterns->tolerance.errors;
    double step_cost = plan->has_bases ? 14 : 3;
    return 30 +
           (loose_slack(plan->patterns) ? step_cost * (errors + 1) * (errors + 1) : 3 * errors);
}

static struct estimate cheaper(struct estimate a, struct estimate b)
{
    return b.cost < a.cost ? b : a;
}

/* A long pattern takes a pass for each machine word. Those passes cost more than a lone one, since
 * each hands its carries to the next, and since the lanes overlap by the pattern's length. */
static double passes_for(const struct loose_pattern *whole)
{
    size_t words = (whole->len + MYERS_BITS - 1) / MYERS_BITS;
    return words == 1 ? 1 : (double)words * (1.4 + whole->len / 600.0);
}

static struct estimate estimate_alone(const struct estimator *estimator,
                                      const struct loose_pattern *pattern)
{
    const struct loose_patterns *patterns = estimator->plan->patterns;
    size_t errors = patterns->tolerance.errors;
    double lane_cost = LANE_COST * 16 / (double)estimator->plan->simd->myers_width;
    struct estimate best = {BY_NAIVE, 0,
                            CELL_COST * (double)min_size(2 * errors + 3, pattern->len + 2)};
    best = cheaper(best, (struct estimate){BY_VECTORS, 0,
                                           VECTOR_PART_COST * (double)(errors + 1) +
                                               hits_of_parts(estimator, pattern, errors + 1) *
                                                   estimator->hit_cost});
    /* For each number of errors in a part, the fewest parts that allow it. */
    for (size_t each = min_size(errors, MYERS_BITS / 2); each; each--) {
        size_t count = errors / (each + 1) + 1;
        if (count <= UINT16_MAX && lane_cost * (double)count < best.cost)
            best = cheaper(best, (struct estimate){BY_LANES, count,
                                                   lane_cost * (double)count +
                                                       hits_of_parts(estimator, pattern, count) *
                                                           estimator->hit_cost});
    }
    /* The hits of a whole pattern with edits are its matches, which every filter has to pay for.
     * With mismatches they are more, but still rare if the pattern is long. */
    if (pattern->len <= MAX_WHOLE_LEN && (loose_slack(patterns) || pattern->len > MYERS_BITS))
        best = cheaper(best, (struct estimate){BY_LANES, UNCUT, lane_cost * passes_for(pattern)});
    return best;
}

static bool suits_seeds(const struct loose_pattern *pattern, size_t seed_len)
{
    return pattern->len >= seed_len;
}

/* What a table of seeds of that length would save. With `takes`, the patterns that gain are given
 * to it. */
static double gain_of_seeds(struct filter_plan *plan, const uint8_t *codes, const float *costs,
                            size_t len, bool takes)
{
    const struct loose_patterns *patterns = plan->patterns;
    double strings = (double)((size_t)1 << 2 * len);
    double gain = -SEED_LOOK_UP_COST - strings * SEED_FILING_COST / 4;
    double steps = (double)(loose_slack(patterns) + 1) * (double)(loose_slack(patterns) + 1);
    double entry_cost = patterns->tolerance.errors < SEED_WINDOW_ERRORS
                            ? SEED_ENTRY_COST + (steps - 1) * SEED_STEP_COST
                            : hit_cost_of(plan);
    double total = 0;
    for (size_t i = 0; i < patterns->count && suits_seeds(&patterns->items[i], len); i++) {
        double entries = seed_entry_count(patterns, codes, &patterns->items[i], len);
        double cost = entries * (entry_cost / strings + SEED_FILING_COST);
        if (cost >= costs[i] || total + entries > MAX_SEED_ENTRIES)
            continue;
        total += entries;
        gain += costs[i] - cost;
        plan->kinds[i] = takes ? BY_SEEDS : plan->kinds[i];
    }
    return gain;
}

static void plan_seeds(struct filter_plan *plan, struct arena *scratch, const float *costs)
{
    const uint8_t *codes = seed_codes_of_sets(scratch, plan->patterns);
    double best = 0;
    for (size_t len = MIN_SEED_LEN; len <= MAX_SEED_LEN; len++) {
        double gain = gain_of_seeds(plan, codes, costs, len, false);
        if (gain > best) {
            best = gain;
            plan->seed_len = len;
        }
    }
    if (plan->seed_len)
        gain_of_seeds(plan, codes, costs, plan->seed_len, true);
}

/* The share of a text's letters at which an occurrence may start. */
static double share_of_starts(const struct loose_patterns *patterns)
{
    return patterns->bounds == BOUNDS_NONE ? 1 : patterns->bounds == BOUNDS_WORD ? 0.25 : 0.1;
}

/* Each length of start that is filed costs its own look-ups, so each is judged by itself. */
static void plan_deletions(struct filter_plan *plan, const float *costs, size_t len)
{
    const struct loose_patterns *patterns = plan->patterns;
    size_t errors = patterns->tolerance.errors;
    double keys = (double)deletion_key_count(len, errors);
    double starts = share_of_starts(patterns);
    double cost = starts * keys * keys * hit_cost_of(plan) / 2;
    for (size_t i = errors; i < len; i++)
        cost *= LETTER_COINCIDENCE;
    double gain = -starts * keys * DELETION_KEY_COST;
    for (int takes = 0; takes < 2 && (!takes || gain > 0); takes++) {
        for (size_t i = 0; i < patterns->count; i++) {
            if (min_size(patterns->items[i].len, MAX_DELETION_LEN) != len || costs[i] <= cost)
                continue;
            gain += costs[i] - cost;
            plan->kinds[i] = takes ? BY_DELETIONS : plan->kinds[i];
        }
    }
}

static bool suits_deletions(const struct loose_patterns *patterns)
{
    size_t errors = patterns->tolerance.errors;
    return patterns->are_text && errors <= MAX_DELETIONS &&
           (double)patterns->count * (double)deletion_key_count(MAX_DELETION_LEN, errors) <=
               MAX_DELETION_KEYS;
}

struct filter_plan filter_plan_make(struct arena *arena, const struct loose_patterns *patterns,
                                    const struct simd *simd)
{
    struct filter_plan plan = {patterns,
                               simd,
                               arena_allocate(arena, patterns->count, sizeof *plan.kinds),
                               arena_allocate(arena, patterns->count, sizeof *plan.part_counts),
                               0,
                               are_mostly_bases(patterns)};
    double errors = (double)patterns->tolerance.errors;
    if (!patterns->tolerance.errors)
        return plan;
    struct arena scratch = {0};
    struct estimator estimator = {
        &plan, arena_allocate(&scratch, patterns->set_count, sizeof(double)), hit_cost_of(&plan)};
    float *costs = arena_allocate(&scratch, patterns->count, sizeof *costs);
    for (size_t i = 0; i < patterns->set_count; i++)
        estimator.chances[i] = chance_of(&plan, &patterns->sets[i]);
    for (size_t i = 0; i < patterns->count; i++) {
        struct estimate best = estimate_alone(&estimator, &patterns->items[i]);
        plan.kinds[i] = (uint8_t)best.kind;
        plan.part_counts[i] = (uint16_t)best.part_count;
        /* In a list, exact parts are found by their keys, all in one pass. */
        costs[i] =
            (float)(best.cost - (best.kind == BY_VECTORS ? VECTOR_PART_COST * (errors + 1) : 0));
    }
    if (plan.has_bases && loose_slack(patterns) <= MAX_SEED_EDITS)
        plan_seeds(&plan, &scratch, costs);
    for (size_t len = patterns->tolerance.errors + 1;
         !plan.has_bases && suits_deletions(patterns) && len <= MAX_DELETION_LEN; len++)
        plan_deletions(&plan, costs, len);
    arena_free(&scratch);
    return plan;
}
