#include "walk/git_config.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "walk/ignore_pattern.h"

/* git's own limit on includes. */
enum {
    MAX_DEPTH = 10,
    MAX_FILES = 1000
};

/* A file that is being read. Includes make a stack of them. */
struct config_file {
    const char *directory;
    struct buffer text;
    struct bytes rest;
    bool in_core;
    bool in_include; /* whose condition, if any, holds */
};

struct config_reader {
    struct arena *arena;
    int directory;
    const char *top;
    char *repository_path; /* absolute, or NULL */
    struct git_config config;
    struct config_file files[MAX_DEPTH + 1];
    size_t depth;
    size_t files_read;
    struct buffer word;
};

static void open_file(struct config_reader *reader, const char *path)
{
    if (!path || reader->depth > MAX_DEPTH || reader->files_read++ > MAX_FILES)
        return;
    struct config_file *file = &reader->files[reader->depth++];
    const char *slash = strrchr(path, '/');
    size_t len = slash ? (size_t)(slash - path) : 1;
    *file = (struct config_file){
        .directory = memcpy(arena_allocate(reader->arena, len + 1, 1), slash ? path : ".", len)};
    (void)git_read_file(reader->directory, path, 0, &file->text); /* git goes on without it too */
    file->rest = buffer_bytes(&file->text);
}

static int peek(const struct config_file *file)
{
    return file->rest.len ? file->rest.data[0] : '\n';
}

static int take(struct config_file *file)
{
    int byte = peek(file);
    file->rest = bytes_after(file->rest, file->rest.len > 0);
    return byte;
}

static void put(struct buffer *word, int byte)
{
    buffer_append(word, &(uint8_t){(uint8_t)byte}, 1);
}

static void read_escape(struct config_file *file, struct buffer *word)
{
    int byte = take(file);
    if (byte == '\r' && peek(file) == '\n')
        byte = take(file);
    if (byte != '\n')
        put(word, byte == 'n' ? '\n' : byte == 't' ? '\t' : byte);
}

/* Up to the end of the line, a comment, or `end` outside quotes. Blanks around it are dropped. */
static const char *read_value(struct config_file *file, struct buffer *word, int end)
{
    bool is_quoted = false;
    size_t kept = word->len = 0;
    while (peek(file) != '\n' &&
           (is_quoted || (peek(file) != end && peek(file) != '#' && peek(file) != ';'))) {
        int byte = take(file);
        bool is_blank = !is_quoted && isspace(byte);
        if (byte == '"')
            is_quoted = !is_quoted;
        else if (byte == '\\')
            read_escape(file, word);
        else if (!is_blank || word->len)
            put(word, byte);
        kept = is_blank ? kept : word->len;
    }
    word->len = kept;
    return buffer_string(word);
}

static bool repository_is_in(struct config_reader *reader, const struct config_file *file,
                             const char *place, bool ignore_case)
{
    const char *base = strncmp(place, "./", 2) == 0 ? file->directory : "**";
    const char *text =
        git_path(reader->arena, base, bytes_of_string(place + (base == file->directory ? 2 : 0)));
    size_t len = strlen(text);
    if (text[len - 1] == '/') {
        char *all_below = arena_allocate(reader->arena, len + sizeof "**", 1);
        memcpy(stpcpy(all_below, text), "**", sizeof "**");
        text = all_below;
    }
    struct ignore_pattern pattern;
    return reader->repository_path &&
           ignore_pattern_compile(&pattern, reader->arena, bytes_of_string(text), ignore_case) &&
           ignore_pattern_matches(&pattern, bytes_of_string(reader->repository_path));
}

static const char *after(const char *text, const char *prefix)
{
    return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static void read_section(struct config_reader *reader, struct config_file *file)
{
    const char *name = read_value(file, &reader->word, ']');
    take(file);
    const char *exact = after(name, "includeIf gitdir:");
    const char *place = exact ? exact : after(name, "includeIf gitdir/i:");
    file->in_core = strcasecmp(name, "core") == 0;
    file->in_include = strcasecmp(name, "include") == 0 ||
                       (place && repository_is_in(reader, file, place, !exact));
}

static bool is_true(const char *value)
{
    return !strcasecmp(value, "true") || !strcasecmp(value, "yes") || !strcasecmp(value, "on") ||
           strtol(value, NULL, 10);
}

static void read_setting(struct config_reader *reader, struct config_file *file)
{
    const char *name = read_value(file, &reader->word, '=');
    bool is_excludes = file->in_core && strcasecmp(name, "excludesFile") == 0;
    bool is_case = file->in_core && strcasecmp(name, "ignoreCase") == 0;
    bool is_include = file->in_include && strcasecmp(name, "path") == 0;
    bool has_value = peek(file) == '=' && take(file);
    const char *value = has_value ? read_value(file, &reader->word, '\n') : "true";
    take_line(&file->rest);
    if (is_case)
        reader->config.ignore_case = is_true(value);
    else if (is_excludes && has_value)
        reader->config.excludes_file =
            *value ? git_path(reader->arena, reader->top, bytes_of_string(value)) : NULL;
    else if (is_include && has_value)
        open_file(reader, git_path(reader->arena, file->directory, bytes_of_string(value)));
}

static void read_file(struct config_reader *reader, const char *path)
{
    for (open_file(reader, path); reader->depth;) {
        struct config_file *file = &reader->files[reader->depth - 1];
        if (!file->rest.len) {
            buffer_free(&file->text);
            reader->depth--;
        } else if (isalpha(peek(file)) || peek(file) == '#' || peek(file) == ';') {
            read_setting(reader, file);
        } else if (take(file) == '[') {
            read_section(reader, file);
        }
    }
}

/* `name` in the directory that a variable names, or NULL if that is not set. */
static const char *under(struct arena *arena, const char *variable, const char *name)
{
    const char *directory = getenv(variable);
    return directory && *directory ? git_path(arena, directory, bytes_of_string(name)) : NULL;
}

static void read_outside_files(struct config_reader *reader)
{
    const char *xdg = under(reader->arena, "XDG_CONFIG_HOME", "git");
    xdg = xdg ? xdg : under(reader->arena, "HOME", ".config/git");
    if (xdg)
        reader->config.excludes_file = git_path(reader->arena, xdg, bytes_of_string("ignore"));
    const char *no_system = getenv("GIT_CONFIG_NOSYSTEM");
    const char *system = getenv("GIT_CONFIG_SYSTEM");
    const char *global = getenv("GIT_CONFIG_GLOBAL");
    if (!no_system || !is_true(no_system))
        read_file(reader, system ? system : "/etc/gitconfig");
    if (xdg && !global)
        read_file(reader, git_path(reader->arena, xdg, bytes_of_string("config")));
    read_file(reader, global ? global : under(reader->arena, "HOME", ".gitconfig"));
}

struct git_config git_config_read(struct arena *arena, int directory, const char *absolute,
                                  const char *top, const struct repository *repository)
{
    struct config_reader reader = {arena, directory, .top = top};
    if (repository)
        reader.repository_path =
            realpath(git_path(arena, absolute, bytes_of_string(repository->own)), NULL);
    read_outside_files(&reader);
    if (repository) {
        read_file(&reader, git_path(arena, repository->common, bytes_of_string("config")));
        read_file(&reader, git_path(arena, repository->own, bytes_of_string("config.worktree")));
    }
    free(reader.repository_path);
    buffer_free(&reader.word);
    return reader.config;
}
