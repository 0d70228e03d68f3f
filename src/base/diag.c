#include "base/diag.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* WebAssembly has one thread, and no locks. */
#ifdef __wasi__
#define flockfile(file) ((void)0)
#define funlockfile(file) ((void)0)
#endif

static const char *program_name = "kmpgrep";
static const char *line_start = "";

void diag_set_line_start(const char *text)
{
    line_start = text;
}

void diag_set_program_name(const char *name)
{
    program_name = name;
}

/* A failure to write to standard error has nowhere to be reported. */
PRINTF_LIKE(1, 0) static void print_message(const char *format, va_list arguments)
{
    flockfile(stderr);
    (void)fprintf(stderr, "%s%s: ", line_start, program_name);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    funlockfile(stderr);
}

void diag(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
}

void die(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
    /* Not exit(), which would tear libc down under the other threads. */
    _exit(EXIT_TROUBLE);
}

void fail_with_errno(struct failure *failure, int error_number)
{
    if (!failed(failure))
        *failure = (struct failure){.error_number = error_number, .is_unreadable = true};
}

void fail(struct failure *failure, int error_number, const char *format, ...)
{
    if (failed(failure))
        return;
    failure->error_number = error_number;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(failure->text, sizeof failure->text, format, arguments);
    va_end(arguments);
}

void fail_to_read(struct failure *failure, int error_number, const char *reason)
{
    if (failed(failure))
        return;
    fail(failure, error_number, "%s", reason);
    failure->is_unreadable = true;
}

void diag_failure(const char *name, const struct failure *failure)
{
    if (!failure->error_number)
        diag("%s: %s", name, failure->text);
    else if (!failure->text[0])
        diag("%s: %s", name, strerror(failure->error_number));
    else
        diag("%s: %s: %s", name, failure->text, strerror(failure->error_number));
}

void die_of_failure(const char *name, const struct failure *failure)
{
    diag_failure(name, failure);
    _exit(EXIT_TROUBLE);
}
