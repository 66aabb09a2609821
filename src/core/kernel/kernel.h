/* The floating-point inner loops, in a version for each instruction set. */
#ifndef FC_KERNEL_KERNEL_H
#define FC_KERNEL_KERNEL_H

#include "core/base/position.h"

/* ---- Strips ---- */

/*
 * A sweep crosses a column in strips: eight cells one above another, as many as the widest vector
 * holds. This is the state that the sweep and the vector kernel hand back and forth.
 */

#define FC_STRIP_CELLS 8

_Static_assert(FC_STRIP_CELLS <= FC_CURVE_OVERLAP, "a strip may begin at any row of its ring");

/* The source that a path comes from (r in the paper). */
typedef struct FcOrigin
{
	FcPosition position;
	int32_t edge;
} FcOrigin;

/* What is reached of the left or right sides of a strip, or of a run of wholly free strips. */
typedef struct FcStrip
{
	FcPosition low[FC_STRIP_CELLS]; /* where that begins; FC_BLOCKED or above if nothing is */
	int32_t first_row;
	int32_t end_row; /* more than a strip further on for a run, all of whose strips are alike */
	bool one_origin; /* all share origins[0], and the rest are not set */
	FcOrigin origins[FC_STRIP_CELLS];
} FcStrip;

/* How far up a column a sweep has come. */
typedef struct FcClimb
{
	int32_t row; /* the first of the next strip */
	int32_t end_row;
	const FcStrip *left; /* the strips at or above that row with a reached left side */
	const FcStrip *left_end;
	FcStrip *right;      /* where the next strip with a reached right side goes */
	FcPosition bottom;   /* where the reached part of that row's bottom begins, as for low */
	FcOrigin origin;     /* and the origin of its rightmost piece */
	int32_t source_edge; /* the edge of the origins that lie straight below, or -1 */
	bool only_free;      /* the kernel is to cross no strip but those that are wholly free */
} FcClimb;

FC_INLINE bool
fc_origins_equal(FcOrigin a, FcOrigin b)
{
	return (a.position == b.position) & (a.edge == b.edge);
}

FC_INLINE FcOrigin
fc_strip_origin(const FcStrip *strip, int32_t cell)
{
	return strip->origins[strip->one_origin ? 0 : cell];
}

/* Whether a path enters the next strip from the left. */
FC_INLINE bool
fc_climb_is_beside_front(const FcClimb *climb)
{
	return climb->left != climb->left_end && climb->left->first_row <= climb->row;
}

/* Leaves so many strips behind. */
FC_INLINE void
fc_climb_rise(FcClimb *climb, int32_t strips)
{
	climb->row += strips * FC_STRIP_CELLS;
	while (climb->left != climb->left_end && climb->left->end_row <= climb->row)
		climb->left++;
}

/* Moves on to the next strip that a path enters, if there is one. */
FC_INLINE bool
fc_climb_goes_on(FcClimb *climb)
{
	if (climb->bottom < FC_BLOCKED)
		return climb->row < climb->end_row;
	if (climb->left == climb->left_end)
		return false;
	climb->row = FC_MAX(climb->row, climb->left->first_row);
	return true;
}

/* ---- The kernel ---- */

/* The free intervals on the far sides of a strip's cells. */
typedef struct FcSides
{
	FcPosition top_low[FC_STRIP_CELLS];
	FcPosition top_high[FC_STRIP_CELLS];
	FcPosition right_low[FC_STRIP_CELLS];
	FcPosition right_high[FC_STRIP_CELLS];
} FcSides;

/* One edge of a curve, against the edges of the other. */
typedef struct FcColumn
{
	const FcCurve *columns;
	const FcCurve *rows;
	double eps;
	int32_t index;        /* below the count of columns */
	bool on_grid;         /* see core/exact/exact.h */
	const double *blocks; /* of the rows, or NULL: see blocks.h */
} FcColumn;

/* The edge of a curve that seems nearest to a vertex. */
typedef struct FcNearest
{
	int32_t edge;
	double squared_gap;
} FcNearest;

/* The boxes of core/passes/boxes.h are sorted so many at a time, with a bit for each. */
#define FC_WORD_BOXES 64

typedef struct FcBoxKinds
{
	uint64_t free;    /* all over */
	uint64_t blocked; /* likewise */
} FcBoxKinds;

/* So many floats are a whole number of any kernel's vectors. */
#define FC_MOST_FLOATS 16

/*
 * The weight of every side of a diagram: the square of the eps at which it opens, roughly. Cells on
 * one falling diagonal do not depend on each other, so those lie together: cell (i, j) has number
 * (i + j) % rows * width + i.
 */
typedef struct FcWeights
{
	int32_t columns;
	int32_t width; /* the columns, rounded up to whole vectors */
	int32_t rows;
	float *right;
	float *top;
} FcWeights;

typedef struct FcKernel
{
	/* Each interval is right or FC_UNSURE. The row is below the count of rows. */
	void (*find_sides)(const FcColumn *column, int32_t first_row, FcSides *sides);

	/*
	 * Crosses strips for as long as they are easy, in at most so many steps, none of which writes
	 * more than one strip. Returns the number of steps.
	 */
	int32_t (*climb)(const FcColumn *column, FcClimb *climb, int32_t most_steps);

	/*
	 * Writes a ball round each so many edges, from first to before end, which may be laps on. A
	 * word of balls has a line of FC_WORD_BOXES doubles for each axis of the centres, and one for
	 * the radii.
	 */
	void (*measure_balls)(const FcCurve *curve, int32_t first, int32_t end, int32_t size,
						  double *balls);

	/*
	 * Compares the centre of one ball in a word with all the balls of another. A box is free if its
	 * ball lies nearer than inside, and blocked if it lies beyond outside.
	 */
	FcBoxKinds (*sort_boxes)(const double *ball, const double *balls, double inside, double outside,
							 int32_t dimensions);

	/* Improves an estimate of the edge nearest to a vertex with edges first to end - 1. */
	void (*find_nearest)(const FcCurve *curve, FcVertex vertex, int32_t first, int32_t end,
						 FcNearest *nearest);

	/* Fills in the weights, from the edges of both curves. */
	void (*weigh_sides)(const FcWeights *weights, const float *columns, const float *rows,
						int32_t dimensions);

	/*
	 * Carries the heaviest side of the best path to each row, from the left of the diagram to the
	 * right. Row j has heaviest[-j], for j from -width to height + width. The tops are room for a
	 * row.
	 */
	void (*relax_sides)(const FcWeights *weights, int32_t height, float *heaviest, float *tops);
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
 * The factor in every error bound: (8 k + 32) 2^-53 for k axes. It is
 * derived in docs/algorithm.md.
 */
static inline double
fc_rounding_factor(int32_t dimensions)
{
	return (8 * dimensions + 32) * 0x1p-53;
}

#endif
