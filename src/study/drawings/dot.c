#include "study/drawings/dot.h"

#include "match/tables.h"
#include "match/trie.h"
#include "study/common/letter_names.h"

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

static void put_forward_edge(const struct study_settings *study, size_t from, size_t to,
                             uint8_t byte)
{
    struct writer *out = study->out;
    begin_edge(out, from, to);
    put_quoted(out, name_of_byte(study, byte).text);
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

static void draw_chain(const struct study_settings *study)
{
    size_t m = study->pattern.len;
    put_final_state(study->out, m);
    for (size_t q = 0; q < m; q++)
        put_forward_edge(study, q, q + 1, study->pattern.data[q]);
    if (study_wants_recogniser(study))
        put_loop(study->out, m, ANY_BYTE);
}

static void draw_nfa(const struct study_settings *study, struct arena *arena)
{
    (void)arena;
    draw_chain(study);
    put_loop(study->out, 0, ANY_BYTE);
}

/* State q is about to compare P[q+1]. Where next is 0, the byte is passed over: that is the start
 * node, whose edge to state 0 takes any byte. */
static void draw_failure_links(const struct study_settings *study, const uint32_t *next)
{
    writer_put_string(study->out, "    {rank=min; skip; start}\n");
    draw_chain(study);
    for (size_t q = 0; q + study_wants_recogniser(study) <= study->pattern.len; q++) {
        if (next[q + 1])
            put_failure_edge(study->out, q, next[q + 1] - 1, false);
        else
            writer_printf(study->out, "    %zu -> skip [" COMMON_FAILURE "];\n", q);
    }
    writer_put_string(
        study->out,
        "    skip [shape=box, style=rounded, margin=0.1, label=\"skip this\\nletter\"];\n"
        "    label=\"Dashed: on a mismatch, try the same letter from there.\";\n"
        "    skip -> 0 [label=\"" ANY_BYTE "\", " BACKWARD "];\n");
}

static void draw_mp(const struct study_settings *study, struct arena *arena)
{
    draw_failure_links(study, table_mp_next(arena, study->pattern));
}

static void draw_kmp(const struct study_settings *study, struct arena *arena)
{
    draw_failure_links(study, table_kmp_next(arena, study->pattern));
}

/* One edge for all the letters that lead where letter `first` does, unless it is drawn already. */
static void draw_transition(const struct study_settings *study, const struct letters *letters,
                            size_t q, const uint32_t *row, size_t first)
{
    struct writer *out = study->out;
    size_t target = row[letters->bytes[first]];
    for (size_t c = 0; c < first; c++)
        if (row[letters->bytes[c]] == target)
            return;
    begin_edge(out, q, target);
    for (size_t c = first; c < letters->count; c++) {
        if (row[letters->bytes[c]] != target)
            continue;
        writer_put_string(out, c == first ? "" : ", ");
        put_quoted(out, name_of_letter(study, letters, c).text);
    }
    end_edge(out, target == q + 1 ? FORWARD : BACKWARD);
}

static void draw_dfa(const struct study_settings *study, struct arena *arena)
{
    size_t m = study->pattern.len;
    struct letters letters = column_letters(study);
    uint32_t *delta = table_delta(arena, study->pattern);
    if (study_wants_recogniser(study))
        delta_stay_in_final_state(delta, m);
    put_final_state(study->out, m);
    for (size_t q = 0; q <= m; q++)
        for (size_t c = 0; c < letters.count; c++)
            draw_transition(study, &letters, q, delta + q * BYTE_VALUES, c);
}

static void put_outputs(const struct study_settings *study, const struct trie *trie, size_t state)
{
    writer_printf(study->out, "    %zu [shape=doublecircle, label=\"%zu", state, state);
    for (size_t output = trie->output[state]; output; output = trie->next_output[output - 1]) {
        struct bytes pattern = trie->patterns->items[output - 1];
        writer_put_string(study->out, "\\n");
        for (size_t i = 0; i < pattern.len; i++)
            put_quoted(study->out, name_of_byte(study, pattern.data[i]).text);
    }
    writer_put_string(study->out, "\"];\n");
}

static void draw_trie(const struct study_settings *study, struct arena *arena)
{
    struct trie trie;
    trie_build(&trie, arena, &study->patterns->set, TRIE_EDGES_ONLY);
    put_loop(study->out, 0, "other");
    for (size_t state = 0; state < trie.state_count; state++) {
        if (trie.output[state])
            put_outputs(study, &trie, state);
        if (trie.output[state] && study_wants_recogniser(study))
            put_loop(study->out, state, ANY_BYTE);
        else if (state)
            put_failure_edge(study->out, state, trie.fail[state], true);
        for (size_t child = trie.first_child[state]; child < trie.first_child[state + 1]; child++)
            put_forward_edge(study, state, child, trie.label[child]);
    }
}

void dot_print(const struct study_settings *study)
{
    static void (*const draw[])(const struct study_settings *,
                                struct arena *) = {[AUTOMATON_MP_LINKS] = draw_mp,
                                                   [AUTOMATON_KMP_LINKS] = draw_kmp,
                                                   [AUTOMATON_DFA] = draw_dfa,
                                                   [AUTOMATON_NFA] = draw_nfa,
                                                   [AUTOMATON_TRIE] = draw_trie};
    struct arena arena = {0};
    writer_put_string(study->out, "digraph automaton {\n"
                                  "    rankdir=LR;\n"
                                  "    ranksep=0.25;\n"
                                  "    node [shape=circle, margin=0];\n"
                                  "    start [shape=point];\n"
                                  "    start -> 0 [" FORWARD "];\n");
    draw[study->match.algorithm->automaton](study, &arena);
    writer_put_string(study->out, "}\n");
    arena_free(&arena);
}
