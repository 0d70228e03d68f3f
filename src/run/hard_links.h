/* The names of a file that an archive has more than once, with the content under only one. In tar
 * that is the first, and in cpio the last. */
#ifndef KMPGREP_RUN_HARD_LINKS_H
#define KMPGREP_RUN_HARD_LINKS_H

#include "input/archive/reader.h"

/* Zero-initialized, it has seen none. */
struct hard_links {
    struct awaited_file *awaited;
    char *name; /* the last one returned */
};

/* Whether the content that this name stands for came with an earlier one. */
bool hard_links_point_back(const struct hard_links *links, const struct header *header);

/* For any other member: the name to search its content under, or NULL if that is still to come.
 * That is the member's own name, unless the globs wanted an earlier one more. `interest` says how
 * much they want this one, with 0 for not at all. */
const char *hard_links_name_for(struct hard_links *links, const struct header *header,
                                unsigned interest);

/* At the end: the name of one of the files whose content never came, and so is empty, or NULL. */
const char *hard_links_take_empty(struct hard_links *links);

void hard_links_free(struct hard_links *links);

#endif
