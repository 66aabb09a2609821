/*
 * Positions on an edge, and free intervals.
 *
 * The passes only ever meet an end of an edge, or a root: a point strictly inside the edge where it
 * enters or leaves the ball of radius eps round a vertex of the other curve. One integer holds both
 * an estimate of the position and what defines it exactly:
 *
 *     | fraction of the edge, in fixed point | vertex (24 bits) | leaves | enters |
 *
 * Whoever makes a root proves that the integer is within FC_POSITION_ERROR of the true fraction. So
 * two positions further apart than twice that are ordered as their integers are, and for nearer
 * ones the vertices are at hand for an exact comparison. Roots fill only the middle half of the
 * range between the two ends, so no error can confuse a root with an end.
 */
#ifndef FC_BASE_POSITION_H
#define FC_BASE_POSITION_H

#include "core/base/curve.h"

typedef int64_t FcPosition;

#define FC_FRACTION_BITS 60
#define FC_WHOLE_EDGE ((FcPosition) 1 << FC_FRACTION_BITS)
#define FC_EDGE_START ((FcPosition) 0)
#define FC_EDGE_END (2 * FC_WHOLE_EDGE)

/* As a fraction of the edge, and in the integer's units. */
#define FC_FRACTION_ERROR 0x1p-28
#define FC_POSITION_ERROR (FC_WHOLE_EDGE >> 28)

#define FC_ENTERS 1
#define FC_LEAVES 2
#define FC_VERTEX_SHIFT 2
#define FC_LABEL_MASK (((FcPosition) 1 << 26) - 1)

_Static_assert(FC_MAX_VERTICES + FC_CURVE_OVERLAP <= FC_LABEL_MASK >> FC_VERTEX_SHIFT,
			   "a position must have room for any vertex");

/* The part of an edge within eps of a vertex. */
typedef struct FcInterval
{
	FcPosition low; /* or one of the two marks below */
	FcPosition high;
} FcInterval;

#define FC_BLOCKED (2 * FC_EDGE_END) /* the interval is empty */
#define FC_UNSURE (3 * FC_EDGE_END)  /* floating point could not tell */

static inline FcPosition
fc_position_root(double fraction, int32_t vertex, int kind)
{
	FcPosition estimate = (FcPosition) ((fraction + 0.5) * (double) FC_WHOLE_EDGE);

	return (estimate & ~FC_LABEL_MASK) | (FcPosition) vertex << FC_VERTEX_SHIFT | kind;
}

/* FC_ENTERS, FC_LEAVES, or 0 for an end of the edge. */
static inline int
fc_position_kind(FcPosition position)
{
	return (int) (position & (FC_ENTERS | FC_LEAVES));
}

static inline int32_t
fc_position_vertex(FcPosition position)
{
	return (int32_t) ((position & FC_LABEL_MASK) >> FC_VERTEX_SHIFT);
}

static inline double
fc_position_fraction(FcPosition position)
{
	double fraction = (double) position / (double) FC_WHOLE_EDGE - 0.5;

	return FC_MAX(0, FC_MIN(fraction, 1));
}

/* The same point once both curves are reversed. The curve is that of the position's vertex. */
static inline FcPosition
fc_position_reversed(FcPosition position, const FcCurve *curve)
{
	FcPosition estimate = FC_EDGE_END - (position & ~FC_LABEL_MASK);
	FcPosition vertex = curve->count - fc_curve_wrap(curve, fc_position_vertex(position));
	int kind = fc_position_kind(position);

	if (kind == 0)
		return estimate;
	return estimate | vertex << FC_VERTEX_SHIFT | (kind ^ (FC_ENTERS | FC_LEAVES));
}

#endif
