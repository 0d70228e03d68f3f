/* --dot: an algorithm's automaton as Graphviz source. */
#ifndef KMPGREP_STUDY_DOT_H
#define KMPGREP_STUDY_DOT_H

#include "study/subject.h"

/* The algorithm must have one. */
void dot_print(const struct subject *subject);

#endif
