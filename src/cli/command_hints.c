/* Hints about a command that was written as for ripgrep, or for grep without -F. */
#include "cli/resolve.h"

#include <unistd.h>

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
    return settings->reads_input && walk_defaults_to_stdin(&settings->walk) &&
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
