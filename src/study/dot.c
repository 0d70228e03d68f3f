#include "study/dot.h"

#include "match/tables.h"
#include "match/trie.h"

#define ANY_BYTE "&Sigma;"
/* The heavy edges keep the pattern's own path straight. */
#define FORWARD "weight=100, penwidth=1.6"
#define BACKWARD "color=gray40, fontcolor=gray30"
#define FAILURE "style=dashed, color=firebrick"
/* Most links of a long pattern lead back to the start, and would hide the others. */
#define COMMON_FAILURE "style=dashed, color=rosybrown, arrowsize=0.6"
#define BELOW ", tailport=sw, headport=se"

/* Graphviz gives a meaning to quotes, backslashes and HTML entities in a label. */
static void put_quoted(struct writer *out, const char *text)
{
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            writer_put_byte(out, '\\');
        writer_put_byte(out, (uint8_t)*text);
        if (*text == '&')
            writer_put_string(out, "amp;");
    }
}

static void begin_edge(struct writer *out, size_t from, size_t to)
{
    writer_printf(out, "    %zu -> %zu [label=\"", from, to);
}

static void end_edge(struct writer *out, const char *attributes)
{
    writer_printf(out, "\", %s];\n", attributes);
}

static void put_forward_edge(const struct subject *subject, size_t from, size_t to, uint8_t byte)
{
    struct writer *out = subject->out;
    begin_edge(out, from, to);
    put_quoted(out, name_of_byte(subject, byte).text);
    end_edge(out, FORWARD);
}

static void put_loop(struct writer *out, size_t state, const char *label)
{
    begin_edge(out, state, state);
    writer_put_string(out, label);
    end_edge(out, BACKWARD);
}

static void put_failure_edge(struct writer *out, size_t from, size_t to, bool in_trie)
{
    /* Between neighbours it would lie on the forward edge, so it goes round below. */
    writer_printf(out, "    %zu -> %zu [%s%s%s];\n", from, to, to ? FAILURE : COMMON_FAILURE,
                  in_trie ? ", constraint=false" : "", to + 1 == from ? BELOW : "");
}

static void put_final_state(struct writer *out, size_t state)
{
    writer_printf(out, "    %zu [shape=doublecircle];\n", state);
}

static void draw_chain(const struct subject *subject)
{
    size_t m = subject->pattern.len;
    put_final_state(subject->out, m);
    for (size_t q = 0; q < m; q++)
        put_forward_edge(subject, q, q + 1, subject->pattern.data[q]);
    if (subject_is_recogniser(subject))
        put_loop(subject->out, m, ANY_BYTE);
}

static void draw_nfa(const struct subject *subject, struct arena *arena)
{
    (void)arena;
    draw_chain(subject);
    put_loop(subject->out, 0, ANY_BYTE);
}

/* State q is about to compare P[q+1]. Where next is 0, the byte is passed over: that is the start
 * node, whose edge to state 0 takes any byte. */
static void draw_failure_links(const struct subject *subject, const uint32_t *next)
{
    writer_put_string(subject->out, "    {rank=min; skip; start}\n");
    draw_chain(subject);
    for (size_t q = 0; q + subject_is_recogniser(subject) <= subject->pattern.len; q++) {
        if (next[q + 1])
            put_failure_edge(subject->out, q, next[q + 1] - 1, false);
        else
            writer_printf(subject->out, "    %zu -> skip [" COMMON_FAILURE "];\n", q);
    }
    writer_put_string(
        subject->out,
        "    skip [shape=box, style=rounded, margin=0.1, label=\"skip this\\nletter\"];\n"
        "    label=\"Dashed: on a mismatch, try the same letter from there.\";\n"
        "    skip -> 0 [label=\"" ANY_BYTE "\", " BACKWARD "];\n");
}

static void draw_mp(const struct subject *subject, struct arena *arena)
{
    draw_failure_links(subject, table_mp_next(arena, subject->pattern));
}

static void draw_kmp(const struct subject *subject, struct arena *arena)
{
    draw_failure_links(subject, table_kmp_next(arena, subject->pattern));
}

/* One edge for all the letters that lead where letter `first` does, unless it is drawn already. */
static void draw_transition(const struct subject *subject, const struct letters *letters, size_t q,
                            const uint32_t *row, size_t first)
{
    struct writer *out = subject->out;
    size_t target = row[letters->bytes[first]];
    for (size_t c = 0; c < first; c++)
        if (row[letters->bytes[c]] == target)
            return;
    begin_edge(out, q, target);
    for (size_t c = first; c < letters->count; c++) {
        if (row[letters->bytes[c]] != target)
            continue;
        writer_put_string(out, c == first ? "" : ", ");
        put_quoted(out, name_of_letter(subject, letters, c).text);
    }
    end_edge(out, target == q + 1 ? FORWARD : BACKWARD);
}

static void draw_dfa(const struct subject *subject, struct arena *arena)
{
    size_t m = subject->pattern.len;
    struct letters letters = subject_letters(subject);
    uint32_t *delta = table_delta(arena, subject->pattern);
    if (subject_is_recogniser(subject))
        delta_stay_in_final_state(delta, m);
    put_final_state(subject->out, m);
    for (size_t q = 0; q <= m; q++)
        for (size_t c = 0; c < letters.count; c++)
            draw_transition(subject, &letters, q, delta + q * BYTE_VALUES, c);
}

static void put_outputs(const struct subject *subject, const struct trie *trie, size_t state)
{
    writer_printf(subject->out, "    %zu [shape=doublecircle, label=\"%zu", state, state);
    for (size_t output = trie->output[state]; output; output = trie->next_output[output - 1]) {
        struct bytes pattern = trie->patterns->items[output - 1];
        writer_put_string(subject->out, "\\n");
        for (size_t i = 0; i < pattern.len; i++)
            put_quoted(subject->out, name_of_byte(subject, pattern.data[i]).text);
    }
    writer_put_string(subject->out, "\"];\n");
}

static void draw_trie(const struct subject *subject, struct arena *arena)
{
    struct trie trie;
    trie_build(&trie, arena, &subject->patterns->set, TRIE_EDGES_ONLY);
    put_loop(subject->out, 0, "other");
    for (size_t state = 0; state < trie.state_count; state++) {
        if (trie.output[state])
            put_outputs(subject, &trie, state);
        if (trie.output[state] && subject_is_recogniser(subject))
            put_loop(subject->out, state, ANY_BYTE);
        else if (state)
            put_failure_edge(subject->out, state, trie.fail[state], true);
        for (size_t child = trie.first_child[state]; child < trie.first_child[state + 1]; child++)
            put_forward_edge(subject, state, child, trie.label[child]);
    }
}

void dot_print(const struct subject *subject)
{
    static void (*const draw[])(const struct subject *,
                                struct arena *) = {[AUTOMATON_MP_LINKS] = draw_mp,
                                                   [AUTOMATON_KMP_LINKS] = draw_kmp,
                                                   [AUTOMATON_DFA] = draw_dfa,
                                                   [AUTOMATON_NFA] = draw_nfa,
                                                   [AUTOMATON_TRIE] = draw_trie};
    struct arena arena = {0};
    writer_put_string(subject->out, "digraph automaton {\n"
                                    "    rankdir=LR;\n"
                                    "    ranksep=0.25;\n"
                                    "    node [shape=circle, margin=0];\n"
                                    "    start [shape=point];\n"
                                    "    start -> 0 [" FORWARD "];\n");
    draw[subject->match.algorithm->automaton](subject, &arena);
    writer_put_string(subject->out, "}\n");
    arena_free(&arena);
}
