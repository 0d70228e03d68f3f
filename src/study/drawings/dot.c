/* --dot: an algorithm's automaton as Graphviz source. */

#include "study/drawings/automaton.h"

#define ANY_BYTE "&Sigma;"
/* The heavy edges keep the pattern's own path straight. */
#define FORWARD "weight=100, penwidth=1.6"
#define BACKWARD "color=gray40, fontcolor=gray30"
#define FAILURE "style=dashed, color=firebrick"
/* Most links of a long pattern lead back to the start, and would hide the others. */
#define COMMON_FAILURE "style=dashed, color=rosybrown, arrowsize=0.6"
#define BELOW ", tailport=sw, headport=se"

struct dot_writer {
    struct automaton_visitor visitor;
    struct writer *out;
    bool is_trie;
};

/* Graphviz gives a meaning to quotes, backslashes and HTML entities in a label. */
static void put_quoted(struct writer *out, const char *text)
{
    for (; *text; text++) {
        if (strchr("\"\\\n", *text))
            writer_put_byte(out, '\\');
        writer_put_byte(out, *text == '\n' ? 'n' : (uint8_t)*text);
        if (*text == '&')
            writer_put_string(out, "amp;");
    }
}

static void put_reading_edge(struct writer *out, const struct edge *edge)
{
    writer_printf(out, "    %zu -> %zu [label=\"", edge->from, edge->to);
    if (edge->letters)
        put_quoted(out, edge->letters);
    else
        writer_put_string(out, ANY_BYTE);
    writer_printf(out, "\", %s];\n", edge->kind == EDGE_FORWARD ? FORWARD : BACKWARD);
}

static void put_failure_edge(const struct dot_writer *self, size_t from, size_t to)
{
    /* Between neighbours it would lie on the forward edge, so it goes round below. */
    writer_printf(self->out, "    %zu -> %zu [%s%s%s];\n", from, to, to ? FAILURE : COMMON_FAILURE,
                  self->is_trie ? ", constraint=false" : "", to + 1 == from ? BELOW : "");
}

static void put_skip_state(struct writer *out)
{
    writer_put_string(
        out, "    skip [shape=box, style=rounded, margin=0.1, label=\"skip this\\nletter\"];\n"
             "    label=\"Dashed: on a mismatch, try the same letter from there.\";\n"
             "    skip -> 0 [label=\"" ANY_BYTE "\", " BACKWARD "];\n");
}

static void put_edge(struct automaton_visitor *visitor, const struct edge *edge)
{
    const struct dot_writer *self = (struct dot_writer *)visitor;
    if (edge->from == SKIP_STATE)
        put_skip_state(self->out);
    else if (edge->to == SKIP_STATE)
        writer_printf(self->out, "    %zu -> skip [" COMMON_FAILURE "];\n", edge->from);
    else if (edge->kind == EDGE_FAILURE)
        put_failure_edge(self, edge->from, edge->to);
    else
        put_reading_edge(self->out, edge);
}

static void put_final_state(struct automaton_visitor *visitor, size_t state, const char *outputs)
{
    struct writer *out = ((struct dot_writer *)visitor)->out;
    writer_printf(out, "    %zu [shape=doublecircle", state);
    if (*outputs) {
        writer_printf(out, ", label=\"%zu", state);
        put_quoted(out, outputs);
        writer_put_byte(out, '"');
    }
    writer_put_string(out, "];\n");
}

void dot_print(const struct study_settings *study)
{
    struct dot_writer self = {
        {put_edge, put_final_state}, study->out, study_has_table(study, TABLE_TRIE)};
    writer_put_string(self.out, "digraph automaton {\n"
                                "    rankdir=LR;\n"
                                "    ranksep=0.25;\n"
                                "    node [shape=circle, margin=0];\n"
                                "    start [shape=point];\n"
                                "    start -> 0 [" FORWARD "];\n");
    if (study_has_table(study, TABLE_MP_NEXT))
        writer_put_string(self.out, "    {rank=min; skip; start}\n");
    automaton_visit(study, &self.visitor);
    writer_put_string(self.out, "}\n");
}
