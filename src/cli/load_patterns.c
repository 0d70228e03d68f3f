/* Gathers the patterns that a command names. */
#include <inttypes.h>
#include <stdio.h>

#include "cli/patterns/list_file.h"
#include "cli/patterns/pattern_list.h"
#include "cli/resolve.h"
#include "match/algorithm.h"
#include "match/loose/patterns.h"
#include "sequence/letters.h"

static bool is_study(const struct command *command)
{
    return command->suffix_prefix || study_is_requested(&command->study);
}

static bool study_takes_several(const struct command *command)
{
    return !command->suffix_prefix && algorithm_has(command->study.algorithm, TABLE_TRIE);
}

static struct list_report add_text(struct pattern_list *list, const struct command *command,
                                   struct bytes text, enum source_kind kind)
{
    if (kind == SOURCE_PAIRS)
        return pair_list_add(list, text);
    return command->fasta ? motif_list_add(list, text, kind != SOURCE_ARGUMENT)
                          : pattern_list_add(list, text, kind);
}

static void add_argument(struct pattern_list *list, const struct command *command,
                         const char *argument)
{
    struct list_report report = add_text(list, command, bytes_of_string(argument), SOURCE_ARGUMENT);
    if (failed(&report.failure))
        die("bad %s pattern: %s", command->hex ? "hex" : "FASTA", report.failure.text);
    if (report.first_odd_line && !command->settings.no_messages)
        diag("warning: %s", report.oddity.text);
}

static void warn_of_lines(const struct command *command, const char *path,
                          const struct list_report *report)
{
    if (report->first_blank_line && !command->whole_lines && !is_study(command))
        diag("%s:%" PRIu64 ": warning: a blank line is %s", path, report->first_blank_line,
             report->blank_line_is_empty
                 ? "an empty pattern, which matches every line"
                 : "a pattern of blanks, which matches every line that has them");
    char more[sizeof " (more such lines: 18446744073709551615)"] = "";
    if (report->more_odd_lines)
        (void)snprintf(more, sizeof more, " (more such lines: %" PRIu64 ")",
                       report->more_odd_lines);
    if (report->first_odd_line)
        diag("%s:%" PRIu64 ": warning: %s%s", path, report->first_odd_line, report->oddity.text,
             more);
}

/* A whole file that is one pattern may as well be a binary signature as text. */
static void note_mark(struct pattern_list *list, const struct list_file *file, bool hints)
{
    enum mark_verdict verdict = file->mark.verdict;
    bool is_text =
        utf8_valid_prefix(file->text) == file->text.len && !bytes_contain(file->text, '\0');
    if (verdict == MARK_CLEAR && is_text)
        list->marked_file = file->path;
    else if (hints && (verdict == MARK_CLEAR || verdict == MARK_DOUBTFUL))
        diag("%s: hint: " MARKED_PATTERN_HINT, file->path);
}

/* Returns whether it has warned. */
static bool warn_of_conventions(const struct command *command, const struct list_file *file,
                                const struct list_report *report)
{
    const struct settings *settings = &command->settings;
    bool is_text = settings->binary_files != BINARY_AS_TEXT || command->hex || command->fasta ||
                   settings->goal.wide || command->letters || study_is_requested(&command->study);
    /* If hex could be read, only its comments can be in another encoding. */
    enum charset charset = report->failed_line ? locale_charset() : settings->match.charset;
    return (is_text && warn_of_encoding(file, "pattern", charset)) ||
           (is_text && warn_of_inner_mark(file, "pattern")) ||
           (!command->fasta && warn_of_line_ends(file, "pattern"));
}

/* Other patterns of the list may well be found, so this does not wait to see. */
static void hint_at_blanks(struct pattern_list *list, const char *path, uint64_t line)
{
    if (!line || list->has_hinted_at_blanks)
        return;
    diag("%s:%" PRIu64
         ": hint: this line ends in blanks, which the text must have too; if they are "
         "not meant, take them off the list",
         path, line);
    list->has_hinted_at_blanks = true;
}

