/* The loops in two lanes, for any CPU. */
#include "core/fit/loops.h"

#define LOOPS_TARGET
#define LANES 2

#if defined(__SSE2__)
#include <emmintrin.h>

#define LANES_MIN(a, b) _mm_min_pd(a, b)
#define LANES_MAX(a, b) _mm_max_pd(a, b)
#define FLOATS_MIN(a, b) _mm_min_ps(a, b)
#define FLOATS_MAX(a, b) _mm_max_ps(a, b)
#define FLOATS_AT_MOST(a, b) _mm_movemask_ps(_mm_cmple_ps(a, b))
#else
#define LANES_MIN(a, b) CHOOSE((a) < (b), a, b)
#define LANES_MAX(a, b) CHOOSE((a) > (b), a, b)
#define FLOATS_MIN(a, b) ((Floats) CHOOSE((a) < (b), a, b))
#define FLOATS_MAX(a, b) ((Floats) CHOOSE((a) > (b), a, b))
#define FLOATS_AT_MOST(a, b) lane_bits((a) <= (b))

typedef int32_t Truths __attribute__((vector_size(16)));

FC_INLINE int32_t
lane_bits(Truths truths)
{
	truths &= (Truths){1, 2, 4, 8};
	return truths[0] | truths[1] | truths[2] | truths[3];
}
#endif

#include "core/fit/loops_lanes.h"

const FcLoops fc_loops_portable = {find_nearest, approach_edge, open_sides};
