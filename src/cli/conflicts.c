/* Options that make no sense together. */
#include "cli/resolve.h"

/* Each group ends in a space, so that they can be joined. */
#define CASE "-i -y -S "
#define CONTEXT "-A -B -C "
#define EXCERPTS "-o --around "
#define NAMES "-l -L "
#define COLUMNS "--column --vimgrep "
#define POSITIONS "-n -b " COLUMNS
#define CONDITIONS "--and --not "
#define REPLACING "--replace --replace-from "
#define STREAM "--hex --multiline --wide "
#define NEAR "--edits --mismatches "
#define OF_LINES "-v -x -c " CONTEXT
#define DOCUMENTS "--sweep --html "
#define STUDY_BUT_TRACE "--tables --compare --dot --trace-table " DOCUMENTS
#define STUDY "--trace " STUDY_BUT_TRACE
#define BEYOND_STUDY                                                                               \
    OF_LINES CASE EXCERPTS COLUMNS CONDITIONS REPLACING "-w --passthru --per-file --fasta "

static const struct conflict {
    const char *modes;
    const char *refused;
    const char *reason;
    const char *unless; /* optional: options that settle it */
} conflicts[] = {
    {"--json",
     NAMES STREAM STUDY
     "-c --count-matches --count-patterns --offsets --around --fasta --suffix-prefix",
     .reason = "it describes selected lines and their context"},
    {"--json", REPLACING, .reason = "it gives lines and offsets as they are in the input"},
    {"--count-patterns",
     CONTEXT EXCERPTS NAMES STUDY "-v -c --offsets --count-matches --suffix-prefix --passthru",
     .reason = "it prints one count of occurrences for each pattern"},
    {"--count-patterns", REPLACING, .reason = "it prints the patterns themselves"},
    {"--by-record",
     CONTEXT EXCERPTS POSITIONS STREAM STUDY REPLACING
     "-x -w --offsets --count-matches --count-patterns --json --suffix-prefix --passthru "
     "--per-file",
     .reason = "it selects whole records, and prints them as they are"},
    {"--wide", STUDY "--ignore-accents --hex --fasta --suffix-prefix",
     .reason = "it finds text in two encodings, anywhere in binary data"},
    {"--also-encoded", STUDY NEAR "--letters --fasta --suffix-prefix",
     .reason = "it finds the exact forms that programs give to a text"},
    {"--edits", "--mismatches", .reason = "its edits include mismatches, so give one of the two"},
    {"--edits", STREAM "--circular", .reason = "its matches lie within a line or a linear record"},
    {NEAR, "--multiline --wide", "its matches lie within a line or a record", "--hex"},
    {NEAR, "--letters --suffix-prefix", "that option studies an exact search", "--hex"},
    {"--exact-first --exact-last", "--hex",
     .reason = "use wildcards for the bytes that may differ"},
    {"--ignore-accents", STUDY "--hex --fasta --suffix-prefix",
     .reason = "it compares characters, not bytes"},
    {DOCUMENTS, "--tables --compare --trace --trace-table --dot --offsets --hex --files-from",
     .reason = "it prints one document of its own"},
    {"--csv", "--tables --trace --trace-table --offsets --dot --html",
     .reason = "its output must be CSV alone"},
    {"--csv",
     CONTEXT NAMES COLUMNS REPLACING
     "-v -c --json --count-matches --around --passthru --by-record --suffix-prefix",
     .reason = "it prints a row for each match"},
    {"--csv", "--letters", "its offsets count bytes", "--compare --sweep"},
    {"--dot", "--tables --compare --trace --trace-table --offsets",
     .reason = "its output must be Graphviz source alone"},
    {"--trace", "--offsets", .reason = "a trace shows the occurrences itself"},
    {STUDY, BEYOND_STUDY NAMES NEAR "-q --count-matches",
     .reason = "it studies the exact search of the input as one string"},
    {STUDY_BUT_TRACE, "--suffix-prefix",
     .reason = "it studies the exact search of the input as one string"},
    {"--letters", BEYOND_STUDY "--hex --wide --ignore-accents --json --count-patterns",
     "it studies the exact search of the input as one string", "--suffix-prefix"},
    {"--suffix-prefix",
     CASE CONTEXT EXCERPTS STREAM COLUMNS CONDITIONS REPLACING
     "-v -w -x --offsets --count-matches --fasta --passthru --per-file",
     .reason = "it gives the automaton's state at the end of each line"},
    {"--fasta", CONTEXT POSITIONS STREAM REPLACING "--around -x -c -w --offsets --passthru",
     "it finds occurrences in sequences, and prints them as BED or with --count-matches",
     "--by-record"},
    {"--fasta", CONDITIONS "-v",
     "it finds occurrences; to select records or files, add --by-record or --per-file",
     "--by-record --per-file"},
    {STREAM, "-c", .reason = "the input is one stream, not lines; use --count-matches"},
    {STREAM, CONTEXT "-x --vimgrep", .reason = "the input is one stream, not lines"},
    {STREAM, CONDITIONS "-v",
     "the input is one stream, not lines; to select files, use -l --per-file", "--per-file"},
    {"--offsets", CONTEXT "-v --passthru", .reason = "it prints occurrences, not lines"},
};

