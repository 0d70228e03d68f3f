#include "study/drawings/picture.h"

#include "study/common/emphasis.h"
#include "study/common/letter_names.h"

enum {
    LABEL_WIDTH = sizeof "  pattern  " - 1,
    ELLIPSIS_WIDTH = sizeof "..." - 1,
    RULER_STEP = 5
};

struct scene {
    const struct study_settings *study;
    struct view text;
    const struct picture *picture;
    uint64_t first; /* the offsets that are shown */
    uint64_t end;
};

struct cell {
    struct escaped symbol;
    enum emphasis emphasis;
};

typedef struct cell row_reader(const struct scene *scene, uint64_t offset);

static struct cell mark_at(const struct scene *scene, uint64_t offset)
{
    const struct picture *picture = scene->picture;
    if (offset < picture->shift)
        return picture->shift - offset <= picture->earlier_misses
                   ? (struct cell){{"x"}, EMPHASIS_BAD}
                   : (struct cell){{""}, EMPHASIS_PLAIN};
    uint64_t position = offset - picture->shift;
    if (position == picture->failed)
        return (struct cell){{"x"}, EMPHASIS_BAD};
    size_t first_known = picture->is_from_right ? picture->pattern.len - picture->known : 0;
    if (position >= first_known && position < first_known + picture->known)
        return (struct cell){{"."}, EMPHASIS_FAINT};
    if (position >= picture->matched_from && position < picture->matched_to)
        return (struct cell){{"="}, EMPHASIS_GOOD};
    return (struct cell){{""}, EMPHASIS_PLAIN};
}

static struct cell text_at(const struct scene *scene, uint64_t offset)
{
    if (offset >= scene->text.end)
        return (struct cell){{""}, EMPHASIS_PLAIN};
    return (struct cell){symbol_of(scene->study, *view_at(scene->text, offset)),
                         mark_at(scene, offset).emphasis};
}

static struct cell pattern_at(const struct scene *scene, uint64_t offset)
{
    const struct picture *picture = scene->picture;
    if (offset < picture->shift || offset - picture->shift >= picture->pattern.len)
        return (struct cell){{""}, EMPHASIS_PLAIN};
    return (struct cell){symbol_of(scene->study, picture->pattern.data[offset - picture->shift]),
                         mark_at(scene, offset).emphasis};
}

/* With the space that follows it. */
static size_t column_width(const struct scene *scene, uint64_t offset)
{
    return 1 + max_size(symbol_width(text_at(scene, offset).symbol.text),
                        symbol_width(pattern_at(scene, offset).symbol.text));
}

/* The first offset from which the columns up to `end` fit in `room`. */
static uint64_t reach_back(const struct scene *scene, uint64_t end, size_t room)
{
    for (size_t width; end && (width = column_width(scene, end - 1)) <= room; end--)
        room -= width;
    return end;
}

static uint64_t last_offset(const struct scene *scene)
{
    return max_u64(scene->text.end, scene->picture->shift + scene->picture->pattern.len);
}

/* The text stands still for as long as the pattern fits under its start. Then it slides. */
static void frame(struct scene *scene)
{
    const struct picture *picture = scene->picture;
    size_t room = scene->study->width - LABEL_WIDTH - ELLIPSIS_WIDTH - 1;
    size_t focus = picture->failed != NO_FAILURE ? picture->failed + 1 : picture->matched_to;
    uint64_t wanted =
        picture->shift + max_size(focus, min_size(picture->pattern.len, focus + room / 8));
    if (reach_back(scene, wanted, room)) {
        room -= ELLIPSIS_WIDTH + 1;
        scene->first = reach_back(scene, wanted, room * 3 / 4);
    }
    scene->end = scene->first;
    for (size_t width;
         scene->end < last_offset(scene) && (width = column_width(scene, scene->end)) <= room;
         scene->end++)
        room -= width;
}

/* Spaces are owed rather than written, so that no line ends in them. */
static void draw_row(const struct scene *scene, const char *label, row_reader *cell_at)
{
    struct writer *out = scene->study->out;
    bool has_ellipses = cell_at != mark_at;
    writer_put_string(out, label);
    size_t owed = LABEL_WIDTH - strlen(label);
    if (scene->first && has_ellipses && cell_at(scene, scene->first - 1).symbol.text[0]) {
        writer_printf(out, "%*s...", (int)owed, "");
        owed = 1;
    } else if (scene->first) {
        owed += ELLIPSIS_WIDTH + 1;
    }
    for (uint64_t offset = scene->first; offset < scene->end; offset++) {
        struct cell cell = cell_at(scene, offset);
        if (cell.symbol.text[0] && cell.symbol.text[0] != ' ') {
            writer_repeat(out, ' ', owed);
            put_emphasized(scene->study, cell.emphasis, cell.symbol.text, 0);
            owed = column_width(scene, offset) - symbol_width(cell.symbol.text);
        } else {
            owed += column_width(scene, offset);
        }
    }
    if (has_ellipses && cell_at(scene, scene->end).symbol.text[0])
        writer_printf(out, "%*s...", (int)owed, "");
    writer_put_byte(out, '\n');
}

static void draw_ruler(const struct scene *scene, const char *label, uint64_t origin)
{
    struct writer *out = scene->study->out;
    size_t column = LABEL_WIDTH + (scene->first ? ELLIPSIS_WIDTH + 1 : 0);
    size_t written = strlen(label);
    emphasis_on(scene->study, EMPHASIS_FAINT);
    writer_put_string(out, label);
    for (uint64_t offset = scene->first; offset < scene->end; offset++) {
        uint64_t number = offset + origin;
        size_t end = column + decimal_digits(number);
        if ((number % RULER_STEP == 0 || !offset) && column > written &&
            end <= scene->study->width) {
            writer_put_number(out, number, (unsigned)(end - written));
            written = end;
        }
        column += column_width(scene, offset);
    }
    emphasis_off(scene->study, EMPHASIS_FAINT);
    writer_put_byte(out, '\n');
}

void picture_draw(const struct study_settings *study, struct view text,
                  const struct picture *picture, bool of_tables)
{
    struct scene scene = {study, text, picture, 0, 0};
    frame(&scene);
    draw_ruler(&scene, of_tables ? "  i" : "  offset", of_tables);
    draw_row(&scene, of_tables ? "  P" : "  text", text_at);
    if (picture->pattern.len)
        draw_row(&scene, of_tables ? "  P again" : "  pattern", pattern_at);
    if (picture->matched_to || picture->failed != NO_FAILURE)
        draw_row(&scene, "", mark_at);
}
