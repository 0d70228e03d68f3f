/* Runs an algorithm, and makes a frame of each step that it takes. */
#ifndef KMPGREP_STUDY_TRACES_SEARCH_NARRATOR_H
#define KMPGREP_STUDY_TRACES_SEARCH_NARRATOR_H

#include "study/common/letter_names.h"
#include "study/counting/counting.h"
#include "study/traces/frame.h"

struct narrator {
    const struct study_settings *study;
    struct letter_columns letters;
    struct counted_search search;
    struct viewer *viewer;
    struct frame frame;
    struct view text;
    uint64_t occurrences;
    size_t *found_lens; /* for the frame, with room for every pattern */
    /* Where the last step has left the pattern, and how much of it matches. */
    uint64_t shift;
    size_t known;
    uint64_t found_to; /* the end of the last occurrence */
    uint64_t last_hash;
};

void narrator_open(struct narrator *narrator, struct arena *arena,
                   const struct study_settings *study, struct viewer *viewer);
void narrator_begin(struct narrator *narrator);
void narrator_feed(struct narrator *narrator, struct view text, uint64_t from, uint64_t to);
void narrator_end(struct narrator *narrator, struct view text);

/* For an automaton of one pattern: the length of its longest prefix that ends the text so far. */
size_t narrator_state(const struct narrator *narrator);

#endif