/* Either refusal would come later anyway, but could not name the line. */
static void refuse_blank_line(const struct pattern_list *list, const struct command *command,
                              const char *path, const struct list_report *report)
{
    bool is_refused =
        report->blank_line_is_empty
            ? is_study(command) || command->letters
            : is_study(command) && list->patterns.set.count > 1 && !study_takes_several(command);
    if (report->first_blank_line && is_refused)
        die("%s:%" PRIu64 ": this line is blank, and would be a pattern of its own; delete it",
            path, report->first_blank_line);
}

static void add_list(struct pattern_list *list, const struct command *command,
                     const struct list_file *file, enum source_kind kind)
{
    struct list_report report = add_text(list, command, file->text, kind);
    if (command_warns(command) && warn_of_conventions(command, file, &report))
        report.first_odd_line = report.first_padded_line = 0;
    if (report.failed_line)
        die("%s:%" PRIu64 ": %s%s", file->path, report.failed_line,
            kind == SOURCE_PAIRS ? "" : "bad hex pattern: ", report.failure.text);
    if (failed(&report.failure))
        die("%s: %s", file->path, report.failure.text);
    refuse_blank_line(list, command, file->path, &report);
    if (!command->settings.no_messages)
        warn_of_lines(command, file->path, &report);
    if (command_hints(command))
        hint_at_blanks(list, file->path, report.first_padded_line);
}

static void add_whole_file(struct pattern_list *list, const struct command *command,
                           const struct list_file *file)
{
    pattern_list_add(list, file->text, SOURCE_FILE);
    if (command_warns(command) && !command->settings.goal.wide)
        note_mark(list, file, command_hints(command));
}

static void add_secret_file(struct pattern_list *list, const struct command *command,
                            const struct list_file *file)
{
    list->has_secrets |= secret_list_add(list, file->text);
    if (!command->settings.no_messages)
        warn_of_encoding(file, "secret", command->settings.match.charset);
}

/* A list that does not start with a byte-order mark is read as grep reads it, if grep could. */
static bool keeps_inner_marks(const struct command *command, const struct list_file *file,
                              enum source_kind kind)
{
    return command->raw_bytes ||
           (kind == SOURCE_FILE && command->settings.goal.unit == UNIT_LINES &&
            !command_replaces(command) && !mark_counts(file->mark));
}

/* Returns the file's size. */
static size_t add_file(struct pattern_list *list, struct arena *arena,
                       const struct command *command, const struct pattern_source *source,
                       size_t room)
{
    bool is_whole = is_one_pattern(list->syntax, source->kind);
    /* The -U that --wide implies is for bytes to be found, not for a list of them. */
    bool is_raw = source->kind != SOURCE_SECRETS &&
                  (command->raw_bytes || (is_whole && command->settings.goal.wide));
    struct buffer *storage = buffer_open(arena);
    struct list_file file = list_file_read(source->text, storage, !is_raw, room);
    if (is_whole) {
        add_whole_file(list, command, &file);
    } else if (source->kind == SOURCE_SECRETS) {
        add_secret_file(list, command, &file);
    } else {
        if (!keeps_inner_marks(command, &file, source->kind))
            drop_inner_marks(&file, storage);
        if (command->fasta)
            replace_cr_line_ends(&file, storage);
        add_list(list, command, &file, source->kind);
    }
    size_t size = storage->len;
    /* Motifs and secrets are copied out of the text, and hex is decoded. */
    if (command->fasta || command->hex || source->kind == SOURCE_SECRETS)
        buffer_free(storage);
    return size;
}

static void check_iupac(const struct motifs *motifs)
{
    for (size_t i = 0; i < motifs->entries.count; i++) {
        struct motif motif = motif_at(motifs, i);
        for (size_t j = 0; j < motif.letters.len; j++)
            if (!bases_of(motif.letters.data[j]))
                die("--iupac: '%s' at position %zu of %.*s is not an IUPAC letter",
                    escape_byte(motif.letters.data[j]).text, j + 1,
                    (int)min_size(motif.name.len, 80), motif.name.data);
    }
}

