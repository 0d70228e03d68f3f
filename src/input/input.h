/* An input: the text of a file or of a member, as a search is to see it. It is the top of a chain
 * of sources. A failure ends the text and is left in `failure`. An open input must not be moved. */
#ifndef KMPGREP_INPUT_INPUT_H
#define KMPGREP_INPUT_INPUT_H

#include "input/chain.h"

/* What the user may have to be told about an input, though it is no failure. */
struct input_info {
    const struct format *unopened; /* the text is still in this format, or holds data that is */
    uint64_t unopened_at;          /* where that starts */
    bool is_container; /* the unopened data could be opened, if it does not lie too deep */
    bool lacks_header; /* the name says that the input is packed, but its bytes do not */
    const char *foreign_bytes_after; /* the name of a format, if other bytes follow its data */
    struct mark mark;
};

struct input {
    struct chain chain;
    struct descriptor file; /* unless it is a member */
    const struct descriptor
        *outermost;       /* `file`, or for a member the file that holds its archive */
    struct source *watch; /* for embedded data, in a stream */
    struct failure failure;
    struct input_info info;

    bool has_peeked;
    /* Under --archives, the peek settles these. */
    bool is_program; /* or a program's payload; packed data may follow its text */
    bool starts_binary;

    bool started;
    /* The first read settles these. */
    bool is_stored;               /* see struct source */
    bool rereadable;              /* the text is that of `file`, which can seek */
    bool is_converted;            /* the text is decompressed or decoded, or is a member's */
    uint64_t nanoseconds_reading; /* the time spent in input_read */
    size_t mark_len;              /* of the UTF-8 byte-order mark that the text starts with, or 0 */
};

/* `path` is as for path_open, and NULL stands for standard input. Only an input that opened needs
 * closing. */
bool input_open(struct input *input, int directory, const char *path,
                const struct input_options *options);
void input_close(struct input *input);

/* `content` is that of a member of `archive`, or its prefix, which is taken as it is. */
void input_open_member(struct input *input, struct source *content, const struct input *archive,
                       bool is_prefix);

/* The bytes from `from` to `to` of a file that can seek, for another thread to read. */
void input_open_slice(struct input *input, const struct descriptor *file, uint64_t from,
                      uint64_t to);

/* Before the first read: sets up any decompressor, so that `info` tells what is inside. If that
 * is a container, the chain may be given to one in place of any reading. */
void input_peek(struct input *input, struct bytes name);

/* These go through the rest of the input, and record in `info` any archive or compressed data that
 * is embedded. The first is for after a search, and the second comes in place of one. */
void input_look_for_embedded(struct input *input);
void input_pass_over(struct input *input);

/* Returns 0 at the end. */
size_t input_read(struct input *input, uint8_t *data, size_t len);

/* Appends the rest of the text, or a little more than `limit` bytes if it has more. */
void input_read_all(struct input *input, struct buffer *text, size_t limit);

/* Tells the archives around it that its failure needs no further message. */
void input_note_failure_reported(struct input *input);

/* The file's size before any unpacking, or 0 if it is unknown. */
static inline uint64_t input_size(const struct input *input)
{
    return input->file.source.size;
}

/* How much of the file or pipe has been read, before any decompressing. */
static inline uint64_t input_bytes_taken(const struct input *input)
{
    return input->outermost->position;
}

/* Whether a read is sure to return 0. */
static inline bool input_is_exhausted(const struct input *input)
{
    const struct source *file = &input->file.source;
    return input->chain.top == file && file->has_ended && !file->peeked.len &&
           !failed(&file->ending.failure);
}

/* Whether a read is sure not to wait. It may itself wait up to `patience` milliseconds to see. */
bool input_has_bytes_ready(const struct input *input, int patience);

/* For a rereadable input. It fails unless all the bytes are there. */
bool input_read_at(struct input *input, uint8_t *data, size_t len, uint64_t offset);

/* For a rereadable input, or within the current one of its batches. */
void input_seek(struct input *input, uint64_t offset);

#endif
