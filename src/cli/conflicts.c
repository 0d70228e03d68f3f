#include "cli/conflicts.h"

enum feature {
    IGNORE_CASE = 1 << 0,
    INVERT = 1 << 1,
    WORDS = 1 << 2,
    WHOLE_LINES = 1 << 3,
    COUNT = 1 << 4,
    CONTEXT = 1 << 5,
    ONLY_MATCHING = 1 << 6,
    POSITIONS = 1 << 7,
    NAMES = 1 << 8,
    OFFSETS = 1 << 9,
    COUNT_MATCHES = 1 << 10,
    HEX = 1 << 11,
    MULTILINE = 1 << 12,
    FASTA = 1 << 13,
    SUFFIX_PREFIX = 1 << 14,
    TABLES = 1 << 15,
    COMPARE = 1 << 16,
    TRACE = 1 << 17,
    DOT = 1 << 18,
    QUIET = 1 << 19,
    AROUND = 1 << 20,
    JSON = 1 << 21,
    COUNT_PATTERNS = 1 << 22,
    BY_RECORD = 1 << 23,
    MISMATCHES = 1 << 24,
    WIDE = 1 << 25,
    ACCENTS = 1 << 26,
    LETTERS = 1 << 27,
    TRACE_TABLE = 1 << 28,
    SWEEP_OR_PAGE = 1 << 29,
    CSV = 1 << 30,

    EXCERPTS = ONLY_MATCHING | AROUND,
    LISTING = NAMES | QUIET,
    OF_LINES = INVERT | WHOLE_LINES | COUNT | CONTEXT,
    STUDY = TABLES | COMPARE | TRACE | DOT | TRACE_TABLE | SWEEP_OR_PAGE,
};

static const struct {
    unsigned modes;
    unsigned refused;
    const char *reason;
} conflicts[] = {
    {JSON,
     COUNT | NAMES | COUNT_MATCHES | COUNT_PATTERNS | OFFSETS | AROUND | HEX | MULTILINE | FASTA |
         SUFFIX_PREFIX | STUDY,
     "it describes selected lines and their context"},
    {COUNT_PATTERNS,
     INVERT | COUNT | CONTEXT | EXCERPTS | NAMES | OFFSETS | COUNT_MATCHES | SUFFIX_PREFIX | STUDY,
     "it prints one count of occurrences for each pattern"},
    {BY_RECORD,
     WHOLE_LINES | CONTEXT | WORDS | EXCERPTS | POSITIONS | OFFSETS | HEX | MULTILINE |
         COUNT_MATCHES | COUNT_PATTERNS | JSON | SUFFIX_PREFIX | STUDY,
     "it selects whole records, and prints them as they are"},
    {WIDE, WORDS | ACCENTS | HEX | FASTA | BY_RECORD | SUFFIX_PREFIX | STUDY,
     "it finds text in two encodings, anywhere in binary data"},
    {ACCENTS, HEX | FASTA | BY_RECORD | SUFFIX_PREFIX | STUDY, "it compares characters, not bytes"},
    {SWEEP_OR_PAGE, TABLES | COMPARE | TRACE | TRACE_TABLE | DOT | OFFSETS | HEX,
     "it prints one document of its own"},
    {CSV, TABLES | TRACE | TRACE_TABLE | OFFSETS, "its output must be CSV alone"},
    {DOT, TABLES | COMPARE | TRACE | TRACE_TABLE | OFFSETS,
     "its output must be Graphviz source alone"},
    {TRACE, OFFSETS, "a trace shows the occurrences itself"},
    {STUDY,
     OF_LINES | IGNORE_CASE | WORDS | EXCERPTS | LISTING | COUNT_MATCHES | FASTA | SUFFIX_PREFIX |
         MISMATCHES,
     "it studies the exact search of the input as one string"},
    {LETTERS,
     OF_LINES | IGNORE_CASE | WORDS | EXCERPTS | HEX | FASTA | BY_RECORD | WIDE | ACCENTS | JSON |
         COUNT_PATTERNS | SUFFIX_PREFIX,
     "it studies the exact search of the input as one string"},
    {SUFFIX_PREFIX,
     IGNORE_CASE | INVERT | WORDS | WHOLE_LINES | CONTEXT | EXCERPTS | OFFSETS | COUNT_MATCHES |
         HEX | MULTILINE | FASTA,
     "it gives the automaton's state at the end of each line"},
    {FASTA, OF_LINES | WORDS | EXCERPTS | POSITIONS | OFFSETS | HEX | MULTILINE,
     "it finds occurrences in sequences, and prints them as BED or with --count-matches"},
    {HEX | MULTILINE, COUNT, "the input is one stream, not lines; use --count-matches"},
    {HEX | MULTILINE, OF_LINES, "the input is one stream, not lines"},
    {OFFSETS, INVERT | CONTEXT, "it prints occurrences, not lines"},
};

