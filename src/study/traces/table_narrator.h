/* Builds an algorithm's tables, and makes a frame of each step. */
#ifndef KMPGREP_STUDY_TRACES_TABLE_NARRATOR_H
#define KMPGREP_STUDY_TRACES_TABLE_NARRATOR_H

#include "study/traces/frame.h"

/* For `auto` that is pi alone. */
void narrate_tables(const struct study_settings *study, struct viewer *viewer);

#endif
