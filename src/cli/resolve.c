/* Works out the settings that depend on more than one option, or on the environment. */
#include <stdlib.h>
#include <unistd.h>

#include "base/system.h"
#include "cli/command.h"
#include "cli/conflicts.h"
#include "cli/help.h"
#include "cli/load_globs.h"
#include "cli/load_patterns.h"
#include "cli/study_input.h"
#include "match/algorithm.h"
#include "output/forms.h"
#include "search/grep_quirks.h"
#include "sequence/strands.h"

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
    if (command->string && (walk->operand_count || walk->directories == DIRECTORIES_RECURSE))
        die("--string is the text to search, so it takes no files");
    if (command->study.csv && (walk->operand_count > 1 || walk->directories == DIRECTORIES_RECURSE))
        die("--csv has no column for a file's name, so it takes one text");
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
    if (study_is_requested(&command->study))
        return REPORT_NOTHING;
    if (command->only_matching)
        return REPORT_MATCHES;
    return command->settings.goal.unit == UNIT_STREAM ? REPORT_OFFSETS : REPORT_LINES;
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
    if (settings->goal.unit == UNIT_SEQUENCES && settings->goal.report == REPORT_OFFSETS)
        return &form_bed;
    if (settings->goal.by_record && settings->goal.report == REPORT_LINES)
        return &form_records;
    if (settings->goal.unit == UNIT_LINE_SUFFIXES && settings->goal.report == REPORT_LINES)
        return &form_suffixes;
    if (command->json && settings->goal.report == REPORT_LINES)
        return &form_json;
    return forms[settings->goal.report];
}

/* -A and -B win over -C, wherever they stand. */
static void resolve_context(struct command *command)
{
    struct settings *settings = &command->settings;
    if (settings->goal.report != REPORT_LINES && settings->goal.report != REPORT_MATCHES)
        return;
    struct context_length before = command->before.given ? command->before : command->both_sides;
    struct context_length after = command->after.given ? command->after : command->both_sides;
    settings->goal.has_context = before.given || after.given;
    settings->goal.before = before.lines;
    settings->goal.after = after.lines;
}

