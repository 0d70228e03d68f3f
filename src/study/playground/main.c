/* The program inside docs/playground.html, where it runs as WebAssembly. It is no part of kmpgrep.
 *
 *   playground lesson TEXT      ALPHABET MODULUS PATTERN...
 *   playground tables ALGORITHM ALPHABET MODULUS PATTERN...
 *
 * The first prints the data that --html would put into its page, and the second what --tables would
 * print. The alphabet, which has no letter twice, and the modulus may be empty. The arguments are
 * UTF-8. A refusal is a message on standard error, and status 2. */
#include <inttypes.h>
#include <unistd.h>

#include "study/common/alphabet.h"
#include "study/page/page.h"
#include "study/tables/print_tables.h"
#include "study/traces/frame.h"

static void take_patterns(struct patterns *patterns, struct arena *arena, struct letter_map *map,
                          char **words)
{
    for (; *words && **words; words++)
        string_set_add(&patterns->set, letter_map_take_all(map, arena, bytes_of_string(*words)));
    if (*words || !patterns->set.items)
        die("a pattern needs at least one letter");
    if (map->count == COUNT_OF(map->codes))
        die("the patterns may have %zu different letters beyond ASCII", map->count - 1);
    if (patterns->set.total_len > MAX_PAGE_LETTERS)
        die("the patterns are too long: they may have %d letters", MAX_PAGE_LETTERS);
}

static uint64_t parse_modulus(const char *text)
{
    char *end;
    uintmax_t modulus = strtoumax(text, &end, 10);
    if (*text && (*end || modulus < 2 || modulus > MAX_MODULUS))
        die("the modulus must be a whole number from 2 to %" PRIu64, (uint64_t)MAX_MODULUS);
    return modulus;
}

static void print_lesson(const struct study_settings *study, struct bytes text)
{
    /* As under --letters, a last line end is no part of the text. */
    text.len -= text.len && text.data[text.len - 1] == '\n';
    if (text.len > MAX_PAGE_LETTERS)
        die("the text is too long: it may have %d letters", MAX_PAGE_LETTERS);
    check_text_in_alphabet(study, text, "the text");
    lesson_put(study, text, "the text");
}

static void print_tables_of(struct study_settings *study, const char *name)
{
    for (size_t i = 0; i < TEXTBOOK_COUNT; i++)
        if (strcmp(name, textbook_algorithms[i].name) == 0)
            study_set_algorithm(study, &textbook_algorithms[i]);
    study->chosen = (struct algorithm_list){{study->match.algorithm}, 1};
    print_tables(study);
}

int main(int argc, char **argv)
{
    if (argc < 5)
        die("too few arguments");
    struct arena arena = {0};
    struct letter_map map = {.charset = CHARSET_UTF8};
    struct patterns patterns = {0};
    struct writer out;
    writer_open(&out, STDOUT_FILENO);
    struct hash_options hash = {.alphabet =
                                    letter_map_take_all(&map, &arena, bytes_of_string(argv[3]))};
    uint64_t modulus = parse_modulus(argv[4]);
    take_patterns(&patterns, &arena, &map, argv + 5);
    struct study_settings study = {
        &patterns,          patterns.set.items[0], {.charset = CHARSET_UTF8, .hash = hash},
        .max_count = NEVER, .letter_map = &map,    .out = &out};
    study_set_algorithm(&study,
                        &textbook_algorithms[patterns.set.count > 1 ? TEXTBOOK_AC : TEXTBOOK_KMP]);
    /* Unlike --modulus, the page's field leaves the base as it is. */
    study.match.hash = hand_hash_options(&study);
    if (modulus)
        study.match.hash.modulus = modulus;
    check_patterns_in_alphabet(&study);
    if (strcmp(argv[1], "tables") == 0)
        print_tables_of(&study, argv[2]);
    else
        print_lesson(&study, letter_map_take_all(&map, &arena, bytes_of_string(argv[2])));
    writer_close(&out);
    string_set_free(&patterns.set);
    arena_free(&arena);
    return 0;
}
