#include "study/drawings/automaton.h"

#include "match/tables.h"
#include "match/trie.h"
#include "study/common/letter_names.h"

struct tour {
    const struct study_settings *study;
    struct automaton_visitor *visitor;
    struct arena arena;
    struct buffer label;
};

/* It lasts until the next is begun. */
static const char *take_label(struct tour *tour)
{
    const char *label = buffer_string(&tour->label);
    tour->label.len = 0;
    return label;
}

static void visit_edge(const struct tour *tour, enum edge_kind kind, size_t from, size_t to,
                       const char *letters)
{
    tour->visitor->edge(tour->visitor, &(struct edge){kind, from, to, letters});
}

static void visit_chain(struct tour *tour)
{
    struct bytes pattern = tour->study->pattern;
    tour->visitor->final_state(tour->visitor, pattern.len, "");
    for (size_t q = 0; q < pattern.len; q++)
        visit_edge(tour, EDGE_FORWARD, q, q + 1, name_of_byte(tour->study, pattern.data[q]).text);
    if (study_wants_recogniser(tour->study))
        visit_edge(tour, EDGE_BACKWARD, pattern.len, pattern.len, NULL);
}

/* State q is about to compare P[q+1]. */
static void visit_failure_links(struct tour *tour, const uint32_t *next)
{
    visit_chain(tour);
    for (size_t q = 0; q + study_wants_recogniser(tour->study) <= tour->study->pattern.len; q++)
        visit_edge(tour, EDGE_FAILURE, q, next[q + 1] ? next[q + 1] - 1 : SKIP_STATE, NULL);
    visit_edge(tour, EDGE_BACKWARD, SKIP_STATE, 0, NULL);
}

/* One edge for all the letters that lead where letter `first` does, unless an earlier one does. */
static void visit_transition(struct tour *tour, const struct letter_columns *letters, size_t q,
                             const uint32_t *row, size_t first)
{
    size_t target = row[letters->bytes[first]];
    for (size_t c = 0; c < first; c++)
        if (row[letters->bytes[c]] == target)
            return;
    for (size_t c = first; c < letters->count; c++) {
        if (row[letters->bytes[c]] != target)
            continue;
        buffer_append_string(&tour->label, c == first ? "" : ", ");
        buffer_append_string(&tour->label, name_of_letter(tour->study, letters, c).text);
    }
    visit_edge(tour, target == q + 1 ? EDGE_FORWARD : EDGE_BACKWARD, q, target, take_label(tour));
}

static void visit_dfa(struct tour *tour)
{
    const struct study_settings *study = tour->study;
    size_t m = study->pattern.len;
    struct letter_columns letters = column_letters(study);
    uint32_t *delta = table_delta(&tour->arena, study->pattern);
    if (study_wants_recogniser(study))
        delta_stay_in_final_state(delta, m);
    tour->visitor->final_state(tour->visitor, m, "");
    for (size_t q = 0; q <= m; q++)
        for (size_t c = 0; c < letters.count; c++)
            visit_transition(tour, &letters, q, delta + q * BYTE_VALUES, c);
}

static void visit_outputs(struct tour *tour, const struct trie *trie, size_t state)
{
    for (size_t output = trie->output[state]; output; output = trie->next_output[output - 1]) {
        struct bytes pattern = trie->patterns->items[output - 1];
        buffer_append_string(&tour->label, "\n");
        for (size_t i = 0; i < pattern.len; i++)
            buffer_append_string(&tour->label, name_of_byte(tour->study, pattern.data[i]).text);
    }
    tour->visitor->final_state(tour->visitor, state, take_label(tour));
}

static void visit_trie(struct tour *tour)
{
    const struct study_settings *study = tour->study;
    struct trie trie;
    trie_build(&trie, &tour->arena, &study->patterns->set, TRIE_EDGES_ONLY);
    visit_edge(tour, EDGE_BACKWARD, 0, 0, "other");
    for (size_t state = 0; state < trie.state_count; state++) {
        if (trie.output[state])
            visit_outputs(tour, &trie, state);
        if (trie.output[state] && study_wants_recogniser(study))
            visit_edge(tour, EDGE_BACKWARD, state, state, NULL);
        else if (state)
            visit_edge(tour, EDGE_FAILURE, state, trie.fail[state], NULL);
        for (size_t child = trie.first_child[state]; child < trie.first_child[state + 1]; child++)
            visit_edge(tour, EDGE_FORWARD, state, child,
                       name_of_byte(study, trie.label[child]).text);
    }
}

void automaton_visit(const struct study_settings *study, struct automaton_visitor *visitor)
{
    struct tour tour = {.study = study, .visitor = visitor};
    switch (study->match.algorithm->automaton) {
    case AUTOMATON_NONE:
        break;
    case AUTOMATON_MP_LINKS:
        visit_failure_links(&tour, table_mp_next(&tour.arena, study->pattern));
        break;
    case AUTOMATON_KMP_LINKS:
        visit_failure_links(&tour, table_kmp_next(&tour.arena, study->pattern));
        break;
    case AUTOMATON_DFA:
        visit_dfa(&tour);
        break;
    case AUTOMATON_NFA:
        visit_chain(&tour);
        visit_edge(&tour, EDGE_BACKWARD, 0, 0, NULL);
        break;
    case AUTOMATON_TRIE:
        visit_trie(&tour);
        break;
    }
    buffer_free(&tour.label);
    arena_free(&tour.arena);
}
