#include "match/lists/plan.h"

#include <float.h>

#include "base/charset.h"
#include "base/hash.h"
#include "base/numbers.h"
#include "match/auto/probes.h"

/* Costs are in processor cycles, roughly as they were measured. */
#define COST_OF_PASS 0.05 /* these three for each byte of text */
#define COST_OF_TABLE 0.3
#define COST_OF_WORDS 0.4
#define COST_OF_PLAIN_GRAM 1.8
#define COST_OF_GRAM 2.5
#define COST_OF_SIFTING 4.0 /* for each place that a pass proposes */
#define COST_OF_SIFTING_WORD 10.0
#define COST_OF_LOOK_UP 60.0 /* for each key that is really there */

/* About so many words of each length up to LONGEST_USUAL_WORD end at a byte of text. */
#define WORDS_OF_ONE_LEN 0.02
#define LONGEST_USUAL_WORD 10

/* The chance that two bytes of a text are the same is seldom less than this. */
#define LEAST_COINCIDENCE 0.06
/* It is taken to be at most what it is among bases, even if the strings are runs of one byte. */
#define MOST_COINCIDENCE 0.3
/* Texts repeat their words, so once a few bytes agree, the next often does too. */
#define LEAST_LATER_COINCIDENCE 0.22
/* Unless the letters are so few that they must be bases, a text is only in part like the list. */
#define SHARE_LIKE_THE_LIST 0.45

enum {
    INDEPENDENT_BYTES = 3,
    SAMPLE_LEN = 2048,
    /* Sparse tables keep chance hits rare. Past the second-level cache, less sparse ones do. */
    CACHED_SLOTS_PER_STRING = 256,
    CACHED_TABLE_BITS = 18,
    SLOTS_PER_STRING = 16,
    MIN_TABLE_BITS = 12,
    MAX_TABLE_BITS = 24,
};

/* What is known of the strings, by length. */
struct census {
    const struct list *list;
    size_t count[LONG_STRING + 1];
    size_t words[LONG_STRING + 1]; /* how many of those are words */
    /* By n: the chance that n bytes of such a string stand at a given place in the text. */
    double chance[LONG_STRING + 1][MAX_KEY_LEN + 1];
};

/* The strings whose lengths are from `first` to `last`. There are some of both these lengths. */
struct group {
    size_t first;
    size_t last;
    size_t count;
};

struct choice {
    struct pass_plan pass;
    double cost;
};

unsigned gram_table_bits(size_t count)
{
    return (unsigned)max_u64(
        table_bits((uint64_t)count * CACHED_SLOTS_PER_STRING, MIN_TABLE_BITS, CACHED_TABLE_BITS),
        table_bits((uint64_t)count * SLOTS_PER_STRING, MIN_TABLE_BITS, MAX_TABLE_BITS));
}

static double at_least(double value, double least)
{
    return value > least ? value : least;
}

static double at_most(double value, double most)
{
    return value < most ? value : most;
}

/* The text is taken to be written with the letters of the strings, and as often. A few strings say
 * little about that, so pairs of bytes that agree as seldom as can be are counted in. */
static void estimate_chances(double *chance, const uint16_t *byte_counts, size_t total)
{
    const double assumed_pairs = 200;
    double equal_pairs = assumed_pairs * LEAST_COINCIDENCE;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        equal_pairs += byte_counts[byte] * (byte_counts[byte] - 1.0);
    double pairs = assumed_pairs + (double)total * ((double)total - 1);
    double coincidence = at_most(equal_pairs / pairs, MOST_COINCIDENCE);
    chance[0] = coincidence < LEAST_LATER_COINCIDENCE ? SHARE_LIKE_THE_LIST : 1;
    for (size_t n = 1; n <= MAX_KEY_LEN; n++)
        chance[n] =
            chance[n - 1] * at_least(coincidence, n <= INDEPENDENT_BYTES ? LEAST_COINCIDENCE
                                                                         : LEAST_LATER_COINCIDENCE);
}

