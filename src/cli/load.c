#include "cli/load.h"

#include <inttypes.h>

#include "cli/list_file.h"
#include "match/algorithm.h"

static bool is_study(const struct command *command)
{
    return command->suffix_prefix || study_is_requested(&command->study);
}

static void release_buffer(void *buffer)
{
    buffer_free(buffer);
}

static void release_list(void *list)
{
    pattern_list_free(list);
}

static void add_argument(struct pattern_list *list, const char *argument)
{
    struct text_notes notes = pattern_list_add(list, bytes_of_string(argument), false);
    if (notes.failed_line)
        die("bad hex pattern: %s", notes.failure.text);
}

static uint64_t line_number_at(struct bytes text, size_t position, const struct simd *simd)
{
    return 1 + simd->count((struct bytes){text.data, position}, (struct byte_pair){'\n', '\n'});
}

/* A list that was saved in another convention would match too little without a word. */
static void warn_of_conventions(const struct settings *settings, const char *path,
                                struct bytes text)
{
    size_t valid = settings->match.charset == CHARSET_UTF8 ? utf8_valid_prefix(text) : text.len;
    if (valid < text.len && settings->binary_files != BINARY_AS_TEXT)
        diag("%s:%" PRIu64 ": warning: this pattern is not UTF-8; convert the list with iconv",
             path, line_number_at(text, valid, settings->match.simd));
    else if (text.len && bytes_contain((struct bytes){text.data, text.len - 1}, '\r') &&
             !bytes_contain(text, '\n'))
        diag("%s: warning: lines end in CR alone, so this is one pattern; convert the list with "
             "tr '\\r' '\\n'",
             path);
}

/* Returns the file's size. */
static size_t add_file(struct pattern_list *list, struct arena *arena,
                       const struct command *command, const char *path, size_t room)
{
    const struct settings *settings = &command->settings;
    struct buffer *storage = arena_allocate_owner(arena, sizeof *storage, release_buffer);
    struct bytes text = list_file_read(path, storage, !command->raw_bytes, room);
    struct text_notes notes = pattern_list_add(list, text, true);
    if (notes.failed_line)
        die("%s:%" PRIu64 ": bad hex pattern: %s", path, notes.failed_line, notes.failure.text);
    if (notes.first_blank_line && !command->whole_lines && !settings->no_messages &&
        !is_study(command))
        diag("%s:%" PRIu64 ": warning: a blank line is an empty pattern, which matches every line",
             path, notes.first_blank_line);
    if (!settings->no_messages && !command->raw_bytes && settings->goal.unit != UNIT_STREAM)
        warn_of_conventions(settings, path, text);
    return storage->len;
}

static void check_patterns(const struct command *command, const struct pattern_list *list)
{
    const struct patterns *patterns = &list->patterns;
    if (patterns->has_empty && command->settings.goal.unit != UNIT_LINES)
        die("an empty pattern occurs everywhere, so it means something only in a search of lines");
    if (!is_study(command))
        return;
    if (!patterns->set.count)
        die("there is no pattern to study");
    bool takes_several =
        !command->suffix_prefix && algorithm_has(command->study.algorithm, TABLE_TRIE);
    if (patterns->set.count > 1 && !takes_several)
        die("the study modes take one pattern, not %zu%s", patterns->set.count,
            command->suffix_prefix ? "" : "; -a ac takes several, and --multiline joins lines");
}

const struct pattern_list *load_patterns(struct arena *arena, const struct command *command)
{
    const struct settings *settings = &command->settings;
    struct pattern_list *list = arena_allocate_owner(arena, sizeof *list, release_list);
    list->syntax = (struct pattern_syntax){
        .multiline = command->multiline,
        .hex = command->hex,
        .crlf = !command->raw_bytes,
        .skip_blanks = command->fasta,
        .nul_ends_lines = settings->goal.unit == UNIT_LINES && !line_terminators(settings).second,
    };
    size_t room = MAX_LIST_SIZE;
    for (size_t i = 0; i < command->source_count; i++) {
        const struct pattern_source *source = &command->sources[i];
        if (source->is_file)
            room -= add_file(list, arena, command, source->text, room);
        else
            add_argument(list, source->text);
    }
    check_patterns(command, list);
    return list;
}
