/* The states and edges of an algorithm's automaton, for Graphviz or the page to draw. */
#ifndef KMPGREP_STUDY_DRAWINGS_AUTOMATON_H
#define KMPGREP_STUDY_DRAWINGS_AUTOMATON_H

#include "study/common/settings.h"

/* Where mp and kmp go if their table says 0. It passes over one letter, and leads to state 0. */
#define SKIP_STATE SIZE_MAX

enum edge_kind {
    EDGE_FORWARD,  /* reads the next letter of a pattern */
    EDGE_BACKWARD, /* reads a letter, and gets no further */
    EDGE_FAILURE,  /* reads none */
};

struct edge {
    enum edge_kind kind;
    size_t from;
    size_t to;
    const char *letters; /* their names, or NULL for any letter */
};

struct automaton_visitor {
    void (*edge)(struct automaton_visitor *visitor, const struct edge *edge);
    /* In a trie, `outputs` has a newline and the letters of each pattern that ends there. */
    void (*final_state)(struct automaton_visitor *visitor, size_t state, const char *outputs);
};

void automaton_visit(const struct study_settings *study, struct automaton_visitor *visitor);

/* dot.c. The algorithm must have one. */
void dot_print(const struct study_settings *study);

#endif
