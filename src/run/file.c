#include "run/file.h"

#include "run/split.h"
#include "search/budget.h"

const char *file_name(const struct settings *settings, const struct entry *entry)
{
    return entry->kind == ENTRY_STDIN ? settings->stdin_label : (const char *)entry->path.data;
}

struct destination file_destination(const struct settings *settings, const struct entry *entry,
                                    struct writer *out)
{
    bool several = settings->walk.operand_count > 1 || entry->found_in || settings->input.archives;
    return (struct destination){
        .out = out,

        .name = entry->kind == ENTRY_STDIN ? bytes_of_string(settings->stdin_label) : entry->path,
        .shows_name = settings->file_names == NAMES_IF_SEVERAL
                          ? several
                          : settings->file_names == NAMES_ALWAYS};
}

/* Searching it would never end, unless the search stops at its first line. */
static bool is_also_the_output(const struct file_rules *rules, const struct input *input)
{
    const struct goal *goal = &rules->plan->settings->goal;
    const struct stat *output = rules->output_file;
    return output && goal_prints(goal) && goal->report != REPORT_PATTERN_COUNTS &&
           goal->max_count > 1 && output->st_dev == input->status.st_dev &&
           output->st_ino == input->status.st_ino;
}

/* Zeroing all of it would show in the time of a tree. */
static void clear_outcome(struct file_outcome *outcome)
{
    outcome->searched = outcome->stdin_is_unfinished = outcome->result.withheld = false;
    outcome->result.tally = (struct tally){0};
    failure_clear(&outcome->result.failure);
    outcome->notes = (struct input_notes){0};
    outcome->bytes_taken = 0;
    for (size_t kind = 0; kind < HINT_KIND_COUNT; kind++)
        outcome->hints[kind].text[0] = '\0';
}

static bool is_accepted(struct file *file)
{
    struct failure *failure = &file->outcome.result.failure;
    if (is_also_the_output(file->rules, &file->input)) {
        fail_to_read(failure, 0, "input file is also the output");
        return false;
    }
    /* What is not stored may make a thread wait, and may be gone once it is read. */
    if (file->is_ahead && !file->input.is_stored)
        return false;
    if (file->input.options.archives)
        input_peek(&file->input);
    return file_is_archive(file) ? !file->is_ahead : !file->entry->only_if_archive;
}

/* Its status is wanted only to align numbers, and to see whether it is the output. */
static bool needs_no_status(const struct file *file)
{
    const struct settings *settings = file->rules->plan->settings;
    uint64_t file_system = file->entry->file_system;
    return file->is_ahead && !settings->input.archives && file_system &&
           file_system != file->rules->output_file_system && !settings->style.align;
}

static void begin(struct file *file)
{
    const struct settings *settings = file->rules->plan->settings;
    struct input *input = &file->input;
    struct pass pass = {input, .to = file_destination(settings, file->entry, file->out),
                        .follows_group = file->follows_group};
    pass.to.largest_offset =
        S_ISREG(input->status.st_mode) ? (uint64_t)input->status.st_size : INT64_MAX;
    searcher_begin(file->searcher, &pass);
}

bool file_open(struct file *file)
{
    const struct settings *settings = file->rules->plan->settings;
    struct input *input = &file->input;
    struct input_options options = settings->input;
    options.pool = file->pool;
    options.is_ordinary_file = needs_no_status(file);
    options.never_wait = file->entry->must_not_wait;
    options.max_codec_memory = file->is_ahead ? HELPER_WINDOW_BUDGET / settings->threads : 0;
    clear_outcome(&file->outcome);
    if (!input_open(input, file->entry->directory,
                    file->entry->kind == ENTRY_STDIN ? NULL : entry_name(file->entry), &options)) {
        file->outcome.result.failure = input->failure;
        return false;
    }
    if (!is_accepted(file)) {
        input_close(input);
        return false;
    }
    if (file_is_archive(file))
        return true;
    begin(file);
    /* The first read shows whether it is decoded, and may be the first to tell its size. */
    if (!file->is_ahead || !input->rereadable || !split_suits(file->rules->plan, input->size))
        return true;
    input_close(input);
    return false;
}

void file_open_member(struct file *file, struct members *members)
{
    clear_outcome(&file->outcome);
    members_open_input(members, &file->input);
    begin(file);
}

/* As in grep, standard input is left after the last line that -m allows, or else at its end. */
static void leave_stdin(struct file *file)
{
    const struct goal *goal = &file->rules->plan->settings->goal;
    const struct search_result *result = &file->outcome.result;
    if (goal_stops_at_first(goal) || failed(&result->failure))
        return;
    if (result->tally.totals.selected < goal->max_count)
        file->outcome.stdin_is_unfinished = !file->input.ended;
    else if (file->input.rereadable && goal->unit != UNIT_SEQUENCES)
        input_seek(&file->input, min_u64(result->tally.selected_end, result->read_to));
}

static void find_hints(struct file *file)
{
    const struct goal *goal = &file->rules->plan->settings->goal;
    const struct hint_facts *facts = &file->rules->hint_facts;
    struct file_outcome *outcome = &file->outcome;
    bool has_selected = outcome->result.tally.totals.selected > 0;
    /* One match settles whether a file is listed. */
    if (has_selected && goal_stops_at_first(goal) && !goal->invert)
        return;
    bool explains_miss = file->wants_hint && !has_selected;
    if (!explains_miss && !hint_is_possible(searcher_sample(file->searcher, GLANCE_LEN), facts))
        return;
    struct bytes sample = searcher_sample(file->searcher, SAMPLE_LEN);
    if (explains_miss)
        outcome->hints[HINT_IF_NOTHING_FOUND] = hint_for_no_match(sample, &outcome->notes, facts);
    /* If -v selects nothing, everything has matched. */
    outcome->hints[HINT_IN_ANY_CASE] =
        hint_for_any_result(sample, facts, has_selected || !goal->invert);
}

void file_close(struct file *file)
{
    struct file_outcome *outcome = &file->outcome;
    outcome->searched = true;
    searcher_end(file->searcher, &outcome->result);
    outcome->notes = file->input.notes;
    outcome->bytes_taken = max_u64(file->input.size, file->input.position);
    /* A format that was not opened has a message of its own. */
    if (file->rules->plan->settings->hints && !outcome->notes.unopened)
        find_hints(file);
    if (file->entry->kind == ENTRY_STDIN)
        leave_stdin(file);
    input_close(&file->input);
}
