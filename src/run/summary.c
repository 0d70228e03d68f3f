#include "run/summary.h"

#include <stdlib.h>

/* Output is flushed first, so that a message stands where it belongs if both go to one place. */
static void print_messages(const struct summary *summary, const struct entry *entry,
                           const struct file_outcome *outcome)
{
    const struct settings *settings = summary->settings;
    const char *name = file_name(settings, entry);
    if (failed(&outcome->result.failure) &&
        !(settings->no_messages && outcome->result.failure.is_about_access)) {
        writer_flush(summary->out);
        diag_failure(name, &outcome->result.failure);
    }
    if (entry->kind == ENTRY_LOOP && !settings->no_messages) {
        writer_flush(summary->out);
        diag("%s: warning: recursive directory loop", name);
    }
    if (outcome->result.withheld && settings->binary_files == BINARY_WITHHOLD) {
        writer_flush(summary->out);
        diag("%s: binary file matches", name);
    }
}

void summary_add(struct summary *summary, const struct entry *entry,
                 const struct file_outcome *outcome)
{
    const struct tally *tally = &outcome->result.tally;
    print_messages(summary, entry, outcome);
    if (outcome->searched)
        sink_end(summary->sink, &tally->totals);
    writer_flush_if_interactive(summary->out);

    if (outcome->hint.text[0] && summary_wants_hint(summary)) {
        summary->hinted_name = copy_string(file_name(summary->settings, entry));
        summary->hint = outcome->hint;
    }
    summary->found |= tally->totals.selected > 0;
    summary->has_group |= tally->has_group;
    summary->had_trouble |= failed(&outcome->result.failure);
}

enum exit_status summary_close(struct summary *summary)
{
    writer_flush(summary->out);
    if (summary->hinted_name && !summary->found)
        diag("%s: hint: %s", summary->hinted_name, summary->hint.text);
    free(summary->hinted_name);
    if (summary->had_trouble && !summary_is_final(summary))
        return EXIT_TROUBLE;
    return summary->found ? EXIT_FOUND : EXIT_NOT_FOUND;
}
