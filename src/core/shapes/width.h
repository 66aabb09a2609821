/*
 * The width of a ring, which is what it costs to leave it without a partner: twice its area over
 * its perimeter. That is the radius of a circle, and the thickness of a long thin strip.
 */
#ifndef FC_SHAPES_WIDTH_H
#define FC_SHAPES_WIDTH_H

#include "core/base/curve.h"

/*
 * Measures the width, whatever ring->width says. Loops that wind opposite ways cancel; beyond the
 * plane, the area is the length of the area vector. A ring of one vertex has width 0. The result
 * is rounded, but has the same bits on every CPU and for every start vertex and winding.
 */
extern double fc_ring_measure_width(FcWork *work, const FcCurve *ring);

/* Whether the area vectors of two rings point apart. Open lines have no winding, and give false. */
extern bool fc_rings_wind_oppositely(FcWork *work, const FcCurve *a, const FcCurve *b);

/* The ring's own width, which is measured and kept in the ring if it is still negative. */
static inline double
fc_ring_width(FcWork *work, FcCurve *ring)
{
	if (ring->width < 0)
		ring->width = fc_ring_measure_width(work, ring);
	return ring->width;
}

#endif
