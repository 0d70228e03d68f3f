/* Searches the members of an archive as files, and those of the archives among them. */
#include "run/run.h"

#include <stdlib.h>

#include "input/container.h"
#include "run/hard_links.h"

/* A member, while it is searched. */
struct open_member {
    struct file file;
    struct entry entry;
    struct buffer path;
};

/* The archives that are open make a stack. */
struct open_archive {
    struct open_archive *outer;
    struct open_member *member; /* this archive as a member of the outer one */
    struct file *file;
    struct workers *workers;
    struct summary *summary;
    struct container *container;
    struct hard_links links;
    bool takes_all; /* since an --include names it, or one around it */
    struct source nothing;
};

static const char *path_of(struct buffer *path, const struct open_archive *archive,
                           const char *member)
{
    const char *parts[] = {file_name(archive->summary->settings, archive->file->entry), "{", member,
                           "}"};
    for (size_t i = 0; i < (member ? COUNT_OF(parts) : 1); i++)
        buffer_append_string(path, parts[i]);
    return buffer_string(path);
}

static void report(void *context, const char *member, const struct failure *failure,
                   bool is_warning)
{
    struct open_archive *archive = context;
    struct buffer path = {0};
    (is_warning ? summary_warn : summary_fail)(archive->summary, path_of(&path, archive, member),
                                               failure);
    buffer_free(&path);
}

static struct open_archive *enter(struct open_archive start)
{
    struct open_archive *archive = allocate(1, sizeof *archive);
    *archive = start;
    archive->container =
        container_open(&start.file->input.chain, (struct archive_listener){report, archive});
    return archive;
}

static void free_member(struct open_member *member)
{
    if (member)
        buffer_free(&member->path);
    free(member);
}

/* Closes an archive, and returns the one around it. */
static struct open_archive *leave(struct open_archive *archive)
{
    struct open_archive *outer = archive->outer;
    container_close(archive->container);
    hard_links_free(&archive->links);
    file_close_archive(archive->file);
    free_member(archive->member);
    free(archive);
    return outer;
}

/* The bytes before the members are the archive's own, and have its name. */
static enum member_choice choose(const struct open_archive *archive, const char *name)
{
    if (!name)
        return archive->file->entry->only_if_archive ? MEMBER_LEFT_OUT : MEMBER_WANTED;
    return walk_choose_member(&archive->summary->settings->walk, name, archive->takes_all);
}

/* Returns the archive to go on with, which is the member if that is one. */
static struct open_archive *search_member(struct open_archive *archive, const char *name,
                                          struct source *content)
{
    enum member_choice choice = choose(archive, name);
    if (choice == MEMBER_LEFT_OUT)
        return archive;
    struct open_member *member = allocate(1, sizeof *member);
    struct file *file = &member->file;
    member->entry =
        (struct entry){ENTRY_FILE, bytes_of_string(path_of(&member->path, archive, name)),
                       .only_if_archive = choice == MEMBER_IF_ARCHIVE};
    *file = (struct file){
        archive->file->rules,        &member->entry,
        archive->file->searcher,     archive->file->out,
        archive->summary->has_group, .wants_hint = summary_wants_hint(archive->summary)};
    /* Only one wrapper in a row counts as no level, or a package that contains itself would have no
     * end. */
    file->is_in_wrapper =
        name && container_is_wrapper(archive->container) && !archive->file->is_in_wrapper;
    file->level = archive->file->level + !file->is_in_wrapper;
    file->is_prefix = !name;
    file->is_payload = container_is_at_payload(archive->container);
    if (file_open_member(file, content, archive->file)) {
        if (file_is_archive(file))
            return enter((struct open_archive){archive, member, file, archive->workers,
                                               archive->summary,
                                               .takes_all = choice == MEMBER_INCLUDED});
        workers_search(archive->workers, file->searcher);
        file_close(file);
    }
    summary_add(archive->summary, &member->entry, &file->outcome);
    free_member(member);
    return archive;
}

/* How much the globs want a member: not at all, only if it is an archive, or in any case. */
static unsigned interest_in(const struct open_archive *archive, const char *name)
{
    enum member_choice choice = choose(archive, name);
    return choice < MEMBER_WANTED ? choice : MEMBER_WANTED;
}

static struct open_archive *take_member(struct open_archive *archive, const struct member *member)
{
    const struct header *header = &member->header;
    if (!header->name)
        return search_member(archive, NULL, member->content);
    if (!hard_links_point_back(&archive->links, header)) {
        bool is_link = header->link_target || header->link_count > 1;
        const char *name = hard_links_name_for(&archive->links, header,
                                               is_link ? interest_in(archive, header->name) : 0);
        return name ? search_member(archive, name, member->content) : archive;
    }
    if (interest_in(archive, header->name) > interest_in(archive, header->link_target)) {
        struct failure warning = {0};
        fail(&warning, 0, "this is not searched: it is a hard link, and the globs leave out %s",
             header->link_target);
        report(archive, header->name, &warning, true);
    }
    return archive;
}

/* Returns the archive to go on with, or NULL at the end. */
static struct open_archive *step(struct open_archive *archive)
{
    /* The next header may be long in coming. */
    if (!archive->file->input.is_stored)
        writer_flush(archive->file->out);
    if (summary_is_final(archive->summary))
        return leave(archive);
    struct member member;
    if (container_next(archive->container, &member))
        return take_member(archive, &member);
    const char *name = hard_links_take_empty(&archive->links);
    archive->nothing = source_of_nothing();
    return name ? search_member(archive, name, &archive->nothing) : leave(archive);
}

void archives_search(struct file *file, struct workers *workers, struct summary *summary)
{
    bool is_included = file->entry->kind != ENTRY_STDIN &&
                       globs_include(&summary->settings->walk.file_globs, entry_name(file->entry));
    struct open_archive *archive = enter((struct open_archive){
        .file = file, .workers = workers, .summary = summary, .takes_all = is_included});
    while (archive)
        archive = step(archive);
}
