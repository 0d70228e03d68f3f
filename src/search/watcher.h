/* A watcher sees every input go by, in order and on one thread. The study modes are one. */
#ifndef KMPGREP_SEARCH_WATCHER_H
#define KMPGREP_SEARCH_WATCHER_H

#include "base/diag.h"
#include "output/sink.h"

struct watcher {
    void (*begin)(struct watcher *watcher, const struct sink *sink);
    /* `view` reaches `margin` bytes to both sides of the new bytes, where the input has them.
     * Returns `to`, or the offset at which the input turns out to be bad, as `failure` says. */
    uint64_t (*feed)(struct watcher *watcher, struct view view, uint64_t from, uint64_t to,
                     struct failure *failure);
    /* Not called for an input that fails. */
    void (*end)(struct watcher *watcher, struct view view);
    size_t margin;
};

#endif
