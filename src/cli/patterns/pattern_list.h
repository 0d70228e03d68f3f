/* Turns the text of -e options and -f files into patterns. */
#ifndef KMPGREP_CLI_PATTERNS_PATTERN_LIST_H
#define KMPGREP_CLI_PATTERNS_PATTERN_LIST_H

#include "match/matcher.h"
#include "sequence/motifs.h"

enum source_kind {
    SOURCE_ARGUMENT,
    SOURCE_FILE,    /* -f */
    SOURCE_LIST,    /* --patterns-from: a file with one pattern a line, even under `multiline` */
    SOURCE_PAIRS,   /* --replace-from: such a file, with a replacement after each pattern */
    SOURCE_SECRETS, /* --mask */
};

struct pattern_syntax {
    bool multiline; /* a text is one pattern, not one a line; hex is always one a line */
    bool hex;
    bool keeps_hex_as_given;
    bool crlf;           /* in a file, CR LF ends a line */
    bool nul_ends_lines; /* so a pattern with a NUL is left out: no line can contain it */
};

struct pattern_list {
    struct arena *arena; /* for the patterns that are decoded or copied */
    struct pattern_syntax syntax;
    struct patterns patterns;
    struct string_batch batch; /* empty between calls */
    uint64_t given;            /* with duplicates, and with those that are left out */
    bool any_left_out;
    bool has_secrets; /* from --mask */
    /* Secrets that count only as whole words, until the list is finished. */
    struct string_set words;
    uint32_t last_index; /* in the set, of the last pattern that went there */
    bool has_wildcards;  /* see the settings */
    struct motifs motifs;
    const char *marked_file; /* see the settings */
    bool has_hinted_at_blanks;
    bool has_odd_motif;
    struct buffer hex_as_given; /* of struct bytes, by pattern */
    struct bytes *replacements; /* as in struct replacements */
    size_t replacement_count;
    size_t replacement_capacity;
};

/* Where a text has something to remark on. Lines count from 1, and 0 means nowhere. */
struct list_report {
    uint64_t first_blank_line; /* empty, or of blanks alone */
    bool blank_line_is_empty;
    uint64_t first_padded_line; /* with blanks at the end of its pattern */
    uint64_t first_odd_line;    /* with something that is hardly what was meant */
    struct failure oddity;      /* what is odd about it */
    uint64_t more_odd_lines;
    uint64_t failed_line;
    struct failure failure;
};

/* The list borrows `text`. A file's last newline ends its last pattern, while an argument's starts
 * an empty one. */
struct list_report pattern_list_add(struct pattern_list *list, struct bytes text,
                                    enum source_kind kind);

/* Adds a copy of a pattern that is not empty, and returns its index in the set. */
size_t pattern_list_add_copy(struct pattern_list *list, struct bytes pattern);

/* The first replacement for a pattern counts. */
void pattern_list_set_replacement(struct pattern_list *list, size_t index,
                                  struct bytes replacement);

static inline bool is_one_pattern(struct pattern_syntax syntax, enum source_kind kind)
{
    return syntax.multiline && !syntax.hex && (kind == SOURCE_ARGUMENT || kind == SOURCE_FILE);
}

/* An empty list that is freed with the arena. */
struct pattern_list *pattern_list_open(struct arena *arena);

/* motif_list.c */

/* As pattern_list_add, but the list does not borrow `text`. */
struct list_report motif_list_add(struct pattern_list *list, struct bytes text, bool is_file);

/* After the last text: makes the motifs' letters the list's patterns. */
void motif_list_finish(struct pattern_list *list);

/* pair_list.c */

/* As pattern_list_add, for lines of OLD<tab>NEW. */
struct list_report pair_list_add(struct pattern_list *list, struct bytes text);

/* `text` itself, or what it stands for in hex. The result's `data` is never NULL. */
struct bytes replacement_of(struct pattern_list *list, struct bytes text, struct failure *failure);

/* secret_list.c */

/* Returns false if `text` has no secret. */
bool secret_list_add(struct pattern_list *list, struct bytes text);

/* After the last text: adds the words that are not patterns already. */
void secret_list_finish(struct pattern_list *list);

#endif
