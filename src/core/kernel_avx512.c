#include "core/kernel.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define KERNEL_NAME fc_kernel_avx512
#define KERNEL_TARGET __attribute__((target("avx512f,avx512dq")))
#define LANES 8
#define LANES_SQRT(v) _mm512_sqrt_pd(v)

#include "core/kernel_lanes.h"
#endif
