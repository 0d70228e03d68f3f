#include "file/file.h"

const char *file_name(const struct settings *settings, const struct entry *entry)
{
    return entry->kind == ENTRY_STDIN ? settings->stdin_label : (const char *)entry->path.data;
}

struct destination file_destination(const struct settings *settings, const struct entry *entry,
                                    struct writer *out)
{
    bool several = has_several_inputs(settings) || entry->found_in;
    return (struct destination){
        .out = out,
        .name = entry->kind == ENTRY_STDIN ? bytes_of_string(settings->stdin_label) : entry->path,
        .shows_name = settings->file_names == NAMES_IF_SEVERAL
                          ? several
                          : settings->file_names == NAMES_ALWAYS};
}

/* Searching the file that the output goes to would never end, unless the search stops at its first
 * line. */
static bool is_also_the_output(const struct file_rules *rules, const struct input *input)
{
    const struct goal *goal = &rules->plan->settings->goal;
    const struct stat *output = rules->output_file;
    return output && goal_prints(goal) && goal->report != REPORT_PATTERN_COUNTS &&
           goal->max_count > 1 && output->st_dev == input->file.status.st_dev &&
           output->st_ino == input->file.status.st_ino;
}

/* The members are cleared one by one, since zeroing the whole outcome would slow the search of a
 * tree. */
static void clear_outcome(struct file *file)
{
    struct file_outcome *outcome = &file->outcome;
    outcome->level = file->level;
    outcome->searched = outcome->is_deferred = outcome->stdin_is_unfinished =
        outcome->result.withheld = false;
    outcome->result.tally = (struct tally){0};
    failure_clear(&outcome->result.failure);
    outcome->info = (struct input_info){0};
    outcome->bytes_taken = 0;
    for (size_t kind = 0; kind < HINT_KIND_COUNT; kind++)
        outcome->hints[kind].text[0] = '\0';
}

static uint64_t bytes_taken(const struct file *file)
{
    return max_u64(input_size(&file->input), file->input.file.position);
}

static void take_failure(struct file *file)
{
    file->outcome.result.failure = file->input.failure;
    input_note_failure_reported(&file->input);
}

/* For a file that the globs want only as an archive, and that is none to open. If it cannot be read
 * it may be one, which matters only where one would have been opened. */
static void pass_over(struct file *file)
{
    input_pass_over(&file->input);
    file->outcome.info = file->input.info;
    file->outcome.info.foreign_bytes_after = NULL;
    file->outcome.bytes_taken = bytes_taken(file);
    if (file->level < file->input.chain.options.archive_depth)
        take_failure(file);
}

/* Leaves the file to the main thread. Returns false, for the caller to pass on. */
static bool defer(struct file *file)
{
    file->outcome.is_deferred = true;
    return false;
}

/* An archive member is named FILE{MEMBER}, so drop the closing brace. */
static struct bytes own_name(const struct file *file)
{
    struct bytes name = file->entry->path;
    bool is_member = !file->input.chain.file;
    if (is_member)
        name.len--;
    return name;
}

/* Compressed data that was not opened would take its secrets through --mask unseen. */
static bool can_be_masked(struct file *file)
{
    const struct format *format = file->input.info.unopened;
    if (!format || format_is_plain_archive(format))
        return true;
    bool may_open = format_needs_archives(format) && !file->input.chain.options.archive_depth;
    fail(&file->outcome.result.failure, 0, "cannot hide the secrets in %s data; %s", format->name,
         may_open ? "add --archives, or unpack it first" : "unpack it first");
    return false;
}

