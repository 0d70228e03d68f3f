/* How git's settings are written: in a file, and in GIT_CONFIG_PARAMETERS. What git would refuse is
 * passed over. */
#ifndef KMPGREP_WALK_GIT_SYNTAX_H
#define KMPGREP_WALK_GIT_SYNTAX_H

#include "base/memory.h"

struct git_setting {
    const char *key;   /* section.name, or section.subsection.name */
    const char *value; /* NULL if there is no equals sign */
};

/* With `rest` set and all else zero, it is ready for use. */
struct git_parser {
    struct bytes rest;
    struct buffer key;
    size_t section_len; /* of the start of the key that the last header gave */
    struct buffer value;
};

/* These return false at the end. The setting is valid until the next call. */
bool git_next_in_file(struct git_parser *parser, struct git_setting *setting);
bool git_next_parameter(struct git_parser *parser, struct git_setting *setting);

void git_parser_free(struct git_parser *parser);

/* For a key without a subsection. */
bool git_key_is(const struct git_setting *setting, const char *key);

/* Whether the key is `section`, some subsection and `name`. */
bool git_key_has_subsection(const struct git_setting *setting, const char *section,
                            const char *name, struct bytes *subsection);

/* A key with no value is true. */
bool git_is_true(const char *value);

#endif
