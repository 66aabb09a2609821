#include "core/kernel.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define KERNEL_NAME fc_kernel_avx2
#define KERNEL_TARGET __attribute__((target("avx2")))
#define LANES 4
#define LANES_SQRT(v) _mm256_sqrt_pd(v)

#include "core/kernel_lanes.h"
#endif
