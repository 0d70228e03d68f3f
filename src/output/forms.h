/* The forms that output can take. */
#ifndef KMPGREP_OUTPUT_FORMS_H
#define KMPGREP_OUTPUT_FORMS_H

#include "output/sink.h"

/* lines.c, whose sink clipped_lines.c extends */
extern const struct form form_lines;

struct line_sink {
    struct sink base;
    enum role role;
    bool color_is_on;
    /* The line's colour stops short of a final CR, so one is held until it shows not to be that. */
    bool holds_cr;
};

/* matches.c */
extern const struct form form_excerpts; /* -o and --around */
extern const struct form form_offsets;
extern const struct form form_suffixes;

/* totals.c */
extern const struct form form_line_count;
extern const struct form form_match_count;
extern const struct form form_files_with;
extern const struct form form_files_without;
extern const struct form form_silent;

/* csv.c */
extern const struct form form_csv_matches;
extern const struct form form_csv_sites; /* in sequences */

/* pattern_counts.c */
extern const struct form form_pattern_counts;
extern const struct form form_csv_counts;

/* Each in a file of its own. */
extern const struct form form_bed, form_clipped_lines, form_copy, form_records;
extern const struct form form_json;

#endif
