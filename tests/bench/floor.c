/* The least that any search of a cached file can cost. Threads read it, or map it and touch each
 * cache line once, a piece at a time, as a bound on memory demands. Which is faster depends on the
 * machine.
 *
 * For a tree they only list the directories, and with `tree` open and read each file.
 *
 * Usage: floor read|map FILE, or floor list|tree DIRECTORY */
#include <dirent.h>
#include <sched.h>
#include <stdio.h>
#include <unistd.h>

#include "bench/pieces.h"

#define READ_SIZE (128 * KIBIBYTE)
#define MAPPED_SIZE (4 * MEBIBYTE)

enum {
    CACHE_LINE = 64
};

static void *read_pieces(void *argument)
{
    struct pieces *file = argument;
    uint8_t *buffer = allocate(READ_SIZE, 1);
    uint64_t at;
    for (size_t len; (len = pieces_take(file, MAPPED_SIZE, &at));)
        for (size_t done = 0; done < len; done += READ_SIZE)
            CHECK(read_at(file->fd, buffer, READ_SIZE, at + done) > 0, "cannot read the file");
    free(buffer);
    return NULL;
}

static void *map_pieces(void *argument)
{
    struct pieces *file = argument;
    uint64_t at;
    for (size_t len; (len = pieces_take(file, MAPPED_SIZE, &at));) {
        volatile uint8_t *piece = mmap(NULL, len, PROT_READ, MAP_SHARED, file->fd, (off_t)at);
        CHECK(piece != MAP_FAILED, "cannot map the file");
        for (size_t i = 0; i < len; i += CACHE_LINE)
            (void)piece[i];
        munmap((void *)piece, len);
    }
    return NULL;
}

enum {
    MAX_DIRECTORIES = 1 << 16
};

struct tree {
    bool reads_files;
    _Atomic(char *) paths[MAX_DIRECTORIES];
    atomic_size_t added;
    atomic_size_t taken;
    atomic_size_t done;
};

static void add_directory(struct tree *tree, const char *parent, const char *name)
{
    size_t size = strlen(parent) + strlen(name) + sizeof "/";
    size_t index = atomic_fetch_add(&tree->added, 1);
    char *path = allocate(size, 1);
    CHECK(index < MAX_DIRECTORIES - MAX_THREADS, "too many directories");
    (void)snprintf(path, size, "%s/%s", parent, name);
    tree->paths[index] = path;
}

static void read_directory(struct tree *tree, const char *path, uint8_t *buffer)
{
    DIR *directory = opendir(path);
    CHECK(directory, "cannot open %s", path);
    for (const struct dirent *entry; (entry = readdir(directory));) {
        if (entry->d_type == DT_DIR && strcmp(entry->d_name, ".") != 0 &&
            strcmp(entry->d_name, "..") != 0)
            add_directory(tree, path, entry->d_name);
        if (entry->d_type != DT_REG || !tree->reads_files)
            continue;
        int fd = openat(dirfd(directory), entry->d_name, O_RDONLY);
        CHECK(fd >= 0, "cannot open %s", entry->d_name);
        while (read(fd, buffer, READ_SIZE) == READ_SIZE)
            continue;
        close(fd);
    }
    closedir(directory);
}

static void *read_tree(void *argument)
{
    struct tree *tree = argument;
    uint8_t *buffer = allocate(READ_SIZE, 1);
    for (size_t index = tree->taken++; tree->done < tree->added;) {
        if (!tree->paths[index]) {
            sched_yield();
            continue;
        }
        read_directory(tree, tree->paths[index], buffer);
        tree->done++;
        index = tree->taken++;
    }
    free(buffer);
    return NULL;
}

int main(int argc, char **argv)
{
    static struct tree tree;
    struct pieces file;
    CHECK(argc == 3 && strstr("read map list tree", argv[1]),
          "usage: floor read|map|list|tree PATH");
    tree.reads_files = strcmp(argv[1], "tree") == 0;
    if (tree.reads_files || strcmp(argv[1], "list") == 0) {
        add_directory(&tree, argv[2], ".");
        run_on_all_processors(read_tree, &tree);
        return 0;
    }
    pieces_open(&file, argv[2]);
    run_on_all_processors(strcmp(argv[1], "map") == 0 ? map_pieces : read_pieces, &file);
    return 0;
}
