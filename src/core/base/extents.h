/*
 * What the bounding boxes of two curves say about their distance.
 *
 * They give the cheapest "no". A curve's extreme point along an axis is matched to some point of
 * the other curve, so the distance is at least the difference between their extremes.
 */
#ifndef FC_BASE_EXTENTS_H
#define FC_BASE_EXTENTS_H

#include <math.h>

#include "core/base/curve.h"

/*
 * The largest difference between two like faces of the bounding boxes. Rounding is monotone, so
 * this is never above the distance rounded up, and exceeds an eps only if the distance does.
 */
static inline double
fc_extents_bound(const FcCurve *a, const FcCurve *b)
{
	double bound = 0;

	for (int32_t axis = 0; axis < a->dimensions; axis++)
	{
		double low = fabs(a->low[axis] - b->low[axis]);
		double high = fabs(a->high[axis] - b->high[axis]);

		bound = FC_MAX(bound, low);
		bound = FC_MAX(bound, high);
	}
	return bound;
}

/*
 * The cheapest "yes": whether the furthest corners of the two boxes are within eps, so that any
 * walk will do. The margin covers the rounding of up to FC_MAX_DIMENSIONS squares, and their
 * underflow.
 */
static inline bool
fc_extents_all_within(const FcCurve *a, const FcCurve *b, double eps)
{
	double sum = 0x1p-1000;

	for (int32_t axis = 0; axis < a->dimensions; axis++)
	{
		double furthest = FC_MAX(a->high[axis] - b->low[axis], b->high[axis] - a->low[axis]);

		sum += furthest * furthest;
	}
	return sum * (1 + 0x1p-44) < eps * eps;
}

/* The sum of the lengths of the box round both curves. No two of their points are further apart. */
static inline double
fc_extents_span(const FcCurve *a, const FcCurve *b)
{
	double span = 0;

	for (int32_t axis = 0; axis < a->dimensions; axis++)
		span += FC_MAX(a->high[axis], b->high[axis]) - FC_MIN(a->low[axis], b->low[axis]);
	return span;
}

#endif
