/* For every short pattern over three letters: each table equals a brute-force reading of its
 * definition, and the comparison counts keep their bounds on every short text. */
#include "match/tables.h"
#include "match/algorithm.h"
#include "match/observer.h"
#include "support/testing.h"

enum {
    LETTERS = 3,
    MAX_TABLE_LEN = 8,
    MAX_SEARCHED_LEN = 4,
    TEXT_LEN = 7
};

/* P is 1-based here too. */
struct word {
    uint8_t P[MAX_TABLE_LEN + 2];
    size_t m;
};

static struct bytes bytes_of_word(const struct word *word)
{
    return (struct bytes){word->P + 1, word->m};
}

/* Goes through all words by length, starting from the empty one. */
static void next_word(struct word *word)
{
    size_t i = word->m;
    for (; i && word->P[i] == 'a' + LETTERS - 1; i--)
        word->P[i] = 'a';
    if (i)
        word->P[i]++;
    else
        word->P[++word->m] = 'a';
}

static size_t longest_border(const struct word *w, size_t q)
{
    size_t len = q - 1;
    while (memcmp(w->P + 1, w->P + 1 + q - len, len) != 0)
        len--;
    return len;
}

static size_t mp_next(const struct word *w, size_t i)
{
    return i == 1 ? 0 : longest_border(w, i - 1) + 1;
}

/* The longest border of P[1..i-1] that is not followed by P[i], plus one. */
static size_t kmp_next(const struct word *w, size_t i)
{
    size_t j = i - 1;
    while (j &&
           (memcmp(w->P + 1, w->P + i - j + 1, j - 1) != 0 || (i <= w->m && w->P[j] == w->P[i])))
        j--;
    return j;
}

static size_t suff(const struct word *w, size_t i)
{
    size_t len = 0;
    while (len < i && w->P[i - len] == w->P[w->m - len])
        len++;
    return len;
}

/* The least shift that keeps the matched suffix matching and puts another byte at the mismatch. */
static size_t good_suffix(const struct word *w, size_t i)
{
    for (size_t shift = 1;; shift++) {
        bool fits = shift >= i || w->P[i - shift] != w->P[i];
        for (size_t k = i + 1; k <= w->m; k++)
            fits &= shift >= k || w->P[k - shift] == w->P[k];
        if (fits)
            return shift;
    }
}

static size_t rightmost_left_of(const struct word *w, size_t i, uint8_t c)
{
    while (--i && w->P[i] != c)
        continue;
    return i;
}

static size_t delta(const struct word *w, size_t q, uint8_t c)
{
    struct word read = *w;
    read.P[q + 1] = c;
    size_t len = q < w->m ? q + 1 : w->m;
    while (memcmp(w->P + 1, read.P + q + 2 - len, len) != 0)
        len--;
    return len;
}

static void check_row(const struct word *w, const char *name, const uint32_t *table, size_t last,
                      size_t (*definition)(const struct word *, size_t))
{
    for (size_t i = 1; i <= last; i++)
        CHECK(table[i] == definition(w, i), "%s[%zu] of %s", name, i, w->P + 1);
}

static void check_by_letter(const struct word *w, struct arena *arena, uint8_t c)
{
    struct bytes pattern = bytes_of_word(w);
    const uint32_t *rightmost = table_rightmost(arena, pattern);
    const uint32_t *earlier = table_earlier(arena, pattern);
    const uint32_t *transitions = table_delta(arena, pattern);
    const uint32_t *pi = table_pi(arena, pattern);
    struct shift_masks masks;
    table_masks(arena, pattern, &masks);
    CHECK(rightmost[c] == rightmost_left_of(w, w->m + 1, c), "R[%c] of %s", c, pattern.data);
    for (size_t i = 1; i <= w->m; i++) {
        CHECK(rightmost_before(earlier, rightmost[c], i) == rightmost_left_of(w, i, c),
              "S[%zu][%c] of %s", i, c, pattern.data);
        CHECK(mask_has(mask_of(&masks, c), i) == (w->P[i] == c), "mask[%c] of %s", c, pattern.data);
    }
    for (size_t q = 0; q <= w->m; q++)
        CHECK(transitions[q * BYTE_VALUES + c] == delta(w, q, c) &&
                  state_after(pattern, pi, q, c) == delta(w, q, c),
              "delta[%zu][%c] of %s", q, c, pattern.data);
}