static bool is_accepted(struct file *file)
{
    struct failure *failure = &file->outcome.result.failure;
    if (is_also_the_output(file->rules, &file->input)) {
        if (!file->entry->only_if_archive)
            fail_to_read(failure, 0, "input file is also the output");
        return false;
    }
    /* A pipe or a device could make a worker wait, and could not be read a second time. */
    if (file->is_ahead && !file->input.is_stored)
        return defer(file);
    if (file->input.chain.options.decompress)
        input_peek(&file->input, own_name(file));
    if (file_is_archive(file))
        return !file->is_ahead || defer(file);
    if (file->entry->only_if_archive) {
        pass_over(file);
        return false;
    }
    return !file->rules->plan->settings->masks || can_be_masked(file);
}

/* A file's status is wanted only to align numbers, and to see whether the file is also the output.
 */
static bool needs_no_status(const struct file *file)
{
    const struct settings *settings = file->rules->plan->settings;
    uint64_t file_system = file->entry->file_system;
    return file->is_ahead && !settings->input.archive_depth && file_system &&
           file_system != file->rules->output_file_system && !settings->style.align;
}

/* A file can be read again for its sample, but a stream's has to be kept as it goes by. */
static bool keep_sample(void *context, struct view bytes)
{
    struct file *file = context;
    const struct input *input = &file->input;
    return !input->rereadable && (file->rules->plan->settings->hints || input->info.mark.form) &&
           sample_add(&file->sample, bytes);
}

static struct bytes sample_of(struct file *file, size_t len)
{
    return sample_take(&file->sample, &file->searcher->text, len);
}

static void begin(struct file *file)
{
    const struct settings *settings = file->rules->plan->settings;
    struct input *input = &file->input;
    struct search_start start = {
        input,       0,   file_destination(settings, file->entry, file->out), file->follows_group,
        keep_sample, file};
    file->sample = (struct buffer){0};
    start.to.largest_offset =
        S_ISREG(input->file.status.st_mode) ? (uint64_t)input->file.status.st_size : INT64_MAX;
    searcher_begin(file->searcher, &start);
}

/* A filter gives back the encoding that a byte-order mark has made it decode. */
static bool keep_encoding(struct file *file)
{
    const struct settings *settings = file->rules->plan->settings;
    struct mark mark = file->input.info.mark;
    if (!settings->goal.is_filter || settings->input.encoding || !mark_counts(mark) ||
        mark.form->unit == 1)
        return true;
    if (file->is_ahead)
        return defer(file);
    writer_put(file->out, mark.form->mark);
    writer_encode(file->out, mark.form->unit, mark.form->big_endian);
    return true;
}

void file_abandon(struct file *file)
{
    input_close(&file->input);
    buffer_free(&file->sample);
}

static bool start(struct file *file)
{
    struct input *input = &file->input;
    bool goes_on = is_accepted(file);
    if (goes_on && !file_is_archive(file)) {
        begin(file);
        goes_on = keep_encoding(file);
        /* The first read shows whether it is decoded, and may be the first to tell its size. */
        if (file->is_ahead && input->rereadable && input_size(input) >= file->rules->split_size)
            goes_on = defer(file);
    }
    if (!goes_on)
        file_abandon(file);
    return goes_on;
}

bool file_open(struct file *file)
{
    const struct settings *settings = file->rules->plan->settings;
    struct input_options options = settings->input;
    options.pool = file->pool;
    options.descriptor = (struct descriptor_options){needs_no_status(file),
                                                     .never_wait = file->entry->must_not_wait};
    options.max_codec_memory = file->is_ahead ? file->rules->codec_memory_ahead : 0;
    clear_outcome(file);
    if (input_open(&file->input, file->entry->directory,
                   file->entry->kind == ENTRY_STDIN ? NULL : entry_name(file->entry), &options))
        return start(file);
    take_failure(file);
    return false;
}

bool file_open_member(struct file *file, struct source *content, const struct file *archive)
{
    clear_outcome(file);
    input_open_member(&file->input, content, &archive->input, file->is_prefix);
    file->input.is_program = file->is_payload;
    return start(file);
}

