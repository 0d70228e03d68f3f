/* A lesson: all that the page shows of one search, as JSON. Its types are in web/data.js. */
#include "study/page/page.h"

#include <inttypes.h>

#include "study/common/letter_names.h"
#include "study/common/settings.h"
#include "study/drawings/automaton.h"
#include "study/page/json.h"
#include "study/traces/frame.h"
#include "study/traces/search_narrator.h"

struct recorder {
    struct viewer viewer;
    struct writer *out;
    size_t count;
};

static void put_words(struct writer *out, const char *name, const struct words *words)
{
    if (!words->len)
        return;
    writer_printf(out, ",\"%s\":", name);
    page_put_string(out, words->text);
}

static void put_picture(struct writer *out, const struct picture *picture)
{
    writer_printf(out, ",\"picture\":[%" PRIu64 ",%zu,%zu,%lld,%d]", picture->shift,
                  picture->pattern.len, picture->known, or_minus_one(picture->failed),
                  picture->is_from_right);
}

static void put_variables(struct writer *out, const struct variable *variables)
{
    writer_put_string(out, ",\"variables\":[");
    for (size_t i = 0; i < MAX_VARIABLES && variables[i].name; i++)
        writer_printf(out, "%s[\"%s\",\"%" PRIu64 "\",%d,%d]", i ? "," : "", variables[i].name,
                      variables[i].value, variables[i].change, variables[i].is_offset);
    writer_put_byte(out, ']');
}

static void put_cells(struct writer *out, const struct frame *frame)
{
    const struct table_cell *cells = frame->cells;
    writer_put_string(out, ",\"cells\":[");
    for (size_t i = 0; i < MAX_CELLS && cells[i].table; i++)
        writer_printf(out, "%s[\"%s\",%lld,%lld]", i ? "," : "", cells[i].table,
                      or_minus_one(cells[i].row), or_minus_one(cells[i].column));
    writer_put_byte(out, ']');
    if (frame->filling == FILLS_WITH_VALUE)
        writer_printf(out, ",\"fills\":\"%" PRIu64 "\"", frame->value);
    else if (frame->filling == FILLS_FOR_GOOD)
        writer_put_string(out, ",\"fills\":true");
}

/* Four to a hex digit, since thousands may be active after each letter. */
static void put_active_states(struct writer *out, const uint64_t *states, size_t highest)
{
    writer_put_string(out, ",\"active\":\"");
    for (size_t bit = 0; bit < highest; bit += 4)
        writer_put_byte(out, (uint8_t) "0123456789abcdef"[states[bit / 64] >> bit % 64 & 0xf]);
    writer_put_byte(out, '"');
}

static void put_states(struct writer *out, const struct frame *frame)
{
    writer_put_string(out, ",\"path\":[");
    for (size_t i = 0; i < frame->path_len; i++)
        writer_printf(out, "%s%lld", i ? "," : "", or_minus_one(frame->path[i]));
    writer_put_byte(out, ']');
    if (frame->states)
        put_active_states(out, frame->states, frame->path[0]);
}

static void record(struct viewer *viewer, const struct frame *frame)
{
    struct recorder *self = (struct recorder *)viewer;
    struct writer *out = self->out;
    writer_printf(out, "%s\n{\"heading\":", self->count++ ? "," : "");
    page_put_string(out, frame->heading);
    writer_printf(out, ",\"line\":\"%s\",\"comparisons\":%" PRIu64 ",\"found\":%" PRIu64,
                  frame->line, frame->comparisons, frame->occurrences);
    put_words(out, "preface", &frame->preface);
    put_words(out, "words", &frame->words);
    put_words(out, "rule", &frame->rule);
    if (frame->has_picture)
        put_picture(out, &frame->picture);
    for (size_t i = 0; i < frame->found_count; i++)
        writer_printf(out, "%s[%" PRIu64 ",%zu]%s", i ? "," : ",\"occurrences\":[",
                      frame->found_end - frame->found_lens[i], frame->found_lens[i],
                      i + 1 < frame->found_count ? "" : "]");
    if (frame->question)
        writer_printf(out, ",\"question\":[\"%s\",\"%" PRIu64 "\"]", frame->question,
                      frame->answer);
    put_words(out, "clue", &frame->clue);
    put_variables(out, frame->variables);
    put_cells(out, frame);
    put_states(out, frame);
    writer_put_byte(out, '}');
}

struct automaton_writer {
    struct automaton_visitor visitor;
    struct writer *out;
    size_t count;
};

