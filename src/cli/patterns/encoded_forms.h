/* The forms that a text takes when programs encode or quote it, for --also-encoded. */
#ifndef KMPGREP_CLI_PATTERNS_ENCODED_FORMS_H
#define KMPGREP_CLI_PATTERNS_ENCODED_FORMS_H

#include "base/bytes.h"

/* The forms of a shorter text would occur by chance too often. */
#define MIN_ENCODED_LEN 4

/* `form` is valid only during the call. */
typedef void form_handler(void *context, struct bytes form);

/* Gives `handler` each form of `text`. Some may be alike, or the same as `text`. */
void encoded_forms_of(struct bytes text, form_handler *handler, void *context);

/* Gives it only the lines that base64 and openssl make of `text`. */
void wrapped_base64_of(struct bytes text, form_handler *handler, void *context);

#endif
