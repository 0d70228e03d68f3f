/* What the study modes, --letters and --string change about the patterns and the input. */
#include "cli/resolve.h"

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/letter_map.h"
#include "base/system.h"

static bool is_c_locale(const char *name)
{
    return name && (strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0);
}

/* NULL if the environment names none. */
static const char *locale_asked_for(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *name = getenv(variables[i]);
        if (name && *name)
            return name;
    }
    return NULL;
}

void choose_locale_for_letters(void)
{
    if (is_c_locale(setlocale(LC_CTYPE, NULL)) && !is_c_locale(locale_asked_for()))
        (void)setlocale(LC_CTYPE, utf8_locale_name()); /* where it is missing, there is a hint */
}

void hint_at_split_letters(const struct command *command)
{
    const struct letter_map *map = command->settings.input.letter_map;
    if (map && map->has_split_letters && command_hints(command))
        diag("hint: the locale is not UTF-8, so each byte has counted as a letter; try "
             "LC_ALL=%s",
             utf8_locale_name());
}

void hint_at_pattern_file(const struct command *command)
{
    struct stat status;
    if (!command->source_count || command_has(command, "-e -f --patterns-from") ||
        !command_hints(command))
        return;
    const char *pattern = command->sources[0].text;
    if (stat(pattern, &status) == 0 && S_ISREG(status.st_mode))
        diag(
            "hint: the pattern is the name '%s' itself; for what that file holds, put -f before it",
            pattern);
}

static struct bytes in_letters(struct arena *arena, struct letter_map *map, struct bytes text)
{
    struct bytes letters = letter_map_take_all(map, arena, text);
    if (map->count == COUNT_OF(map->codes))
        die("--letters: the patterns and the alphabet may have %zu different letters beyond ASCII",
            map->count - 1);
    return letters;
}

static void refuse_repeats(struct bytes alphabet, const struct letter_map *map)
{
    for (size_t i = 0; i < alphabet.len; i++)
        if (bytes_contain(bytes_after(alphabet, i + 1), alphabet.data[i]))
            die("--alphabet: %s '%s' is there twice%s", map ? "letter" : "byte",
                letter_symbol(map, alphabet.data[i]).text,
                !map && alphabet.data[i] >= ASCII_LIMIT ? "; try --letters" : "");
}

void resolve_letters(struct command *command, struct arena *arena)
{
    struct settings *settings = &command->settings;
    struct bytes *alphabet = &settings->match.hash.alphabet;
    if (command->letters) {
        struct letter_map *map = arena_allocate(arena, 1, sizeof *map);
        struct patterns *patterns = arena_allocate(arena, 1, sizeof *patterns);
        arena_own_set(arena, &patterns->set);
        map->charset = locale_charset();
        *alphabet = in_letters(arena, map, *alphabet);
        for (size_t i = 0; i < settings->patterns->set.count; i++)
            string_set_add(&patterns->set,
                           in_letters(arena, map, settings->patterns->set.items[i]));
        settings->patterns_as_written = settings->patterns;
        settings->patterns = patterns;
        settings->style.letter_map = settings->input.letter_map = map;
        /* The map grows as the text is read. */
        settings->threads = 1;
    }
    refuse_repeats(*alphabet, settings->input.letter_map);
}

void put_on_stdin(const char *text)
{
    /* A pipe might not hold it all. */
    FILE *file = tmpfile();
    if (!file || !write_all_at(fileno(file), (const uint8_t *)text, strlen(text), 0) ||
        lseek(fileno(file), 0, SEEK_SET) < 0 || dup2(fileno(file), STDIN_FILENO) < 0 ||
        fclose(file) != 0)
        die("--string: cannot keep the text in a temporary file: %s", strerror(errno));
}
