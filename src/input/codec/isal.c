/* gzip members, inflated by ISA-L. */
#include "input/codec/codec.h"

#ifdef ISAL_FILE
#include <isa-l/igzip_lib.h>

#include "base/system.h"

struct isal {
    struct codec base;
    void (*init)(struct inflate_state *);
    int (*inflate)(struct inflate_state *);
    int status; /* of the last call */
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

/* ISA-L reads up to eight bytes ahead, which at the end of a member are the trailer's. */
static void inflate_some(struct isal *isal, struct flow *flow)
{
    struct inflate_state *state = &isal->state;
    state->next_in = (uint8_t *)flow->in.data;
    state->avail_in = (uint32_t)min_size(flow->in.len, INT32_MAX);
    state->next_out = flow->out;
    state->avail_out = (uint32_t)min_size(flow->room, INT32_MAX);
    isal->status = isal->inflate(state);
    flow_advance(flow, (size_t)(state->next_in - flow->in.data),
                 (size_t)(state->next_out - flow->out));
}

/* ISA-L inflates up to 64 KiB ahead into a buffer of its own, and tells of a fault there at once.
 * Returns whether all the text before the fault is written. */
static bool write_held_text(struct inflate_state *state, struct flow *flow)
{
    struct bytes valid = {state->tmp_out_buffer, (size_t)state->tmp_out_valid};
    struct bytes held = bytes_after(valid, (size_t)state->tmp_out_processed);
    flow_write(flow, &held);
    state->tmp_out_processed = (int32_t)(valid.len - held.len);
    return !held.len;
}

static bool isal_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct isal *isal = (struct isal *)codec;
    if (isal->status == ISAL_DECOMP_OK)
        inflate_some(isal, flow);
    if (isal->status != ISAL_DECOMP_OK) {
        if (write_held_text(&isal->state, flow))
            fail(failure, 0, "corrupt gzip data: %s", reason_for(isal->status));
        return false;
    }
    bool ended = isal->state.block_state == ISAL_BLOCK_FINISH;
    if (ended)
        expect_member(isal);
    return ended;
}

struct codec *isal_open(struct failure *failure)
{
    struct isal *isal = allocate(1, sizeof *isal);
    isal->base = (struct codec){"gzip", .run = isal_run};
    const struct library_function functions[] = {LIBRARY_FUNCTION(isal_inflate_init, &isal->init),
                                                 LIBRARY_FUNCTION(isal_inflate, &isal->inflate)};
    if (!shared_library_load(ISAL_FILE, functions, COUNT_OF(functions), failure)) {
        free(isal);
        return NULL;
    }
    expect_member(isal);
    return &isal->base;
}
#else
CODEC_LEFT_OUT(isal_open, "gzip", "ISA-L")
#endif
