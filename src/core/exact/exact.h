/* The questions about one edge that floating point may leave open, answered in integers. */
#ifndef FC_EXACT_EXACT_H
#define FC_EXACT_EXACT_H

#include "core/base/curve.h"

/* ---- Tests in integers ---- */

/* No two valid points are this far apart, and no eps given to the functions below is larger. */
#define FC_BEYOND_ANY_DISTANCE 0x1p339

/* The part of an edge within eps of a vertex. */
typedef struct FcExactInterval
{
	bool is_free;      /* there is such a part */
	bool low_is_root;  /* if not, low is exactly 0 or 1 */
	bool high_is_root; /* likewise */
	double low;        /* fractions of the edge, each off by under 2^-48 */
	double high;
} FcExactInterval;

/* Where an edge enters or leaves the ball round a vertex. */
typedef struct FcRoot
{
	FcVertex vertex;
	bool leaves;
} FcRoot;

extern FcExactInterval fc_exact_interval(FcWork *work, FcEdge edge, FcVertex vertex,
										 int32_t dimensions, double eps);

/* Whether the first root comes no later on the edge than the second. Both must exist. */
extern bool fc_exact_roots_ordered(FcWork *work, FcEdge edge, FcRoot first, FcRoot second,
								   int32_t dimensions, double eps);

/* The distance from a vertex to an edge, rounded up. */
extern double fc_exact_edge_distance(FcWork *work, FcEdge edge, FcVertex vertex,
									 int32_t dimensions);

/*
 * The distance from two vertices to the point of the edge that is equally far from both, rounded
 * up. Infinity if there is no one such point.
 */
extern double fc_exact_bisector_distance(FcWork *work, FcEdge edge, FcVertex first, FcVertex second,
										 int32_t dimensions);

/* ---- Grids ---- */

/*
 * Curves on a small grid, such as outlines traced from pixels, at an eps on the same grid. Ties are
 * the rule there, and plain doubles settle them: if every length is a whole number of steps below
 * 2^13, a product of four is below 2^52, and neither it nor a difference of two is rounded.
 */

/* The step may be any power of two. */
extern bool fc_curves_on_grid(FcWork *work, const FcCurve *a, const FcCurve *b, double eps);

#endif
