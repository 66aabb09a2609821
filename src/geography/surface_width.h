/*
 * The width of a ring as it lies on the spheroid: twice its area over its perimeter, in metres.
 * Its chords would give another value, since those of a sliver along one arc span a triangle.
 */
#ifndef FC_GEOGRAPHY_SURFACE_WIDTH_H
#define FC_GEOGRAPHY_SURFACE_WIDTH_H

#include "core/base/curve.h"

/*
 * The ring's vertices are on the spheroid, and its edges stand for arcs. The area is the smaller of
 * the two that it bounds. The result is right to a few millionths of itself and a few nanometres,
 * and has the same bits on every CPU and for every start vertex and winding.
 */
extern double fc_surface_width(FcWork *work, const FcCurve *ring);

#endif
