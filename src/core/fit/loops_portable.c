/* The loops in two lanes, for any CPU. */
#include "core/fit/loops.h"

#define LOOPS_TARGET
#define LANES 2

#if defined(__SSE2__)
#include <emmintrin.h>

#define LANES_MIN(a, b) _mm_min_pd(a, b)
#define LANES_MAX(a, b) _mm_max_pd(a, b)
#else
#define LANES_MIN(a, b) CHOOSE((a) < (b), a, b)
#define LANES_MAX(a, b) CHOOSE((a) > (b), a, b)
#endif

#include "core/fit/loops_lanes.h"

const FcLoops fc_loops_portable = {find_nearest, approach_edge};
