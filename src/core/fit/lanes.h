/*
 * Arithmetic on several numbers at once, in the compiler's vector types of 16 bytes, which every
 * supported CPU has. A lane never depends on another, so each has the bits that plain code gives.
 */
#ifndef FC_FIT_LANES_H
#define FC_FIT_LANES_H

#include "core/base/work.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#define FC_DOUBLES 2

/* The work's memory is aligned only for a double. */
typedef double FcDoubles __attribute__((vector_size(16), aligned(8)));
typedef __typeof__((FcDoubles){0} < 0) FcDoubleMask;

/* As FC_MIN and FC_MAX. Compilers do not find SSE's instructions for those by themselves. */
FC_INLINE FcDoubles
fc_doubles_min(FcDoubles a, FcDoubles b)
{
#ifdef __SSE2__
	return _mm_min_pd(a, b);
#else
	return (FcDoubles) (((a < b) & (FcDoubleMask) a) | (~(a < b) & (FcDoubleMask) b));
#endif
}

FC_INLINE FcDoubles
fc_doubles_max(FcDoubles a, FcDoubles b)
{
#ifdef __SSE2__
	return _mm_max_pd(a, b);
#else
	return (FcDoubles) (((a > b) & (FcDoubleMask) a) | (~(a > b) & (FcDoubleMask) b));
#endif
}

/* The nearest numbers from 0 to 1. */
FC_INLINE FcDoubles
fc_doubles_clamp(FcDoubles a)
{
	return fc_doubles_min(fc_doubles_max(a, (FcDoubles){0, 0}), (FcDoubles){1, 1});
}

#endif
