#include "study/tables/position_tables.h"

#include "match/tables.h"

const struct position_table position_tables[] = {
    {TABLE_PI, "pi", table_pi, 0},
    {TABLE_MP_NEXT, "MP_next", table_mp_next, 1},
    {TABLE_KMP_NEXT, "KMP_next", table_kmp_next, 1},
    {TABLE_SUFF, "suff", table_suff, 0},
    {TABLE_GOOD_SUFFIX, "D", table_good_suffix, 0},
    {0},
};
