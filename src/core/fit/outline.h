/*
 * The edges of a shape, in a tree of boxes, for the cheap bounds of the search for a fit. It says
 * how near a point can come to the shape while it stays within a small rectangle, and where a curve
 * next comes near a point.
 */
#ifndef FC_FIT_OUTLINE_H
#define FC_FIT_OUTLINE_H

#include "core/fit/loops.h"

typedef struct FcOutline
{
	FcOutlineEdge *edges; /* curve after curve */
	FcEdgeGroup *groups;  /* those again; the last edge fills up the last group */
	int32_t edge_count;
	int32_t *curve_starts; /* the first edge of each curve, and then the number of edges */
	int32_t curve_count;
	bool is_open;       /* they are lines, each closed by its chord: see core/base/curve.h */
	FcBounds *boxes;    /* box 1 holds everything, and box i holds boxes 2i and 2i + 1 */
	int32_t first_leaf; /* from this box on, each holds a few edges; a power of two */
	const FcLoops *loops;
	int64_t effort; /* of all searches of it so far, as fc_work_spend counts */
} FcOutline;

/* Takes each vertex less the origin, times the scale, which must leave it within 1 of zero. */
extern FcOutline fc_outline_make(FcWork *work, const FcShape *shape, bool holes, FcVector origin,
								 double scale);

/*
 * The square of a lower bound on the distance between the patch and the outline, which for a single
 * point is the distance itself. If that square is at most least, any value up to least may come
 * back, and if it is above most, most does. The search starts at the given edge, and leaves the
 * nearest that it met there, as a start for a patch nearby.
 */
extern double fc_outline_squared_gap(FcWork *work, FcOutline *outline, const FcPatch *patch,
									 double least, double most, int32_t *edge);

/*
 * Goes round a ring from a place on it to the first point that is within eps of the given one.
 * Returns how many times it came to a new edge, or -1 if there is no such point.
 */
extern int32_t fc_outline_advance(FcWork *work, FcOutline *outline, int32_t curve, FcVector point,
								  double eps, FcPlace *place);

/* The vertex that is furthest from the origin. */
extern FcVector fc_outline_furthest(FcWork *work, const FcOutline *outline);

/* How far apart the two lines are that enclose the outline, at right angles to a unit vector. */
extern double fc_outline_extent(FcWork *work, FcOutline *outline, FcVector direction);

static inline int32_t
fc_outline_curve_size(const FcOutline *outline, int32_t curve)
{
	return outline->curve_starts[curve + 1] - outline->curve_starts[curve];
}

#endif
