/* An input: a descriptor, and the stages that its first bytes call for. A failure ends the stream
 * and is left in `failure`. An open input must not be moved. */
#ifndef KMPGREP_INPUT_INPUT_H
#define KMPGREP_INPUT_INPUT_H

#include <sys/stat.h>

#include "input/codec/encoding.h"
#include "input/codec/stage.h"

struct input_options {
    size_t read_size;
    bool honour_marks; /* byte-order marks */
    bool decompress;
    bool archives;
    bool is_ordinary_file;   /* regular, on an ordinary file system: see system.h */
    bool never_wait;         /* a read that would is a failure */
    size_t max_codec_memory; /* if not 0, it fails rather than take more to decompress */
    const struct simd *simd;
    struct pool *pool;               /* if other threads may help, which only thread 0 can ask */
    const struct encoding *encoding; /* of input that has no mark; NULL leaves it as it is */
    struct letter_map *letter_map;   /* if set, each character becomes one byte */
};

struct input {
    struct source descriptor;
    struct source *source; /* the last stage, or else the descriptor */
    struct stage *stage;   /* the last that has a codec, or NULL */
    struct batches *batches;
    struct input_options options;
    struct failure failure;
    struct input_notes notes;

    const struct input *outer; /* the archive that it is in */
    int fd;
    bool owns_fd;
    struct stat status; /* zeros, for a small ordinary file */
    bool lacks_size;
    bool is_stored;  /* a file or disk: reads never wait, and how they are cut means nothing */
    bool rereadable; /* input_read_at works */
    uint64_t size;   /* of the stored bytes from the origin on, when it was opened, or 0 */
    uint64_t origin; /* the file offset of the stream's first byte */
    size_t mark_len; /* of the UTF-8 byte-order mark that the stream starts with, or 0 */

    struct buffer peeked; /* the first bytes, if input_peek has read them */
    bool has_peeked;
    bool gave_up; /* for want of a codec */
    bool started;
    bool ended;
    bool is_small_pipe; /* that has not been enlarged */
    uint64_t yielded;   /* by the last stage */
    uint64_t position;  /* of the descriptor, from the origin */
    uint64_t limit;     /* where a slice ends */
};

/* `path` is as for path_open, and NULL stands for standard input. Only an input that opened needs
 * closing. */
bool input_open(struct input *input, int directory, const char *path,
                const struct input_options *options);
void input_close(struct input *input);

/* An input whose bytes are those of `source`, which is part of `outer`. */
void input_open_source(struct input *input, struct source *source, const struct input *outer);

/* Before the first read: sets up any decompressor, so that the notes tell what is inside. */
void input_peek(struct input *input);

/* The bytes from `from` to `to` of a rereadable input, for another thread to read. */
void input_slice(struct input *slice, const struct input *whole, uint64_t from, uint64_t to);

/* Returns 0 at the end. The first read may return HEAD_LEN bytes more than it asks for. */
size_t input_read(struct input *input, uint8_t *data, size_t len);

static inline bool input_is_converted(const struct input *input)
{
    return input->source != &input->descriptor;
}

/* How much of the file or pipe has been read, before any decompressing. */
static inline uint64_t input_bytes_taken(const struct input *input)
{
    return (input->outer ? input->outer : input)->position;
}

/* Makes batches its last stage. Returns NULL if it has them further down already. */
struct batches *input_batches(struct input *input);

/* Whether a read is sure to return 0. */
bool input_is_exhausted(const struct input *input);

/* Whether a read is sure not to wait. */
bool input_has_bytes_ready(const struct input *input);

/* For a rereadable input. It fails unless all the bytes are there. */
bool input_read_at(struct input *input, uint8_t *data, size_t len, uint64_t offset);

/* For a rereadable input, or within the current one of its batches. */
void input_seek(struct input *input, uint64_t offset);

/* For stored bytes, whatever stages there are. */
void input_seek_descriptor(struct input *input, uint64_t offset);

/* Has the system read further ahead. Segments are read out of order, which otherwise leaves a disk
 * idle between them. */
void input_expect_to_read_all(const struct input *input);

/* A hole in a sparse file reads as NULs. This is `offset` unless that is in one. */
uint64_t input_end_of_hole(struct input *input, uint64_t offset);
bool input_has_hole(struct input *input);

#endif
