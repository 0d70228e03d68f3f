/* --help, --version, and the reminder after a usage error. */
#include "cli/command.h"

#include <stdio.h>
#include <unistd.h>

#include "cli/option_table.h"
#include "input/archive/libarchive.h"
#include "match/algorithm.h"

#define USAGE "Usage: kmpgrep [OPTION]... PATTERNS [FILE]...\n"

enum {
    HELP_COLUMN = 31
};

/* With the everyday options, this fills a first screen of 24 lines. */
static const char introduction[] =
    USAGE "Search each FILE, or standard input, for fixed strings, as grep -F does.\n"
          "\n"
          "  kmpgrep -rn --gitignore TODO                 # search a work tree\n"
          "  kmpgrep ERROR --and=disk --not=ok app.log    # lines with this and that\n"
          "  kmpgrep --mask=keys                          # hide secrets in a stream\n"
          "  kmpgrep --archives -l JndiLookup *.jar       # look inside archives\n"
          "  kmpgrep -a bm --trace --string=banana ana    # watch an algorithm at work\n";

static void append_long_form(struct buffer *text, const struct option_row *row, const char *name)
{
    buffer_append_string(text, "--");
    buffer_append_string(text, name);
    if (!row->argument)
        return;
    buffer_append_string(text, has_optional_argument(row) ? "[=" : "=");
    buffer_append_string(text, row->argument + has_optional_argument(row));
}

static void print_row(struct writer *out, const struct option_row *row)
{
    struct buffer forms = {0};
    const char letter[] = {' ', ' ', '-', row->letter, row->name ? ',' : ' ', ' ', '\0'};
    buffer_append_string(&forms, row->letter ? letter : "      ");
    if (row->name)
        append_long_form(&forms, row, row->name);
    if (row->alias) {
        buffer_append_string(&forms, ", ");
        append_long_form(&forms, row, row->alias);
    }
    writer_printf(out, "%-*s %s\n", HELP_COLUMN - 1, buffer_string(&forms), row->help);
    buffer_free(&forms);
}

const char *list_algorithms(struct buffer *list)
{
    for (size_t i = 0; i < ALGORITHM_COUNT; i++) {
        buffer_append_string(list, i ? ", " : "");
        buffer_append_string(list, algorithm_at(i)->name);
    }
    return buffer_string(list);
}

static void print_idle_rows(struct writer *out, const char *title, bool are_refused)
{
    writer_put_string(out, title);
    for (const struct option_row *row = option_rows; row < option_rows + option_row_count; row++)
        if (row->is_idle && (row->effect != NULL) == are_refused)
            writer_printf(out, " -%c --%s", row->letter, row->name);
}

void print_help(struct writer *out)
{
    writer_put_string(out, introduction);
    for (const struct option_row *row = option_rows; row < option_rows + option_row_count; row++) {
        if (is_heading_row(row))
            writer_printf(out, "\n%s:\n", row->help);
        else if (!row->is_idle)
            print_row(out, row);
    }
    print_idle_rows(out, "\nAccepted:", false);
    print_idle_rows(out, "; refused:", true);
    struct buffer names = {0};
    writer_printf(out, "\nAlgorithms: %s\n", list_algorithms(&names));
    buffer_free(&names);
    writer_put_string(
        out, "A textbook's KMP, with the prefix function, is often mp here.\n"
             "PATTERNS has one pattern a line. With -r, no FILE means the working directory.\n"
             "Exit status: 0 if something is selected, 1 if not, 2 after an error.\n"
             "The full reference is 'man kmpgrep', and for study 'man kmpgrep-study'.\n");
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
        codec_close(codec);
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
