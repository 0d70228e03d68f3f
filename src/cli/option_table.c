#include "cli/option_table.h"

#include "cli/command.h"
#include "match/loose/patterns.h"

#define HEADING(title) .help = title

#define MEMBER(name, ...)                                                                          \
    .member = {offsetof(struct command, name), sizeof(((struct command *)0)->name), __VA_ARGS__}
#define SETS_TO(name, to) assign, MEMBER(name, .value = (to))
#define SETS(name) SETS_TO(name, true)
#define STORES(name) store_text, MEMBER(name, .value = 0)
#define TAKES_NUMBER(name, from, to) store_in_range, MEMBER(name, .least = (from), .most = (to))
#define COUNTS_LINES(name) store_context_length, MEMBER(name, .value = 0), .overrides = "--passthru"
#define ADDS_PATTERNS(kind) add_patterns, .member.value = kind
#define ADDS_GLOB(kind) add_glob, .member.value = kind

#define TAKES_FILE .completion = COMPLETE_FILE
#define OFFERS(words) .completion = COMPLETE_CHOICE, .choices = words
/* The words stand in the order of the member's enum. */
#define CHOOSES(name, words) store_choice, MEMBER(name, .value = 0), OFFERS(words)

#define CASE_OPTIONS "-i -y -S"

