/* Rabin-Karp with numbers that are the same in every run, and small enough to check by hand. */
#ifndef KMPGREP_STUDY_TRACES_HAND_HASH_H
#define KMPGREP_STUDY_TRACES_HAND_HASH_H

#include "match/textbook/rk.h"
#include "study/traces/frame.h"

/* Whatever the command has chosen stays. */
struct hash_options hand_hash_options(const struct study_settings *study);

struct rolling_hash hand_hash(const struct study_settings *study);

/* The base, the modulus and the digits. It is empty for an algorithm that does not hash. */
struct words describe_hand_hash(const struct study_settings *study);

#endif
