#include "run/summary.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* Output is flushed first, so that a message stands where it belongs if both go to one place. */
#define SAY(summary, ...) (writer_flush((summary)->out), diag(__VA_ARGS__))

void summary_warn(struct summary *summary, const char *name, const struct failure *warning)
{
    if (!summary->settings->no_messages)
        SAY(summary, "%s: warning: %s", name, warning->text);
}

void summary_fail(struct summary *summary, const char *name, const struct failure *failure)
{
    summary->had_trouble = true;
    if (summary->settings->no_messages && failure->is_unreadable)
        return;
    writer_flush(summary->out);
    diag_failure(name, failure);
}

static const char *fate_of(const struct file_outcome *outcome)
{
    return outcome->searched ? "was searched as it is" : "was not opened";
}

static void print_unopened(const struct summary *summary, const char *name,
                           const struct file_outcome *outcome)
{
    const struct format *format = outcome->info.unopened;
    const char *fate = fate_of(outcome);
    uint64_t at = outcome->info.unopened_at;
    unsigned depth = summary->settings->input.archive_depth;
    char remedy[32] = "";
    if (!depth && format_needs_archives(format))
        (void)snprintf(remedy, sizeof remedy, "try --archives, or ");
    else if (depth < MAX_ARCHIVE_DEPTH && outcome->info.is_container)
        (void)snprintf(remedy, sizeof remedy, "try --archives=%u, or ", outcome->level + 1);
    bool is_all_of_it = !at && (format->command || format_is_compressed(format));
    if (!is_all_of_it)
        SAY(summary, "%s: warning: " EMBEDDED_WARNING, name, format->name, at, fate, remedy,
            at + 1);
    else if (format->command)
        SAY(summary, "%s: warning: this is %s data, which %s; %ssearch the output of %s", name,
            format->name, fate, remedy, format->command);
    else
        SAY(summary,
            "%s: hint: this is compressed twice, the inner layer with %s, and %s; take one off "
            "first",
            name, format->name, fate);
}

static void print_warnings(const struct summary *summary, const char *name,
                           const struct file_outcome *outcome)
{
    if (outcome->info.unopened)
        print_unopened(summary, name, outcome);
    else if (outcome->info.lacks_header)
        SAY(summary,
            "%s: warning: this is named like packed data but has no header, and %s; it may be a "
            "later part, or damaged",
            name, fate_of(outcome));
    if (outcome->info.foreign_bytes_after)
        SAY(summary, "%s: warning: " FOREIGN_BYTES_WARNING, name,
            outcome->info.foreign_bytes_after);
}

static void print_withheld(struct summary *summary, const char *name,
                           const struct search_result *result)
{
    if (summary->settings->binary_files == BINARY_WITHHOLD)
        SAY(summary, "%s: binary file matches", name);
    if (result->is_binary || !summary->settings->hints || summary->has_explained)
        return;
    SAY(summary,
        "%s: hint: text that is not UTF-8 is withheld; name its encoding, as in "
        "--encoding=WINDOWS-1252, or print it as it is with --text",
        name);
    summary->has_explained = true;
}

static void print_messages(struct summary *summary, const struct entry *entry,
                           const struct file_outcome *outcome)
{
    const struct settings *settings = summary->settings;
    const struct search_result *result = &outcome->result;
    const char *name = file_name(settings, entry);
    if (failed(&result->failure))
        summary_fail(summary, name, &result->failure);
    if (result->failure.error_number == EISDIR && settings->helps_newcomers &&
        !summary->has_named_recursion) {
        diag("hint: to search the files in a directory, add -r");
        summary->has_named_recursion = true;
    }
    if (entry->kind == ENTRY_LOOP && !settings->no_messages)
        SAY(summary, "%s: warning: recursive directory loop", name);
    if (result->withheld)
        print_withheld(summary, name, result);
    if (!settings->no_messages)
        print_warnings(summary, name, outcome);
}

static void keep_hints(struct summary *summary, const struct entry *entry,
                       const struct file_outcome *outcome)
{
    for (size_t kind = 0; kind < HINT_KIND_COUNT; kind++)
        if (outcome->hints[kind].text[0] && !summary->hints[kind].name)
            summary->hints[kind] = (struct kept_hint){
                copy_string(file_name(summary->settings, entry)), outcome->hints[kind]};
}

void summary_add(struct summary *summary, const struct entry *entry,
                 const struct file_outcome *outcome)
{
    const struct tally *tally = &outcome->result.tally;
    print_messages(summary, entry, outcome);
    if (outcome->searched)
        sink_end(summary->sink, &tally->totals);
    writer_flush_if_interactive(summary->out);

    keep_hints(summary, entry, outcome);
    if (summary->progress) {
        summary->progress->done += outcome->bytes_taken;
        progress_update(summary->progress, 0);
    }
    summary->found |= tally->totals.selected > 0;
    summary->has_group |= tally->has_group;
}

static void print_hint(const struct summary *summary)
{
    const struct kept_hint *kept = &summary->hints[HINT_IF_NOTHING_FOUND];
    if (summary->found || !kept->name)
        kept = &summary->hints[HINT_IN_ANY_CASE];
    if (kept->name)
        diag("%s: hint: %s", kept->name, kept->hint.text);
    else if (summary_wants_hint(summary) && summary->settings->marked_pattern_file)
        diag("%s: hint: " MARKED_PATTERN_HINT, summary->settings->marked_pattern_file);
}

enum exit_status summary_close(struct summary *summary)
{
    writer_flush(summary->out);
    print_hint(summary);
    if (summary->walk_hint && !summary->settings->no_messages &&
        summary->settings->goal.report != REPORT_FIRST_FOUND)
        diag("hint: %s", summary->walk_hint);
    else if (!summary->found && summary->settings->hint_if_nothing)
        diag("hint: %s", summary->settings->hint_if_nothing);
    for (size_t kind = 0; kind < HINT_KIND_COUNT; kind++)
        free(summary->hints[kind].name);
    if (summary->had_trouble && !summary_is_final(summary))
        return EXIT_TROUBLE;
    return summary->found || summary->settings->goal.is_filter ? EXIT_FOUND : EXIT_NOT_FOUND;
}
