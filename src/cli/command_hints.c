/* Hints about a command that was written as for ripgrep, or for grep without -F. */
#include "cli/resolve.h"

#include <unistd.h>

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

void hint_at_foreign_option(const char *word)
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

#define LITERAL "patterns are literal, so "

static bool has_escape(const char *pattern, const char *escaped)
{
    for (const char *at = pattern; (at = strchr(at, '\\')) && at[1]; at += 2)
        if (strchr(escaped, at[1]))
            return true;
    return false;
}

static bool is_anchored(const char *pattern)
{
    size_t len = strlen(pattern);
    return len > 1 && (pattern[0] == '^' || pattern[len - 1] == '$');
}

/* NULL unless it looks like a regular expression. */
static const char *hint_for_pattern(const char *pattern)
{
    const char *bar = strchr(pattern, '|');
    if (bar && bar > pattern && bar[1] && bar[1] != '|')
        return LITERAL "| is only a bar; for either of two, give each with -e, as in -e foo -e bar";
    if (strstr(pattern, ".*") || strstr(pattern, ".+"))
        return LITERAL
            ".* is only a dot and a star; for lines with both parts, write foo --and=bar";
    if (is_anchored(pattern))
        return LITERAL "^ and $ are no anchors; leave them out, and use -x to match whole lines";
    if (has_escape(pattern, "b<>"))
        return LITERAL "\\b is no boundary; leave it out, and use -w to match whole words";
    if (has_escape(pattern, "dsw") || strstr(pattern, "]+") || strstr(pattern, "]*") ||
        strstr(pattern, "[0-9]") || strstr(pattern, "[a-z]"))
        return LITERAL
            "there are no classes of characters; give each choice with -e, or use grep -E";
    if (has_escape(pattern, "()[]{}.*+?^$|/-"))
        return LITERAL "a backslash is searched for too; nothing needs one, so leave them out";
    return NULL;
}

static const char *hint_for_patterns(const struct command *command)
{
    const char *hint = NULL;
    if (!command->settings.helps_newcomers || command->settings.goal.invert ||
        command_has(command, "-F --hex --fasta") || study_is_requested(&command->study))
        return NULL;
    for (size_t i = 0; !hint && i < command->source_count; i++)
        if (command->sources[i].kind == SOURCE_ARGUMENT)
            hint = hint_for_pattern(command->sources[i].text);
    for (size_t i = 0; !hint && i < command->condition_count; i++)
        if (!command->conditions[i].is_negated)
            hint = hint_for_pattern(command->conditions[i].text);
    return hint;
}

static const char *hint_for_globs(const struct command *command)
{
    const struct walk_options *walk = &command->settings.walk;
    for (size_t i = 0; i < command->glob_count; i++) {
        const char *glob = command->globs[i].text;
        const char *brace = strchr(glob, '{');
        if (command->globs[i].kind != GLOB_TO_INCLUDE)
            continue;
        if (brace && strchr(brace, ',') && strchr(brace, '}'))
            return "--include knows no braces, as in grep; use -g in its place";
        if (strchr(glob, '/') && walk->directories == DIRECTORIES_RECURSE && !walk->opens_archives)
            return "in directories --include sees only a file's own name, as in grep; for a path, "
                   "use -g in its place";
    }
    return NULL;
}

static bool reads_stdin_unasked(const struct command *command)
{
    const struct settings *settings = &command->settings;
    return settings->reads_input && !settings->walk.operand_count &&
           !settings->walk.has_more_operands && settings->walk.directories != DIRECTORIES_RECURSE &&
           !study_is_requested(&command->study) && !command->string;
}

void resolve_command_hints(struct command *command)
{
    struct settings *settings = &command->settings;
    if (!command_hints(command))
        return;
    settings->helps_newcomers = isatty(STDERR_FILENO);
    settings->hint_if_nothing = hint_for_globs(command);
    if (!settings->hint_if_nothing)
        settings->hint_if_nothing = hint_for_patterns(command);
    if (settings->helps_newcomers && reads_stdin_unasked(command) && isatty(STDIN_FILENO))
        diag("hint: this searches what you type, up to Ctrl-D; to search the working directory, "
             "add -r");
}
