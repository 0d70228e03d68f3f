#include "study/study.h"

static unsigned tables_of_all(const struct algorithm_list *list)
{
    unsigned tables = 0;
    for (size_t i = 0; i < list->count; i++)
        tables |= list->items[i]->tables;
    return tables;
}

struct study_settings study_settings_for(const struct study_request *request,
                                         const struct settings *settings, struct writer *out)
{
    const struct string_set *set = &settings->patterns->set;
    struct study_settings study = {.patterns = settings->patterns,
                                   .pattern = set->count ? set->items[0] : bytes_of_string(""),
                                   .match = settings->match,
                                   .chosen = request->listed,
                                   .max_count = settings->goal.max_count,
                                   .letter_map = settings->input.letter_map,
                                   .out = out,
                                   .color = request->color,
                                   .width = request->width};
    study_set_algorithm(&study, request->algorithm);
    /* Beside --compare, a list chooses only the rows that it prints. */
    if (request->listed.count && !request->compare)
        study.tables = tables_of_all(&request->listed);
    for (size_t i = 0; !request->listed.count && i < TEXTBOOK_COUNT; i++)
        if (request->algorithm == &textbook_algorithms[i] || request->algorithm == ALGORITHM_AUTO)
            study.chosen.items[study.chosen.count++] = &textbook_algorithms[i];
    return study;
}