static void take_census(struct census *census, const struct list *list)
{
    uint16_t byte_counts[LONG_STRING + 1][BYTE_VALUES] = {0};
    size_t sampled[LONG_STRING + 1] = {0};
    *census = (struct census){.list = list};
    for (const struct bytes *string = list->strings; string < list->strings + list->count;
         string++) {
        size_t len = min_size(string->len, LONG_STRING);
        census->count[len]++;
        census->words[len] += list->whole_words && len <= MAX_KEY_LEN && is_all_word_bytes(*string);
        for (size_t i = 0; i < string->len && sampled[len] < SAMPLE_LEN; i++, sampled[len]++)
            byte_counts[len][string->data[i] | list->ignored_bits]++;
    }
    for (size_t len = 1; len <= LONG_STRING; len++)
        if (census->count[len])
            estimate_chances(census->chance[len], byte_counts[len], sampled[len]);
}

/* How often, for each byte of text, `n` given bytes of some string of this length turn up. */
static double rate(const struct census *census, size_t len, size_t n)
{
    return (double)census->count[len] * census->chance[len][n];
}

static double cost_of_look_ups(const struct census *census, struct group group,
                               const struct pass_plan *pass)
{
    double found = 0;
    for (size_t len = group.first; len <= group.last; len++)
        found += rate(census, len, pass->key_lens[pass_key_choice(pass, len)]);
    return found * COST_OF_LOOK_UP;
}

static struct choice with_probes(const struct census *census, struct group group, size_t rounds)
{
    size_t key_len = min_size(group.first, MAX_KEY_LEN);
    struct pass_plan pass = {PASS_PROBES, group.count, rounds, .key_lens = {(uint8_t)key_len},
                             .key_len_count = 1};
    double coincidence = 0;
    for (size_t len = group.first; len <= group.last; len++)
        if (census->count[len])
            coincidence += rate(census, len, 1) / census->chance[len][0] / (double)group.count;
    struct nibble_forecast each =
        nibble_filter_forecast((group.count + rounds - 1) / rounds, key_len, coincidence);
    double cost = (double)rounds * (COST_OF_PASS + each.cycles + each.passing * COST_OF_SIFTING);
    return (struct choice){pass, cost + cost_of_look_ups(census, group, &pass)};
}

/* A byte of the table has a bit for each length of key and each position within a stride. */
static void choose_key_lens(struct pass_plan *pass, const struct census *census, struct group group)
{
    size_t wanted = 0;
    for (size_t len = group.first; len <= group.last && wanted <= MAX_KEY_LEN &&
                                   pass->key_len_count < MAX_STRIDE / pass->stride;
         len++) {
        if (len < wanted || !census->count[len])
            continue;
        size_t key_len = min_size(len, MAX_KEY_LEN);
        pass->key_lens[pass->key_len_count++] = (uint8_t)key_len;
        /* The fewer they can be, the further apart. */
        wanted = max_size(key_len + 1,
                          min_size(key_len + key_len * (pass->stride + 1) / 8, MAX_KEY_LEN));
    }
}

static struct choice with_grams(const struct census *census, struct group group, size_t stride,
                                size_t longest_gram)
{
    struct pass_plan pass = {PASS_GRAMS, group.count, .stride = stride,
                             .gram_len = min_size(group.first - (stride - 1), longest_gram)};
    pass.has_plain_grams = pass.gram_len <= sizeof(uint64_t) && !census->list->ignored_bits;
    choose_key_lens(&pass, census, group);
    double proposed = (double)group.count / (double)((size_t)1 << gram_table_bits(group.count));
    for (size_t len = group.first; len <= group.last; len++)
        proposed += rate(census, len, pass.gram_len);
    double per_gram = pass.has_plain_grams ? COST_OF_PLAIN_GRAM : COST_OF_GRAM;
    double cost = COST_OF_TABLE + per_gram / (double)stride +
                  at_most(proposed, (double)pass.key_len_count) * COST_OF_SIFTING;
    return (struct choice){pass, cost + cost_of_look_ups(census, group, &pass)};
}

static void keep_cheaper(struct choice *best, struct choice other)
{
    if (other.cost < best->cost)
        *best = other;
}

