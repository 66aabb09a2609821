/* The kernel in eight lanes, for x86-64 with AVX-512. */
#include "core/kernel/kernel.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define KERNEL_TARGET __attribute__((target("avx512f,avx512dq")))
#define LANES 8
#define LANES_SQRT(v) _mm512_sqrt_pd(v)
#define LANES_BITS(v) _mm512_movepi64_mask((__m512i) (v))
#define LANES_BELOW(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ)
#define LANES_GREATEST(v) _mm512_reduce_max_pd(v)
#define FLOATS_MIN(a, b) _mm512_min_ps(a, b)
#define FLOATS_MAX(a, b) _mm512_max_ps(a, b)

#include "core/kernel/lanes_bottleneck.h"
#include "core/kernel/lanes_boxes.h"
#include "core/kernel/lanes_climb.h"
#include "core/kernel/lanes_nearest.h"

const FcKernel fc_kernel_avx512 = {find_sides,   climb_column, measure_balls, sort_boxes,
								   find_nearest, weigh_sides,  relax_sides};
#endif
