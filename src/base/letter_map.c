#include "base/letter_map.h"

#include <wchar.h>
#include <wctype.h>

#include "base/compiler.h"

uint8_t letter_map_take(struct letter_map *map, struct bytes *text)
{
    uint8_t first = text->data[0];
    if (map->charset != CHARSET_UTF8 || first < ASCII_LIMIT) {
        map->has_split_letters |= utf8_first(*text).len > 1;
        *text = bytes_after(*text, 1);
        return first;
    }
    struct character character = utf8_take(text);
    size_t index = 0;
    while (index < map->count && map->codes[index] != character.code)
        index++;
    if (index == map->count && index < COUNT_OF(map->codes))
        map->codes[map->count++] = character.code;
    return (uint8_t)(ASCII_LIMIT + index);
}

struct bytes letter_map_take_all(struct letter_map *map, struct arena *arena, struct bytes text)
{
    uint8_t *letters = arena_allocate(arena, text.len, 1);
    size_t len = 0;
    while (text.len)
        letters[len++] = letter_map_take(map, &text);
    return (struct bytes){letters, len};
}

static bool stands_for_itself(const struct letter_map *map, uint8_t byte)
{
    return !map || map->charset != CHARSET_UTF8 || byte < ASCII_LIMIT;
}

static uint32_t code_of(const struct letter_map *map, uint8_t byte)
{
    return byte == SHARED_LETTER ? REPLACEMENT_CHARACTER : map->codes[byte - ASCII_LIMIT];
}

struct bytes letter_map_restore(const struct letter_map *map, struct bytes letters,
                                struct buffer *storage)
{
    if (!map || !letters.len)
        return letters;
    for (size_t i = 0; i < letters.len; i++) {
        uint8_t byte = letters.data[i];
        uint32_t code =
            stands_for_itself(map, byte) ? CODE_LIMIT + (uint32_t)byte : code_of(map, byte);
        uint8_t text[UTF8_MAX_LEN] = {(uint8_t)(code - CODE_LIMIT)};
        buffer_append(storage, text, code >= CODE_LIMIT ? 1 : utf8_encode(code, text));
    }
    return buffer_bytes(storage);
}

struct escaped letter_symbol(const struct letter_map *map, uint8_t byte)
{
    if (stands_for_itself(map, byte))
        return escape_byte(byte);
    uint32_t code = code_of(map, byte);
    if (code >= CODE_LIMIT)
        return escape_byte((uint8_t)(code - CODE_LIMIT));
    struct escaped symbol = {""};
    utf8_encode(iswprint((wint_t)code) ? code : REPLACEMENT_CHARACTER, (uint8_t *)symbol.text);
    return symbol;
}

size_t symbol_width(const char *text)
{
    size_t width = 0;
    for (struct bytes rest = bytes_of_string(text); rest.len;) {
        struct character character = utf8_take(&rest);
        int columns = character.len > 1 ? wcwidth((wchar_t)character.code) : 1;
        width += columns < 0 ? 1 : (size_t)columns;
    }
    return width;
}
