/* The loops in four lanes, for x86-64 with AVX2. */
#include "core/fit/loops.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define LOOPS_TARGET __attribute__((target("avx2")))
#define LANES 4
#define LANES_MIN(a, b) _mm256_min_pd(a, b)
#define LANES_MAX(a, b) _mm256_max_pd(a, b)
#define FLOATS_MIN(a, b) _mm256_min_ps(a, b)
#define FLOATS_MAX(a, b) _mm256_max_ps(a, b)
#define FLOATS_AT_MOST(a, b) _mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LE_OQ))

#include "core/fit/loops_lanes.h"

const FcLoops fc_loops_avx2 = {find_nearest, approach_edge, open_sides};
#endif
