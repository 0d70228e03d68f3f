#include "differential/case.h"

#include "base/numbers.h"
#include "match/algorithm.h"

enum {
    MAX_TOKENS = 6,
    MAX_PATTERN_ARGUMENTS = 30,
    SMALL_TEXT_LEN = 150
};

static const char *const plain_tokens[] = {"a", "b", "ab", "A", "B", "aa", " ", " ", "_", "-",
                                           ".", "1", "\t", "s", "S", "i",  "I", "k", "\\"};
/* With cases of the same length, of another length, with three cases, and with none. */
static const char *const wide_tokens[] = {"é", "É", "ſ", "ı",  "İ", "σ", "ς", "Σ", "ß",
                                          "K", "ǅ", "ǆ", "語", "€", "😀", "𐐀", "𐐨"};
/* None of them joins another to make a character. */
static const char *const invalid_tokens[] = {"\xff", "\xc3", "\xe2\x82", "\xed\xa0\x80",
                                             "\xc0\xaf"};

struct drawer {
    struct search_case *drawn;
    struct random random;
    enum oracle oracle;
    const char *tokens[MAX_TOKENS];
    size_t token_count;
    size_t line_len;
    bool has_invalid;
    bool has_cr;
    bool has_nul;
    bool nul_lines;
};

static bool chance(struct drawer *drawer, size_t one_in_n)
{
    return one_in(&drawer->random, one_in_n);
}

static void maybe(struct drawer *drawer, size_t one_in_n, const char *option)
{
    if (chance(drawer, one_in_n))
        add_argument(&drawer->drawn->shared, option);
}

static const char *keep(struct drawer *drawer, struct bytes bytes)
{
    return memcpy(arena_allocate(&drawer->drawn->arena, bytes.len + 1, 1), bytes.data, bytes.len);
}

static const char *with_number(struct drawer *drawer, const char *prefix, size_t number)
{
    char text[64];
    (void)snprintf(text, sizeof text, "%s%zu", prefix, number);
    return keep(drawer, bytes_of_string(text));
}

static const char *draw_token(struct drawer *drawer)
{
    return drawer->tokens[random_below(&drawer->random, drawer->token_count)];
}

static void draw_alphabet(struct drawer *drawer)
{
    struct random *random = &drawer->random;
    bool wide = chance(drawer, 2);
    drawer->token_count = 1 + random_below(random, MAX_TOKENS);
    for (size_t i = 0; i < drawer->token_count; i++)
        drawer->tokens[i] =
            wide && chance(drawer, 2) ? PICK(random, wide_tokens) : PICK(random, plain_tokens);
    /* grep -i does not find the longest match where an upper case is the longer, as here. */
    if (drawer->oracle == ORACLE_SELF && chance(drawer, 8)) {
        drawer->tokens[0] = "ȿ";
        drawer->tokens[1] = "Ȿ";
    }
    drawer->has_invalid = chance(drawer, 6);
    drawer->has_cr = chance(drawer, 8);
    drawer->nul_lines = chance(drawer, 12);
    drawer->has_nul = drawer->nul_lines || chance(drawer, 6);
}

/* What grep makes of binary data depends on its buffer, so for grep it comes early. */
static void draw_text(struct drawer *drawer, struct buffer *text, size_t max_len)
{
    size_t len = random_below(&drawer->random, max_len + 1);
    size_t oddity = 8 + random_size(&drawer->random, max_len);
    if (drawer->oracle == ORACLE_GREP)
        oddity = min_size(oddity, SMALL_TEXT_LEN / 4);
    while (text->len < len) {
        bool may_be_odd = drawer->oracle == ORACLE_SELF || text->len < SMALL_TEXT_LEN;
        if (chance(drawer, drawer->line_len + 1)) {
            buffer_append_string(text, drawer->has_cr && chance(drawer, 2) ? "\r" : "");
            buffer_append(text, drawer->nul_lines && !chance(drawer, 4) ? "" : "\n", 1);
        } else if (drawer->has_invalid && may_be_odd && chance(drawer, oddity)) {
            buffer_append_string(text, PICK(&drawer->random, invalid_tokens));
        } else if (drawer->has_nul && may_be_odd && chance(drawer, oddity)) {
            buffer_append(text, "", 1);
        } else {
            buffer_append_string(text, draw_token(drawer));
        }
    }
    /* grep takes an unfinished last line apart from the rest, which moves the context that it
     * prints after a withheld line. */
    if (drawer->has_invalid || (text->len && !chance(drawer, 4)))
        buffer_append(text, drawer->nul_lines ? "" : "\n", 1);
}