static void refuse_pairs(const struct command *command)
{
    for (const struct conflict *rule = conflicts; rule < conflicts + COUNT_OF(conflicts); rule++) {
        const struct option_row *mode = command_has(command, rule->modes);
        const struct option_row *refused = mode ? command_has(command, rule->refused) : NULL;
        if (refused && !(rule->unless && command_has(command, rule->unless)))
            die("%s does not go with %s: %s", option_label(mode).text, option_label(refused).text,
                rule->reason);
    }
}

static void refuse_unmet_needs(const struct command *command)
{
    static const struct {
        const char *options;
        const char *needed; /* any one of them */
        const char *in_words;
    } needs[] = {
        {"--both-strands --iupac --circular --by-record", "--fasta", "--fasta"},
        {"--exact-first --exact-last", NEAR, "--edits or --mismatches"},
        {"--per-file", NAMES "-q", "-l, -L or -q, since it selects whole files"},
    };
    for (size_t i = 0; i < COUNT_OF(needs); i++) {
        const struct option_row *needy = command_has(command, needs[i].options);
        if (needy && !command_has(command, needs[i].needed))
            die("%s needs %s", option_label(needy).text, needs[i].in_words);
    }
}

static void refuse_odd_study(const struct command *command)
{
    const struct study_request *study = &command->study;
    if (study->listed.count && (study->trace || study->trace_table ||
                                !(study->compare || study->sweep || study->tables || study->html)))
        die("-a: a list of algorithms needs --compare, --sweep, --tables or --html, and no trace");
    if (study->sweep && (command->source_count || command->settings.goal.max_count != NEVER))
        die("--sweep draws its own patterns and searches all the text, so it takes no -e, -f or "
            "-m");
}

static void refuse_odd_replacing(const struct command *command)
{
    const struct option_row *stream = command_has(command, STREAM);
    const struct option_row *of_lines = command_has(command, POSITIONS EXCERPTS "-H");
    if (stream && of_lines && command_has(command, "--passthru"))
        die("%s does not go with %s%s, which %s the stream as it is", option_label(of_lines).text,
            stream->implies ? "" : "--passthru and ", option_label(stream).text,
            stream->implies ? "copies" : "copy");
    if (command->settings.goal.wide && command->settings.goal.around &&
        command_has(command, REPLACING))
        die("--wide --around cannot replace the matches among the bytes that it shows; use -o or "
            "--passthru");
    const struct option_row *plain = command_has(command, "-e -f --patterns-from");
    if (plain && !command->replacement && command_has(command, "--replace-from"))
        die("the patterns of %s have no replacement; put them in the list of --replace-from, or "
            "give --replace too",
            option_label(plain).text);
    if (command->settings.goal.overlapping && !command->replacement &&
        command_has(command, "--replace-from") && command_has(command, "--and"))
        die("--overlapping replaces matches that overlap as one, but those of --and have no "
            "replacement; give --replace too");
}

void refuse_conflicts(const struct command *command)
{
    const struct match_options *match = &command->settings.match;
    refuse_pairs(command);
    refuse_odd_study(command);
    refuse_odd_replacing(command);
    refuse_unmet_needs(command);
    if (command->settings.ignores_accents && locale_charset() != CHARSET_UTF8)
        die("--ignore-accents needs a UTF-8 locale; try LC_ALL=%s", utf8_locale_name());
    if (match->hash.alphabet.len && (command->fasta || match->ignore_case))
        die("--alphabet does not go with -i or --fasta: rk's digits are the input's own bytes");
}

static bool is_stdin(const char *name)
{
    return strcmp(name, "-") == 0;
}

static size_t count_inputs_from_stdin(const struct walk_options *walk)
{
    size_t count = walk_defaults_to_stdin(walk);
    for (size_t i = 0; i < walk->operand_count; i++)
        count += is_stdin(walk->operands[i]);
    return count;
}

/* Only --mask and --files-from need standard input to themselves, since grep lets -f share it. */
void refuse_sharing_stdin(const struct command *command)
{
    const struct settings *settings = &command->settings;
    size_t readers = count_inputs_from_stdin(&settings->walk);
    const char *owner = NULL;
    for (size_t i = 0; i < command->glob_count; i++)
        readers += command->globs[i].kind == GLOB_LIST && is_stdin(command->globs[i].text);
    for (size_t i = 0; i < command->source_count; i++) {
        const struct pattern_source *source = &command->sources[i];
        if (source->kind != SOURCE_ARGUMENT && is_stdin(source->text)) {
            readers++;
            owner = source->kind == SOURCE_SECRETS ? "--mask" : owner;
        }
    }
    for (size_t i = 0; i < settings->name_list_count; i++) {
        if (is_stdin(settings->name_lists[i])) {
            readers++;
            owner = "--files-from";
        }
    }
    if (owner && readers > 1)
        die("%s=- takes standard input, so nothing else can read it; name a file for the rest",
            owner);
}