static struct choice cheapest_pass(const struct census *census, struct group group)
{
    struct choice best = {.cost = DBL_MAX};
    for (size_t stride = 1; stride <= min_size(group.first, MAX_STRIDE); stride *= 2) {
        keep_cheaper(&best, with_grams(census, group, stride, sizeof(uint64_t)));
        keep_cheaper(&best, with_grams(census, group, stride, MAX_GRAM_LEN));
    }
    for (size_t rounds = 1; rounds <= min_size(group.count, MAX_PROBE_ROUNDS); rounds++)
        if (group.count == 1 ||
            (census->list->simd->filter_nibbles && group.count <= rounds * MAX_NIBBLE_PATTERNS))
            keep_cheaper(&best, with_probes(census, group, rounds));
    return best;
}

/* Adds the cheapest passes for the strings of the census, and returns their cost. The cheapest for
 * those from some length on is one pass, followed by the cheapest for the longer ones that remain.
 */
static double add_passes(struct list_plan *plan, const struct census *census)
{
    struct {
        struct choice first; /* its cost includes that of the rest */
        size_t rest;
    } from[LONG_STRING + 2] = {0};
    for (size_t first = LONG_STRING; first; first--) {
        from[first].first.cost = census->count[first] ? DBL_MAX : from[first + 1].first.cost;
        from[first].rest = first + 1;
        for (struct group group = {first, first, 0};
             census->count[first] && group.last <= LONG_STRING; group.last++) {
            if (!census->count[group.last])
                continue;
            group.count += census->count[group.last];
            struct choice choice = cheapest_pass(census, group);
            choice.cost += from[group.last + 1].first.cost;
            if (choice.cost < from[first].first.cost) {
                from[first].first = choice;
                from[first].rest = group.last + 1;
            }
        }
    }
    for (size_t len = 1; len <= LONG_STRING; len = from[len].rest) {
        memset(plan->pass_of_len + len, (int)plan->pass_count, from[len].rest - len);
        if (census->count[len])
            plan->passes[plan->pass_count++] = from[len].first.pass;
    }
    return from[1].first.cost;
}

void list_plan_make(struct list_plan *plan, const struct list *list)
{
    struct census census;
    take_census(&census, list);
    *plan = (struct list_plan){0};
    double least = add_passes(plan, &census);

    /* Long words may be cheaper to find in long strides, so try each length as the limit. */
    struct pass_plan words = {.kind = PASS_WORDS};
    for (size_t len = 1; len <= MAX_KEY_LEN; len++) {
        if (!census.words[len])
            continue;
        census.count[len] -= census.words[len];
        words.count += census.words[len];
        words.key_lens[words.key_len_count++] = (uint8_t)len;
        struct list_plan other = {.passes = {words}, .pass_count = 1, .longest_word = len};
        uint64_t usual_lens =
            minus_or_zero(min_size(len, LONGEST_USUAL_WORD) + 1, words.key_lens[0]);
        double cost = COST_OF_WORDS + (double)usual_lens * WORDS_OF_ONE_LEN * COST_OF_SIFTING_WORD +
                      add_passes(&other, &census);
        if (cost < least) {
            *plan = other;
            least = cost;
        }
    }
}

static bool is_for_few(const struct pass_plan *pass)
{
    return pass->kind == PASS_PROBES ||
           (pass->kind == PASS_GRAMS && pass->key_lens[pass->key_len_count - 1] == 1);
}

void list_plan_leave_out_shortest(struct list_plan *plan)
{
    size_t dropped = 0;
    while (dropped + 1 < plan->pass_count && is_for_few(&plan->passes[dropped]))
        dropped++;
    if (!dropped)
        return;
    plan->pass_count -= dropped;
    memmove(plan->passes, plan->passes + dropped, plan->pass_count * sizeof *plan->passes);
    for (size_t len = 1; len <= LONG_STRING; len++) {
        if (plan->pass_of_len[len] < dropped)
            plan->longest_left_out = len;
        else
            plan->pass_of_len[len] = (uint8_t)(plan->pass_of_len[len] - dropped);
    }
}

size_t list_plan_pass(const struct list_plan *plan, struct bytes string)
{
    if (string.len <= plan->longest_word && is_all_word_bytes(string))
        return 0;
    return plan->pass_of_len[min_size(string.len, LONG_STRING)];
}