static void draw_pattern(struct drawer *drawer, struct buffer *patterns, size_t least_tokens)
{
    /* grep -wi overlooks the empty pattern wherever another one starts a match that is no word. */
    bool may_be_empty = drawer->oracle == ORACLE_SELF || !has_option(drawer->drawn, "-w") ||
                        !has_option(drawer->drawn, "-i");
    size_t tokens = least_tokens + random_size(&drawer->random, 6) - 1;
    if (may_be_empty && chance(drawer, 25))
        tokens = 0;
    for (buffer_reserve(patterns, 1); tokens--;)
        buffer_append_string(patterns, draw_token(drawer));
}

static bool shows_matches(const struct search_case *drawn)
{
    return has_option(drawn, "-o") || has_option(drawn, "--color=always");
}

static void draw_patterns(struct drawer *drawer)
{
    struct search_case *drawn = drawer->drawn;
    size_t count = chance(drawer, 2) ? 1 : random_size(&drawer->random, MAX_PATTERN_ARGUMENTS);
    /* After a match, grep -wi overlooks a word that a longer pattern runs past. */
    if (drawer->oracle == ORACLE_GREP && has_option(drawn, "-w") && has_option(drawn, "-i") &&
        shows_matches(drawn))
        count = 1;
    size_t least_tokens = random_size(&drawer->random, 10);
    if (chance(drawer, 4)) {
        add_argument(&drawn->shared, "-fpatterns");
        for (count -= chance(drawer, 20); count--;) {
            draw_pattern(drawer, &drawn->pattern_file, least_tokens);
            buffer_append_string(&drawn->pattern_file, count || chance(drawer, 2) ? "\n" : "");
        }
        return;
    }
    for (struct buffer argument = {0}; count--;) {
        draw_pattern(drawer, &argument, least_tokens);
        if (count && chance(drawer, 3)) {
            buffer_append_string(&argument, "\n");
            continue;
        }
        add_argument(&drawn->shared, "-e");
        add_argument(&drawn->shared, keep(drawer, buffer_bytes(&argument)));
        buffer_free(&argument);
    }
}

static void draw_grep_options(struct drawer *drawer)
{
    static const struct {
        size_t one_in_n;
        const char *option;
    } options[] = {{4, "-i"},
                   {30, "--no-ignore-case"},
                   {5, "-w"},

                   {5, "-v"},
                   {4, "-o"},
                   {9, "-c"},
                   {25, "-l"},
                   {25, "-L"},
                   {40, "-q"},
                   {3, "-n"},
                   {4, "-b"},
                   {10, "-H"},
                   {10, "-h"},
                   {12, "-T"},
                   {12, "-Z"},
                   {20, "-s"},
                   {8, "--text"},
                   {15, "-I"},
                   {40, "--binary-files=binary"},
                   {30, "--line-buffered"},
                   {20, "--label=in"},
                   {5, "--color=always"},
                   {30, "--group-separator=++"},
                   {30, "--no-group-separator"}};
    static const char *const numbered[] = {"-m", "-A", "-B", "-C", "-"};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        maybe(drawer, options[i].one_in_n, options[i].option);
    /* With -m, grep 3.12 no longer stops these at the first match. */
    bool omits_m = drawer->oracle == ORACLE_GREP &&
                   (has_option(drawer->drawn, "-q") || has_option(drawer->drawn, "-l") ||
                    has_option(drawer->drawn, "-L"));
    for (size_t i = omits_m; i < COUNT_OF(numbered); i++) {
        size_t number = random_size(&drawer->random, chance(drawer, 4) ? 400 : 4) - 1;
        maybe(drawer, i ? 12 : 6, with_number(drawer, numbered[i], number));
    }
    /* grep -wx can take the newline into the match that it prints or colours. */
    if (drawer->oracle == ORACLE_SELF || !has_option(drawer->drawn, "-w") ||
        !shows_matches(drawer->drawn))
        maybe(drawer, 7, "-x");
    maybe(drawer, drawer->nul_lines ? 1 : 100, "-z");
    maybe(drawer, drawer->has_cr && drawer->oracle == ORACLE_GREP ? 1 : 20, "-U");
}

