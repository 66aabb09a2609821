/* The kernel's part of core/passes/boxes.h, which proves the margin. */
#ifndef FC_KERNEL_LANES_BOXES_H
#define FC_KERNEL_LANES_BOXES_H

#include "core/kernel/lanes.h"

LANE_FUNCTION FcBoxKinds
compare_balls(const double *ball, const double *balls, double inside, double outside,
			  int32_t dimensions)
{
	FcBoxKinds kinds = {0, 0};

	for (int32_t box = 0; box < FC_WORD_BOXES; box += LANES)
	{
		Vertices others = {{balls + box, FC_WORD_BOXES}, true};
		Reals near = inside - load(others, dimensions);
		Reals far = outside + load(others, dimensions);
		Reals apart = broadcast(-0.0);

#pragma GCC unroll 3
		for (int32_t axis = 0; axis < dimensions; axis++)
			apart += (load(others, axis) - ball[axis]) * (load(others, axis) - ball[axis]);

		/* A product keeps the sign of a distance that is below zero. */
		Reals squared_near = near * (Reals) ((Words) near & INT64_MAX);

		kinds.free |= (uint64_t) LANES_BITS(WHERE(apart < squared_near)) << box;
		kinds.open |= (uint64_t) LANES_BITS(WHERE(apart <= far * far)) << box;
	}
	return kinds;
}

static KERNEL_TARGET FcBoxKinds
sort_boxes(const double *ball, const double *balls, double inside, double outside,
		   int32_t dimensions)
{
	if (dimensions == 2)
		return compare_balls(ball, balls, inside, outside, 2);
	return compare_balls(ball, balls, inside, outside, dimensions);
}

#endif
