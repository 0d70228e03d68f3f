/* --dot: an algorithm's automaton as Graphviz source. */
#ifndef KMPGREP_STUDY_DRAWINGS_DOT_H
#define KMPGREP_STUDY_DRAWINGS_DOT_H

#include "study/common/settings.h"

/* The algorithm must have one. */
void dot_print(const struct study_settings *study);

#endif
