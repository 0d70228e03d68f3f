/* Splits the command line into options and operands. */
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "base/diag.h"
#include "cli/command.h"
#include "cli/help.h"
#include "cli/option_table.h"

/* What to use here in place of the options that ripgrep, ugrep or agrep have, and grep does not. */
static const struct {
    const char *labels;
    const char *remedy;
} foreign_options[] = {
    {"-t --type --type-not --type-add --type-clear --type-list",
     "there are no file types; choose files with -r and -g, as in -g '*.{c,h}'"},
    {"--iglob --glob-case-insensitive", "give -g both cases, as in -g '*.[Jj][Pp][Gg]'"},
    {"-. --hidden --unrestricted", "hidden files are always searched, so leave this out"},
    {"--no-hidden", "to leave hidden files out, use -g '!.*'"},
    {"--no-ignore-vcs --no-ignore-dot --no-ignore-parent --no-ignore-global --no-require-git "
     "--no-ignore-exclude --no-ignore-files --no-ignore-messages",
     "ignore files count only under --gitignore, so leave this out"},
    {"--ignore --ignore-vcs --ignore-dot --ignore-parent --ignore-global --require-git "
     "--ignore-exclude --ignore-files --ignore-file-case-insensitive",
     "the only ignore files are git's, which --gitignore reads as git does"},
    {"--ignore-file", "for a list of globs use --exclude-from, and for git's rules --gitignore"},
    {"-N --no-line-number", "leave out -n, and in place of -p give --heading --color"},
    {"--max-columns-preview", "-M always shows a part of a long line, so leave this out"},
    {"--follow", "to follow symbolic links, use -R in place of -r"},
    {"--maxdepth --depth", "use --max-depth"},
    {"--search-zip", "use --decompress, or --archives for zip and tar files too"},
    {"--files", "to list the files that would be searched, use -rL -f /dev/null"},
    {"--sortr --sort-files", "use --sort=path; for another order, pipe names to --files-from=-"},
    {"--max-filesize --one-file-system",
     "choose the files with find, and pipe their names to --files-from=-"},
    {"--case-sensitive", "that is the default; to cancel -i or -S, use --no-ignore-case"},
    {"--fuzzy --max-errors --errors",
     "for matches with up to K wrong, missing or extra letters, use --edits=K"},
    {"--passthrough", "use --passthru"},
    {"--context-separator", "use --group-separator"},
    {"--no-context-separator", "use --no-group-separator"},
    {"--colors", "set GREP_COLORS, as for grep"},
    {"--stats", "count with -c, --count-matches or --count-patterns"},
    {"--pcre2 --pcre2-version --pcre2-unicode --engine --auto-hybrid-regex --multiline-dotall "
     "--dfa-size-limit --regex-size-limit --no-fixed-strings --no-pcre2-unicode",
     "patterns are fixed strings; combine them with -e, --and and --not"},
    {"--pre --pre-glob", "pipe the command's output in, and name it with --label"},
    {"--trim", "pipe the output through sed 's/^[[:blank:]]*//'"},
    {"--unicode --no-unicode", "the locale decides; for bytes, set LC_ALL=C"},
    {"--field-match-separator --field-context-separator --path-separator",
     "the separators are fixed; for output that a program reads, use -Z or --json"},
    {"--no-column --no-json --no-multiline --no-text --no-binary --no-encoding --no-line-buffered "
     "--no-follow --no-search-zip --no-stats --no-trim --no-pre --no-pcre2 --no-one-file-system "
     "--no-max-columns-preview --no-glob-case-insensitive --no-ignore-file-case-insensitive "
     "--no-multiline-dotall --no-auto-hybrid-regex",
     "what this would cancel is off unless it is asked for, so leave both out"},
    {"--crlf --no-config --mmap --include-zero --block-buffered --debug --messages "
     "--no-crlf --no-mmap --no-block-buffered --ignore-messages",
     "nothing here needs this, so leave it out"},
};

