/* Cells of text in CSV, as RFC 4180 quotes them. */
#ifndef KMPGREP_OUTPUT_CSV_H
#define KMPGREP_OUTPUT_CSV_H

#include "base/memory.h"

/* Returns `text` itself, or if it needs quotes or escapes its cell, which is made in `room`. */
struct bytes csv_cell(struct bytes text, struct buffer *room);

#endif
