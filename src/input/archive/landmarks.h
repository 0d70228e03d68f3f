/* How the header of a format is known in the middle of other bytes. Its magic is not enough there:
 * three bytes come up by chance every 16 MB, and a program that reads a format holds its magic. */
#ifndef KMPGREP_INPUT_ARCHIVE_LANDMARKS_H
#define KMPGREP_INPUT_ARCHIVE_LANDMARKS_H

#include "input/codec/signature.h"

/* Bytes that every such header has. */
struct landmark {
    struct bytes bytes;
    size_t offset;                     /* in the header */
    bool (*is_sound)(const uint8_t *); /* optional: a closer look at HEAD_LEN bytes */
};

extern const struct landmark landmarks[];
extern const size_t landmark_count;

/* The format of `head`, which has the landmark, or NULL if it is not a header after all. */
const struct format *landmark_format(const struct landmark *mark, struct bytes head);

/* The closest look, and a slow one: false if unpacking `head` meets a fault, or the end before any
 * content. Without its library, data has the benefit of the doubt. */
bool may_have_content(const struct format *format, struct bytes head);

#endif
