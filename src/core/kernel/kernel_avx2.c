/* The kernel in four lanes, for x86-64 with AVX2. */
#include "core/kernel/kernel.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define KERNEL_TARGET __attribute__((target("avx2")))
#define LANES 4
#define LANES_SQRT(v) _mm256_sqrt_pd(v)
#define LANES_BITS(v) _mm256_movemask_pd((__m256d) (v))
#define LANES_BELOW(a, b) LANES_BITS((a) < (b))
#define LANES_GREATEST(v) FC_MAX(FC_MAX((v)[0], (v)[1]), FC_MAX((v)[2], (v)[3]))
#define FLOATS_MIN(a, b) _mm256_min_ps(a, b)
#define FLOATS_MAX(a, b) _mm256_max_ps(a, b)

#include "core/kernel/lanes_bottleneck.h"
#include "core/kernel/lanes_boxes.h"
#include "core/kernel/lanes_climb.h"
#include "core/kernel/lanes_nearest.h"

const FcKernel fc_kernel_avx2 = {find_sides,   climb_column, measure_balls, sort_boxes,
								 find_nearest, weigh_sides,  relax_sides};
#endif
