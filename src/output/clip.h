/* Cuts a long line down to the part around its first match, for -M. The line comes in pieces, and
 * only its start and the surroundings of that match are kept. */
#ifndef KMPGREP_OUTPUT_CLIP_H
#define KMPGREP_OUTPUT_CLIP_H

#include "output/sink.h"

struct clip {
    const struct line_limit *limit;
    size_t reach;        /* how many bytes are kept on each side of the first match's start */
    struct buffer text;  /* the start of the line, and after any gap the rest of what is kept */
    struct buffer spans; /* where the matches are in `text` */
    size_t first_match;  /* SIZE_MAX until there is one */
    bool has_gap;        /* bytes of the line have been dropped after the first `reach` of `text` */
    bool lacks_start;    /* the line began before `text` */
    bool lacks_end;      /* the line goes on past `text` */
};

static inline void clip_open(struct clip *clip, struct arena *arena)
{
    ARENA_OWN(arena, clip->text.data);
    ARENA_OWN(arena, clip->spans.data);
}

size_t clip_reach(const struct line_limit *limit);

void clip_start(struct clip *clip, const struct line_limit *limit, bool lacks_start);
void clip_add_text(struct clip *clip, struct bytes text);
void clip_add_match(struct clip *clip, struct bytes match);

/* Gives what is left of the line to a form's `text` and `match`. On a terminal it starts in
 * `column`, counted from 0. */
void clip_send(const struct clip *clip, size_t column, const struct form *form, struct sink *sink);

/* The column that a terminal is in after it has shown `text` from `column` on. */
size_t column_after(enum charset charset, struct bytes text, size_t column);

#endif
