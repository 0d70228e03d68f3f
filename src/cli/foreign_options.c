/* What to use here in place of the options that ripgrep, ugrep or agrep have, and grep does not. */
#include "cli/command.h"

static const struct {
    const char *labels;
    const char *remedy;
} foreign_options[] = {
    {"-t --type --type-not --type-add --type-clear --type-list",
     "there are no file types; choose files with -r and -g, as in -g '*.{c,h}'"},
    {"--iglob --glob-case-insensitive", "give -g both cases, as in -g '*.[Jj][Pp][Gg]'"},
    {"-. --hidden", "hidden files are always searched, so leave this out"},
    {"-u --unrestricted", "hidden files are always searched, and ignored ones unless --gitignore "
                          "is given, so leave this out"},
    {"--unix-byte-offsets", "offsets always count every byte, so leave this out"},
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

const char *remedy_for_foreign_option(const char *word)
{
    struct option_label label = {""};
    size_t len = strcspn(word, "=");
    if (len >= sizeof label.text)
        return NULL;
    memcpy(label.text, word, len);
    for (size_t i = 0; i < COUNT_OF(foreign_options); i++)
        if (label_is_among(label.text, foreign_options[i].labels))
            return foreign_options[i].remedy;
    return NULL;
}
