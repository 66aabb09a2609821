/* The kernel's search for the edge nearest to a vertex. */
#ifndef FC_KERNEL_LANES_NEAREST_H
#define FC_KERNEL_LANES_NEAREST_H

#include "core/kernel/lanes.h"

/*
 * Keeps the nearest of the lanes' edges and the one found before. Ties go to the first edge, so
 * that the result does not depend on the number of lanes. Two minima need no branch, which for a
 * small curve would cost as much as the scan.
 */
LANE_FUNCTION void
keep_nearest_lane(Reals gaps, Words edges, FcNearest *nearest)
{
	double least = nearest->squared_gap;

	for (int lane = 0; lane < LANES; lane++)
		least = FC_MIN(gaps[lane], least);

	Words tied = choose(WHERE(gaps == least), edges, all_lanes(INT32_MAX));
	int64_t first = nearest->squared_gap == least ? nearest->edge : INT32_MAX;

	for (int lane = 0; lane < LANES; lane++)
		first = FC_MIN(tied[lane], first);
	*nearest = (FcNearest){(int32_t) first, least};
}

LANE_FUNCTION void
scan_edges(const FcCurve *curve, Vertices vertex, int32_t first, int32_t end, FcNearest *nearest,
		   int32_t dimensions)
{
	Reals best = broadcast(INFINITY);
	Words best_edge = {0};

	for (int32_t edge = first; edge < end; edge += LANES)
	{
		Vertices from = {fc_curve_vertex(curve, edge), true};
		Vertices to = {fc_curve_vertex(curve, edge + 1), true};
		Products sums = products(from, to, vertex, dimensions);
		Reals foot = sums.along / sums.length;
		Words clamped =
			choose(WHERE(foot > 1), (Words) broadcast(1), (Words) foot & WHERE(foot > 0));
		Reals gap = squared_gap(from, to, vertex, (Reals) clamped, dimensions);
		Words nearer = WHERE(gap < best) & WHERE(lane_numbers(edge) < end);

		best = (Reals) choose(nearer, (Words) gap, (Words) best);
		best_edge = choose(nearer, lane_numbers(edge), best_edge);
	}
	keep_nearest_lane(best, best_edge, nearest);
}

static KERNEL_TARGET void
find_nearest(const FcCurve *curve, FcVertex vertex, int32_t first, int32_t end, FcNearest *nearest)
{
	if (curve->dimensions == 2)
		scan_edges(curve, (Vertices){vertex, false}, first, end, nearest, 2);
	else
		scan_edges(curve, (Vertices){vertex, false}, first, end, nearest, curve->dimensions);
}

#endif
