/* Builds an algorithm's tables, and makes a frame of each step. */
#ifndef KMPGREP_STUDY_TRACES_TABLE_NARRATOR_H
#define KMPGREP_STUDY_TRACES_TABLE_NARRATOR_H

#include "study/traces/frame.h"

/* Those of its tables that are built step by step, as bits of enum table_kind. */
unsigned tables_with_steps(const struct algorithm *algorithm);

void narrate_tables(const struct study_settings *study, struct viewer *viewer);

#endif
