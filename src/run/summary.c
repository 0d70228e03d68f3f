#include "run/summary.h"

#include <stdlib.h>

/* Output is flushed first, so that a message stands where it belongs if both go to one place. */
#define SAY(summary, ...) (writer_flush((summary)->out), diag(__VA_ARGS__))

static void print_warnings(const struct summary *summary, const char *name,
                           const struct input_notes *notes)
{
    const struct format *format = notes->unopened;
    if (format && format->open)
        SAY(summary,
            "%s: hint: this is compressed twice, the inner layer with %s, and was searched as it "
            "is; take one off first",
            name, format->name);
    else if (format)
        SAY(summary,
            "%s: warning: this is %s data, which was searched as it is; %ssearch the output of %s",
            name, format->name,
            format->libarchive_function && !summary->settings->input.archives
                ? "try --archives, or "
                : "",
            format->command);
    if (notes->foreign_bytes_after)
        SAY(summary, "%s: warning: the bytes after the %s data are not searched", name,
            notes->foreign_bytes_after);
}

static void print_withheld(struct summary *summary, const char *name,
                           const struct search_result *result)
{
    SAY(summary, "%s: binary file matches", name);
    if (result->is_binary || !summary->settings->hints_if_found || summary->has_explained)
        return;
    diag("%s: hint: text that is not UTF-8 is withheld; name its encoding, as in "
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
    if (failed(&result->failure) && !(settings->no_messages && result->failure.is_unreadable)) {
        writer_flush(summary->out);
        diag_failure(name, &result->failure);
    }
    if (entry->kind == ENTRY_LOOP && !settings->no_messages)
        SAY(summary, "%s: warning: recursive directory loop", name);
    if (result->withheld && settings->binary_files == BINARY_WITHHOLD)
        print_withheld(summary, name, result);
    if (!settings->no_messages)
        print_warnings(summary, name, &outcome->notes);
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
    summary->had_trouble |= failed(&outcome->result.failure);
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
    for (size_t kind = 0; kind < HINT_KIND_COUNT; kind++)
        free(summary->hints[kind].name);
    if (summary->had_trouble && !summary_is_final(summary))
        return EXIT_TROUBLE;
    return summary->found ? EXIT_FOUND : EXIT_NOT_FOUND;
}
