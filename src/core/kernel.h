/* The floating-point inner loops, in a version for each instruction set. */
#ifndef FC_CORE_KERNEL_H
#define FC_CORE_KERNEL_H

#include "core/position.h"

#define FC_BATCH_CELLS 64

/* The free intervals on the far sides of consecutive cells of one column. */
typedef struct FcBatch
{
	FcPosition top_low[FC_BATCH_CELLS];
	FcPosition top_high[FC_BATCH_CELLS];
	FcPosition right_low[FC_BATCH_CELLS];
	FcPosition right_high[FC_BATCH_CELLS];
} FcBatch;

/* A run of cells: one edge of the column ring against consecutive edges of the row ring. */
typedef struct FcRun
{
	const FcRing *columns;
	const FcRing *rows;
	double eps;
	int32_t column;
	int32_t first_row;
	int32_t count; /* at most FC_BATCH_CELLS, and not past the ring's last edge */
} FcRun;

typedef struct FcNearest
{
	int32_t edge;
	double squared_gap;
} FcNearest;

typedef struct FcKernel
{
	/* Each interval is right or FC_UNSURE. Returns the count, rounded up to whole vectors. */
	int32_t (*fill_batch)(const FcRun *run, FcBatch *batch);

	/* Improves an estimate of the edge nearest to a vertex with edges first to end - 1. */
	void (*find_nearest)(const FcRing *ring, FcVertex vertex, int32_t first, int32_t end,
						 FcNearest *nearest);
} FcKernel;

extern const FcKernel fc_kernel_portable;

#if defined(__x86_64__)
extern const FcKernel fc_kernel_avx2;
extern const FcKernel fc_kernel_avx512;
#endif

/* The widest that this CPU runs, chosen when the library is loaded. Tests may set another. */
extern const FcKernel *fc_kernel_widest;

static inline const FcKernel *
fc_kernel(const FcWork *work)
{
	return work->tuning.portable_kernel ? &fc_kernel_portable : fc_kernel_widest;
}

/*
 * The factor in every error bound: (8 n + 32) u for n axes and the unit roundoff u = 2^-53. It is
 * derived in docs/algorithm.md.
 */
static inline double
fc_rounding_factor(int32_t dimensions)
{
	return (8 * dimensions + 32) * 0x1p-53;
}

#endif
