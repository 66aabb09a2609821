/*
 * Motions of the plane. The search for a fit and frechet_closed_move both move a vertex by
 * fc_motion_apply, so the shape that a user gets is the one that the search measured, bit for bit.
 */
#ifndef FC_FIT_MOTION_H
#define FC_FIT_MOTION_H

#include <math.h>

#include "core/shapes/shape.h"

/* ---- Motions ---- */

/* A point of the plane, or a step from one to another. */
typedef struct FcVector
{
	double x;
	double y;
} FcVector;

/* Negates x if mirrored, then turns anticlockwise about the origin, then shifts. */
typedef struct FcMotion
{
	FcVector shift;
	double angle; /* in radians */
	bool mirrored;
	double sine; /* of the angle */
	double cosine;
} FcMotion;

/* The angle must be finite. */
extern FcMotion fc_motion_make(FcVector shift, double angle, bool mirrored);

/* The angle from -pi to pi that turns one direction into another, or 0 if either has no length. */
extern double fc_angle_between(FcVector from, FcVector to);

/*
 * Makes a moved copy of a shape in the plane, with the curves that it reverses reversed. Returns
 * false if a coordinate would be over FC_MAX_MAGNITUDE.
 */
extern bool fc_shape_move(FcWork *work, const FcShape *shape, const FcMotion *motion,
						  FcShape *moved);

/* A mirrored ring is reversed too, so that it keeps its winding. A line keeps its first vertex. */
FC_INLINE bool
fc_motion_reverses(const FcMotion *motion, bool is_open)
{
	return motion->mirrored && !is_open;
}

FC_INLINE double
fc_vector_dot(FcVector a, FcVector b)
{
	return a.x * b.x + a.y * b.y;
}

FC_INLINE double
fc_vector_length(FcVector vector)
{
	return sqrt(fc_vector_dot(vector, vector));
}

FC_INLINE FcVector
fc_vector_minus(FcVector a, FcVector b)
{
	return (FcVector){a.x - b.x, a.y - b.y};
}

FC_INLINE FcVector
fc_vector_times(FcVector vector, double factor)
{
	return (FcVector){vector.x * factor, vector.y * factor};
}

/* A vertex of a curve in the plane. Index count is vertex 0 again. */
FC_INLINE FcVector
fc_curve_vector(const FcCurve *curve, int32_t index)
{
	return (FcVector){fc_curve_axis(curve, 0)[index], fc_curve_axis(curve, 1)[index]};
}

FC_INLINE FcVector
fc_motion_apply(const FcMotion *motion, FcVector point)
{
	double x = motion->mirrored ? -point.x : point.x;

	return (FcVector){(x * motion->cosine - point.y * motion->sine) + motion->shift.x,
					  (x * motion->sine + point.y * motion->cosine) + motion->shift.y};
}

/* The point that the motion takes to this one, up to rounding. */
FC_INLINE FcVector
fc_motion_undo(const FcMotion *motion, FcVector point)
{
	FcVector turned = fc_vector_minus(point, motion->shift);
	double x = turned.x * motion->cosine + turned.y * motion->sine;

	return (FcVector){motion->mirrored ? -x : x,
					  turned.y * motion->cosine - turned.x * motion->sine};
}

/* ---- Centres ---- */

/* Where a shape in the plane is, and how large it is. */

/* A box in the plane. */
typedef struct FcBounds
{
	FcVector low;
	FcVector high;
} FcBounds;

/* The box round the shells, and round the holes too if they count. */
extern FcBounds fc_shape_bounds(FcWork *work, const FcShape *shape, bool holes);

/*
 * The centroid of the shells as lines, and as spread the root mean square distance of the shells
 * from there. If every shell is a single point, those points count alike.
 */
extern FcVector fc_shape_centre(FcWork *work, const FcShape *shape, double *spread);

/* A power of two that brings a length near 1, so that its square neither overflows nor vanishes. */
extern double fc_scale_for(double length);

FC_INLINE FcBounds
fc_bounds_join(FcBounds a, FcBounds b)
{
	return (FcBounds){{FC_MIN(a.low.x, b.low.x), FC_MIN(a.low.y, b.low.y)},
					  {FC_MAX(a.high.x, b.high.x), FC_MAX(a.high.y, b.high.y)}};
}

FC_INLINE FcVector
fc_bounds_middle(FcBounds bounds)
{
	return (FcVector){(bounds.low.x + bounds.high.x) / 2, (bounds.low.y + bounds.high.y) / 2};
}

/* Width plus height. No two points of the box are further apart. */
FC_INLINE double
fc_bounds_span(FcBounds bounds)
{
	return (bounds.high.x - bounds.low.x) + (bounds.high.y - bounds.low.y);
}

/* ---- Ranges of motions ---- */

/* A range is a set of motions that are near each other: a box of shifts, or a range of angles. */

/* How far the motions of a range may differ from its middle one: in the shift, or in the angle. */
typedef struct FcLeeway
{
	FcVector shift;
	double angle;
} FcLeeway;

#define FC_NO_LEEWAY ((FcLeeway){{0, 0}, 0})

typedef struct FcMotionRange
{
	FcVector shift; /* these three make the middle motion */
	double angle;
	bool mirrored;
	FcLeeway leeway;
} FcMotionRange;

typedef FC_LIST_OF(FcMotionRange) FcMotionRanges;

/*
 * The most by which two places of a point differ, one under the middle motion and one under any
 * other of the range, if the point is no further from the origin than the lever.
 */
extern double fc_motion_range_radius(const FcMotionRange *range, double lever);

/* Cuts the range into equal ones, so many along its angle or its longer axes, and appends them. */
extern void fc_motion_range_split(FcWork *work, const FcMotionRange *range, int cuts,
								  FcMotionRanges *ranges);

#endif