static void check_tolerance(const struct command *command, const struct pattern_list *list)
{
    const struct tolerance *tolerance = &command->settings.tolerance;
    const struct string_set *set = &list->patterns.set;
    size_t shortest = list->patterns.has_empty ? 0 : SIZE_MAX;
    size_t longest = 0;
    struct bytes shown = bytes_of_string("");
    for (size_t i = 0; i < set->count; i++) {
        size_t len = count_characters(command->settings.match.charset, set->items[i]) /
                     (list->has_wildcards ? 2 : 1);
        shown = len < shortest && !command->hex ? set->items[i] : shown;
        shortest = min_size(shortest, len);
        longest = max_size(longest, len);
    }
    const char *option = tolerance->has_indels ? "edits" : "mismatches";
    int shown_len = (int)min_size(shown.len, 80);
    const char *colon = shown_len ? ": " : "";
    if (!shortest)
        die("--%s takes no empty pattern, such as an empty line of a list", option);
    if (tolerance->errors >= shortest)
        die("--%s=%zu would match everywhere: it must be less than %zu, the length of the shortest "
            "pattern%s%.*s",
            option, tolerance->errors, shortest, colon, shown_len, shown.data);
    if (tolerance->exact_first + tolerance->exact_last > shortest)
        die("%zu letters are to be exact, but the shortest pattern has only %zu%s%.*s",
            tolerance->exact_first + tolerance->exact_last, shortest, colon, shown_len, shown.data);
    if (tolerance->has_indels && longest > MAX_EDITED_LEN)
        die("--edits takes patterns of up to %d letters", MAX_EDITED_LEN);
}

static void check_loose_patterns(const struct command *command, const struct pattern_list *list)
{
    if (command->settings.tolerance.errors)
        check_tolerance(command, list);
    if (list->has_wildcards && is_study(command))
        die("the study modes take exact patterns, with no wildcards");
    if (command->settings.iupac)
        check_iupac(&list->motifs);
}

static void check_patterns(const struct command *command, const struct pattern_list *list)
{
    const struct patterns *patterns = &list->patterns;
    if (patterns->has_empty && command->settings.goal.unit != UNIT_LINES)
        die("an empty pattern occurs everywhere, so it means something only in a search of lines");
    /* A secret that is not UTF-8 can still be hidden as it stands. */
    bool needs_utf16 = command->settings.goal.wide && !command->settings.masks;
    for (size_t i = 0; needs_utf16 && i < patterns->set.count; i++)
        if (utf8_unicode_prefix(patterns->set.items[i]) < patterns->set.items[i].len)
            die("--wide: pattern %zu is not UTF-8, so it has no form in UTF-16", i + 1);
    if (!is_study(command) || command->study.sweep)
        return;
    if (!patterns->set.count)
        die("there is no pattern to study");
    if (patterns->set.count > 1 && !study_takes_several(command))
        die("the study modes take one pattern, not %zu%s", patterns->set.count,
            command->suffix_prefix ? "" : "; -a ac takes several, and --multiline joins lines");
}

struct pattern_list *load_patterns(struct arena *arena, const struct command *command,
                                   const struct pattern_source *sources, size_t count)
{
    const struct settings *settings = &command->settings;
    struct pattern_list *list = pattern_list_open(arena);
    list->syntax = (struct pattern_syntax){
        .multiline = command->multiline || settings->goal.wide,
        .hex = command->hex,
        .keeps_hex_as_given = command->csv,
        .crlf = !command->raw_bytes,
        .nul_ends_lines = settings->goal.unit == UNIT_LINES && !line_terminators(settings).second,
    };
    size_t room = MAX_LIST_SIZE;
    for (size_t i = 0; i < count; i++) {
        struct pattern_source source = sources[i];
        if (source.kind == SOURCE_FILE && settings->goal.wide && !command->multiline)
            source.kind = SOURCE_LIST;
        if (source.kind != SOURCE_ARGUMENT)
            room -= add_file(list, arena, command, &source, room);
        else
            add_argument(list, command, source.text);
    }
    if (command->fasta)
        motif_list_finish(list);
    if (settings->also_encoded && list->has_wildcards)
        die("--also-encoded takes exact patterns, with no wildcards");
    secret_list_finish(list);
    if (!list->has_secrets && settings->masks && !settings->no_messages)
        diag("warning: --mask has found no secret in its files");
    /* Only a search for whole lines, and a trace, look patterns up. */
    if (!command->whole_lines && !is_study(command))
        string_set_seal(&list->patterns.set);
    check_patterns(command, list);
    check_loose_patterns(command, list);
    return list;
}
