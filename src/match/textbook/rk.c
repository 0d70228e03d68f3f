/* Rabin-Karp: compares only the windows whose hash is the pattern's. */
#include "match/textbook/rk.h"

#include "base/system.h"
#include "match/observer.h"
#include "match/textbook/sliding.h"

struct rk {
    struct matcher base;
    struct bytes pattern;
    struct rolling_hash hash;
};

struct rk_cursor {
    struct sliding_cursor sliding;
    uint64_t hash; /* of the first `hashed` bytes of the next window */
    size_t hashed;
};

/* The modulus is at most MAX_MODULUS, so the sum cannot overflow. */
static inline uint64_t add_modulo(uint64_t a, uint64_t b, uint64_t modulus)
{
    return a + b >= modulus ? a + b - modulus : a + b;
}

#ifdef __SIZEOF_INT128__
/* A Mersenne prime, so that reducing takes a shift and an addition instead of a division. */
#define DEFAULT_MODULUS ((UINT64_C(1) << 61) - 1)

static inline uint64_t multiply_modulo(uint64_t a, uint64_t b, uint64_t modulus)
{
    __uint128_t product = (__uint128_t)a * b;
    if (modulus == DEFAULT_MODULUS)
        return add_modulo((uint64_t)product & modulus, (uint64_t)(product >> 61), modulus);
    return (uint64_t)(product % modulus);
}
#else
/* The largest prime whose products fit in 64 bits. */
#define DEFAULT_MODULUS UINT64_C(4294967291)

static uint64_t multiply_modulo(uint64_t a, uint64_t b, uint64_t modulus)
{
    if (modulus <= UINT32_MAX)
        return a * b % modulus;
    uint64_t product = 0;
    for (; b; b >>= 1, a = add_modulo(a, a, modulus))
        if (b & 1)
            product = add_modulo(product, a, modulus);
    return product;
}
#endif

static inline uint64_t with_byte_appended(const struct rolling_hash *hash, uint64_t value,
                                          uint8_t byte)
{
    uint64_t shifted = multiply_modulo(value, hash->base, hash->modulus);
    return add_modulo(shifted, hash->digit[byte], hash->modulus);
}

static inline uint64_t without_first_byte(const struct rolling_hash *hash, uint64_t value,
                                          uint8_t byte)
{
    uint64_t share = multiply_modulo(hash->first_weight, hash->digit[byte], hash->modulus);
    return add_modulo(value, hash->modulus - share, hash->modulus);
}

/* Whoever names an alphabet or a modulus wants values that can be checked by hand. */
static uint64_t choose_base(const struct hash_options *options)
{
    if (options->base)
        return options->base;
    if (options->alphabet.len)
        return options->alphabet.len;
    if (options->modulus)
        return BYTE_VALUES;
    return BYTE_VALUES + random_seed() % (DEFAULT_MODULUS - BYTE_VALUES);
}

void rolling_hash_init(struct rolling_hash *hash, struct bytes pattern,
                       const struct hash_options *options)
{
    *hash = (struct rolling_hash){.base = choose_base(options),
                                  .modulus = options->modulus ? options->modulus : DEFAULT_MODULUS,
                                  .first_weight = 1};
    struct bytes alphabet = options->alphabet;
    for (size_t i = 0; i < (alphabet.len ? alphabet.len : BYTE_VALUES); i++)
        hash->digit[alphabet.len ? alphabet.data[i] : i] = (uint8_t)(i % hash->modulus);
    for (size_t i = 1; i < pattern.len; i++)
        hash->first_weight = multiply_modulo(hash->first_weight, hash->base, hash->modulus);
    for (size_t i = 0; i < pattern.len; i++)
        hash->of_pattern = with_byte_appended(hash, hash->of_pattern, pattern.data[i]);
}

uint64_t rolling_hash_append(const struct rolling_hash *hash, uint64_t value, uint8_t byte)
{
    return with_byte_appended(hash, value, byte);
}

static void rk_reset(struct cursor *cursor)
{
    struct rk_cursor *run = (struct rk_cursor *)cursor;
    sliding_reset(cursor);
    run->hash = 0;
    run->hashed = 0;
}

static ALWAYS_INLINE bool rk_loop(struct cursor *cursor, struct view text,
                                  struct observer *observer)
{
    const struct rk *rk = (const struct rk *)cursor->matcher;
    struct rk_cursor *run = (struct rk_cursor *)cursor;
    size_t m = rk->pattern.len;
    for (; run->sliding.shift + m <= text.end; run->sliding.shift++) {
        uint64_t shift = run->sliding.shift;
        const uint8_t *window = view_at(text, shift);
        while (run->hashed < m)
            run->hash = with_byte_appended(&rk->hash, run->hash, window[run->hashed++]);

        bool hit = run->hash == rk->hash.of_pattern;
        size_t matched = hit ? compare_forward(observer, rk->pattern, window) : 0;
        if (observer && hit && matched < m)
            observer->spurious_hits++;
        OBSERVE_STEP(observer, .kind = STEP_HASH, .shift = shift, .matched = matched,
                     .hash = {run->hash, &rk->hash});
        if (matched == m && !cursor_report_end(cursor, shift + m))
            return false;

        run->hash = without_first_byte(&rk->hash, run->hash, window[0]);
        run->hashed--;
    }
    return true;
}

static bool rk_search(struct cursor *cursor, struct view text)
{
    return RUN_OBSERVED(rk_loop, cursor, text);
}

static bool rk_scan(struct cursor *cursor, struct bytes chunk)
{
    return sliding_scan(cursor, chunk, rk_search);
}

const struct matcher *rk_compile(struct arena *arena, struct bytes pattern,
                                 const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct rk_cursor), sliding_open, rk_reset,
                                             rk_scan};
    struct rk *rk = arena_allocate(arena, 1, sizeof *rk);
    rk->base = (struct matcher){&type, pattern.len};
    rk->pattern = pattern;
    rolling_hash_init(&rk->hash, pattern, &options->hash);
    return &rk->base;
}
