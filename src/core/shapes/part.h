/* Shapes of several parts with holes, and the options for comparing two of them. */
#ifndef FC_SHAPES_PART_H
#define FC_SHAPES_PART_H

#include "core/base/curve.h"

typedef struct FcPart
{
	FcCurve *curves; /* the shell and then the holes, or one line */
	int32_t curve_count;
	int32_t number; /* the caller's label, which the core does not read */
} FcPart;

typedef struct FcShape
{
	FcPart *parts;
	int32_t part_count;
} FcShape;

typedef struct FcOptions
{
	bool any_direction; /* a curve may be reversed */
	bool holes;
	bool forgive_slivers; /* a ring may be left over, at the cost of its width */
} FcOptions;

/* How many of a part's holes are compared. */
static inline int32_t
fc_part_hole_count(const FcPart *part, FcOptions options)
{
	return options.holes ? part->curve_count - 1 : 0;
}

/* Whether only one of the shape's curves is compared. */
static inline bool
fc_has_one_curve(const FcShape *shape, bool holes)
{
	return shape->part_count == 1 && (shape->parts->curve_count == 1 || !holes);
}

#endif
