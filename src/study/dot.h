/* --dot: an algorithm's automaton as Graphviz source. */
#ifndef KMPGREP_STUDY_DOT_H
#define KMPGREP_STUDY_DOT_H

#include "study/lesson.h"

bool dot_can_draw(const struct lesson *lesson);
void dot_print(const struct lesson *lesson);

#endif
