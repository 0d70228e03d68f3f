/* Works out the settings that depend on more than one option, or on the environment. */
#include "cli/resolve.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/processors.h"
#include "base/system.h"
#include "cli/command.h"
#include "match/algorithm.h"
#include "output/forms.h"

enum {
    MIN_STUDY_WIDTH = 40
};

static void assign_operands(struct command *command)
{
    struct walk_options *walk = &command->settings.walk;
    size_t patterns = !command->source_count && !command->study.sweep;
    if (command->operand_count < patterns)
        die_with_usage();
    if (patterns)
        command->sources[command->source_count++].text = command->operands[0];
    walk->operands = command->operands + patterns;
    walk->operand_count = command->operand_count - patterns;
    walk->has_more_operands = command->settings.name_list_count;
    bool is_open_ended = walk->has_more_operands || walk->directories == DIRECTORIES_RECURSE;
    if (command->string && (walk->operand_count || is_open_ended))
        die("--string is the text to search, so it takes no files");
    if (command->study.csv && (walk->operand_count > 1 || is_open_ended))
        die("--csv has no column for a file's name in a study, so it takes one text");
}

static enum unit choose_unit(const struct command *command)
{
    if (command->fasta)
        return UNIT_SEQUENCES;
    if (command->suffix_prefix)
        return UNIT_LINE_SUFFIXES;
    bool one_string = command->multiline || command->hex || command->settings.goal.wide ||
                      command->letters || study_is_requested(&command->study);
    return one_string ? UNIT_STREAM : UNIT_LINES;
}

static enum report choose_report(const struct command *command)
{
    if (command->quiet)
        return REPORT_FIRST_FOUND;
    if (command->listing != LIST_NONE)
        return command->listing == LIST_WITH ? REPORT_FILES_WITH : REPORT_FILES_WITHOUT;
    if (command->count_patterns)
        return REPORT_PATTERN_COUNTS;
    if (command->json)
        return REPORT_LINES;
    if (command->count_matches)
        return REPORT_MATCH_COUNT;
    if (command->count)
        return REPORT_LINE_COUNT;
    if (command->settings.goal.by_record)
        return REPORT_LINES;
    if (command->offsets || command->fasta)
        return REPORT_OFFSETS;
    if (study_is_requested(&command->study) && !command->suffix_prefix)
        return REPORT_NOTHING;
    if (command->only_matching || command->csv)
        return REPORT_MATCHES;
    return command->settings.goal.unit == UNIT_STREAM && !command_has(command, "--passthru")
               ? REPORT_OFFSETS
               : REPORT_LINES;
}

static const struct form *choose_form(const struct command *command)
{
    const struct settings *settings = &command->settings;
    static const struct form *const forms[] = {
        [REPORT_LINES] = &form_lines,           [REPORT_MATCHES] = &form_excerpts,
        [REPORT_OFFSETS] = &form_offsets,       [REPORT_PATTERN_COUNTS] = &form_pattern_counts,
        [REPORT_LINE_COUNT] = &form_line_count, [REPORT_MATCH_COUNT] = &form_match_count,
        [REPORT_FILES_WITH] = &form_files_with, [REPORT_FILES_WITHOUT] = &form_files_without,
        [REPORT_FIRST_FOUND] = &form_silent,    [REPORT_NOTHING] = &form_silent,
    };
    if (command->csv && settings->goal.report == REPORT_PATTERN_COUNTS)
        return &form_csv_counts;
    if (command->csv && goal_prints(&settings->goal))
        return command->fasta ? &form_csv_sites : &form_csv_matches;
    if (settings->goal.unit == UNIT_SEQUENCES && settings->goal.report == REPORT_OFFSETS)
        return &form_bed;
    if (settings->goal.by_record && settings->goal.report == REPORT_LINES)
        return &form_records;
    if (settings->goal.unit == UNIT_LINE_SUFFIXES && settings->goal.report == REPORT_LINES)
        return &form_suffixes;
    if (command->json && settings->goal.report == REPORT_LINES)
        return &form_json;
    if (settings->goal.passes_through)
        return settings->goal.copies ? &form_copy : &form_lines;
    return forms[settings->goal.report];
}

