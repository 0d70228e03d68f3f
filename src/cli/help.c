#include "cli/help.h"

#include <stdio.h>
#include <unistd.h>

#include "cli/option_table.h"
#include "input/archive/libarchive.h"
#include "match/algorithm.h"

#define USAGE "Usage: kmpgrep [OPTION]... PATTERNS [FILE]...\n"

enum {
    HELP_COLUMN = 31
};

static const char *const group_titles[] = {
    [GROUP_PATTERNS] = "Patterns", [GROUP_OUTPUT] = "Output",
    [GROUP_CONTEXT] = "Context",   [GROUP_OCCURRENCES] = "Occurrences instead of lines",
    [GROUP_FILES] = "Which files", [GROUP_CONTENTS] = "What is in them",
    [GROUP_ENGINE] = "Engine",     [GROUP_STUDY] = "Study",
    [GROUP_OTHER] = "Other",
};

static void append(struct buffer *text, const char *string)
{
    buffer_append(text, string, strlen(string));
}

static void append_long_form(struct buffer *text, const struct option_row *row, const char *name)
{
    append(text, "--");
    append(text, name);
    if (!row->argument)
        return;
    append(text, has_optional_argument(row) ? "[=" : "=");
    append(text, row->argument + has_optional_argument(row));
}

static void print_row(struct writer *out, const struct option_row *row)
{
    struct buffer forms = {0};
    const char letter[] = {' ', ' ', '-', (char)row->key, row->name ? ',' : ' ', ' ', '\0'};
    append(&forms, has_letter(row) ? letter : "      ");
    if (row->name)
        append_long_form(&forms, row, row->name);
    if (row->alias) {
        append(&forms, ", ");
        append_long_form(&forms, row, row->alias);
    }
    writer_printf(out, "%-*s %s\n", HELP_COLUMN - 1, buffer_string(&forms), row->help);
    buffer_free(&forms);
}

const char *list_algorithms(struct buffer *list)
{
    for (size_t i = 0; i < algorithm_count; i++) {
        append(list, i ? ", " : "");
        append(list, algorithms[i].name);
    }
    return buffer_string(list);
}

void print_help(struct writer *out)
{
    writer_put_string(out, USAGE "Search each FILE for fixed strings, as grep -F does, in constant "
                                 "memory.\nPATTERNS has one pattern a line. FILE - is standard "
                                 "input, and so is no FILE,\nexcept that -r then searches the "
                                 "working directory.\n");
    for (size_t i = 0; i < option_row_count; i++) {
        if (!i || option_rows[i].group != option_rows[i - 1].group)
            writer_printf(out, "\n%s:\n", group_titles[option_rows[i].group]);
        print_row(out, &option_rows[i]);
    }
    struct buffer names = {0};
    writer_printf(out, "\nAlgorithms: %s\n", list_algorithms(&names));
    buffer_free(&names);
    writer_put_string(out, "Exit status: 0 if something is selected, 1 if not, 2 after an error.\n"
                           "The full reference is 'man kmpgrep'.\n");
}

/* A format is listed only if its library loads. */
static void print_formats(struct writer *out)
{
    static codec_opener *const openers[] = {gzip_open, zstd_open, xz_open, bzip2_open, lz4_open};
    bool has_any = false;
    writer_put_string(out, "decompresses:");
    for (size_t i = 0; i < COUNT_OF(openers); i++) {
        struct codec *codec = openers[i](&(struct failure){0});
        if (!codec)
            continue;
        writer_printf(out, " %s", codec->name);
        codec->close(codec);
        has_any = true;
    }
    writer_put_string(out, has_any ? "\n" : " nothing\n");
}

void print_version(struct writer *out, const struct simd *simd)
{
    writer_printf(out, "kmpgrep %s\nvector level: %s\n", PACKAGE_VERSION, simd->name);
    print_formats(out);
    writer_printf(out, "archives: %s\n",
                  archives_are_available() ? "tar zip 7z cpio .Z lzip .lzma ar deb rpm" : "none");
}

void die_with_usage(void)
{
    (void)fputs(USAGE "Try 'kmpgrep --help' for more information.\n", stderr);
    _exit(EXIT_TROUBLE);
}
