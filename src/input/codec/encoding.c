#include "input/codec/encoding.h"

#include <errno.h>

enum {
    WIDEST_UNIT = 4
};

iconv_t converter_open(const char *name, struct failure *failure)
{
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter != -1)
        return converter;
    if (errno == EINVAL)
        fail(failure, 0, "unknown encoding '%s' (iconv -l lists the known ones)", name);
    else
        fail(failure, errno, "cannot decode %s", name);
    return NULL;
}

int converter_run(iconv_t converter, struct flow *flow)
{
    char *in = (char *)flow->in.data;
    char *out = (char *)flow->out;
    size_t left = flow->in.len;
    size_t room = flow->room;
    size_t result = iconv(converter, left ? &in : NULL, &left, &out, &room);
    flow_advance(flow, flow->in.len - left, flow->room - room);
    return result == (size_t)-1 ? errno : 0;
}

/* Case and punctuation do not count, nor does a suffix such as //IGNORE. */
static bool is_spelling_of(const char *name, const char *plain)
{
    for (; *name && *name != '/'; name++)
        if (!strchr("-_", *name) && ascii_upper((uint8_t)*name) != (uint8_t)*plain++)
            return false;
    return !*plain;
}

static bool is_any_of(const char *name, const char *const *plain_names)
{
    for (; *plain_names; plain_names++)
        if (is_spelling_of(name, *plain_names))
            return true;
    return false;
}

struct trial {
    int error_number;
    bool was_held; /* some of it came only with the flush */
    size_t len;
    uint8_t out[16];
};

/* What becomes of `text` in the converter's first state. */
static struct trial try_decoding(iconv_t converter, struct bytes text)
{
    struct trial trial;
    struct flow flow = {text, .out = trial.out, .room = sizeof trial.out};
    trial.error_number = converter_run(converter, &flow);
    size_t room = flow.room;
    flow.in.len = 0;
    converter_run(converter, &flow);
    trial.was_held = flow.room < room;
    trial.len = sizeof trial.out - flow.room;
    return trial;
}

static bool decodes_to_itself(iconv_t converter, const char *string)
{
    struct trial trial = try_decoding(converter, bytes_of_string(string));
    return bytes_equal((struct bytes){trial.out, trial.len}, bytes_of_string(string));
}

/* A code unit is as long as the fewest zero bytes that are not an incomplete character. */
static unsigned measure_unit(iconv_t converter)
{
    static const uint8_t zeros[WIDEST_UNIT] = {0};
    for (unsigned len = 1; len <= WIDEST_UNIT; len *= 2)
        if (try_decoding(converter, (struct bytes){zeros, len}).error_number != EINVAL)
            return len;
    return 1;
}

static void try_single_bytes(struct encoding *encoding, iconv_t converter)
{
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++) {
        struct trial trial = try_decoding(converter, (struct bytes){&(uint8_t){(uint8_t)byte}, 1});
        bool is_incomplete = trial.error_number == EINVAL;
        encoding->has_shifts |=
            (!trial.error_number && !trial.len) || (is_incomplete && byte < ASCII_LIMIT);
        encoding->has_lead_bytes |= is_incomplete;
        encoding->has_high_letters |= !trial.error_number && byte > 0xa0 && byte < 0xff;
    }
    /* EBCDIC has its pairs only after a shift. */
    encoding->has_lead_bytes |= encoding->has_shifts && !encoding->keeps_ascii;
    /* In UTF-8 the later bytes are of a kind of their own. */
    encoding->has_lead_bytes &= !decodes_to_itself(converter, "\xe2\x82\xac");
}

/* Returns false if a byte does not settle its character. */
static bool fill_table(struct byte_table *table, iconv_t converter)
{
    static const struct trial replacement = {.len = 3, .out = "\xef\xbf\xbd"};
    table->keeps_ascii = true;
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++) {
        struct trial trial = try_decoding(converter, (struct bytes){&(uint8_t){(uint8_t)byte}, 1});
        if (trial.error_number == EILSEQ && byte > ' ')
            trial = replacement;
        if (trial.error_number || trial.was_held || !trial.len || trial.len >= UTF8_MAX_LEN)
            return false;
        memcpy(table->utf8[byte], trial.out, trial.len);
        table->len[byte] = (uint8_t)trial.len;
        table->keeps_ascii &= byte >= ASCII_LIMIT || (trial.len == 1 && trial.out[0] == byte);
    }
    return true;
}

static enum utf16_order order_of(const char *name)
{
    return is_spelling_of(name, "UTF16LE")   ? UTF16_LITTLE_ENDIAN
           : is_spelling_of(name, "UTF16BE") ? UTF16_BIG_ENDIAN
                                             : NOT_UTF16;
}

static bool is_known(const char *name)
{
    iconv_t converter = converter_open(name, &(struct failure){0});
    if (converter)
        iconv_close(converter);
    return converter;
}

bool encoding_find(struct encoding *encoding, struct arena *arena, const char *name,
                   struct failure *failure)
{
    /* iconv has a yen sign and an overline for \ and ~ under these names. Browsers, and the
     * programs that write such files, mean Microsoft's form. */
    static const char *const shift_jis[] = {"SHIFTJIS", "SJIS",       "XSJIS",
                                            "MSKANJI",  "CSSHIFTJIS", NULL};
    static const char *const orderless[] = {"UTF16", "UTF32", "UCS2", "UNICODE", NULL};
    *encoding =
        (struct encoding){.name = is_any_of(name, shift_jis) && is_known("CP932") ? "CP932" : name,
                          .lacks_order = is_any_of(name, orderless),
                          .utf16 = order_of(name)};
    iconv_t converter = converter_open(encoding->name, failure);
    if (!converter)
        return false;
    encoding->unit = measure_unit(converter);
    if (encoding->unit == 1) {
        encoding->keeps_ascii = decodes_to_itself(converter, "Az");
        try_single_bytes(encoding, converter);
        struct byte_table *table = arena_allocate(arena, 1, sizeof *table);
        encoding->table = fill_table(table, converter) ? table : NULL;
    }
    iconv_close(converter);
    return true;
}
