/* The kernel's part of core/passes/boxes.h, which proves the margin. The file that includes this
 * also defines LANES_GREATEST, and LANES_BELOW, which is LANES_BITS of a < b. */
#ifndef FC_KERNEL_LANES_BOXES_H
#define FC_KERNEL_LANES_BOXES_H

#include "core/kernel/estimate.h"
#include "core/kernel/lanes.h"

/* The greatest of a number and the squared distances from a centre to so many vertices. */
LANE_FUNCTION double
furthest_vertex(const FcCurve *curve, int32_t first, int32_t count, FcVertex centre,
				double furthest, int32_t dimensions)
{
	Reals most = broadcast(furthest);
	Vertices from = {centre, false};

	for (int32_t done = 0; done < count; done += LANES)
	{
		Vertices vertices = {fc_curve_vertex(curve, first + done), true};
		Reals squared = products(from, from, vertices, dimensions).to_start;

		most = (Reals) choose(WHERE(squared > most) & WHERE(lane_numbers(0) < count - done),
							  (Words) squared, (Words) most);
	}
	return LANES_GREATEST(most);
}

/*
 * A centre is the middle of the chord. So it is in the curve's bounding box, and fc_estimate_error
 * holds for distances from it.
 */
LANE_FUNCTION void
enclose_edges(const FcCurve *curve, int32_t vertex, int32_t edges, int32_t size, double *ball,
			  int32_t dimensions)
{
	for (; edges > 0; edges -= size, ball++)
	{
		int32_t count = FC_MIN(size, edges);
		FcVertex from = fc_curve_vertex(curve, vertex);
		FcVertex to = fc_curve_vertex(curve, fc_curve_wrap(curve, vertex + count));
		FcVertex centre = {ball, FC_WORD_BOXES};

		for (int32_t axis = 0; axis < dimensions; axis++)
			ball[(size_t) axis * FC_WORD_BOXES] =
				(fc_vertex_at(from, axis) + fc_vertex_at(to, axis)) / 2;

		double furthest = fc_estimate_squared_distance(to, centre, dimensions);

		for (int32_t part; count > 0; count -= part, vertex = fc_curve_wrap(curve, vertex + part))
		{
			part = FC_MIN(count, curve->count - vertex);
			furthest = furthest_vertex(curve, vertex, part, centre, furthest, dimensions);
		}
		ball[(size_t) dimensions * FC_WORD_BOXES] = sqrt(furthest);
	}
}

static KERNEL_TARGET void
measure_balls(const FcCurve *curve, int32_t first, int32_t end, int32_t size, double *balls)
{
	FcCurve own = *curve;

	if (own.dimensions == 2)
		enclose_edges(&own, first % own.count, end - first, size, balls, 2);
	else
		enclose_edges(&own, first % own.count, end - first, size, balls, own.dimensions);
}

LANE_FUNCTION FcBoxKinds
compare_balls(const double *ball, const double *balls, double inside, double outside,
			  int32_t dimensions)
{
	FcBoxKinds kinds = {0, 0};

#pragma GCC unroll 8
	for (int32_t box = 0; box < FC_WORD_BOXES; box += LANES)
	{
		Vertices others = {{balls + box, FC_WORD_BOXES}, true};
		Reals near = inside - load(others, dimensions);
		Reals far = outside + load(others, dimensions);
		Reals apart = broadcast(-0.0);

#pragma GCC unroll 3
		for (int32_t axis = 0; axis < dimensions; axis++)
		{
			Reals gap = load(others, axis) - ball[(size_t) axis * FC_WORD_BOXES];

			apart += gap * gap;
		}

		/* A product keeps the sign of a distance that is below zero. */
		Reals squared_near = near * (Reals) ((Words) near & INT64_MAX);

		kinds.free |= (uint64_t) LANES_BELOW(apart, squared_near) << box;
		kinds.blocked |= (uint64_t) LANES_BELOW(far * far, apart) << box;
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
