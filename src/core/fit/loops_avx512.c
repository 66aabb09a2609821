/* The loops in eight lanes, for x86-64 with AVX-512. */
#include "core/fit/loops.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define LOOPS_TARGET __attribute__((target("avx512f,avx512dq")))
#define LANES 8
#define LANES_MIN(a, b) _mm512_min_pd(a, b)
#define LANES_MAX(a, b) _mm512_max_pd(a, b)
#define FLOATS_MIN(a, b) _mm512_min_ps(a, b)
#define FLOATS_MAX(a, b) _mm512_max_ps(a, b)
#define FLOATS_AT_MOST(a, b) _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ)

#include "core/fit/loops_lanes.h"

const FcLoops fc_loops_avx512 = {find_nearest, approach_edge, open_sides};
#endif
