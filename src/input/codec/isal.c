/* gzip members, inflated by ISA-L. */
#include "input/codec/codec.h"

#ifdef ISAL_FILE
#include <isa-l/igzip_lib.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/shared_library.h"

struct isal {
    struct codec base;
    void (*init)(struct inflate_state *);
    int (*inflate)(struct inflate_state *);
    struct inflate_state state;
};

static void expect_member(struct isal *isal)
{
    isal->init(&isal->state);
    isal->state.crc_flag = ISAL_GZIP;
}

static const char *reason_for(int status)
{
    if (status == ISAL_INCORRECT_CHECKSUM)
        return "incorrect data check";
    return status == ISAL_INVALID_WRAPPER || status == ISAL_UNSUPPORTED_METHOD ? "bad header"
                                                                               : "cannot inflate";
}

/* It reads up to eight bytes ahead, which at the end of a member are the trailer's. */
static bool isal_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct isal *isal = (struct isal *)codec;
    struct inflate_state *state = &isal->state;
    state->next_in = (uint8_t *)flow->in.data;
    state->avail_in = (uint32_t)min_size(flow->in.len, INT32_MAX);
    state->next_out = flow->out;
    state->avail_out = (uint32_t)min_size(flow->room, INT32_MAX);
    int status = isal->inflate(state);
    flow_advance(flow, (size_t)(state->next_in - flow->in.data),
                 (size_t)(state->next_out - flow->out));
    if (status != ISAL_DECOMP_OK)
        fail(failure, 0, "corrupt gzip data: %s", reason_for(status));
    bool ended = state->block_state == ISAL_BLOCK_FINISH;
    if (ended)
        expect_member(isal);
    return ended;
}

static void isal_close(struct codec *codec)
{
    free(codec);
}

struct codec *isal_open(struct failure *failure)
{
    struct isal *isal = allocate(1, sizeof *isal);
    isal->base = (struct codec){"gzip", isal_run, .close = isal_close};
    const struct library_function functions[] = {{"isal_inflate_init", &isal->init},
                                                 {"isal_inflate", &isal->inflate}};
    if (!shared_library_load(ISAL_FILE, functions, COUNT_OF(functions), failure)) {
        free(isal);
        return NULL;
    }
    expect_member(isal);
    return &isal->base;
}
#else
struct codec *isal_open(struct failure *failure)
{
    fail(failure, 0, "built without ISA-L");
    return NULL;
}
#endif