struct feature_use {
    unsigned feature;
    bool used;
    const char *name;
};

static const char *first_used(const struct feature_use *uses, size_t count, unsigned features)
{
    for (size_t i = 0; i < count; i++)
        if (uses[i].used && (uses[i].feature & features))
            return uses[i].name;
    return NULL;
}

static void refuse_among(const struct feature_use *uses, size_t count)
{
    for (size_t i = 0; i < COUNT_OF(conflicts); i++) {
        const char *mode = first_used(uses, count, conflicts[i].modes);
        const char *refused = first_used(uses, count, conflicts[i].refused);
        if (mode && refused)
            die("%s does not go with %s: %s", mode, refused, conflicts[i].reason);
    }
}

static void refuse_pairs(const struct command *command)
{
    const struct settings *settings = &command->settings;
    const struct feature_use uses[] = {
        {IGNORE_CASE, settings->match.ignore_case, "-i"},
        {INVERT, settings->goal.invert, "-v"},
        {WORDS, command->whole_words, "-w"},
        {WHOLE_LINES, command->whole_lines, "-x"},
        {COUNT, command->count, "-c"},
        {CONTEXT, command->before.given || command->after.given || command->both_sides.given,
         "context lines"},
        {settings->goal.around ? AROUND : ONLY_MATCHING, command->only_matching,
         settings->goal.around ? "--around" : "-o"},
        {JSON, command->json, "--json"},
        {COUNT_PATTERNS, command->count_patterns, "--count-patterns"},
        {POSITIONS, settings->style.line_numbers, "-n"},
        {POSITIONS, settings->style.byte_offsets, "-b"},
        {NAMES, command->listing != LIST_NONE, command->listing == LIST_WITH ? "-l" : "-L"},
        {QUIET, command->quiet, "-q"},
        {OFFSETS, command->offsets, "--offsets"},
        {COUNT_MATCHES, command->count_matches, "--count-matches"},
        {HEX, command->hex, "--hex"},
        {WIDE | MULTILINE, settings->goal.wide, "--wide"},
        {MULTILINE, command->multiline, "--multiline"},
        {ACCENTS, settings->ignores_accents, "--ignore-accents"},
        {FASTA, command->fasta && !settings->goal.by_record, "--fasta"},
        {BY_RECORD, settings->goal.by_record, "--by-record"},
        {MISMATCHES, command->has_mismatches, "--mismatches"},
        {SUFFIX_PREFIX, command->suffix_prefix, "--suffix-prefix"},
        {TABLES, command->study.tables, "--tables"},
        {COMPARE, command->study.compare, "--compare"},
        {TRACE, command->study.trace, "--trace"},
        {DOT, command->study.dot, "--dot"},
        {TRACE_TABLE, command->study.trace_table, "--trace-table"},
        {SWEEP_OR_PAGE, command->study.sweep, "--sweep"},
        {SWEEP_OR_PAGE, command->study.html, "--html"},
        {CSV, command->study.csv, "--csv"},
        {LETTERS, command->letters, "--letters"},
    };
    refuse_among(uses, COUNT_OF(uses));
}

static void refuse_odd_study(const struct command *command)
{
    const struct study_request *study = &command->study;
    if (study->csv && (study->html || !(study->compare || study->sweep)))
        die("--csv needs --compare or --sweep, and no --html");
    if (study->listed.count &&
        (study->trace || study->trace_table || !(study->compare || study->sweep)))
        die("-a: a list of algorithms needs --compare or --sweep, and no trace");
    if (study->sweep && (command->source_count || command->settings.goal.max_count != NEVER))
        die("--sweep draws its own patterns and searches all the text, so it takes no -e, -f or "
            "-m");
}

void refuse_conflicts(const struct command *command)
{
    const struct settings *settings = &command->settings;
    const struct match_options *match = &settings->match;
    refuse_pairs(command);
    refuse_odd_study(command);
    const char *of_sequences = settings->both_strands       ? "--both-strands"
                               : settings->iupac            ? "--iupac"
                               : settings->goal.is_circular ? "--circular"
                               : settings->goal.by_record   ? "--by-record"
                                                            : NULL;
    if (of_sequences && !command->fasta)
        die("%s needs --fasta", of_sequences);
    if (command->has_mismatches && !command->fasta && !command->hex)
        die("--mismatches needs --fasta or --hex");
    if (settings->ignores_accents && locale_charset() != CHARSET_UTF8)
        die("--ignore-accents needs a UTF-8 locale; try LC_ALL=C.UTF-8");
    if (match->hash.alphabet.len && (command->fasta || match->ignore_case))
        die("--alphabet does not go with -i or --fasta: rk's digits are the input's own bytes");
}
