/* Rabin-Karp with numbers that are the same in every run, and small enough to check by hand. */
#include "study/traces/frame.h"

#include <inttypes.h>

enum {
    HAND_BASE = 10,
    /* A prime, and the code of 'a', so that the letters from a to z are the digits 0 to 25. */
    HAND_MODULUS = 97,
    /* An exercise that names an alphabet and no modulus wants each window's plain value. Up to this
     * prime it gets it. */
    PLAIN_MODULUS = 100003,
    MAX_LISTED_CODES = 6,
};

static bool has_small_values(size_t base, size_t digits)
{
    uint64_t limit = 1;
    for (; digits && limit <= PLAIN_MODULUS; digits--)
        limit *= base;
    return limit <= PLAIN_MODULUS;
}

struct hash_options hand_hash_options(const struct study_settings *study)
{
    struct hash_options options = study->match.hash;
    size_t letters = options.alphabet.len;
    if (options.modulus)
        return options;
    options.base = letters ? letters : HAND_BASE;
    options.modulus =
        letters && has_small_values(letters, study->pattern.len) ? PLAIN_MODULUS : HAND_MODULUS;
    return options;
}

struct rolling_hash hand_hash(const struct study_settings *study)
{
    struct hash_options options = hand_hash_options(study);
    struct rolling_hash hash;
    rolling_hash_init(&hash, study->pattern, &options);
    return hash;
}

/* Letters beyond ASCII are numbered as they are met, which nobody could guess. */
static void describe_other_codes(struct words *words, const struct letter_map *map)
{
    if (!map || !map->count)
        return;
    add_words(words, "other codes:");
    for (size_t i = 0; i < min_size(map->count, MAX_LISTED_CODES); i++)
        add_words(words, "%s %s = %zu", i ? "," : "",
                  letter_symbol(map, (uint8_t)(ASCII_LIMIT + i)).text, ASCII_LIMIT + i);
    add_words(words, ", and on as they appear\n");
}

static void describe_digits(struct words *words, const struct study_settings *study,
                            uint64_t modulus)
{
    if (study->match.hash.alphabet.len) {
        add_words(words, "the digits from 0 on are '%s'%s\n",
                  name_of_string(study, study->match.hash.alphabet).text,
                  study->match.hash.alphabet.len > modulus ? ", each taken mod Q" : "");
        return;
    }
    add_words(words, "a digit is the ASCII code mod %" PRIu64 "%s\n", modulus,
              modulus == HAND_MODULUS ? ": a = 0, b = 1, ..." : "");
    describe_other_codes(words, study->letter_map);
}

struct words describe_hand_hash(const struct study_settings *study)
{
    struct words words = {0};
    if (!study_has_table(study, TABLE_HASH))
        return words;
    struct rolling_hash hash = hand_hash(study);
    add_words(&words,
              "base d = %" PRIu64 ", modulus Q = %" PRIu64 ", weight h = d^%zu mod Q = %" PRIu64
              "\n",
              hash.base, hash.modulus, study->pattern.len - 1, hash.first_weight);
    describe_digits(&words, study, hash.modulus);
    return words;
}
