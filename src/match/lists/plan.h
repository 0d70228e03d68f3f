/* How the strings of a list are shared out among passes over the text.
 *
 * A filter can look at no more than the shortest of its strings has, so one short string would slow
 * all the rest. The strings are therefore grouped by length, and each group gets the pass that
 * suits it. Of all the ways to group them, the plan is the one that a model of the costs finds
 * cheapest. */
#ifndef KMPGREP_MATCH_LISTS_PLAN_H
#define KMPGREP_MATCH_LISTS_PLAN_H

#include "base/bytes.h"
#include "simd/simd.h"

enum {
    MAX_KEY_LEN = 16,
    MAX_GRAM_LEN = 16,
    MAX_STRIDE = 8, /* the bits of a byte in a table of grams */
    /* No pass has a use for more bytes, so longer strings count as this long. */
    LONG_STRING = MAX_GRAM_LEN + MAX_STRIDE - 1,
    MAX_PROBE_ROUNDS = 4,
    MAX_PASSES = LONG_STRING + 1,
};

struct list {
    const struct bytes *strings; /* none is empty */
    size_t count;
    const struct simd *simd;
    uint8_t ignored_bits; /* of every byte, in the strings and the text alike */
    bool whole_words;     /* a string is of no interest where an ASCII word goes on past it */
};

enum pass_kind {
    PASS_PROBES, /* for a few strings: vectors test some bytes at every position */
    PASS_GRAMS,  /* for many: a few bytes, a gram, are hashed at every `stride`th position */
    PASS_WORDS,  /* for whole words: vectors find the words of the text */
};

struct pass_plan {
    enum pass_kind kind;
    size_t count;  /* of its strings */
    size_t rounds; /* of probes, each for a share of the strings */
    size_t stride;
    size_t gram_len;
    bool has_plain_grams; /* of a word at the most, and with no bits to ignore */
    /* Ascending. A string's key has the longest of these lengths that fits. */
    uint8_t key_lens[MAX_KEY_LEN];
    size_t key_len_count;
};

struct list_plan {
    struct pass_plan passes[MAX_PASSES];
    size_t pass_count;
    uint8_t pass_of_len[LONG_STRING + 1];
    size_t longest_word;     /* the words of up to this length are in the first pass instead */
    size_t longest_left_out; /* strings of up to this length are in none */
};

void list_plan_make(struct list_plan *plan, const struct list *list);

/* Drops the passes of probes that come first, for a caller that has a better way to find a few
 * short strings. One pass always stays. */
void list_plan_leave_out_shortest(struct list_plan *plan);

/* The number of the pass that looks for `string`. */
size_t list_plan_pass(const struct list_plan *plan, struct bytes string);

/* The index in `key_lens` for a string of `len` bytes. */
static inline size_t pass_key_choice(const struct pass_plan *pass, size_t len)
{
    size_t choice = pass->key_len_count - 1;
    while (pass->key_lens[choice] > len)
        choice--;
    return choice;
}

/* The bits of a hash that the table of grams for so many strings takes. */
unsigned gram_table_bits(size_t count);

#endif