/* Gives a hint if `word`, such as "-t" or "--type=c", is one of them. */
static void hint_at_foreign_option(const char *word)
{
    struct option_label label = {""};
    size_t len = strcspn(word, "=");
    if (len >= sizeof label.text)
        return;
    memcpy(label.text, word, len);
    for (size_t i = 0; i < COUNT_OF(foreign_options); i++)
        if (label_is_among(label.text, foreign_options[i].labels))
            diag("hint: %s: %s", label.text, foreign_options[i].remedy);
}

/* What getopt_long returns, other than a letter. */
enum {
    OPERAND = 1,
    FIRST_ROW = 256
};

/* What abbreviates only one of these keeps that meaning, whatever other options start with it. */
static const char *const names_in_grep[] = {"after-context",
                                            "basic-regexp",
                                            "before-context",
                                            "binary",
                                            "binary-files",
                                            "byte-offset",
                                            "color",
                                            "context",
                                            "count",
                                            "dereference-recursive",
                                            "devices",
                                            "directories",
                                            "exclude",
                                            "exclude-dir",
                                            "exclude-from",
                                            "extended-regexp",
                                            "file",
                                            "files-with-matches",
                                            "files-without-match",
                                            "fixed-strings",
                                            "group-separator",
                                            "help",
                                            "ignore-case",
                                            "include",
                                            "initial-tab",
                                            "invert-match",
                                            "label",
                                            "line-buffered",
                                            "line-number",
                                            "line-regexp",
                                            "max-count",
                                            "no-filename",
                                            "no-group-separator",
                                            "no-ignore-case",
                                            "no-messages",
                                            "null",
                                            "null-data",
                                            "only-matching",
                                            "perl-regexp",
                                            "quiet",
                                            "recursive",
                                            "regexp",
                                            "silent",
                                            "text",
                                            "unix-byte-offsets",
                                            "version",
                                            "with-filename",
                                            "word-regexp"};

/* The name that grep would take the first `len` bytes of `word` for, or NULL. */
static const char *name_in_grep(const char *word, size_t len)
{
    const char *found = NULL;
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(names_in_grep); i++) {
        if (strncmp(names_in_grep[i], word, len) == 0) {
            found = names_in_grep[i];
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

static struct option long_option(const char *name, const struct option_row *row)
{
    int argument = has_optional_argument(row) ? optional_argument
                   : row->argument            ? required_argument
                                              : no_argument;
    return (struct option){name, argument, NULL, FIRST_ROW + (int)(row - option_rows)};
}

/* Lists the word as an option of its own if grep takes it for an abbreviation. */
static struct option *add_abbreviation(struct arena *arena, const struct option *options,
                                       struct option *next, const char *word)
{
    size_t len = strcspn(word, "=");
    const char *name = name_in_grep(word, len);
    while (name && options < next && strcmp(options->name, name) != 0)
        options++;
    if (!name || options == next)
        return next;
    *next = *options;
    next->name = memcpy(arena_allocate(arena, len + 1, 1), word, len);
    return next + 1;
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
    for (int i = 1; i < argc; i++)
        if (strncmp(argv[i], "--", 2) == 0)
            next = add_abbreviation(arena, options, next, argv[i] + 2);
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

static const struct option_row *row_of_key(int key)
{
    return key >= FIRST_ROW ? &option_rows[key - FIRST_ROW]
                            : option_find((const char[]){'-', (char)key, '\0'});
}

/* -NUM is -C NUM, and comes a digit at a time. */
static void add_context_digit(struct command *command, int digit, bool continues_number)
{
    uint64_t so_far = continues_number ? command->both_sides : 0;
    command_apply(command, (struct given_option){option_find("-C"), "0"});
    command->both_sides = so_far < INT64_MAX / 10 ? so_far * 10 + (uint64_t)digit : INT64_MAX;
}

/* getopt_long has said what is wrong. */
static _Noreturn void refuse_word(const char *word)
{
    bool is_long = word[1] == '-';
    hint_at_foreign_option(is_long ? word : (const char[]){'-', (char)optopt, '\0'});
    die_with_usage();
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
