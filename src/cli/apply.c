/* What each option means. */
#include "cli/command.h"
#include "cli/option_table.h"
#include "cli/values.h"

/* The switch that an option turns on, if that is all it does. */
static bool *flag_of(struct command *command, int key)
{
    struct settings *settings = &command->settings;
    const struct {
        int key;
        bool *flag;
    } flags[] = {
        {'i', &settings->match.ignore_case},
        {'y', &settings->match.ignore_case},
        {'w', &command->whole_words},
        {'x', &command->whole_lines},
        {'v', &settings->goal.invert},
        {'c', &command->count},
        {'o', &command->only_matching},
        {'q', &command->quiet},
        {'n', &settings->style.line_numbers},
        {'b', &settings->style.byte_offsets},
        {'T', &settings->style.align},
        {'Z', &settings->style.nul_after_name},
        {KEY_LINE_BUFFERED, &settings->style.flush_lines},
        {'s', &settings->no_messages},
        {KEY_OFFSETS, &command->offsets},
        {KEY_COUNT_MATCHES, &command->count_matches},
        {KEY_OVERLAPPING, &settings->goal.overlapping},
        {KEY_MULTILINE, &command->multiline},
        {KEY_HEX, &command->hex},
        {KEY_FASTA, &command->fasta},
        {KEY_BOTH_STRANDS, &settings->both_strands},
        {'U', &command->raw_bytes},
        {KEY_DECOMPRESS, &settings->input.decompress},
        {KEY_ARCHIVES, &settings->input.archives},
        {KEY_TABLES, &command->study.tables},
        {KEY_COMPARE, &command->study.compare},
        {KEY_TRACE, &command->study.trace},
        {KEY_DOT, &command->study.dot},
        {KEY_SUFFIX_PREFIX, &command->suffix_prefix},
        {KEY_HELP, &command->help},
        {'V', &command->version},
    };
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].key == key)
            return flags[i].flag;
    return NULL;
}

/* Each of these passes over the options that are not its own. */

static void apply_to_patterns(struct command *command, int key, const char *value)
{
    if (key == 'e' || key == 'f')
        command->sources[command->source_count++] = (struct pattern_source){value, key == 'f'};
    else if (key == KEY_NO_IGNORE_CASE)
        command->settings.match.ignore_case = false;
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
    else if (key == KEY_ENCODING)
        command->encoding = value;
}

static void apply_to_engine(struct settings *settings, int key, const char *value)
{
    if (key == 'a')
        settings->match.algorithm = parse_algorithm(value);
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
    bool *flag = flag_of(command, key);
    if (flag)
        *flag = true;
    apply_to_patterns(command, key, value);
    apply_to_output(command, key, value);
    apply_to_context(command, key, value);
    apply_to_walk(command, key, value);
    apply_to_contents(command, key, value);
    apply_to_engine(&command->settings, key, value);
}