/* As in grep, standard input is left after the last line that -m allows, or else at its end. */
static void leave_stdin(struct file *file)
{
    const struct goal *goal = &file->rules->plan->settings->goal;
    const struct search_result *result = &file->outcome.result;
    if (goal_stops_at_first(goal) || failed(&result->failure))
        return;
    if (result->tally.totals.selected < goal->max_count)
        file->outcome.stdin_is_unfinished = !file->input.file.source.has_ended;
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
    bool explains_miss = file->wants_hint && !has_selected && !file->is_prefix;
    struct bytes glance = sample_of(file, GLANCE_LEN);
    bool skips_binary =
        file->rules->plan->settings->binary_files == BINARY_SKIP && outcome->result.is_binary;
    /* The files of a tree are too many to sample each, and under -I its binary ones are unwanted.
     */
    if (explains_miss && file->entry->found_in && !outcome->info.mark.form)
        explains_miss = !skips_binary && hint_is_likely(HINT_IF_NOTHING_FOUND, glance, facts);
    if (!explains_miss && !hint_is_likely(HINT_IN_ANY_CASE, glance, facts))
        return;
    struct buffer storage = {0};
    struct bytes sample = letter_map_restore(file->rules->plan->settings->input.letter_map,
                                             sample_of(file, SAMPLE_LEN), &storage);
    if (explains_miss)
        outcome->hints[HINT_IF_NOTHING_FOUND] = hint_for_no_match(sample, &outcome->info, facts);
    /* If -v selects nothing, everything has matched. */
    outcome->hints[HINT_IN_ANY_CASE] =
        hint_for_any_result(sample, facts, has_selected || !goal->invert);
    buffer_free(&storage);
}

static void look_for_plain_text(struct file *file)
{
    const struct settings *settings = file->rules->plan->settings;
    const struct input *input = &file->input;
    struct mark mark = input->info.mark;
    if (!settings->hints || settings->input.encoding || !mark_counts(mark) || mark.form->unit != 2)
        return;
    uint8_t tail[HEAD_LEN];
    size_t len = input->chain.decompressors ? 0 : (size_t)min_u64(input_size(input), sizeof tail);
    if (!descriptor_read_at(&input->file, tail, len, input_size(input) - len, &(struct failure){0}))
        len = 0;
    struct hint hint = hint_for_utf16(sample_of(file, SAMPLE_LEN), (struct bytes){tail, len},
                                      settings->goal.is_filter);
    if (hint.text[0])
        file->outcome.hints[HINT_IN_ANY_CASE] = hint;
}

/* Whether the rest of the file could change nothing in its result. */
static bool is_settled(const struct file *file)
{
    const struct goal *goal = &file->rules->plan->settings->goal;
    const struct search_result *result = &file->outcome.result;
    uint64_t selected = result->tally.totals.selected;
    return failed(&result->failure) || selected >= goal->max_count ||
           (selected && (goal_stops_at_first(goal) || (result->withheld && result->is_binary)));
}

void file_close(struct file *file)
{
    struct file_outcome *outcome = &file->outcome;
    const struct totals *totals = &outcome->result.tally.totals;
    searcher_end(file->searcher, &outcome->result);
    if (file->out->encoder.unit)
        writer_encode(file->out, 0, false);
    outcome->searched = !file->is_prefix || totals->selected || totals->is_given_up;
    if (outcome->result.failure.is_unreadable)
        input_note_failure_reported(&file->input);
    if (!is_settled(file))
        input_look_for_embedded(&file->input);
    outcome->info = file->input.info;
    outcome->bytes_taken = bytes_taken(file);
    /* A format that was not opened has a message of its own. */
    if (file->rules->plan->settings->hints && !outcome->info.unopened)
        find_hints(file);
    if (!is_settled(file))
        look_for_plain_text(file);
    if (file->entry->kind == ENTRY_STDIN)
        leave_stdin(file);
    file_abandon(file);
}

void file_close_archive(struct file *file)
{
    file->outcome.bytes_taken = bytes_taken(file);
    file_abandon(file);
}
