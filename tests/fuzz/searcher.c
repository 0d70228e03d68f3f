/* A search prints the same, whatever the algorithm and buffer size, whether or not the input can be
 * read twice, whether or not it goes in segments or batches, and whatever was searched before. */
#include "cli/command.h"
#include "cli/option_table.h"
#include "cli/patterns/pattern_list.h"
#include "fuzz/fuzz.h"
#include "match/algorithm.h"
#include "support/searches.h"

enum {
    MAX_OPTIONS = 6,
    MAX_PATTERNS_LEN = 40,
    MAX_TEXT_LEN = 30000
};

static const struct {
    const char *label;
    const char *value;
} choices[] = {
    {"-i", NULL},
    {"-w", NULL},
    {"-x", NULL},
    {"-v", NULL},
    {"-o", NULL},
    {"-c", NULL},
    {"-l", NULL},
    {"-n", NULL},
    {"-b", NULL},
    {"-z", NULL},
    {"-I", NULL},
    {"-U", NULL},
    {"-m", "2"},
    {"-m", "300"},
    {"-A", "2"},
    {"-B", "3"},
    {"-C", "0"},
    {"-C", "200"},
    {"--text", NULL},
    {"--color", "always"},
    {"--overlapping", NULL},
    {"--around", "7"},
    {"--count-matches", NULL},
    {"--offsets", NULL},
    {"--ignore-accents", NULL},
    {"--wide", NULL},
    {"--also-encoded", NULL},
    {"--and", "b"},
    {"--and", "ab\n\xc3\xa9"},
    {"--not", "bb"},
    {"--per-file", NULL},
    {"--replace", ""},
    {"--replace", "<>"},
    {"--passthru", NULL},
    {"--column", NULL},
    {"--vimgrep", NULL},
    {"-M", "9"},
    {"--json", NULL},
    {"--csv", NULL},
    {"--multiline", NULL},
};

/* The command would end the program, so an option that does not go with those before is left out.
 */
static const struct {
    const char *these;
    const char *those;
} clashes[] = {
    {"--offsets", "-v -A -B -C --passthru"},
    {"--wide --multiline", "-v -A -B -C -c -x --vimgrep --and --not --replace --passthru"},
    {"--wide", "-w --ignore-accents"},
    {"--json --csv", "-l -c --count-matches --offsets --around --replace"},
    {"--json", "--wide --multiline --csv"},
    {"--json", "-I"}, /* which is accepted, but shows less of a file than of a stream */
    {"--csv", "-v -A -B -C --column --vimgrep --passthru"},
};

static bool goes_with(const struct command *command, const char *label)
{
    for (size_t i = 0; i < COUNT_OF(clashes); i++)
        if ((label_is_among(label, clashes[i].these) && command_has(command, clashes[i].those)) ||
            (label_is_among(label, clashes[i].those) && command_has(command, clashes[i].these)))
            return false;
    return strcmp(label, "--per-file") != 0 || command_has(command, "-l");
}

static void give(struct command *command, const char *label, const char *value)
{
    if (goes_with(command, label))
        command_apply(command, (struct given_option){option_find(label), value});
}

static void draw_sequence_options(struct command *command, uint8_t flags)
{
    static const char *const labels[][5] = {
        {"--both-strands", "-i", "--circular", "-o", "--count-matches"},
        {"--both-strands", "-i", "--circular", "-v", "-c"}};
    bool by_record = flags & 32;
    give(command, "--fasta", NULL);
    if (by_record)
        give(command, "--by-record", NULL);
    for (size_t i = 0; i < COUNT_OF(labels[0]); i++)
        if (flags >> i & 1)
            give(command, labels[by_record][i], NULL);
}

static void draw_motifs(struct pattern_list *list, struct bytes patterns, uint8_t flags,
                        struct settings *plain, struct settings *varied)
{
    motif_list_add(list, patterns, true);
    motif_list_finish(list);
    list->patterns.has_empty = false;
    plain->motifs = varied->motifs = &list->motifs;
    plain->iupac = varied->iupac = flags & 32;
}

