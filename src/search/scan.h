/* One pass over one input: the state that every method of searching works on. */
#ifndef KMPGREP_SEARCH_SCAN_H
#define KMPGREP_SEARCH_SCAN_H

#include "input/window.h"
#include "search/plan.h"

struct tally {
    uint64_t selected; /* lines, or occurrences without lines; exact only where it is used */
    uint64_t matches;
    bool withheld;          /* something was not printed because it is binary */
    bool has_group;         /* so a later group of context lines needs a separator */
    bool starts_with_group; /* the output does, with no separator before it */
    uint64_t first_group_start;
};

/* How far the printing of whole lines has got. */
struct progress {
    struct position next; /* of the line after the last one printed */
    bool has_next;        /* there is output, if only attempted, for a group to adjoin */
    uint64_t tried_to;    /* the end of the last line that was printed or withheld */
    uint64_t withheld;    /* lines from `next` to there, or NEVER if some were not even tried */
    uint64_t owed;        /* lines of trailing context */
    uint64_t keep_from;   /* no line before this can be printed any more */
    uint64_t review_at;   /* the line start at which to work that out again */
};

struct scan {
    const struct plan *plan;
    struct window window;
    struct sink *sink;
    struct tally tally;
    struct progress progress;
    struct failure failure; /* in what the input holds; failures to read are the input's */

    bool stops_at_first;
    bool follows_group; /* of an earlier input */
    bool done;
    uint64_t selected_end; /* of the last selected line */
    uint64_t binary_from;

    uint64_t line_number; /* of the byte at `numbered_to` */
    uint64_t numbered_to;
};

/* A method of searching. The driver shows it the input in steps, each within the window's view. */
struct strategy {
    /* Starts anew at `offset`. */
    void (*start)(struct strategy *strategy, uint64_t offset);
    void (*advance)(struct strategy *strategy, uint64_t from, uint64_t to);
    /* Optional: no more steps follow, at the end of the input or before a jump. */
    void (*finish)(struct strategy *strategy);
    /* Optional: the oldest offset that it may yet want, which never goes back. */
    uint64_t (*keep_from)(struct strategy *strategy);
};

struct strategy *select_lines_open(struct arena *arena, struct scan *scan);
struct strategy *count_lines_open(struct arena *arena, struct scan *scan);
struct strategy *occurrences_open(struct arena *arena, struct scan *scan);
struct strategy *suffix_prefix_open(struct arena *arena, struct scan *scan);
struct strategy *sequences_open(struct arena *arena, struct scan *scan);

/* These two take a range within the view. */

/* The offset after the first terminator in the range, or NEVER. */
static inline uint64_t scan_first_line_end(const struct scan *scan, uint64_t from, uint64_t to)
{
    struct bytes text = view_slice(scan->window.view, from, to);
    size_t found = scan->plan->simd->find(text, scan->plan->lines.terminators);
    return found < text.len ? from + found + 1 : NEVER;
}

/* The offset after the last terminator in the range, or `otherwise`. */
static inline uint64_t scan_last_line_end(const struct scan *scan, uint64_t from, uint64_t to,
                                          uint64_t otherwise)
{
    if (from >= to)
        return otherwise;
    struct bytes text = view_slice(scan->window.view, from, to);
    size_t found = scan->plan->simd->find_last(text, scan->plan->lines.terminators);
    return found ? from + found : otherwise;
}

/* The number of the line at `offset`, if lines are numbered. Offsets must not go back. */
static inline uint64_t scan_line_number(struct scan *scan, uint64_t offset)
{
    if (scan->plan->numbers_lines && offset > scan->numbered_to) {
        /* Nothing is printed after a NUL that ends a line, and one byte is counted faster. */
        uint8_t line_end = scan->plan->lines.terminators.first;
        struct bytes text = view_slice(scan->window.view, scan->numbered_to, offset);
        scan->line_number += scan->plan->simd->count(text, (struct byte_pair){line_end, line_end});
        scan->numbered_to = offset;
    }
    return scan->line_number;
}

static inline bool scan_has_enough(const struct scan *scan)
{
    return scan->tally.selected >= scan->plan->settings.max_count ||
           (scan->stops_at_first && scan->tally.selected);
}

/* If text that ends at `end` is in the binary part of the input, ends the scan and returns true. */
static inline bool scan_stops_at_binary(struct scan *scan, uint64_t end)
{
    if (end <= scan->binary_from)
        return false;
    scan->tally.withheld = true;
    scan->done = true;
    return true;
}

/* Whether a range that is within reach may be printed, that is, has no encoding error. */
bool scan_is_printable(struct scan *scan, uint64_t from, uint64_t to);

/* Writes a range that is within reach. */
void scan_print(struct scan *scan, uint64_t from, uint64_t to);

#endif