const struct option_row option_rows[] = {
    {HEADING("Everyday options")},
    {'a', "algorithm", "NAME", "use this algorithm; grep's -a is --text here",
     .effect = choose_algorithms, .completion = COMPLETE_ALGORITHM},
    {'e', "regexp", "PATTERNS", "search for PATTERNS; may be repeated",
     ADDS_PATTERNS(SOURCE_ARGUMENT)},
    {'f', "file", "FILE", "read patterns from FILE, one a line", ADDS_PATTERNS(SOURCE_FILE),
     TAKES_FILE},
    {0, "and", "PATTERNS", "a line must also have one of PATTERNS", add_condition,
     .member.value = false},
    {0, "not", "PATTERNS", "a line must have none of PATTERNS", add_condition,
     .member.value = true},
    {'i', "ignore-case", NULL, "let upper and lower case match each other",
     SETS(settings.match.ignore_case), .overrides = CASE_OPTIONS},
    {'w', "word-regexp", NULL, "match whole words only", SETS(whole_words)},
    {'v', "invert-match", NULL, "select the lines that do not match", SETS(settings.goal.invert)},
    {'r', "recursive", NULL, "search directories",
     SETS_TO(settings.walk.directories, DIRECTORIES_RECURSE)},
    {'g', "glob", "GLOB", "there, take files like *.{c,h}, or not !*.o", ADDS_GLOB(GLOB_OF_PATHS)},
    {'n', "line-number", NULL, "prefix the line number", SETS(settings.style.line_numbers)},
    {'c', "count", NULL, "count the selected lines of each file", SETS(count)},
    {'l', "files-with-matches", NULL, "name the files that have a selected line",
     SETS_TO(listing, LIST_WITH), .overrides = "-L"},

    {HEADING("Patterns")},
    {0, "patterns-from", "FILE", "as -f, but by lines under --multiline too",
     ADDS_PATTERNS(SOURCE_LIST), TAKES_FILE},
    {0, "per-file", NULL, "with -l: --and and --not are about files", SETS(settings.goal.per_file)},
    {'S', "smart-case", NULL, "as -i, unless a pattern has a capital",
     SETS(settings.match.ignore_case), .overrides = CASE_OPTIONS},
    {'y', NULL, NULL, "an old spelling of -i", SETS(settings.match.ignore_case),
     .overrides = CASE_OPTIONS},
    {0, "no-ignore-case", NULL, "let case matter, also under --fasta",
     SETS_TO(settings.match.ignore_case, false), .overrides = CASE_OPTIONS},
    {0, "ignore-accents", NULL, "let letters match with any accents",
     SETS(settings.ignores_accents)},
    {0, "also-encoded", NULL, "also find them in base64, URLs, JSON and more",
     SETS(settings.also_encoded)},
    {'x', "line-regexp", NULL, "match whole lines only", SETS(whole_lines)},
    {'F', "fixed-strings", NULL, "accepted: patterns are always fixed strings", .is_idle = true},
    {'E', "extended-regexp", NULL, "refused", refuse_expressions, .is_idle = true},
    {'G', "basic-regexp", NULL, "refused", refuse_expressions, .is_idle = true},
    {'P', "perl-regexp", NULL, "refused", refuse_expressions, .is_idle = true},

    {HEADING("Near matches")},
    {0, "edits", "K", "let up to K letters be wrong, missing or extra",
     TAKES_NUMBER(settings.tolerance.errors, 0, MAX_EDITS)},
    {0, "mismatches", "K", "let up to K letters be wrong",
     TAKES_NUMBER(settings.tolerance.errors, 0, INT32_MAX)},
    {0, "exact-first", "N", "let none of the first N letters differ",
     TAKES_NUMBER(settings.tolerance.exact_first, 0, INT32_MAX)},
    {0, "exact-last", "N", "let none of the last N letters differ",
     TAKES_NUMBER(settings.tolerance.exact_last, 0, INT32_MAX)},

    {HEADING("Replacing")},
    {0, "mask", "FILE", "copy the input with FILE's secrets hidden", add_secrets,
     .member.value = SOURCE_SECRETS, TAKES_FILE,
     .implies = "--passthru --overlapping --also-encoded --wide --replace"},
    {0, "replace", "TEXT", "print TEXT in place of each match", STORES(replacement)},
    {0, "replace-from", "FILE", "read lines of OLD<tab>NEW from FILE", ADDS_PATTERNS(SOURCE_PAIRS),
     TAKES_FILE},
    {0, "passthru", NULL, "print the other lines too, as a filter does", .overrides = "-A -B -C"},

    {HEADING("Output")},
    {'L', "files-without-match", NULL, "name the files that have no selected line",
     SETS_TO(listing, LIST_WITHOUT), .overrides = "-l"},
    {'o', "only-matching", NULL, "print each match on a line of its own", SETS(only_matching)},
    {'q', "quiet", NULL, "print nothing; stop at the first match", SETS(quiet), .alias = "silent"},
    {'m', "max-count", "NUM", "stop a file after NUM selected lines", .effect = set_max_count},
    {0, "column", NULL, "prefix the line and the column of the match",
     SETS(settings.goal.finds_columns)},
    {0, "vimgrep", NULL, "print FILE:LINE:COLUMN:TEXT for each match",
     SETS(settings.goal.repeats_lines)},
    {'b', "byte-offset", NULL, "prefix the byte offset", SETS(settings.style.byte_offsets)},
    {'H', "with-filename", NULL, "prefix the file name", SETS_TO(settings.file_names, NAMES_ALWAYS),
     .overrides = "-h"},
    {'h', "no-filename", NULL, "never prefix the file name",
     SETS_TO(settings.file_names, NAMES_NEVER), .overrides = "-H"},
    {0, "label", "NAME", "call standard input NAME", STORES(settings.stdin_label)},
    {'T', "initial-tab", NULL, "line the text up after the prefixes", SETS(settings.style.align)},
    {'Z', "null", NULL, "end file names with a NUL", SETS(settings.style.nul_after_name)},
    {0, "color", "[WHEN]", "turn colour on: auto, always, never", set_color,
     OFFERS("always, never, auto"), .alias = "colour"},
    {0, "json", NULL, "print lines in ripgrep's JSON format", SETS(json)},
    {0, "csv", NULL, "print a table of which pattern matched where", SETS(csv)},
    {0, "progress", NULL, "show on a terminal how far it has got", SETS(settings.shows_progress)},
    {0, "line-buffered", NULL, "write each line out at once", SETS(settings.style.flush_lines)},
    {'s', "no-messages", NULL, "keep quiet about files that cannot be read",
     SETS(settings.no_messages)},

    {HEADING("At a terminal")},
    {'p', "pretty", NULL, "headings, -n, colour, sorted, and lines that fit", .effect = set_pretty},
    {0, "heading", NULL, "print a file's name once, above its lines",
     SETS(settings.style.headings)},
    {0, "no-heading", NULL, "cancel --heading", SETS_TO(settings.style.headings, false)},
    {0, "sort", "ORDER", "take files by path, or in none",
     CHOOSES(settings.walk.sorts, "none, path")},
    {'M', "max-columns", "NUM", "cut lines to NUM characters, around the match",
     .effect = set_max_columns},

    {HEADING("Context")},
    {'A', "after-context", "NUM", "print NUM lines after each selected line", COUNTS_LINES(after)},
    {'B', "before-context", "NUM", "print NUM lines before each selected line",
     COUNTS_LINES(before)},
    {'C', "context", "NUM", "print NUM lines on both sides; also -NUM", COUNTS_LINES(both_sides)},
    {0, "group-separator", "TEXT", "print TEXT between groups",
     STORES(settings.style.group_separator)},
    {0, "no-group-separator", NULL, "print nothing between groups",
     STORES(settings.style.group_separator)},

    {HEADING("Occurrences instead of lines")},
    {0, "offsets", NULL, "print the offset of every occurrence", SETS(offsets)},
    {0, "count-matches", NULL, "count matches instead of lines", SETS(count_matches)},
    {0, "count-patterns", NULL, "count each pattern in all input", SETS(count_patterns)},
    {0, "overlapping", NULL, "include the matches that overlap", SETS(settings.goal.overlapping)},
    {0, "around", "NUM", "as -o, with NUM bytes on each side", .effect = set_around},
    {0, "multiline", NULL, "let a pattern span lines", SETS(multiline)},
    {0, "hex", NULL, "patterns are bytes in hex, such as de ?? ad", SETS(hex)},
    {0, "wide", NULL, "also find the patterns in UTF-16LE", SETS(settings.goal.wide)},

    {HEADING("Sequences")},
    {0, "fasta", NULL, "search FASTA or FASTQ sequence; print BED", SETS(fasta)},
    {0, "both-strands", NULL, "also find the reverse complement", SETS(settings.both_strands)},
    {0, "iupac", NULL, "let N, R and the like stand for their bases", SETS(settings.iupac)},
    {0, "circular", NULL, "let a match run on into its record's start",
     SETS(settings.goal.is_circular)},
    {0, "by-record", NULL, "select and print whole records", SETS(settings.goal.by_record)},

    {HEADING("Which files")},
    {'R', "dereference-recursive", NULL, "as -r, following symbolic links", .effect = follow_links},
    {0, "max-depth", "NUM", "go at most NUM levels below an operand",
     TAKES_NUMBER(settings.walk.max_depth, 0, INT64_MAX)},
    {0, "gitignore", NULL, "leave out what git would ignore", SETS(settings.walk.uses_gitignore)},
    {0, "no-gitignore", NULL, "cancel --gitignore", SETS_TO(settings.walk.uses_gitignore, false)},
    {0, "files-from", "FILE", "also search the files that FILE names", add_name_list, TAKES_FILE},
    {'d', "directories", "ACTION", "read, recurse or skip directories",
     CHOOSES(settings.walk.directories, "read, recurse, skip")},
    {'D', "devices", "ACTION", "read or skip devices, FIFOs and sockets",
     CHOOSES(settings.walk.devices, "read, skip")},
    {0, "include", "GLOB", "search only the files that match GLOB", ADDS_GLOB(GLOB_TO_INCLUDE)},
    {0, "exclude", "GLOB", "leave out the files that match GLOB", ADDS_GLOB(GLOB_TO_EXCLUDE)},
    {0, "exclude-from", "FILE", "read globs to leave out from FILE", ADDS_GLOB(GLOB_LIST),
     TAKES_FILE},
    {0, "exclude-dir", "GLOB", "leave out the directories that match",
     ADDS_GLOB(GLOB_OF_DIRECTORIES)},

    {HEADING("What is in them")},
    {0, "text", NULL, "treat binary files as text (grep's -a)",
     SETS_TO(settings.binary_files, BINARY_AS_TEXT)},
    {'I', NULL, NULL, "treat binary files as having no match",
     SETS_TO(settings.binary_files, BINARY_SKIP)},
    {0, "binary-files", "TYPE", "binary, text or without-match",
     CHOOSES(settings.binary_files, "binary, text, without-match")},
    {'z', "null-data", NULL, "lines end with a NUL", SETS_TO(settings.style.line_end, '\0')},
    {'U', "binary", NULL, "byte-order marks and CRLF are just bytes", SETS(raw_bytes)},
    {0, "encoding", "NAME", "decode the input from encoding NAME", STORES(encoding),
     .completion = COMPLETE_ENCODING},
    {0, "decompress", NULL, "look inside gzip, zstd, xz, bzip2 and lz4",
     SETS(settings.input.decompress)},
    {0, "archives", "[DEPTH]", "also inside archives and packages, DEPTH deep", set_archive_depth,
     OFFERS("1, 2, 3, 4, 5, 6, 7, 8")},

    {HEADING("Engine")},
    {'j', "threads", "NUM", "use up to NUM threads", TAKES_NUMBER(settings.threads, 1, INT32_MAX)},
    {0, "buffer-size", "SIZE", "read SIZE bytes at a time; K and M work",
     .effect = set_buffer_size},

    {HEADING("Study")},
    {0, "tables", NULL, "print the algorithm's tables", SETS(study.tables)},
    {0, "compare", NULL, "count each algorithm's comparisons", SETS(study.compare)},
    {0, "trace", NULL, "draw the search step by step", SETS(study.trace)},
    {0, "trace-table", NULL, "build the table step by step", SETS(study.trace_table)},
    {0, "sweep", NULL, "count comparisons by length of pattern", SETS(study.sweep)},
    {0, "html", NULL, "write a page to step through, or the plot", SETS(study.html)},
    {0, "letters", NULL, "count characters, and no final line end", SETS(letters)},
    {0, "string", "TEXT", "search TEXT in place of a file", STORES(string)},
    {0, "dot", NULL, "print the automaton for Graphviz", SETS(study.dot)},
    {0, "alphabet", "LETTERS", "the tables' columns, and rk's digits", .effect = set_alphabet},
    {0, "modulus", "NUM", "rk's modulus",
     TAKES_NUMBER(settings.match.hash.modulus, 2, MAX_MODULUS)},
    {0, "suffix-prefix", NULL, "print line ends that begin the pattern", SETS(suffix_prefix)},

    {HEADING("Other")},
    {0, "help", NULL, "print this help", SETS(help)},
    {'V', "version", NULL, "print the version and the vector level", SETS(version)},
};