static void put_edge(struct automaton_visitor *visitor, const struct edge *edge)
{
    static const char *const kinds[] = {
        [EDGE_FORWARD] = "forward", [EDGE_BACKWARD] = "backward", [EDGE_FAILURE] = "failure"};
    struct automaton_writer *self = (struct automaton_writer *)visitor;
    writer_printf(self->out, "%s{\"kind\":\"%s\",\"from\":%lld,\"to\":%lld",
                  self->count++ ? "," : "", kinds[edge->kind], or_minus_one(edge->from),
                  or_minus_one(edge->to));
    if (edge->letters) {
        writer_put_string(self->out, ",\"letters\":");
        page_put_string(self->out, edge->letters);
    }
    writer_put_byte(self->out, '}');
}

static void put_final_state(struct automaton_visitor *visitor, size_t state, const char *outputs)
{
    struct automaton_writer *self = (struct automaton_writer *)visitor;
    /* Only the longest, since all of them together can be far more than the patterns. */
    struct words longest = {0};
    if (*outputs)
        add_words(&longest, "%.*s", (int)strcspn(outputs + 1, "\n"), outputs + 1);
    writer_printf(self->out, "%s{\"final\":%zu,\"output\":", self->count++ ? "," : "", state);
    page_put_string(self->out, longest.text);
    writer_put_byte(self->out, '}');
}

static void put_automaton(const struct study_settings *study)
{
    /* The frames are those of a search that stops, not of a recogniser that loops. */
    struct study_settings searching = *study;
    searching.max_count = NEVER;
    struct automaton_writer writer = {{put_edge, put_final_state}, study->out, 0};
    writer_put_string(study->out, ",\"automaton\":[");
    automaton_visit(&searching, &writer.visitor);
    writer_put_byte(study->out, ']');
}

static bool put_search(const struct study_settings *study, struct bytes text)
{
    struct recorder recorder = {{record, .shows_details = true}, study->out, 0};
    struct arena arena = {0};
    struct narrator narrator;
    struct view view = {text.data, 0, text.len};
    writer_put_string(study->out, ",\"search\":[");
    narrator_open(&narrator, &arena, study, &recorder.viewer);
    narrator_begin(&narrator);
    narrator_feed(&narrator, view, 0, text.len);
    narrator_end(&narrator, view);
    writer_put_byte(study->out, ']');
    arena_free(&arena);
    return narrator.search.occurrences;
}

/* One algorithm's tables, its automaton and every frame. Returns whether it finds anything. */
static bool page_put_recording(const struct study_settings *study, struct bytes text)
{
    struct writer *out = study->out;
    struct recorder recorder = {{record, .shows_details = true}, out, 0};
    struct words hash = describe_hand_hash(study);
    writer_printf(out, "{\"name\":\"%s\",\"tables\":", study->match.algorithm->name);
    page_put_tables(study);
    put_words(out, "parameters", &hash);
    put_automaton(study);
    writer_put_string(out, ",\"building\":[");
    narrate_tables(study, &recorder.viewer);
    writer_put_byte(out, ']');
    bool found = put_search(study, text);
    writer_put_byte(out, '}');
    return found;
}

static void put_strings(const struct study_settings *study, struct bytes text)
{
    struct writer *out = study->out;
    const struct string_set *patterns = &study->patterns->set;
    writer_put_string(out, ",\"text\":");
    page_put_letters(study, text);
    for (size_t i = 0; i < patterns->count; i++) {
        writer_put_string(out, i ? "," : ",\"patterns\":[");
        page_put_letters(study, patterns->items[i]);
    }
    struct letter_columns letters = column_letters(study);
    for (size_t c = 0; c < letters.count; c++) {
        writer_put_string(out, c ? "," : "],\"letters\":[");
        page_put_string(out, name_of_letter(study, &letters, c).text);
    }
    writer_put_byte(out, ']');
}

/* The algorithms that the page opens on. */
static void put_opening(const struct study_settings *study)
{
    const struct algorithm *named = study->match.algorithm;
    writer_put_string(study->out, ",\"opening\":[");
    if (study->chosen.count == MAX_SIDE_BY_SIDE)
        writer_printf(study->out, "\"%s\",\"%s\"]", study->chosen.items[0]->name,
                      study->chosen.items[1]->name);
    else
        writer_printf(study->out, "\"%s\"]",
                      (named->textbook_form ? named->textbook_form : named)->name);
}

bool lesson_put(const struct study_settings *study, struct bytes text, const char *source)
{
    writer_put_string(study->out, "{\"source\":");
    page_put_string(study->out, source);
    put_strings(study, text);
    put_opening(study);
    struct study_settings each = *study;
    bool found = false;
    for (size_t i = 0, count = 0; i < TEXTBOOK_COUNT; i++) {
        study_set_algorithm(&each, &textbook_algorithms[i]);
        if (study->patterns->set.count > 1 && !study_has_table(&each, TABLE_TRIE))
            continue;
        writer_put_string(study->out, count++ ? "," : ",\"algorithms\":[");
        found = page_put_recording(&each, text);
    }
    writer_put_string(study->out, "]}");
    return found;
}
