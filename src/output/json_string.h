/* Any bytes as JSON: {"text":"..."} if they are UTF-8, and else {"bytes":"..."} in base64. */
#ifndef KMPGREP_OUTPUT_JSON_STRING_H
#define KMPGREP_OUTPUT_JSON_STRING_H

#include "output/writer.h"

void json_put_string(struct writer *out, struct bytes bytes);

/* The same, in pieces that may be cut anywhere. */
struct json_string {
    struct writer *out;
    bool is_text;
    uint8_t held[3]; /* the bytes that are not yet a group of three for base64 */
    unsigned held_len;
};

void json_string_open(struct json_string *string, struct writer *out, bool is_text);
void json_string_add(struct json_string *string, struct bytes piece);
void json_string_close(struct json_string *string);

#endif
