/* Every algorithm at every vector level finds what PCRE2 finds, however the text is cut.
 * Usage: matchers [SEED [CASES]] */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <locale.h>
#include <pcre2.h>

#include "support/levels.h"
#include "support/occurrences.h"

enum {
    MAX_LETTERS = 3000,
    MAX_PATTERNS = 100,
    MAX_PATTERN_LETTERS = 200
};

/* Letters whose cases PCRE2 and libc agree on, some of them with cases of different lengths. */
static const char *const cased_letters[] = {"a", "A", "s", "S", "ſ", "é", "É", "ȿ",
                                            "Ȿ", "σ", "ς", "Σ", "р", "Р", " ", "語"};

struct trial {
    struct random random;
    bool ignore_case;
    struct buffer text;
    size_t letter_starts[MAX_LETTERS + 1];
    size_t letter_count;
    struct patterns patterns;
    struct arena arena;
};

static void append_letter(const struct trial *trial, struct buffer *text, uint8_t letter)
{
    const char *spelled = cased_letters[letter % COUNT_OF(cased_letters)];
    if (trial->ignore_case)
        buffer_append_string(text, spelled);
    else
        buffer_append(text, &letter, 1);
}

/* The Fibonacci word has the longest chains of borders. */
static void fill_fibonacci(uint8_t *letters, size_t count, uint8_t first)
{
    for (size_t i = 0, period = 1, previous = 1; i < count; i++) {
        if (i == period + previous) {
            previous = period;
            period = i;
        }
        letters[i] = i < 2 ? (uint8_t)(first + i) : letters[i - period];
    }
}

static void draw_text(struct trial *trial)
{
    static const size_t alphabet_sizes[] = {1, 2, 2, 3, 4, 16, 256};
    struct random *random = &trial->random;
    size_t alphabet = PICK(random, alphabet_sizes);
    size_t first = random_below(random, BYTE_VALUES);
    size_t count = random_below(random, one_in(random, 2) ? 100 : MAX_LETTERS);
    size_t period = one_in(random, 2) ? random_size(random, 20) : count;

    uint8_t letters[MAX_LETTERS];
    for (size_t i = 0; i < count; i++)
        letters[i] = i < period || one_in(random, 300)
                         ? (uint8_t)(first + random_below(random, alphabet))
                         : letters[i - period];
    if (one_in(random, 5))
        fill_fibonacci(letters, count, (uint8_t)first);
    buffer_reserve(&trial->text, 1);
    for (size_t i = 0; i < count; i++) {
        append_letter(trial, &trial->text, letters[i]);
        trial->letter_starts[i + 1] = trial->text.len;
    }
    trial->letter_count = count;
}

/* A piece of the text, which is often spoiled by a letter at one end. */
static void draw_pattern(struct trial *trial, size_t least_letters)
{
    struct random *random = &trial->random;
    size_t from = random_below(random, trial->letter_count + 1);
    size_t letters = least_letters + random_size(random, MAX_PATTERN_LETTERS) - 1;
    from = min_size(from, minus_or_zero(trial->letter_count, least_letters));
    size_t to = min_size(from + letters, trial->letter_count);

    struct buffer pattern = {0};
    if (from == to || one_in(random, 6))
        append_letter(trial, &pattern, (uint8_t)random_below(random, BYTE_VALUES));
    buffer_append(&pattern, trial->text.data + trial->letter_starts[from],
                  trial->letter_starts[to] - trial->letter_starts[from]);
    if (one_in(random, 6))
        append_letter(trial, &pattern, (uint8_t)random_below(random, BYTE_VALUES));
    uint8_t *kept =
        memcpy(arena_allocate(&trial->arena, pattern.len, 1), pattern.data, pattern.len);
    string_set_add(&trial->patterns.set, (struct bytes){kept, pattern.len});
    buffer_free(&pattern);
}