static void resolve_contents(struct command *command)
{
    struct settings *settings = &command->settings;
    bool raw = command->raw_bytes || command->hex || settings->goal.wide;
    settings->input.decompress |= settings->input.archive_depth > 0;
    settings->walk.is_quiet = settings->no_messages;
    settings->walk.opens_archives = settings->input.archive_depth;
    settings->input.honour_marks = !raw;
    settings->crlf = !raw && settings->style.line_end == '\n';
    settings->match.charset = command->hex || command->fasta ? CHARSET_ASCII : locale_charset();
    settings->hints_if_found = !raw && !command->quiet && !settings->no_messages;
    settings->hints = settings->hints_if_found && settings->walk.directories != DIRECTORIES_RECURSE;

    bool any_bytes = command->hex || settings->goal.wide || command->offsets ||
                     command->count_matches || command->count_patterns || command->json ||
                     (settings->goal.unit == UNIT_STREAM && !command->only_matching);
    if (command->fasta || study_is_requested(&command->study) ||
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

static void resolve_looks(struct command *command)
{
    struct settings *settings = &command->settings;
    if (command->color)
        settings->style.colors = colors_from(getenv("GREP_COLOR"), getenv("GREP_COLORS"));
    settings->form = choose_form(command);
    settings->style.line_numbers |= command->json;
    settings->style.shows_matches_in_lines =
        command->json || has_match_colors(&settings->style.colors);
    if (!settings->stdin_label)
        settings->stdin_label = command->json     ? "<stdin>"
                                : command->string ? "(string)"
                                                  : "(standard input)";
    settings->style.hex = command->hex;
    /* A prefix would spoil the first column of BED, or a header. */
    if (command->fasta && goal_prints(&settings->goal) && settings->file_names == NAMES_IF_SEVERAL)
        settings->file_names = NAMES_NEVER;
    command->study.color = command->color;
    if (study_is_requested(&command->study))
        command->study.width = max_size(terminal_width(STDOUT_FILENO), MIN_STUDY_WIDTH);
}

static void resolve_engine(struct command *command)
{
    struct settings *settings = &command->settings;
    settings->threads =
        min_size(settings->threads ? settings->threads : usable_processors(), MAX_THREADS);
    settings->input.simd = settings->match.simd;
    if (!settings->input.read_size)
        settings->input.read_size = DEFAULT_READ_SIZE;
    command->study.algorithm = settings->match.algorithm;
    /* The search itself only has to give the offsets and the exit status. */
    if (study_runs_algorithms(&command->study))
        settings->match.algorithm = ALGORITHM_AUTO;
}

static enum list_kind kind_of_list(const struct pattern_list *list, enum bounds bounds)
{
    bool only_empty = list->patterns.has_empty && !list->patterns.set.count && !list->any_left_out;
    if (!list->given)
        return LIST_OF_NOTHING;
    return only_empty && bounds == BOUNDS_NONE ? LIST_MATCHING_ALL : LIST_ORDINARY;
}

static void follow_grep(struct settings *settings, enum list_kind kind)
{
    static const struct patterns only_empty = {.has_empty = true};
    settings->reads_input = !grep_reads_no_input(&settings->goal, kind);
    if (grep_searches_for_empty(&settings->goal, kind)) {
        settings->patterns = &only_empty;
        settings->goal.invert = false;
        settings->bounds = BOUNDS_NONE;
    }
}

static void resolve_patterns(struct command *command, const struct pattern_list *list)
{
    struct settings *settings = &command->settings;
    settings->patterns = &list->patterns;
    settings->has_wildcards = list->has_wildcards;
    settings->motifs = &list->motifs;
    settings->marked_pattern_file = list->marked_file;
    /* An odd motif has had its warning, and its letters would mislead a guess at other causes. */
    settings->hints &= !list->has_odd_motif;
    settings->style.several_patterns = list->given > 1;
    settings->bounds = command->whole_lines   ? BOUNDS_LINE
                       : command->whole_words ? BOUNDS_WORD
                                              : BOUNDS_NONE;
    /* A study stops after an occurrence, so it cannot stop before the first. */
    settings->reads_input = settings->goal.max_count || !study_is_requested(&command->study);
    if (grep_has_same_output(settings))
        follow_grep(settings, kind_of_list(list, settings->bounds));
    if (settings->goal.invert)
        colors_invert(&settings->style.colors);
}

/* --mismatches=0 is an exact search, which is faster and suits every algorithm, unless T and U may
 * mix. An algorithm that cannot do that then gives way, since the result must not depend on it. */
static void resolve_pairing(struct command *command)
{
    struct settings *settings = &command->settings;
    const struct string_set *patterns = &settings->patterns->set;
    if (!command->has_mismatches || !settings->both_strands || settings->mismatches ||
        settings->iupac)
        return;
    for (size_t i = 0; i < patterns->count; i++)
        settings->mixes_t_and_u |= pairs_with_t_or_u(patterns->items[i]);
    if (settings->mixes_t_and_u && !settings->match.algorithm->compile_loose)
        settings->match.algorithm = ALGORITHM_AUTO;
}

void command_resolve(struct command *command, struct arena *arena)
{
    struct settings *settings = &command->settings;
    refuse_conflicts(command);
    bool is_study = study_is_requested(&command->study);
    command->letters |= command->study.html || (command->string && is_study && !command->hex);
    command->study.mentions_letters =
        is_study && !command->letters && !command->hex && command_warns(command);
    assign_operands(command);
    settings->goal.unit = choose_unit(command);
    settings->goal.report = choose_report(command);
    resolve_context(command);
    resolve_contents(command);
    resolve_looks(command);
    resolve_engine(command);
    if (command->encoding)
        settings->input.encoding = resolve_encoding(arena, command->encoding);
    load_globs(command);
    resolve_patterns(command, load_patterns(arena, command));
    resolve_pairing(command);
    resolve_letters(command, arena);
    if (command->string)
        put_on_stdin(command->string);
}