/* This comes last, since not every pattern, option and algorithm can have errors. */
static void draw_tolerance(const struct command *command, const struct pattern_list *list,
                           uint8_t flags, struct settings *plain, struct settings *varied)
{
    size_t errors = flags >> 6;
    if (list->patterns.has_empty ||
        command_has(command,
                    "--wide --multiline --also-encoded --and --not --passthru --ignore-accents"))
        errors = 0;
    for (size_t i = 0; i < list->patterns.set.count; i++)
        errors = min_size(errors,
                          count_characters(plain->match.charset, list->patterns.set.items[i]) - 1);
    plain->tolerance = varied->tolerance =
        (struct tolerance){errors, errors && flags & 1 && !plain->goal.is_circular, 0, 0};
    if (!errors && !plain->iupac)
        return;
    plain->match.algorithm = algorithm_named("naive");
    if (!loose_compiler_of(varied->match.algorithm) || plain->tolerance.has_indels)
        varied->match.algorithm = ALGORITHM_AUTO;
}

static void draw_command(struct command *command, struct arena *arena, struct bytes *input)
{
    command_start(command, arena, 1 + MAX_OPTIONS, false);
    give(command, "-e", "a");
    uint8_t mode = take_byte(input);
    if (mode % 4 == 0)
        draw_sequence_options(command, mode / 4);
    for (size_t count = command->fasta ? 0 : mode / 4 % (MAX_OPTIONS + 1); count--;) {
        size_t choice = take_byte(input) % COUNT_OF(choices);
        give(command, choices[choice].label, choices[choice].value);
    }
    command_resolve(command, arena);
    command->settings.style.several_patterns = true;
}

/* Text is repeated to make it long. */
static void store_copies(struct bytes text, size_t copies)
{
    struct buffer repeated = {0};
    do
        buffer_append(&repeated, text.data, text.len);
    while (copies-- && repeated.len < MAX_TEXT_LEN);
    store_as_stdin(buffer_bytes(&repeated));
    buffer_free(&repeated);
}

static const struct condition_patterns *
with_main_condition(struct arena *arena, const struct settings *settings, struct pattern_list *list)
{
    size_t count = settings->condition_count;
    struct condition_patterns *conditions = arena_allocate(arena, count, sizeof *conditions);
    memcpy(conditions, settings->conditions, count * sizeof *conditions);
    conditions[0].patterns = &list->patterns;
    return conditions;
}

void fuzz_searcher(struct bytes input)
{
    use_utf8();
    struct command command;
    struct arena arena = {0};
    draw_command(&command, &arena, &input);
    struct settings plain = command.settings;
    plain.match.algorithm = algorithm_named("ac");
    plain.input.read_size = MAX_TEXT_LEN;
    plain.threads = 1;
    struct settings varied = plain;
    uint8_t choice = take_byte(&input);
    varied.match.algorithm = algorithm_at(choice % 2 ? 0 : choice / 2 % ALGORITHM_COUNT);
    size_t read_size = take_byte(&input);
    varied.input.read_size = read_size ? read_size : DEFAULT_READ_SIZE;
    uint8_t shape = take_byte(&input);
    varied.threads = shape & 16 ? 3 : 1;

    struct pattern_list *list = pattern_list_open(&arena);
    list->syntax.nul_ends_lines = !line_terminators(&plain).second;
    struct bytes patterns = take_bytes(&input, take_byte(&input) % MAX_PATTERNS_LEN);
    if (plain.match.ignore_case || plain.ignores_accents || plain.goal.wide)
        patterns.len = utf8_unicode_prefix(patterns);
    if (command.fasta)
        draw_motifs(list,
                    (struct bytes){patterns.data, bytes_contain(patterns, '>') ? 0 : patterns.len},
                    shape, &plain, &varied);
    else
        pattern_list_add(list, exact_bytes(&arena, patterns), SOURCE_ARGUMENT);
    list->patterns.has_empty &= !plain.goal.wide;
    plain.patterns = varied.patterns = &list->patterns;
    draw_tolerance(&command, list, shape, &plain, &varied);
    if (plain.condition_count)
        plain.conditions = varied.conditions = with_main_condition(&arena, &plain, list);
    /* --vimgrep prints a line for each match, so a long line could take minutes. */
    bool has_lines = bytes_contain(input, line_terminators(&plain).first);
    bool may_grow = has_lines || !plain.goal.repeats_lines;
    store_copies(input, shape % 8 == 0 && may_grow ? MAX_TEXT_LEN : 0);

    compare_searches(&plain, &varied,
                     (struct delivery){shape & 8, choice & 2 ? choice + read_size : 0});
    arena_free(&arena);
}