/* Restarts one byte, or one character, after the start of each match. */
static void ask_pcre2(const struct trial *trial, struct bytes pattern, struct occurrence_list *list)
{
    int error;
    size_t error_offset;
    uint32_t flags = PCRE2_LITERAL | (trial->ignore_case ? PCRE2_CASELESS | PCRE2_UTF : 0);
    pcre2_code *code = pcre2_compile(pattern.data, pattern.len, flags, &error, &error_offset, NULL);
    CHECK(code, "PCRE2 error %d", error);
    pcre2_match_data *data = pcre2_match_data_create(1, NULL);
    CHECK(data, "out of memory");
    struct view text = {trial->text.data, 0, trial->text.len};
    for (size_t from = 0; from < text.end;) {
        int status =
            pcre2_match(code, text.data, trial->text.len, from, PCRE2_NO_UTF_CHECK, data, NULL);
        if (status == PCRE2_ERROR_NOMATCH)
            break;
        CHECK(status > 0, "PCRE2 error %d", status);
        const size_t *span = pcre2_get_ovector_pointer(data);
        occurrences_add(list, span[0], span[1]);
        from = trial->ignore_case ? (size_t)utf8_ceiling(text, span[0] + 1) : span[0] + 1;
    }
    pcre2_match_data_free(data);
    pcre2_code_free(code);
}

static void check_all_matchers(struct trial *trial, const struct occurrence_list *expected)
{
    struct levels levels = levels_to_test();
    for (size_t i = 0; i <= ALGORITHM_COUNT; i++) {
        const struct algorithm *each =
            i < ALGORITHM_COUNT ? algorithm_at(i) : &algorithm_with_exact_horizon;
        /* The algorithms that take one pattern at a time are slow with many. */
        if (!each->compile_set && trial->patterns.set.count > 5 && !one_in(&trial->random, 20))
            continue;
        for (size_t level = 0; level < (each == ALGORITHM_AUTO ? levels.count : 1); level++) {
            struct match_options options = {
                .algorithm = each,
                .simd = levels.items[level],
                .ignore_case = trial->ignore_case,
                .charset = CHARSET_UTF8,
                .prompt_horizon = one_in(&trial->random, 2),
                .observed = one_in(&trial->random, 2),
                .hash.modulus = one_in(&trial->random, 2) ? 0 : 1 + random_size(&trial->random, 99),
            };
            check_matcher(&trial->patterns, &options, buffer_bytes(&trial->text), expected,
                          &trial->random);
        }
    }
}

/* Returns the number of occurrences. */
static size_t run_trial(struct random random, bool has_utf8)
{
    struct trial trial = {.random = random};
    trial.ignore_case = has_utf8 && one_in(&trial.random, 4);
    draw_text(&trial);
    size_t least_letters = random_size(&trial.random, 24);
    for (size_t n = one_in(&trial.random, 2) ? 1 : random_size(&trial.random, MAX_PATTERNS); n--;)
        draw_pattern(&trial, least_letters);

    struct occurrence_list expected = {0};
    for (size_t i = 0; i < trial.patterns.set.count; i++)
        ask_pcre2(&trial, trial.patterns.set.items[i], &expected);
    trial.patterns.has_empty = one_in(&trial.random, 10);
    for (size_t i = 0; trial.patterns.has_empty && i < trial.text.len; i++)
        occurrences_add(&expected, i, i);
    occurrences_sort(&expected);
    check_all_matchers(&trial, &expected);

    free(expected.items);
    buffer_free(&trial.text);
    string_set_free(&trial.patterns.set);
    arena_free(&trial.arena);
    return expected.count;
}

int main(int argc, char **argv)
{
    uint64_t seed = argc > 1 ? strtoull(argv[1], NULL, 10) : 1;
    uint64_t cases = argc > 2 ? strtoull(argv[2], NULL, 10) : 1500;
    bool has_utf8 = setlocale(LC_CTYPE, "C.UTF-8");
    uint64_t occurrences = 0;
    for (uint64_t i = 0; i < cases; i++)
        occurrences += run_trial(random_for(seed, i), has_utf8);
    CHECK(occurrences > cases, "the cases hardly match");
    printf("%" PRIu64 " cases with %" PRIu64 " occurrences agree\n", cases, occurrences);
    return 0;
}
