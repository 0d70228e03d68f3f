/* A random search: options, patterns and texts. */
#ifndef KMPGREP_TESTS_CASE_H
#define KMPGREP_TESTS_CASE_H

#include "support/testing.h"

enum {
    MAX_ARGUMENTS = 120,
    MAX_FILES = 3
};

struct arguments {
    const char *items[MAX_ARGUMENTS];
    size_t count;
};

enum oracle {
    ORACLE_GREP,
    ORACLE_SELF, /* the same program in its plainest way, which allows options that grep lacks */
};

struct search_case {
    struct arguments shared;
    struct arguments engine; /* only for the program under test; they must change nothing */
    struct arguments environment;
    struct buffer pattern_file;     /* to be written to "patterns" */
    struct buffer texts[MAX_FILES]; /* to "0", "1" and "2"; the first is standard input too */
    bool stdin_is_pipe;
    struct arena arena;
};

void case_draw(struct search_case *drawn, struct random random, enum oracle oracle,
               size_t max_text_len);
void case_free(struct search_case *drawn);

static inline void add_argument(struct arguments *arguments, const char *argument)
{
    CHECK(arguments->count + 1 < MAX_ARGUMENTS, "too many arguments");
    arguments->items[arguments->count++] = argument;
}

static inline bool has_option(const struct search_case *drawn, const char *option)
{
    for (size_t i = 0; i < drawn->shared.count; i++)
        if (strcmp(drawn->shared.items[i], option) == 0)
            return true;
    return false;
}

#endif
