/* Usage: completions bash|zsh|fish
 * Prints that shell's completion, made from the table of options. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/diag.h"
#include "cli/command.h"
#include "cli/option_table.h"

#define NOTICE "# Made from src/cli/option_table.c by 'make completions'.\n"
#define ENCODINGS "iconv -l | tr -d /"

enum {
    MAX_NAMES = 3
};

/* A row's spellings, with their dashes. */
struct names {
    struct option_label items[MAX_NAMES];
    size_t count;
};

static struct names names_of(const struct option_row *row)
{
    struct names names = {0};
    if (row->letter)
        names.items[names.count++] = option_label(row);
    if (row->name)
        names.items[names.count++] = option_label(&(struct option_row){.name = row->name});
    if (row->alias)
        names.items[names.count++] = option_label(&(struct option_row){.name = row->alias});
    return names;
}

static bool is_long(const char *name)
{
    return name[1] == '-';
}

static bool needs_argument(const struct option_row *row)
{
    return row->argument && !has_optional_argument(row);
}

static bool has_choices(const struct option_row *row)
{
    return row->completion == COMPLETE_CHOICE || row->completion == COMPLETE_ALGORITHM;
}

static void print_choices(const char *before, const struct option_row *row, const char *after)
{
    struct buffer algorithms = {0};
    printf("%s", before);
    for (const char *at = row->choices ? row->choices : list_algorithms(&algorithms); *at; at++)
        if (*at != ',')
            printf("%c", *at);
    printf("%s", after);
    buffer_free(&algorithms);
}

static void for_each_option(void (*print)(const struct option_row *row))
{
    for (const struct option_row *row = option_rows; row < option_rows + option_row_count; row++)
        if (!is_heading_row(row))
            print(row);
}

static void print_bash_names(const struct option_row *row)
{
    struct names names = names_of(row);
    printf("\n   ");
    for (size_t i = 0; i < names.count; i++)
        printf(" %s%s", names.items[i].text,
               is_long(names.items[i].text) && needs_argument(row) ? "=" : "");
}

static void print_bash_case(const struct option_row *row)
{
    if (!has_choices(row) && row->completion != COMPLETE_ENCODING)
        return;
    struct names names = names_of(row);
    for (size_t i = 0; i < names.count; i++)
        printf("%s%s%s", i ? " | " : "    ", names.items[i].text,
               has_optional_argument(row) ? "=" : "");
    if (needs_argument(row))
        printf(" | --%s=", row->name);
    if (has_choices(row))
        print_choices(") words='", row, "' ;;\n");
    else
        printf(") words=$(" ENCODINGS ") ;;\n");
}

static void print_bash(void)
{
    printf(NOTICE "# shellcheck shell=bash\n\n_kmpgrep_options='");
    for_each_option(print_bash_names);
    printf(
        "'\n\n"
        "_kmpgrep() {\n"
        "    local current=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} words\n"
        "    # bash makes three words of --option=value.\n"
        "    if [[ $current == = ]]; then\n"
        "        current='' option+='='\n"
        "    elif [[ $option == = ]]; then\n"
        "        option=${COMP_WORDS[COMP_CWORD - 2]}=\n"
        "    fi\n\n"
        "    case $option in\n");
    for_each_option(print_bash_case);
    printf("    *) [[ $current == -* ]] && words=$_kmpgrep_options ;;\n"
           "    esac\n"
           "    # With no words, bash falls back on file names.\n"
           "    mapfile -t COMPREPLY < <(compgen -W \"${words-}\" -- \"$current\")\n"
           "    [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null\n"
           "}\n\n"
           "complete -o default -F _kmpgrep kmpgrep\n");
}

static void print_zsh_argument(const struct option_row *row)
{
    printf(has_optional_argument(row) ? "::" : ":");
    for (const char *at = row->argument; *at; at++)
        if (isalpha((unsigned char)*at))
            printf("%c", tolower((unsigned char)*at));
    if (has_choices(row))
        print_choices(":(", row, ")");
    else if (row->completion == COMPLETE_ENCODING)
        printf(":{compadd \\$(" ENCODINGS ")}");
    else
        printf(row->completion == COMPLETE_FILE ? ":_files" : ":");
}

/* The star lets an option be repeated, as any may be. */
static void print_zsh_option(const struct option_row *row)
{
    struct names names = names_of(row);
    printf(names.count > 1 ? "    \\*{" : "    \\*");
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i].text;
        const char *joint = has_optional_argument(row) ? "=-" : is_long(name) ? "=" : "+";
        printf("%s%s%s", i ? "," : "", name, row->argument ? joint : "");
    }
    printf("%s\"[%s]", names.count > 1 ? "}" : "", row->help);
    if (row->argument)
        print_zsh_argument(row);
    printf("\"\n");
}

static void print_zsh(void)
{
    printf("#compdef kmpgrep\n" NOTICE "\nlocal -a specs=(\n");
    for_each_option(print_zsh_option);
    printf(")\n\n_arguments -s -S $specs '*:pattern or file:_files'\n");
}

static void print_fish_option(const struct option_row *row)
{
    struct names names = names_of(row);
    printf("complete -c kmpgrep");
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i].text;
        printf(is_long(name) ? " -l %s" : " -s %s", name + strspn(name, "-"));
    }
    if (row->argument)
        printf(row->completion == COMPLETE_FILE ? " -r" : needs_argument(row) ? " -x" : " -f");
    if (has_choices(row))
        print_choices(" -a '", row, "'");
    else if (row->completion == COMPLETE_ENCODING)
        printf(" -a '(" ENCODINGS ")'");
    printf(" -d \"%s\"\n", row->help);
}

int main(int argc, char **argv)
{
    const char *shell = argc == 2 ? argv[1] : "";
    if (strcmp(shell, "bash") == 0) {
        print_bash();
    } else if (strcmp(shell, "zsh") == 0) {
        print_zsh();
    } else if (strcmp(shell, "fish") == 0) {
        printf(NOTICE "\n");
        for_each_option(print_fish_option);
    } else {
        die("usage: completions bash|zsh|fish");
    }
    return fflush(stdout) != 0 || ferror(stdout) ? EXIT_TROUBLE : 0;
}