static void check_tables(const struct word *w)
{
    struct arena arena = {0};
    struct bytes pattern = bytes_of_word(w);
    check_row(w, "pi", table_pi(&arena, pattern), w->m, longest_border);
    check_row(w, "MP_next", table_mp_next(&arena, pattern), w->m + 1, mp_next);
    check_row(w, "KMP_next", table_kmp_next(&arena, pattern), w->m + 1, kmp_next);
    check_row(w, "suff", table_suff(&arena, pattern), w->m, suff);
    check_row(w, "D", table_good_suffix(&arena, pattern), w->m, good_suffix);
    for (int letter = 'a'; letter <= 'a' + LETTERS; letter++)
        check_by_letter(w, &arena, (uint8_t)letter);
    arena_free(&arena);
}

static uint64_t ignore(void *context, struct match *match)
{
    (void)context;
    (void)match;
    return 0;
}

/* Also checks that feeding the text byte by byte gives the same count. */
static uint64_t comparisons(struct cursor *cursor, struct bytes text)
{
    struct observer whole = {0};
    struct observer bytewise = {0};
    cursor->observer = &whole;
    cursor_restart(cursor, 0);
    cursor_feed(cursor, text);
    cursor->observer = &bytewise;
    cursor_restart(cursor, 0);
    for (size_t i = 0; i < text.len; i++)
        cursor_feed(cursor, (struct bytes){text.data + i, 1});
    cursor->observer = NULL;
    CHECK(whole.comparisons == bytewise.comparisons, "text %s", text.data);
    return whole.comparisons;
}

static void check_counts(const struct word *w)
{
    struct arena arena = {0};
    struct patterns patterns = {0};
    string_set_add(&patterns.set, bytes_of_word(w));
    struct cursor *cursors[TEXTBOOK_COUNT];
    for (size_t i = 0; i < TEXTBOOK_COUNT; i++) {
        struct match_options options = {
            .algorithm = &textbook_algorithms[i], .observed = true, .hash.modulus = 5};
        const struct matcher *matcher = matcher_compile(&arena, &patterns, &options, NULL);
        cursors[i] = cursor_open(&arena, matcher, ignore, NULL);
    }
    for (struct word text = {0}; text.m <= TEXT_LEN; next_word(&text)) {
        uint64_t count[TEXTBOOK_COUNT];
        for (size_t i = 0; i < TEXTBOOK_COUNT; i++)
            count[i] = comparisons(cursors[i], bytes_of_word(&text));
        size_t n = text.m;
        CHECK(n <= count[TEXTBOOK_KMP] && count[TEXTBOOK_KMP] <= count[TEXTBOOK_MP] &&
                  count[TEXTBOOK_MP] <= 2 * n && count[TEXTBOOK_AC] == count[TEXTBOOK_MP] &&
                  count[TEXTBOOK_DFA] == n && count[TEXTBOOK_NFA] == n &&
                  count[TEXTBOOK_BM] == count[TEXTBOOK_BM2] &&
                  count[TEXTBOOK_RK] <= count[TEXTBOOK_NAIVE],
              "%s in %s", w->P + 1, text.P + 1);
    }
    string_set_free(&patterns.set);
    arena_free(&arena);
}

int main(void)
{
    size_t checked = 0;
    for (struct word w = {{0, 'a'}, 1}; w.m <= MAX_TABLE_LEN; next_word(&w), checked++) {
        check_tables(&w);
        if (w.m <= MAX_SEARCHED_LEN)
            check_counts(&w);
    }
    printf("%zu patterns\n", checked);
    return 0;
}
