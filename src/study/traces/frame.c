#include "study/traces/frame.h"

#include <stdarg.h>
#include <stdio.h>

void add_words(struct words *words, const char *format, ...)
{
    size_t room = sizeof words->text - words->len;
    va_list arguments;
    va_start(arguments, format);
    int len = vsnprintf(words->text + words->len, room, format, arguments);
    va_end(arguments);
    if (len > 0 && (size_t)len < room)
        words->len += (size_t)len;
    words->text[words->len] = '\0';
}

void set_heading(struct frame *frame, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(frame->heading, sizeof frame->heading, format, arguments);
    va_end(arguments);
}
