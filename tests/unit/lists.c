/* On lists that are large and mixed enough for every kind of pass, `auto` finds what `ac` finds.
 * Usage: lists [SEED [CASES]] */
#include "match/algorithm.h"
#include "support/levels.h"
#include "support/occurrences.h"

enum {
    MAX_TEXT_LEN = 30000,
    MAX_PATTERNS = 3000,
    MAX_PATTERN_LEN = 1500,
    MAX_KINDS = 4
};

struct trial {
    struct random random;
    struct bytes alphabet;
    struct buffer text;
    struct patterns patterns;
    struct arena arena;
    bool whole_words; /* only such occurrences are noted */
    struct occurrence_list found;
};

static uint8_t draw_letter(struct trial *trial)
{
    return trial->alphabet.data[random_below(&trial->random, trial->alphabet.len)];
}

/* Stretches of it are copies of earlier ones, so that patterns share parts and occur again. */
static void draw_text(struct trial *trial)
{
    static const struct bytes alphabets[] = {BYTES_OF("ACGT"), BYTES_OF("abcde f\n"),
                                             BYTES_OF("0123456789abcdef"),
                                             BYTES_OF("abcdefghijklmnopqrstuvwxyz_   .\0\xc3\xa9")};
    struct random *random = &trial->random;
    struct buffer *text = &trial->text;
    trial->alphabet = PICK(random, alphabets);
    for (size_t len = 1 + random_below(random, MAX_TEXT_LEN); text->len < len;) {
        size_t back = text->len && one_in(random, 4) ? random_size(random, text->len) : 0;
        for (size_t n = random_size(random, 100); n--;) {
            uint8_t letter = back ? text->data[text->len - back] : draw_letter(trial);
            buffer_append(text, &letter, 1);
        }
    }
}

static bool is_word_at(const struct trial *trial, uint64_t offset)
{
    return offset < trial->text.len && ascii_is_word(trial->text.data[offset]);
}

static void draw_pattern(struct trial *trial, size_t len)
{
    struct random *random = &trial->random;
    size_t from = random_below(random, trial->text.len);
    if (trial->whole_words && !one_in(random, 8)) {
        while (from && is_word_at(trial, from - 1))
            from--;
        for (len = 1; is_word_at(trial, from + len);)
            len++;
    }
    len = min_size(len, trial->text.len - from);
    uint8_t *pattern = memcpy(arena_allocate(&trial->arena, len, 1), trial->text.data + from, len);
    if (one_in(random, 2))
        pattern[random_below(random, len)] = draw_letter(trial);
    string_set_add(&trial->patterns.set, (struct bytes){pattern, len});
}

static void draw_list(struct trial *trial)
{
    struct random *random = &trial->random;
    for (size_t kinds = random_size(random, MAX_KINDS); kinds--;) {
        size_t least = random_size(random, one_in(random, 10) ? MAX_PATTERN_LEN : 40);
        size_t spread = random_size(random, 20);
        for (size_t n = 1 + random_size(random, least > 40 ? 20 : MAX_PATTERNS); n--;)
            draw_pattern(trial, least + random_below(random, spread));
    }
}

static uint64_t note(void *context, struct match *match)
{
    struct trial *trial = context;
    if (!trial->whole_words ||
        (!is_word_at(trial, match->start - 1) && !is_word_at(trial, match->end)))
        occurrences_add(&trial->found, match->start, match->end);
    return 0;
}

static struct cursor *open_cursor(struct trial *trial, const struct match_options *options)
{
    trial->found = (struct occurrence_list){0};
    return cursor_open(&trial->arena,
                       matcher_compile(&trial->arena, &trial->patterns, options, NULL), note,
                       trial);
}

/* Others may be reported too, so check_matcher will not do. */
static void check_words(struct trial *trial, const struct match_options *options,
                        const struct occurrence_list *expected)
{
    struct cursor *cursor = open_cursor(trial, options);
    size_t longest_chunk = random_size(&trial->random, 2 * trial->text.len);
    for (struct bytes rest = buffer_bytes(&trial->text); rest.len;) {
        size_t len = min_size(1 + random_below(&trial->random, longest_chunk), rest.len);
        uint8_t *chunk = exact_copy((struct bytes){rest.data, len});
        cursor_feed(cursor, (struct bytes){chunk, len});
        free(chunk);
        rest = bytes_after(rest, len);
    }
    CHECK(trial->found.count == expected->count, "%zu words, not %zu", trial->found.count,
          expected->count);
    for (size_t i = 0; i < expected->count; i++)
        CHECK(!in_report_order(&trial->found.items[i], &expected->items[i]), "word %zu differs", i);
    free(trial->found.items);
}

/* Returns the number of occurrences. */
static size_t check_trial(struct trial *trial)
{
    cursor_feed(open_cursor(trial, &(struct match_options){.algorithm = algorithm_named("ac")}),
                buffer_bytes(&trial->text));
    struct occurrence_list expected = trial->found;
    struct levels levels = levels_to_test();
    struct match_options options = {.algorithm = ALGORITHM_AUTO,
                                    .simd =
                                        levels.items[random_below(&trial->random, levels.count)],
                                    .whole_words = trial->whole_words,
                                    .prompt_horizon = one_in(&trial->random, 2)};
    if (trial->whole_words)
        check_words(trial, &options, &expected);
    else
        check_matcher(&trial->patterns, &options, buffer_bytes(&trial->text), &expected,
                      &trial->random);
    free(expected.items);
    buffer_free(&trial->text);
    string_set_free(&trial->patterns.set);
    arena_free(&trial->arena);
    return expected.count;
}

/* Runs of one letter are so costly that the automaton takes over, and it hands back between them.
 */
static size_t check_changes_of_hands(struct random random)
{
    struct trial trial = {.random = random, .alphabet = BYTES_OF("abcdefgh")};
    for (size_t stretch = 0; stretch < 5; stretch++) {
        size_t len = stretch % 2 ? 100 * KIBIBYTE : 2300 * KIBIBYTE;
        for (size_t i = 0; i < len; i++) {
            uint8_t letter = stretch % 2 && i % 1000 ? 'a' : draw_letter(&trial);
            buffer_append(&trial.text, &letter, 1);
        }
    }
    for (size_t len = 2000; len < 2100; len++) {
        uint8_t *run = memset(arena_allocate(&trial.arena, len, 1), 'a', len);
        string_set_add(&trial.patterns.set, (struct bytes){run, len});
    }
    for (size_t n = 0; n < 100; n++)
        draw_pattern(&trial, 5);
    return check_trial(&trial);
}

int main(int argc, char **argv)
{
    uint64_t seed = argc > 1 ? strtoull(argv[1], NULL, 10) : 1;
    uint64_t cases = argc > 2 ? strtoull(argv[2], NULL, 10) : 400;
    uint64_t occurrences = 0;
    for (uint64_t i = 0; i < cases; i++) {
        struct trial trial = {.random = random_for(seed, i)};
        trial.whole_words = one_in(&trial.random, 3);
        draw_text(&trial);
        draw_list(&trial);
        occurrences += check_trial(&trial);
        if (i % 200 == 0)
            occurrences += check_changes_of_hands(trial.random);
    }
    CHECK(occurrences > cases, "the cases hardly match");
    printf("%" PRIu64 " cases with %" PRIu64 " occurrences agree\n", cases, occurrences);
    return 0;
}