const size_t option_row_count = COUNT_OF(option_rows);

struct option_label option_label(const struct option_row *row)
{
    struct option_label label = {{'-', row->letter}};
    if (!row->letter && row->name) {
        label.text[1] = '-';
        memcpy(label.text + 2, row->name, strnlen(row->name, sizeof label.text - sizeof "--"));
    }
    return label;
}

bool label_is_among(const char *label, const char *labels)
{
    size_t len = strlen(label);
    for (const char *at = labels; (at = strstr(at, label)); at += len)
        if ((at == labels || at[-1] == ' ') && (!at[len] || at[len] == ' '))
            return true;
    return false;
}

bool option_is_among(const struct option_row *row, const char *labels)
{
    for (const struct option_row *other = option_rows;
         row->implies && other < option_rows + option_row_count; other++) {
        struct option_label label = option_label(other);
        if (label_is_among(label.text, row->implies) && label_is_among(label.text, labels))
            return true;
    }
    return label_is_among(option_label(row).text, labels);
}

const struct option_row *option_find(const char *label)
{
    bool is_name = label[1] == '-';
    for (const struct option_row *row = option_rows; row < option_rows + option_row_count; row++)
        if (is_name ? row->name && strcmp(row->name, label + 2) == 0 : row->letter == label[1])
            return row;
    return NULL;
}
