/* Messages on standard error, and the record of a failure that is reported later. */
#ifndef KMPGREP_BASE_DIAG_H
#define KMPGREP_BASE_DIAG_H

#include <stdbool.h>

#include "base/compiler.h"

enum exit_status {
    EXIT_FOUND = 0,
    EXIT_NOT_FOUND = 1,
    EXIT_TROUBLE = 2,
};

/* Call these once, before any thread starts. The second sets what comes before each message. */
void diag_set_program_name(const char *name);
void diag_set_line_start(const char *text);

/* Prints "PROGRAM: MESSAGE". */
void diag(const char *format, ...) PRINTF_LIKE(1, 2);

/* As diag, then ends the process with EXIT_TROUBLE. Any thread may call it. */
_Noreturn void die(const char *format, ...) PRINTF_LIKE(1, 2);

/* Why an input could not be searched to its end. Only the first cause is kept. It is recorded
 * rather than printed because messages must come out in the order of the inputs. */
struct failure {
    int error_number;   /* an errno value, or 0 */
    char text[200];     /* empty where the errno value says it all */
    bool is_unreadable; /* the file is missing or unreadable, which -s keeps quiet about */
};

/* The first two are for a failure to open, read or unpack. */
void fail_with_errno(struct failure *failure, int error_number);
void fail_to_read(struct failure *failure, int error_number, const char *reason);
void fail(struct failure *failure, int error_number, const char *format, ...) PRINTF_LIKE(3, 4);

static inline bool failed(const struct failure *failure)
{
    return failure->error_number || failure->text[0];
}

/* Cheaper than zeroing it, which matters where there are many small files. */
static inline void failure_clear(struct failure *failure)
{
    failure->error_number = 0;
    failure->text[0] = '\0';
    failure->is_unreadable = false;
}

/* Prints "PROGRAM: NAME: REASON". The second then ends the process as die does. */
void diag_failure(const char *name, const struct failure *failure);
_Noreturn void die_of_failure(const char *name, const struct failure *failure);

#endif
