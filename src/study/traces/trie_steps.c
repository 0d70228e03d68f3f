/* A trie's failure links. Each is where the letter into its state leads from the parent's link, so
 * the steps are those of a search that takes that letter in the finished trie. */
#include "match/trie.h"
#include "study/traces/table_steps.h"

struct link_teller {
    struct table_narrator *narrator;
    struct observer observer;
    size_t parent;
    size_t state;
    size_t tried; /* the state whose edges are tried for the letter */
    bool is_first_try;
    struct escaped letter;
};

static struct frame *start_link(struct link_teller *self, size_t value)
{
    struct frame *frame =
        start_entry(self->narrator, (struct table_cell){"fail", 0, self->state}, value);
    set_heading(frame, "fail[%zu]", self->state);
    add_variable(frame, (struct variable){.name = "v", .value = self->state});
    self->narrator->observer.comparisons = self->observer.comparisons;
    return frame;
}

static void tell_try(struct link_teller *self, struct frame *frame, bool has_edge)
{
    add_variable(frame, (struct variable){.name = "k", .value = self->tried});
    if (self->is_first_try) {
        frame->cells[1] = (struct table_cell){"fail", 0, self->parent};
        add_words(&frame->words, "'%s' leads here from state %zu, so try it from fail[%zu] = %zu\n",
                  self->letter.text, self->parent, self->parent, self->tried);
    }
    self->is_first_try = false;
    add_words(&frame->words, "state %zu has %s edge for '%s'\n", self->tried,
              has_edge ? "an" : "no", self->letter.text);
}

static void tell_fallback(void *context, const struct step *step)
{
    struct link_teller *self = context;
    struct frame *frame = start_link(self, 0);
    tell_try(self, frame, false);
    frame->filling = FILLS_NOTHING;
    frame->line = "mismatch";
    frame->cells[1] = (struct table_cell){"fail", 0, self->tried};
    add_words(&frame->words, "fall back to fail[%zu] = %zu\n", self->tried, step->trie.state);
    show_entry(self->narrator);
    self->tried = step->trie.state;
}

static void tell_link(struct link_teller *self, const struct trie *trie)
{
    uint8_t byte = trie->label[self->state];
    size_t fallbacks = 0;
    self->letter = symbol_of(self->narrator->study, byte);
    self->tried = trie->fail[self->parent];
    self->is_first_try = true;
    size_t link =
        self->parent ? trie_follow(trie, self->tried, byte, &self->observer, &fallbacks) : 0;
    struct frame *frame = start_link(self, link);
    frame->line = !self->parent ? "first" : link ? "match" : "none";
    if (self->parent)
        tell_try(self, frame, link);
    else
        add_words(&frame->words, "one letter has only the empty suffix\n");
    add_to_path(frame, self->state);
    add_words(&frame->rule, "%s = %zu\n", frame->heading, link);
    show_entry(self->narrator);
}

void tell_failure_links(struct table_narrator *self)
{
    struct arena arena = {0};
    struct trie trie;
    trie_build(&trie, &arena, &self->study->patterns->set, TRIE_EDGES_ONLY);
    struct link_teller teller = {.narrator = self, .observer = {.on_step = tell_fallback}};
    teller.observer.context = &teller;
    for (teller.state = 1; teller.state < trie.state_count; teller.state++) {
        while (trie.first_child[teller.parent + 1] <= teller.state)
            teller.parent++;
        tell_link(&teller, &trie);
    }
    arena_free(&arena);
}
