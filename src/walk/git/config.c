/* The two settings of git's that bear on what is ignored, and where they come from. */

#include <stdio.h>
#include <stdlib.h>

#include "walk/git/files.h"
#include "walk/git/repository.h"
#include "walk/git/syntax.h"

enum {
    MAX_DEPTH = 10,  /* git's own limit on includes */
    MAX_FILES = 1000 /* since files that include themselves could branch at each level */
};

/* A file that is being read. Includes make a stack of them. */
struct config_file {
    const char *path;
    struct buffer text;
    struct git_parser parser;
};

struct config_reader {
    struct arena *arena;
    struct git_facts facts;
    struct git_config config;
    struct config_file files[MAX_DEPTH + 1];
    size_t depth;
    size_t files_read;
};

static void open_file(struct config_reader *reader, const char *path)
{
    if (!path || reader->depth > MAX_DEPTH || reader->files_read++ > MAX_FILES)
        return;
    struct config_file *file = &reader->files[reader->depth++];
    *file = (struct config_file){.path = path};
    (void)git_read_file(reader->facts.top->fd, path, FOLLOW_LINK,
                        &file->text); /* git goes on too */
    file->parser.rest = buffer_bytes(&file->text);
}

/* git runs at the top of the work tree, so relative paths start there. */
static const char *from_top(struct config_reader *reader, const char *path)
{
    return git_path(reader->arena, reader->facts.top->path, path);
}

static bool is_include(struct config_reader *reader, const struct git_setting *setting,
                       const char *file)
{
    struct bytes condition;
    return git_key_is(setting, "include.path") ||
           (git_key_has_subsection(setting, "includeIf", "path", &condition) &&
            git_condition_holds(reader->arena, &reader->facts, condition, file));
}

/* `file` is NULL for a setting from the environment. An include is only opened. */
static void apply(struct config_reader *reader, const struct git_setting *setting, const char *file)
{
    struct arena *arena = reader->arena;
    const char *value = setting->value;
    struct bytes remote;
    if (git_key_is(setting, "core.ignoreCase"))
        reader->config.ignore_case = git_is_true(value);
    else if (value && git_key_is(setting, "core.excludesFile"))
        reader->config.excludes_file = *value ? from_top(reader, value) : NULL;
    else if (value && git_key_has_subsection(setting, "remote", "url", &remote))
        string_set_add(&reader->facts.remote_urls,
                       bytes_of_string(arena_string(arena, bytes_of_string(value))));
    else if (value && is_include(reader, setting, file))
        open_file(reader,
                  file ? git_path(arena, git_parent(arena, file), value) : from_top(reader, value));
}

static void read_open_files(struct config_reader *reader)
{
    while (reader->depth) {
        struct config_file *file = &reader->files[reader->depth - 1];
        struct git_setting setting;
        if (git_next_in_file(&file->parser, &setting)) {
            apply(reader, &setting, file->path);
        } else {
            git_parser_free(&file->parser);
            buffer_free(&file->text);
            reader->depth--;
        }
    }
}

/* `path` may be NULL. */
static void read_file(struct config_reader *reader, const char *path)
{
    open_file(reader, path);
    read_open_files(reader);
}

/* `name` in the directory that a variable names, or NULL if that is not set. */
static const char *under(struct arena *arena, const char *variable, const char *name)
{
    const char *directory = getenv(variable);
    return directory && *directory ? git_path(arena, directory, name) : NULL;
}

static void read_outside_files(struct config_reader *reader)
{
    const char *xdg = under(reader->arena, "XDG_CONFIG_HOME", "git");
    xdg = xdg ? xdg : under(reader->arena, "HOME", ".config/git");
    if (xdg)
        reader->config.excludes_file = git_path(reader->arena, xdg, "ignore");
    const char *no_system = getenv("GIT_CONFIG_NOSYSTEM");
    const char *system = getenv("GIT_CONFIG_SYSTEM");
    const char *global = getenv("GIT_CONFIG_GLOBAL");
    if (!no_system || !git_is_true(no_system))
        read_file(reader, system ? from_top(reader, system) : SYSTEM_GITCONFIG);
    if (xdg && !global)
        read_file(reader, git_path(reader->arena, xdg, "config"));
    read_file(reader,
              global ? from_top(reader, global) : under(reader->arena, "HOME", ".gitconfig"));
}

static const char *numbered_variable(const char *part, long number)
{
    char name[64];
    return snprintf(name, sizeof name, "GIT_CONFIG_%s_%ld", part, number) > 0 ? getenv(name) : NULL;
}

static void read_numbered_variables(struct config_reader *reader)
{
    const char *variable = getenv("GIT_CONFIG_COUNT");
    long count = variable ? strtol(variable, NULL, 10) : 0;
    for (long i = 0; i < count; i++) {
        struct git_setting setting = {numbered_variable("KEY", i), numbered_variable("VALUE", i)};
        if (!setting.key || !setting.value)
            return;
        apply(reader, &setting, NULL);
        read_open_files(reader);
    }
}

/* This is how git passes its -c options to the programs that it starts. */
static void read_parameters(struct config_reader *reader)
{
    const char *variable = getenv("GIT_CONFIG_PARAMETERS");
    struct git_parser parser = {.rest = bytes_of_string(variable ? variable : "")};
    for (struct git_setting setting; git_next_parameter(&parser, &setting);) {
        apply(reader, &setting, NULL);
        read_open_files(reader);
    }
    git_parser_free(&parser);
}

/* From the weakest to the strongest. */
static void read_sources(struct config_reader *reader)
{
    const struct repository *repository = reader->facts.repository;
    reader->config = (struct git_config){0};
    reader->files_read = 0;
    read_outside_files(reader);
    if (repository) {
        read_file(reader, git_path(reader->arena, repository->common, "config"));
        read_file(reader, repository->own_config);
    }
    read_numbered_variables(reader);
    read_parameters(reader);
}

struct git_config git_config_read(struct arena *arena, const struct git_directory *top,
                                  const struct repository *repository)
{
    struct config_reader reader = {arena, .facts = {top, .repository = repository}};
    read_sources(&reader);
    /* A condition may ask about a remote that comes after it. Now all of them are known. */
    if (reader.facts.were_urls_wanted)
        read_sources(&reader);
    string_set_free(&reader.facts.remote_urls);
    return reader.config;
}
