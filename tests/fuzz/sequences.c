/* A search of FASTA or FASTQ prints the same on several threads as on one, wherever the records
 * start and however they are laid out. The input is only the seed of a file that is nearly sound,
 * since random bytes would end the search before any thread starts. */
#include "cli/command.h"
#include "cli/option_table.h"
#include "fuzz/fuzz.h"
#include "support/searches.h"

enum {
    MIN_TEXT_LEN = 14000, /* enough to be split */
    MAX_RECORD_LEN = 12000,
    MAX_WIDTH = 90,
    MAX_NAME_LEN = 1100,
    MIN_MOTIF_LEN = 4,
    MAX_MOTIF_LEN = 12,
    MAX_OPTIONS = 3
};

struct option_and_value {
    const char *label;
    const char *value;
};

static const struct option_and_value modes[][MAX_OPTIONS] = {
    {{0}},
    {{"-o", NULL}},
    {{"--count-matches", NULL}},
    {{"--by-record", NULL}},
    {{"--by-record", NULL}, {"-v", NULL}},
    {{"--by-record", NULL}, {"-c", NULL}},
    {{"--by-record", NULL}, {"--and", "CCAC"}, {"--not", "AAAAAAAAA"}},
    {{"--per-file", NULL}, {"-l", NULL}, {"--not", "CCCCCCCCCCCCC"}},
};

struct layout {
    bool is_fastq;
    const char *line_end;
    size_t width;
    size_t longest_record;
};

/* With two letters, even a long motif is common. */
static void add_letters(struct buffer *text, struct random *random, const char *two, size_t len)
{
    while (len--)
        buffer_append(text, &two[random_below(random, 2)], 1);
}

static void add_lines(struct buffer *text, struct random *random, const struct layout *layout,
                      const char *two, size_t len)
{
    for (size_t line_len; len; len -= line_len) {
        line_len = min_size(len, layout->width);
        add_letters(text, random, two, line_len);
        buffer_append_string(text, layout->line_end);
    }
}

/* Names and comments look like sequence, and a quality line like a header, to mislead a worker. */
static void add_record(struct buffer *text, struct random *random, const struct layout *layout)
{
    size_t len = random_size(random, layout->longest_record);
    buffer_append_string(text, layout->is_fastq ? "@" : ">");
    add_letters(text, random, "AC", random_size(random, one_in(random, 9) ? MAX_NAME_LEN : 40) - 1);
    buffer_append_string(text, layout->line_end);
    add_lines(text, random, layout, "AC", len);
    if (layout->is_fastq) {
        buffer_append_string(text, "+");
        buffer_append_string(text, layout->line_end);
        add_lines(text, random, layout, one_in(random, 2) ? "@+" : "@A", len);
    } else if (one_in(random, 4)) {
        buffer_append_string(text, ";");
        add_letters(text, random, "AC", random_size(random, MAX_NAME_LEN));
        buffer_append_string(text, layout->line_end);
        add_lines(text, random, layout, "AC", len);
    }
}

static void store_records(struct random *random)
{
    struct layout layout = {.is_fastq = one_in(random, 2)};
    layout.line_end = one_in(random, 4) ? "\r\n" : "\n";
    layout.width = one_in(random, 3) ? SIZE_MAX : random_size(random, MAX_WIDTH);
    layout.longest_record = MAX_WIDTH + random_size(random, MAX_RECORD_LEN);
    struct buffer text = {0};
    for (size_t len = MIN_TEXT_LEN + random_below(random, MIN_TEXT_LEN); text.len < len;)
        add_record(&text, random, &layout);
    /* The message for a fault has a line number, which a worker does not know. */
    if (one_in(random, 3))
        text.data[text.len / 2 + random_below(random, text.len / 2)] =
            (uint8_t) "\n\1"[text.len % 2];
    text.len -= one_in(random, 3) ? random_size(random, MAX_WIDTH) : 0;
    store_as_stdin(buffer_bytes(&text));
    buffer_free(&text);
}

static void give(struct command *command, const char *label, const char *value)
{
    command_apply(command, (struct given_option){option_find(label), value});
}

static void draw_command(struct command *command, struct arena *arena, struct random *random)
{
    static const char *const limits[] = {"1", "7", "40", "150"};
    command_start(command, arena, 2 * MAX_OPTIONS, false);
    give(command, "--fasta", NULL);
    for (size_t count = random_size(random, MAX_OPTIONS); count--;) {
        struct buffer *motif = buffer_open(arena);
        add_letters(motif, random, "AC",
                    MAX_MOTIF_LEN - random_size(random, MAX_MOTIF_LEN - MIN_MOTIF_LEN));
        give(command, "-e", buffer_string(motif));
    }
    const struct option_and_value *mode = PICK(random, modes);
    for (size_t i = 0; i < MAX_OPTIONS && mode[i].label; i++)
        give(command, mode[i].label, mode[i].value);
    if (one_in(random, 4) && !command_has(command, "--per-file"))
        give(command, "-m", PICK(random, limits));
    if (one_in(random, 5))
        give(command, one_in(random, 2) ? "--edits" : "--mismatches", "1");
    else if (one_in(random, 8))
        give(command, "--circular", NULL);
    command_resolve(command, arena);
}

void fuzz_sequences(struct bytes input)
{
    struct random random = {0};
    while (input.len)
        random = random_for(random.state, take_byte(&input));
    struct arena arena = {0};
    struct command command;
    draw_command(&command, &arena, &random);
    store_records(&random);
    struct settings plain = command.settings;
    plain.threads = 1;
    plain.chooses_threads = false;
    struct settings varied = plain;
    varied.threads = 3;
    struct delivery delivery = {.rereadable = one_in(&random, 2)};
    delivery.earlier_len = one_in(&random, 4) ? random_size(&random, MIN_TEXT_LEN) : 0;
    compare_searches(&plain, &varied, delivery);
    arena_free(&arena);
}
