#include "study/traces/frame.h"

#include <stdarg.h>
#include <stdio.h>

#include "study/common/letter_names.h"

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

void add_variable(struct frame *frame, struct variable variable)
{
    for (size_t i = 0; i < MAX_VARIABLES; i++) {
        if (!frame->variables[i].name) {
            frame->variables[i] = variable;
            return;
        }
    }
}

void add_to_path(struct frame *frame, size_t state)
{
    if (frame->path_len < MAX_PATH_LEN)
        frame->path[frame->path_len++] = state;
}

struct words name_of_string(const struct study_settings *study, struct bytes string)
{
    struct words name = {0};
    for (size_t i = 0; i < min_size(string.len, MAX_NAMED_LEN); i++)
        add_words(&name, "%s", symbol_of(study, string.data[i]).text);
    if (string.len > MAX_NAMED_LEN)
        add_words(&name, "...");
    return name;
}
