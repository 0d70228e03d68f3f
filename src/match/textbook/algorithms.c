/* The table of the textbook's algorithms. It refers to no other matcher, so the study code can be
 * linked without those. */
#include "match/algorithm.h"

const struct algorithm textbook_algorithms[TEXTBOOK_COUNT] = {
    [TEXTBOOK_NAIVE] = {"naive", .compile_one = naive_compile},
    [TEXTBOOK_MP] = {"mp", .compile_one = mp_compile, .tables = MP_TABLES,
                     .automaton = AUTOMATON_MP_LINKS},
    [TEXTBOOK_KMP] = {"kmp", .compile_one = kmp_compile, .tables = KMP_TABLES,
                      .automaton = AUTOMATON_KMP_LINKS},
    [TEXTBOOK_DFA] = {"dfa", .compile_one = dfa_compile, .accepts = dfa_accepts,
                      .tables = TABLE_DELTA, .automaton = AUTOMATON_DFA},
    [TEXTBOOK_NFA] = {"nfa", .compile_one = nfa_compile, .tables = TABLE_MASKS,
                      .automaton = AUTOMATON_NFA},
    [TEXTBOOK_BM] = {"bm", .compile_one = bm_compile, .tables = SUFFIX_TABLES | TABLE_RIGHTMOST},
    [TEXTBOOK_BM2] = {"bm2", .compile_one = bm2_compile,
                      .tables = SUFFIX_TABLES | TABLE_RIGHTMOST_BEFORE},
    [TEXTBOOK_RK] = {"rk", .compile_one = rk_compile, .tables = TABLE_HASH},
    [TEXTBOOK_AC] = {"ac", .compile_set = ac_compile, .tables = TABLE_TRIE,
                     .automaton = AUTOMATON_TRIE},
};
