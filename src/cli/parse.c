/* Splits the command line into options and operands. */
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "base/diag.h"
#include "cli/command.h"
#include "cli/option_table.h"

/* What getopt_long returns, other than a letter. */
enum {
    OPERAND = 1,
    FIRST_ROW = 256
};

/* The options whose long names grep has too. What abbreviates only one of those names keeps that
 * meaning, whatever other names start with it. */
#define OPTIONS_OF_GREP                                                                            \
    "-A -B -C -D -E -F -G -H -L -P -R -T -U -V -Z -b -c -d -e -f -h -i -l -m -n -o -q -r -s "      \
    "-v -w -x -z --binary-files --color --exclude --exclude-dir --exclude-from --group-separator " \
    "--help --include --label --line-buffered --no-group-separator --no-ignore-case --text"

static const struct option_row *row_of_key(int key)
{
    return key >= FIRST_ROW ? &option_rows[key - FIRST_ROW]
                            : option_find((const char[]){'-', (char)key, '\0'});
}

static struct option long_option(const char *name, const struct option_row *row)
{
    int argument = has_optional_argument(row) ? optional_argument
                   : row->argument            ? required_argument
                                              : no_argument;
    return (struct option){name, argument, NULL, FIRST_ROW + (int)(row - option_rows)};
}

/* The option that grep would take the first `len` bytes of `word` for, or NULL. */
static const struct option *option_in_grep(const struct option *options, const char *word,
                                           size_t len)
{
    const struct option *found = NULL;
    for (; options->name; options++) {
        if (strncmp(options->name, word, len) != 0 ||
            !label_is_among(option_label(row_of_key(options->val)).text, OPTIONS_OF_GREP))
            continue;
        if (found && found->val != options->val)
            return NULL;
        found = options;
    }
    return found;
}

static struct option *make_long_options(struct arena *arena, int argc, char **argv)
{
    struct option *options =
        arena_allocate(arena, 2 * option_row_count + (size_t)argc + 1, sizeof *options);
    struct option *next = options;
    for (const struct option_row *row = option_rows; row < option_rows + option_row_count; row++) {
        if (row->name)
            *next++ = long_option(row->name, row);
        if (row->alias)
            *next++ = long_option(row->alias, row);
    }
    /* A word that grep takes for an abbreviation is listed as a name of its own. */
    for (int i = 1; i < argc; i++) {
        size_t len = strcspn(argv[i], "=");
        const struct option *meant =
            strncmp(argv[i], "--", 2) == 0 ? option_in_grep(options, argv[i] + 2, len - 2) : NULL;
        if (meant) {
            *next = *meant;
            next++->name = arena_string(arena, (struct bytes){(uint8_t *)argv[i] + 2, len - 2});
        }
    }
    return options;
}

/* The leading "-" keeps argv in order, so that optind tells which word an option is in. */
static char *make_short_options(struct arena *arena)
{
    static const char start[] = "-0123456789";
    char *letters = arena_allocate(arena, sizeof start + 2 * option_row_count, 1);
    char *next = stpcpy(letters, start);
    if (getenv("POSIXLY_CORRECT"))
        letters[0] = '+';
    for (const struct option_row *row = option_rows; row < option_rows + option_row_count; row++) {
        if (row->letter)
            *next++ = row->letter;
        if (row->letter && row->argument)
            *next++ = ':';
    }
    return letters;
}

/* -NUM is -C NUM, and comes a digit at a time. */
static void add_context_digit(struct command *command, int digit, bool continues_number)
{
    uint64_t so_far = continues_number ? command->both_sides : 0;
    command_apply(command, (struct given_option){option_find("-C"), "0"});
    command->both_sides = so_far < INT64_MAX / 10 ? so_far * 10 + (uint64_t)digit : INT64_MAX;
}

/* A message has said what is wrong. */
static _Noreturn void refuse_word(const char *word)
{
    const char letter[] = {'-', (char)optopt, '\0'};
    const char *option = word[1] == '-' ? word : letter;
    const char *remedy = remedy_for_foreign_option(option);
    if (remedy)
        diag("hint: %.*s: %s", (int)strcspn(option, "="), option, remedy);
    die_with_usage();
}

/* ripgrep's --pre must not pass for an abbreviation of --pretty. What grep takes, though, stays. */
static void refuse_foreign_abbreviation(const char *word, const struct option_row *row)
{
    if (!remedy_for_foreign_option(word) || label_is_among(option_label(row).text, OPTIONS_OF_GREP))
        return;
    diag("unrecognized option '%s'", word);
    refuse_word(word);
}

void command_parse(struct command *command, int argc, char **argv)
{
    struct arena arena = {0};
    const char *letters = make_short_options(&arena);
    const struct option *long_options = make_long_options(&arena, argc, argv);
    bool in_number = false;
    bool has_no_ignore = false;
    for (int key, word = optind; (key = getopt_long(argc, argv, letters, long_options, NULL)) != -1;
         word = optind) {
        bool is_digit = key >= '0' && key <= '9';
        if (key >= FIRST_ROW)
            refuse_foreign_abbreviation(argv[word], row_of_key(key));
        if (key == '?')
            refuse_word(argv[word]);
        else if (key == OPERAND)
            command->operands[command->operand_count++] = optarg;
        else if (is_digit)
            add_context_digit(command, key - '0', in_number);
        else
            command_apply(command, (struct given_option){row_of_key(key), optarg});
        in_number = is_digit && optind == word;
        has_no_ignore |= strcmp(argv[word], "--no-ignore") == 0;
    }
    /* To grep it is short for --no-ignore-case, and so it stays. */
    if (has_no_ignore && command->settings.walk.uses_gitignore)
        die("--no-ignore would be read as --no-ignore-case; to search ignored files too, use "
            "--no-gitignore");
    while (optind < argc)
        command->operands[command->operand_count++] = argv[optind++];
    arena_free(&arena);
}
