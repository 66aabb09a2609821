/* The Fréchet distance of two rings or two open lines, rounded up to a double. */
#ifndef FC_DECIDE_DISTANCE_H
#define FC_DECIDE_DISTANCE_H

#include "core/base/curve.h"

typedef struct FcCurveDistance
{
	double value;  /* the smallest double at which the curves are within it */
	bool reversed; /* one curve is walked backwards to attain it */
} FcCurveDistance;

extern FcCurveDistance fc_curves_distance(FcWork *work, const FcCurve *a, const FcCurve *b,
										  bool any_direction);

/*
 * For a caller that needs the distance only if it lies between two bounds, which can be much less
 * work. Gives least if it is no more than that, and Infinity if it is above most.
 */
extern double fc_curves_distance_between(FcWork *work, const FcCurve *a, const FcCurve *b,
										 bool any_direction, double least, double most);

#endif
