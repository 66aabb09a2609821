/*
 * A lower bound that is nearly always the distance of two small curves, for less than one pass
 * costs.
 *
 * Give each side of the diagram a weight: the eps at which it opens. Of all closed monotone paths
 * from cell to cell, take the one whose heaviest side is lightest. That side is the bottleneck. It
 * sets the distance, unless the path would have to step back within a row or a column.
 */
#ifndef FC_DECIDE_BOTTLENECK_H
#define FC_DECIDE_BOTTLENECK_H

#include "core/base/curve.h"

/* It takes time and memory for every cell, so it is only for curves of up to so many vertices. */
#define FC_BOTTLENECK_VERTICES 512

typedef struct FcBottleneck
{
	double bound; /* a critical value that is certainly not above the distance */
	double guess; /* the same, or another very near it that is likelier to be the distance */
} FcBottleneck;

extern FcBottleneck fc_bottleneck_find(FcWork *work, const FcCurve *a, const FcCurve *b);

/* Cheaper than the bound above, and about 1e-5 of the curves' size lower. It has the same bits on
 * every CPU. */
extern double fc_bottleneck_bound(FcWork *work, const FcCurve *a, const FcCurve *b);

#endif
