/* The loops in four lanes, for x86-64 with AVX2. */
#include "core/fit/loops.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define LOOPS_TARGET __attribute__((target("avx2")))
#define LANES 4
#define LANES_MIN(a, b) _mm256_min_pd(a, b)
#define LANES_MAX(a, b) _mm256_max_pd(a, b)

#include "core/fit/loops_lanes.h"

const FcLoops fc_loops_avx2 = {find_nearest, approach_edge};
#endif
