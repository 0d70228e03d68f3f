/* What each option means. */
#include "cli/command.h"
#include "cli/option_table.h"
#include "cli/values.h"

#define SWITCH(key, member)                                                                        \
    {                                                                                              \
        key, offsetof(struct command, member)                                                      \
    }

/* The options that only turn something on. */
static const struct {
    int key;
    size_t offset;
} switches[] = {
    SWITCH('i', settings.match.ignore_case),
    SWITCH('y', settings.match.ignore_case),
    SWITCH('w', whole_words),
    SWITCH('x', whole_lines),
    SWITCH('v', settings.goal.invert),
    SWITCH('c', count),
    SWITCH('o', only_matching),
    SWITCH('q', quiet),
    SWITCH('n', settings.style.line_numbers),
    SWITCH('b', settings.style.byte_offsets),
    SWITCH('T', settings.style.align),
    SWITCH('Z', settings.style.nul_after_name),
    SWITCH(KEY_LINE_BUFFERED, settings.style.flush_lines),
    SWITCH('s', settings.no_messages),
    SWITCH(KEY_OFFSETS, offsets),
    SWITCH(KEY_COUNT_MATCHES, count_matches),
    SWITCH(KEY_OVERLAPPING, settings.goal.overlapping),
    SWITCH(KEY_MULTILINE, multiline),
    SWITCH(KEY_HEX, hex),
    SWITCH(KEY_FASTA, fasta),
    SWITCH(KEY_BOTH_STRANDS, settings.both_strands),
    SWITCH(KEY_IUPAC, settings.iupac),
    SWITCH(KEY_CIRCULAR, settings.goal.is_circular),
    SWITCH(KEY_BY_RECORD, settings.goal.by_record),
    SWITCH(KEY_IGNORE_ACCENTS, settings.ignores_accents),
    SWITCH(KEY_WIDE, settings.goal.wide),
    SWITCH('U', raw_bytes),
    SWITCH(KEY_DECOMPRESS, settings.input.decompress),
    SWITCH(KEY_TABLES, study.tables),
    SWITCH(KEY_COMPARE, study.compare),
    SWITCH(KEY_TRACE, study.trace),
    SWITCH(KEY_TRACE_TABLE, study.trace_table),
    SWITCH(KEY_SWEEP, study.sweep),
    SWITCH(KEY_CSV, study.csv),
    SWITCH(KEY_HTML, study.html),
    SWITCH(KEY_LETTERS, letters),
    SWITCH(KEY_DOT, study.dot),
    SWITCH(KEY_SUFFIX_PREFIX, suffix_prefix),
    SWITCH(KEY_HELP, help),
    SWITCH('V', version),
    SWITCH(KEY_COUNT_PATTERNS, count_patterns),
    SWITCH(KEY_JSON, json),
    SWITCH(KEY_PROGRESS, settings.shows_progress),
    SWITCH(KEY_GITIGNORE, settings.walk.uses_gitignore),
};

static void set_mismatches(struct command *command, const char *value)
{
    command->settings.mismatches = (size_t)parse_in_range("--mismatches", value, 0, INT32_MAX);
    command->has_mismatches = true;
}

static void add_source(struct command *command, const char *text, enum source_kind kind)
{
    command->sources[command->source_count++] = (struct pattern_source){text, kind};
}

/* Each of these passes over the options that are not its own. */

static void apply_to_patterns(struct command *command, int key, const char *value)
{
    if (key == 'e')
        add_source(command, value, SOURCE_ARGUMENT);
    else if (key == 'f')
        add_source(command, value, SOURCE_FILE);
    else if (key == KEY_PATTERNS_FROM)
        add_source(command, value, SOURCE_LIST);
    else if (key == KEY_NO_IGNORE_CASE)
        command->settings.match.ignore_case = false;
    else if (key == KEY_MISMATCHES)
        set_mismatches(command, value);
    else if (key == 'E' || key == 'G' || key == 'P')
        die("-%c: patterns are fixed strings; for regular expressions, use grep", key);
}

