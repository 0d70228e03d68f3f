/* For --letters: gives each character a byte of its own, so that the algorithms, which take bytes,
 * count characters. ASCII stands for itself. The others get their bytes as they turn up. */
#ifndef KMPGREP_BASE_LETTER_MAP_H
#define KMPGREP_BASE_LETTER_MAP_H

#include "base/charset.h"
#include "base/memory.h"

/* Those that come too late share this one. They are in no pattern, so no algorithm can tell. */
enum {
    SHARED_LETTER = UINT8_MAX
};

struct letter_map {
    enum charset charset;
    bool has_split_letters; /* it has met UTF-8, which its charset takes a byte at a time */
    size_t count;
    uint32_t codes[SHARED_LETTER - ASCII_LIMIT]; /* as utf8_take gives them */
};

/* Takes the first character off `text`. */
uint8_t letter_map_take(struct letter_map *map, struct bytes *text);

struct bytes letter_map_take_all(struct letter_map *map, struct arena *arena, struct bytes text);

/* The text that `letters` stand for, in `storage`. Without a map it is they themselves. */
struct bytes letter_map_restore(const struct letter_map *map, struct bytes letters,
                                struct buffer *storage);

/* As escape_byte, which it is without a map. */
struct escaped letter_symbol(const struct letter_map *map, uint8_t byte);

/* The columns that a terminal gives to symbols. */
size_t symbol_width(const char *text);

#endif