static void resolve_prefixes(struct command *command)
{
    struct settings *settings = &command->settings;
    struct goal *goal = &settings->goal;
    goal->finds_columns = (goal->finds_columns || goal->repeats_lines) && goal_prints(goal);
    settings->style.line_numbers |=
        command->json || goal->finds_columns || (command->csv && goal->report == REPORT_MATCHES);
    bool copies_stream = goal->unit == UNIT_STREAM && goal->report == REPORT_LINES;
    /* These refuse -n, but not -p, which an alias may have. */
    settings->style.line_numbers &= !command->fasta && !copies_stream;
    if (settings->file_names != NAMES_IF_SEVERAL)
        return;
    /* A name would spoil the first column of BED, a header, or the copy of a stream. */
    if ((command->fasta && goal_prints(goal)) || copies_stream)
        settings->file_names = NAMES_NEVER;
    else if (goal->repeats_lines)
        settings->file_names = NAMES_ALWAYS;
}

/* -A and -B win over -C, wherever they stand. */
static void resolve_context(struct command *command)
{
    struct goal *goal = &command->settings.goal;
    goal->has_context = goal_prints_text(goal) && command_has(command, "-A -B -C");
    if (!goal->has_context)
        return;
    uint64_t otherwise = command_has(command, "-C") ? command->both_sides : 0;
    goal->before = command_has(command, "-B") ? command->before : otherwise;
    goal->after = command_has(command, "-A") ? command->after : otherwise;
}

static bool may_have_prefixes(const struct settings *settings)
{
    bool may_be_several =
        has_several_inputs(settings) || settings->walk.directories == DIRECTORIES_RECURSE;
    return settings->style.line_numbers || settings->style.byte_offsets ||
           settings->file_names == NAMES_ALWAYS ||
           (settings->file_names == NAMES_IF_SEVERAL && may_be_several);
}

static void resolve_passing_through(struct command *command)
{
    struct goal *goal = &command->settings.goal;
    goal->passes_through = goal_prints_text(goal) && command_has(command, "--passthru");
    goal->is_filter = goal->passes_through && goal->report == REPORT_LINES &&
                      command_replaces(command) && !may_have_prefixes(&command->settings) &&
                      (goal->unit == UNIT_STREAM || !command->settings.style.line_limit.columns);
    bool needs_lines = !goal->is_filter || command->condition_count || goal->max_count != NEVER ||
                       command->settings.tolerance.errors;
    goal->copies = goal->passes_through && (goal->unit == UNIT_STREAM || !needs_lines);
}

static void resolve_contents(struct command *command)
{
    struct settings *settings = &command->settings;
    bool raw = command->raw_bytes || command->hex || settings->goal.wide;
    settings->input.decompress |= settings->input.archive_depth > 0;
    settings->walk.is_quiet = settings->no_messages;
    settings->walk.opens_archives = settings->input.archive_depth;
    settings->input.honour_marks = !raw;
    settings->lists_are_text = !command->raw_bytes;
    settings->crlf = !raw && settings->style.line_end == '\n';
    settings->match.charset = command->hex || command->fasta ? CHARSET_ASCII : locale_charset();
    settings->hints = !raw && !command->quiet && !settings->no_messages;
    /* grep has none of these options, and ripgrep prints such lines. */
    settings->prints_any_encoding =
        settings->style.headings || command_has(command, "-p --column --vimgrep");

    bool any_bytes = command->hex || settings->goal.wide || command->offsets ||
                     command->count_matches || command->count_patterns || command->json ||
                     command->csv ||
                     (settings->goal.unit == UNIT_STREAM && !command->only_matching);
    if (command->fasta || study_is_requested(&command->study) ||
        command_has(command, "--passthru") ||
        (any_bytes && settings->binary_files == BINARY_WITHHOLD))
        settings->binary_files = BINARY_AS_TEXT;
}

static const struct encoding *resolve_encoding(struct arena *arena, const char *name)
{
    struct failure failure = {0};
    struct encoding *encoding = arena_allocate(arena, 1, sizeof *encoding);
    if (!*name || !encoding_find(encoding, arena, name, &failure))
        die("--encoding: %s", *name ? failure.text : "it needs a name, such as UTF-16LE");
    return encoding;
}

