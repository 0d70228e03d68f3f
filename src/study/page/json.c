#include "study/page/json.h"

#include "study/common/letter_names.h"

void page_put_string(struct writer *out, const char *text)
{
    writer_put_byte(out, '"');
    for (struct bytes rest = bytes_of_string(text); rest.len;) {
        const uint8_t *first = rest.data;
        struct character character = utf8_take(&rest);
        if (!is_unicode(character))
            writer_printf(out, "\\\\x%02x", *first);
        else if (character.code < ' ' || (character.len == 1 && strchr("\"\\<", *first)))
            writer_printf(out, "\\u%04x", *first);
        else
            writer_put(out, (struct bytes){first, character.len});
    }
    writer_put_byte(out, '"');
}

void page_put_letters(const struct study_settings *study, struct bytes letters)
{
    writer_put_byte(study->out, '[');
    for (size_t i = 0; i < letters.len; i++) {
        writer_put_string(study->out, i ? "," : "");
        page_put_string(study->out, symbol_of(study, letters.data[i]).text);
    }
    writer_put_byte(study->out, ']');
}
