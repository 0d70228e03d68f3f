#include "run/hard_links.h"

#include <stdlib.h>

/* The newest is first in the list, since a file's names mostly come together. */
struct awaited_file {
    struct awaited_file *next;
    char *first_name;
    char *wanted_name; /* the first of those that are wanted most, or NULL */
    unsigned interest; /* how much the globs want that name */
    unsigned names_left;
};

static struct awaited_file *const *find(struct awaited_file *const *link, const char *first_name)
{
    while (*link && strcmp((*link)->first_name, first_name) != 0)
        link = &(*link)->next;
    return link;
}

bool hard_links_point_back(const struct hard_links *links, const struct header *header)
{
    return header->is_empty && header->link_target && !*find(&links->awaited, header->link_target);
}

/* Returns its wanted name. */
static const char *take(struct hard_links *links, struct awaited_file **link)
{
    struct awaited_file *file = *link;
    *link = file->next;
    free(links->name);
    links->name = file->wanted_name;
    free(file->first_name);
    free(file);
    return links->name;
}

const char *hard_links_name_for(struct hard_links *links, const struct header *header,
                                unsigned interest)
{
    struct awaited_file **link = &links->awaited;
    if (header->link_target) {
        link = (struct awaited_file **)find(link, header->link_target);
    } else if (header->is_empty && header->link_count > 1) {
        struct awaited_file *file = allocate(1, sizeof *file);
        *file =
            (struct awaited_file){*link, copy_string(header->name), NULL, 0, header->link_count};
        *link = file;
    } else {
        return header->name;
    }
    if (!*link)
        return header->name;
    bool is_less_wanted = interest < (*link)->interest;
    if (interest > (*link)->interest) {
        free((*link)->wanted_name);
        (*link)->wanted_name = copy_string(header->name);
        (*link)->interest = interest;
    }
    if (header->is_empty && --(*link)->names_left)
        return NULL;
    const char *wanted = take(links, link);
    return wanted && (header->is_empty || is_less_wanted) ? wanted : header->name;
}

const char *hard_links_take_empty(struct hard_links *links)
{
    const char *name = NULL;
    while (!name && links->awaited)
        name = take(links, &links->awaited);
    return name;
}

void hard_links_free(struct hard_links *links)
{
    while (links->awaited)
        take(links, &links->awaited);
    free(links->name);
}
