#include "match/fold/accents.h"

#include "base/compiler.h"
#include "base/shared_library.h"

enum {
    MAX_DECOMPOSED = MAX_BARE_LEN / UTF8_MAX_LEN
};

#ifdef UTF8PROC_FILE
#include <utf8proc.h>

struct unicode_data {
    utf8proc_ssize_t (*decompose)(utf8proc_int32_t code, utf8proc_int32_t *out,
                                  utf8proc_ssize_t room, utf8proc_option_t options, int *state);
    utf8proc_category_t (*category)(utf8proc_int32_t code);
};

static struct unicode_data *load_unicode(struct arena *arena, struct failure *failure)
{
    struct unicode_data *data = arena_allocate(arena, 1, sizeof *data);
    const struct library_function functions[] = {{"utf8proc_decompose_char", &data->decompose},
                                                 {"utf8proc_category", &data->category}};
    return shared_library_load(UTF8PROC_FILE, functions, COUNT_OF(functions), failure) ? data
                                                                                       : NULL;
}

/* The library's own option for this would also strip the marks that take space. */
static struct bare_character ask_unicode(const struct unicode_data *data, uint32_t code)
{
    struct bare_character bare = {0};
    utf8proc_int32_t parts[MAX_DECOMPOSED];
    utf8proc_ssize_t count = data->decompose((utf8proc_int32_t)code, parts, MAX_DECOMPOSED,
                                             UTF8PROC_DECOMPOSE, &(int){0});
    if (count < 1 || count > MAX_DECOMPOSED) {
        parts[0] = (utf8proc_int32_t)code;
        count = 1;
    }
    for (utf8proc_ssize_t i = 0; i < count; i++)
        if (data->category(parts[i]) != UTF8PROC_CATEGORY_MN)
            bare.len = (uint8_t)(bare.len + utf8_encode((uint32_t)parts[i], bare.bytes + bare.len));
    return bare;
}
#else
static struct unicode_data *load_unicode(struct arena *arena, struct failure *failure)
{
    (void)arena;
    fail(failure, 0, "this kmpgrep was built without utf8proc");
    return NULL;
}

static struct bare_character ask_unicode(const struct unicode_data *data, uint32_t code)
{
    (void)data;
    (void)code;
    return (struct bare_character){0};
}
#endif

struct bare_character accents_remove(const struct accent_rules *rules, uint32_t code)
{
    return code < TABLED_CODES ? rules->tabled[code] : ask_unicode(rules->unicode, code);
}

static bool is_mark(const struct accent_rules *rules, struct character character)
{
    return is_unicode(character) && !accents_remove(rules, character.code).len;
}

uint64_t marks_before(const struct accent_rules *rules, struct view view, uint64_t offset)
{
    for (size_t count = 0; count < MAX_MARKS && offset > view.start; count++) {
        struct character last = utf8_last(view_slice(view, view.start, offset));
        if (!is_mark(rules, last))
            break;
        offset -= last.len;
    }
    return offset;
}

uint64_t marks_after(const struct accent_rules *rules, struct view view, uint64_t offset)
{
    for (size_t count = 0; count < MAX_MARKS && offset < view.end; count++) {
        struct character next = utf8_first(view_slice(view, offset, view.end));
        if (!is_mark(rules, next))
            break;
        offset += next.len;
    }
    return offset;
}

static void remove_all(const struct accent_rules *rules, struct bytes text, struct buffer *out)
{
    while (text.len) {
        struct character character = utf8_first(text);
        bool is_known = is_unicode(character);
        struct bare_character bare = is_known ? accents_remove(rules, character.code)
                                              : (struct bare_character){1, {text.data[0]}};
        buffer_append(out, bare.bytes, bare.len);
        text = bytes_after(text, is_known ? character.len : 1);
    }
}

static void release_rules(void *rules)
{
    string_set_free(&((struct accent_rules *)rules)->bare.set);
}

const struct accent_rules *accent_rules_for(struct arena *arena, const struct patterns *patterns,
                                            struct failure *failure)
{
    struct accent_rules *rules = arena_allocate_owner(arena, sizeof *rules, release_rules);
    if (!(rules->unicode = load_unicode(arena, failure)))
        return NULL;
    for (uint32_t code = 0; code < TABLED_CODES; code++) {
        rules->tabled[code] = ask_unicode(rules->unicode, code);
        uint8_t encoded[UTF8_MAX_LEN];
        if (utf8_encode(code, encoded) == 2 && rules->tabled[code].len == 1)
            rules->ascii_of_pair[pair_index(encoded)] = rules->tabled[code].bytes[0];
    }
    rules->bare.has_empty = patterns->has_empty;
    rules->bare_numbers = arena_allocate(arena, patterns->set.count, sizeof *rules->bare_numbers);
    struct buffer bare = {0};
    for (size_t i = 0; i < patterns->set.count && !failed(failure); i++) {
        bare.len = 0;
        remove_all(rules, patterns->set.items[i], &bare);
        uint8_t *copy = arena_allocate(arena, bare.len, 1);
        bytes_copy(copy, buffer_bytes(&bare));
        if (bare.len)
            rules->bare_numbers[i] =
                (uint32_t)string_set_add(&rules->bare.set, (struct bytes){copy, bare.len});
        else
            fail(failure, 0, "pattern %zu is only accents, so nothing is left of it", i + 1);
    }
    buffer_free(&bare);
    return failed(failure) ? NULL : rules;
}
