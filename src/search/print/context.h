/* Prints selected lines with the context lines and separators that go with them. It owns how far
 * the printing has got. It remembers no lines, only offsets: those before a selected line are found
 * by going back through the window. */
#ifndef KMPGREP_SEARCH_PRINT_CONTEXT_H
#define KMPGREP_SEARCH_PRINT_CONTEXT_H

#include "search/print/line_sender.h"
#include "search/splitting.h"

/* How far the printing has got. It is declared here because it is also the state for splitting. */
struct context_progress {
    struct position next;    /* of the line after the last one printed */
    bool has_next;           /* `next` is valid, so a new group may adjoin the last */
    uint64_t tried_to;       /* the end of the last line that was printed or withheld */
    uint64_t lines_withheld; /* from `next` to there, or NEVER if some were not even tried */
    bool next_is_withheld; /* the line at `next` was withheld, so there is no use in trying it again
                            */
    uint64_t owed;         /* lines of trailing context */
    uint64_t keep_from;    /* no line before this can be printed any more */
    uint64_t review_at;    /* the line start at which to work that out again */
    uint64_t first_group_start;
    bool is_synchronized; /* a segment's result starts after a selected line */
};

/* The context reads `selected_end` in the method's tally, and keeps the members there about groups
 * up to date. */
struct context *context_open(struct arena *arena, struct method *method,
                             const struct line_matches *kept);
void context_begin(struct context *context);

/* The line's terminator must be in the view. The second is for --passthru, which has no groups. */
void context_print_selected(struct context *context, uint64_t start, uint64_t end);
void context_print_other(struct context *context, uint64_t start, uint64_t end);

bool context_owes_lines(const struct context *context);

/* Prints the lines still due after the last selected one, as far as they end by offset `limit`. */
void context_print_owed(struct context *context, uint64_t limit);

/* The oldest offset that may be needed if the line at `line_start` is the next to be selected. */
uint64_t context_keep_from(struct context *context, uint64_t line_start);

/* The hooks of struct splitting. The state is a struct context_progress. */
bool context_synchronize(struct context *context);
bool context_save_state(const struct context *context, void *state);
bool context_can_merge(const struct context *context, const struct segment_result *result);
void context_merge(struct context *context, const struct segment_result *result,
                   const struct origin *origin);

#endif