static void apply_to_output(struct command *command, int key, const char *value)
{
    struct settings *settings = &command->settings;
    if (key == 'l' || key == 'L') {
        command->listing = key == 'l' ? LIST_WITH : LIST_WITHOUT;
    } else if (key == 'H' || key == 'h') {
        settings->file_names = key == 'H' ? NAMES_ALWAYS : NAMES_NEVER;
    } else if (key == 'm') {
        settings->goal.max_count = parse_max_count(value);
    } else if (key == KEY_LABEL) {
        settings->stdin_label = value;
    } else if (key == KEY_COLOR) {
        command->color = parse_color_when(value, command->output_is_terminal);
    } else if (key == KEY_AROUND) {
        settings->goal.around = parse_size("--around", value, 0, MAX_AROUND);
        command->only_matching = true;
    }
}

static void apply_to_context(struct command *command, int key, const char *value)
{
    struct context_length *length = key == 'A'   ? &command->after
                                    : key == 'B' ? &command->before
                                    : key == 'C' ? &command->both_sides
                                                 : NULL;
    if (length)
        *length = (struct context_length){true, parse_context_length(value)};
    else if (key == KEY_GROUP_SEPARATOR)
        command->settings.style.group_separator = value;
    else if (key == KEY_NO_GROUP_SEPARATOR)
        command->settings.style.group_separator = NULL;
}

static void exclude_directory(struct globs *globs, struct bytes glob)
{
    while (glob.len > 1 && glob.data[glob.len - 1] == '/')
        glob.len--;
    globs_add(globs, glob, false);
}

static void apply_to_walk(struct command *command, int key, const char *value)
{
    struct walk_options *walk = &command->settings.walk;
    if (key == 'r' || key == 'R') {
        walk->directories = DIRECTORIES_RECURSE;
        walk->follow_links |= key == 'R';
    } else if (key == 'd') {
        walk->directories =
            (enum directory_action)parse_word("--directories", value, "read, recurse, skip");
    } else if (key == 'D') {
        walk->devices = parse_word("--devices", value, "read, skip") ? DEVICES_SKIP : DEVICES_READ;
    } else if (key == KEY_INCLUDE || key == KEY_EXCLUDE || key == KEY_EXCLUDE_FROM) {
        command->globs[command->glob_count++] =
            (struct glob_source){value, key == KEY_EXCLUDE_FROM, key == KEY_INCLUDE};
    } else if (key == KEY_EXCLUDE_DIR) {
        exclude_directory(&walk->directory_globs, bytes_of_string(value));
    }
}

static void apply_to_contents(struct command *command, int key, const char *value)
{
    struct settings *settings = &command->settings;
    if (key == KEY_TEXT || key == 'I')
        settings->binary_files = key == 'I' ? BINARY_SKIP : BINARY_AS_TEXT;
    else if (key == KEY_BINARY_FILES)
        settings->binary_files =
            (enum binary_files)parse_word("--binary-files", value, "binary, text, without-match");
    else if (key == 'z')
        settings->style.line_end = '\0';
    else if (key == KEY_ARCHIVES)
        settings->input.archive_depth =
            value ? (unsigned)parse_in_range("--archives", value, 1, MAX_ARCHIVE_DEPTH) : 1;
    else if (key == KEY_ENCODING)
        command->encoding = value;
    else if (key == KEY_STRING)
        command->string = value;
}

static void apply_to_engine(struct command *command, int key, const char *value)
{
    struct settings *settings = &command->settings;
    if (key == 'a')
        settings->match.algorithm = parse_algorithms(value, &command->study.listed);
    else if (key == 'j')
        settings->threads = (size_t)parse_in_range("--threads", value, 1, INT32_MAX);
    else if (key == KEY_BUFFER_SIZE)
        settings->input.read_size = parse_size("--buffer-size", value, 1, GIBIBYTE);
    else if (key == KEY_ALPHABET)
        settings->match.hash.alphabet = parse_alphabet(value);
    else if (key == KEY_MODULUS)
        settings->match.hash.modulus = parse_in_range("--modulus", value, 2, MAX_MODULUS);
}

void command_apply(struct command *command, int key, const char *value)
{
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        if (switches[i].key == key)
            *(bool *)((char *)command + switches[i].offset) = true;
    apply_to_patterns(command, key, value);
    apply_to_output(command, key, value);
    apply_to_context(command, key, value);
    apply_to_walk(command, key, value);
    apply_to_contents(command, key, value);
    apply_to_engine(command, key, value);
}