/* Headings and cuts are for people, and leave alone what has a format of its own. */
static void resolve_layout(struct settings *settings)
{
    const struct form *form = settings->form;
    struct style *style = &settings->style;
    bool has_text = form == &form_lines || form == &form_excerpts;
    style->headings &= (has_text || form == &form_offsets || form == &form_suffixes) &&
                       !settings->goal.repeats_lines && !settings->goal.is_filter;
    style->line_limit.charset = locale_charset();
    if (has_text && style->line_limit.columns && settings->goal.unit == UNIT_LINES)
        settings->form = &form_clipped_lines;
}

static void resolve_looks(struct command *command)
{
    struct settings *settings = &command->settings;
    if (command->color)
        settings->style.colors = colors_from(getenv("GREP_COLOR"), getenv("GREP_COLORS"));
    settings->form = choose_form(command);
    resolve_layout(settings);
    settings->goal.shows_bases = command->fasta && settings->goal.report == REPORT_OFFSETS &&
                                 (command->only_matching || command->csv);
    settings->style.changes_matches = command_replaces(command) || command->only_matching;
    settings->style.shows_matches_in_lines =
        command->json || settings->style.changes_matches || settings->goal.finds_columns ||
        settings->form == &form_clipped_lines || has_match_colors(&settings->style.colors);
    if (!settings->stdin_label)
        settings->stdin_label = command->json     ? "<stdin>"
                                : command->string ? "(string)"
                                                  : "(standard input)";
    settings->style.hex = command->hex;
    command->study.color = command->color;
    if (study_is_requested(&command->study))
        command->study.width = max_size(terminal_width(STDOUT_FILENO), MIN_STUDY_WIDTH);
}

/* A few patterns are bound by memory, where more threads gain little and would break the bound. */
static void resolve_threads(struct settings *settings)
{
    enum {
        FEW_PATTERNS = 8
    };
    bool is_list = settings->patterns->set.count > (settings->tolerance.errors ? 1 : FEW_PATTERNS);
    settings->chooses_threads = !settings->threads;
    if (!settings->threads)
        settings->threads =
            min_size(usable_processors(), is_list ? MAX_THREADS : THREADS_IN_BUDGET);
    settings->threads = min_size(settings->threads, MAX_THREADS);
}

static void resolve_engine(struct command *command)
{
    struct settings *settings = &command->settings;
    settings->input.simd = settings->match.simd;
    settings->input.is_for_filter = settings->goal.is_filter;
    if (!settings->input.read_size)
        settings->input.read_size = DEFAULT_READ_SIZE;
    command->study.algorithm = settings->match.algorithm;
    /* The search itself only has to give the offsets and the exit status. */
    if (study_runs_algorithms(&command->study))
        settings->match.algorithm = ALGORITHM_AUTO;
}

void command_resolve(struct command *command, struct arena *arena)
{
    struct settings *settings = &command->settings;
    command->study.csv = command->csv && study_is_requested(&command->study);
    refuse_conflicts(command);
    /* --edits and --mismatches store their number in the same member. */
    settings->tolerance.has_indels = command_has(command, "--edits");
    bool is_study = study_is_requested(&command->study);
    command->letters |= command->study.html || (command->string && is_study && !command->hex);
    command->study.mentions_letters =
        is_study && !command->letters && !command->hex && command_warns(command);
    if (command->letters)
        choose_locale_for_letters();
    assign_operands(command);
    settings->is_study = is_study || command->letters || command->suffix_prefix;
    if (settings->is_study)
        hint_at_pattern_file(command);
    refuse_sharing_stdin(command);
    settings->goal.unit = choose_unit(command);
    settings->goal.report = choose_report(command);
    resolve_prefixes(command);
    resolve_context(command);
    resolve_passing_through(command);
    resolve_contents(command);
    resolve_looks(command);
    resolve_engine(command);
    if (command->encoding)
        settings->input.encoding = resolve_encoding(arena, command->encoding);
    load_globs(command, arena);
    resolve_patterns(command, arena);
    resolve_threads(&command->settings);
    resolve_command_hints(command);
    resolve_letters(command, arena);
    if (command->string)
        put_on_stdin(command->string);
}
