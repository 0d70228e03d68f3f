#include "run/file.h"

#include "run/split.h"

const char *file_name(const struct settings *settings, const struct entry *entry)
{
    return entry->kind == ENTRY_STDIN ? settings->stdin_label : entry->path;
}

struct destination file_destination(const struct settings *settings, const struct entry *entry,
                                    struct writer *out)
{
    bool several = settings->walk.operand_count > 1 || entry->in_directory;
    return (struct destination){.out = out,

                                .name = bytes_of_string(file_name(settings, entry)),
                                .shows_name = settings->file_names == NAMES_IF_SEVERAL
                                                  ? several
                                                  : settings->file_names == NAMES_ALWAYS};
}

/* Searching it would never end, unless the search stops at its first line. */
static bool is_also_the_output(const struct plan *plan, const struct input *input,
                               const struct stat *output)
{
    return output && plan->prints && plan->settings.max_count > 1 &&
           output->st_dev == input->status.st_dev && output->st_ino == input->status.st_ino;
}

static uint64_t size_for_alignment(const struct input *input)
{
    return S_ISREG(input->status.st_mode) ? (uint64_t)input->status.st_size : INT64_MAX;
}

/* As in grep, standard input is left after the last line that -m allows, or else at its end. */
static void leave_stdin(const struct scan *scan, struct input *input, struct file_outcome *outcome)
{
    if (scan->plan->stops_at_first || failed(&outcome->failure))
        return;
    if (scan->tally.selected < scan->plan->settings.max_count) {
        outcome->stdin_is_unfinished = !input->ended;
    } else if (input->rereadable && scan->plan->method != METHOD_SEQUENCES) {
        uint64_t data_end = scan->window.view.end - scan->window.terminator_added;
        input_seek(input, min_u64(scan->selected_end, data_end));
    }
}

static void search_input(struct searcher *searcher, const struct file_request *request,
                         struct input *input)
{
    const struct plan *plan = searcher->scan.plan;
    struct destination to = file_destination(&plan->settings, request->entry, request->out);
    to.largest_offset = size_for_alignment(input);
    searcher_begin(searcher, input, 0, &to);
    struct tap *tap = plan->settings.tap;
    if (tap)
        tap->begin(tap, searcher->scan.sink);
    searcher->scan.follows_group = request->follows_group;
    if (!request->ahead && input->rereadable && crew_suits(plan, (uint64_t)input->status.st_size))
        crew_search(searcher);
    searcher_run(searcher, NEVER);
    if (tap && !failed(&searcher->scan.failure) && !failed(&input->failure))
        tap->end(tap, searcher->scan.window.view);
}

static void conclude(struct searcher *searcher, const struct file_request *request,
                     struct input *input, struct file_outcome *outcome)
{
    const struct scan *scan = &searcher->scan;
    outcome->searched = true;
    outcome->tally = scan->tally;
    /* Reading ahead may meet a fault that a search which has ended early has no need to know of. */
    bool read_failed = failed(&input->failure) &&
                       (searcher->reached_end || scan->window.lost || !scan->window.view.end);
    outcome->failure = read_failed ? input->failure : scan->failure;
    if (request->wants_hint && !scan->tally.selected)
        outcome->hint = hint_for(searcher_sample(searcher), &scan->plan->hint_facts);
    if (request->entry->kind == ENTRY_STDIN)
        leave_stdin(scan, input, outcome);
}

/* A file that is decoded cannot be cut into segments, so it is as well off with a helper. */
static bool is_for_segments(const struct plan *plan, const struct input *input)
{
    return !input->options.decompress && !input->options.encoding &&
           crew_suits(plan, (uint64_t)input->status.st_size);
}

void file_search(struct searcher *searcher, const struct file_request *request,
                 struct file_outcome *outcome)
{
    const struct plan *plan = searcher->scan.plan;
    const struct entry *entry = request->entry;
    struct input_options options = plan->settings.input;
    options.small_windows_only = request->ahead;
    *outcome = (struct file_outcome){0};

    struct input input;
    if (!input_open(&input, entry->kind == ENTRY_STDIN ? NULL : entry->path, &options)) {
        outcome->failure = input.failure;
        return;
    }
    if (is_also_the_output(plan, &input, request->output_file)) {
        fail(&outcome->failure, 0, "input file is also the output");
        outcome->failure.is_about_access = true;
    } else if (!request->ahead || !is_for_segments(plan, &input)) {
        search_input(searcher, request, &input);
        conclude(searcher, request, &input, outcome);
    }
    input_close(&input);
}