static void draw_own_options(struct drawer *drawer)
{
    maybe(drawer, 8, "--offsets");
    maybe(drawer, 12, "--count-matches");
    maybe(drawer, 4, "--overlapping");
    maybe(drawer, 10, "--multiline");
    maybe(drawer, 40, "--suffix-prefix");
    maybe(drawer, 8, with_number(drawer, "--around=", random_size(&drawer->random, 60)));
}

/* Returns whether standard input is among them. */
static bool draw_operands(struct drawer *drawer)
{
    static const char *const names[] = {"0", "1", "2", "0", "1", "2", "-", "missing", "."};
    size_t count = random_size(&drawer->random, 4) - chance(drawer, 4);
    bool has_stdin = false;
    for (size_t i = 0; i < count; i++) {
        const char *name = PICK(&drawer->random, names);
        bool is_stdin = strcmp(name, "-") == 0;
        add_argument(&drawer->drawn->shared, is_stdin && has_stdin ? "0" : name);
        has_stdin |= is_stdin;
    }
    return has_stdin || !count;
}

static void draw_environment(struct drawer *drawer)
{
    static const char *const locales[] = {"LC_ALL=C", "LC_ALL=C.UTF-8", "LC_ALL=C.UTF-8"};
    static const char *const colors[] = {
        "GREP_COLORS=sl=1:cx=2", "GREP_COLORS=sl=1:cx=2:rv:ne", "GREP_COLORS=ms=:mc=4:sl=7",
        "GREP_COLORS=mt=5:fn=:ln=3:bn=4:se=", "GREP_COLORS=mc=:cx=2:zz=1:ms=x:sl=1"};
    static const char *const levels[] = {"KMPGREP_SIMD=scalar", "KMPGREP_SIMD=sse2",
                                         "KMPGREP_SIMD=avx2", "KMPGREP_SIMD="};
    struct arguments *environment = &drawer->drawn->environment;
    add_argument(environment, PICK(&drawer->random, locales));
    add_argument(environment, PICK(&drawer->random, levels));
    if (chance(drawer, 2))
        add_argument(environment, PICK(&drawer->random, colors));
}

static void draw_engine(struct drawer *drawer)
{
    struct random *random = &drawer->random;
    struct arguments *engine = &drawer->drawn->engine;
    if (chance(drawer, 2)) {
        add_argument(engine, "-a");
        add_argument(engine, algorithm_at(random_below(random, ALGORITHM_COUNT))->name);
    }
    if (chance(drawer, 2))
        add_argument(engine, with_number(drawer, "--buffer-size=", random_size(random, 2000)));
    add_argument(engine, with_number(drawer, "-j", random_size(random, 8)));
}

void case_draw(struct search_case *drawn, struct random random, enum oracle oracle,
               size_t max_text_len)
{
    *drawn = (struct search_case){0};
    struct drawer drawer = {.drawn = drawn, .random = random, .oracle = oracle};
    draw_alphabet(&drawer);
    if (chance(&drawer, 2))
        max_text_len = min_size(max_text_len, SMALL_TEXT_LEN);
    drawer.line_len = random_size(&drawer.random, chance(&drawer, 3) ? max_text_len : 30);
    for (size_t i = 0; i < MAX_FILES; i++)
        draw_text(&drawer, &drawn->texts[i], max_text_len);
    draw_grep_options(&drawer);
    draw_patterns(&drawer);
    if (oracle == ORACLE_SELF)
        draw_own_options(&drawer);
    /* Where a pipe turns binary depends on when its bytes arrive. */
    drawn->stdin_is_pipe = draw_operands(&drawer) && chance(&drawer, 2) &&
                           (!drawer.has_nul || drawn->texts[0].len < SMALL_TEXT_LEN);
    draw_environment(&drawer);
    draw_engine(&drawer);
}

void case_free(struct search_case *drawn)
{
    for (size_t i = 0; i < MAX_FILES; i++)
        buffer_free(&drawn->texts[i]);
    buffer_free(&drawn->pattern_file);
    arena_free(&drawn->arena);
}
