/* All that the page shows of one algorithm: its tables, its automaton, and every frame. */
#ifndef KMPGREP_STUDY_PAGE_RECORDING_H
#define KMPGREP_STUDY_PAGE_RECORDING_H

#include "study/common/settings.h"

/* Returns whether it finds anything. */
bool page_put_recording(const struct study_settings *study, struct bytes text);

#endif
