/* Measures single leashes in doubles, and in integers only where it matters. */
#include "core/decide/leash.h"

#include "core/exact/exact.h"
#include "core/kernel/estimate.h"

/* ---- The ends of lines ---- */

/* From a to b, where the walk starts or where it finishes. */
static FcEdge
leash_at(const FcCurve *a, const FcCurve *b, bool reversed, bool finish)
{
	return (FcEdge){fc_curve_vertex(a, finish ? a->count - 1 : 0),
					fc_curve_vertex(b, finish != reversed ? b->count - 1 : 0)};
}

static double
estimated_length(FcEdge leash, int32_t dimensions)
{
	return sqrt(fc_estimate_squared_distance(leash.from, leash.to, dimensions));
}

double
fc_ends_estimate(const FcCurve *a, const FcCurve *b, bool reversed)
{
	double start = estimated_length(leash_at(a, b, reversed, false), a->dimensions);
	double finish = estimated_length(leash_at(a, b, reversed, true), a->dimensions);

	return FC_MAX(start, finish);
}

double
fc_ends_distance(FcWork *work, const FcCurve *a, const FcCurve *b, bool reversed)
{
	double too_short = fc_ends_estimate(a, b, reversed) - 4 * fc_estimate_error(a, b);
	double longer = 0;

	for (int finish = 0; finish < 2; finish++)
	{
		FcEdge leash = leash_at(a, b, reversed, finish);

		if (estimated_length(leash, a->dimensions) >= too_short &&
			!fc_vertices_equal(leash.from, leash.to, a->dimensions))
			longer = fmax(longer, fc_exact_edge_distance(work, (FcEdge){leash.to, leash.to},
														 leash.from, a->dimensions));
	}
	return longer;
}

bool
fc_ends_within(FcWork *work, const FcCurve *a, const FcCurve *b, bool reversed, double eps)
{
	double estimate = fc_ends_estimate(a, b, reversed);

	if (fabs(estimate - eps) > 2 * fc_estimate_error(a, b))
		return estimate < eps;
	return fc_ends_distance(work, a, b, reversed) <= eps;
}

/* ---- The longest leash ---- */

/*
 * A vertex is of no interest once any edge is found within the longest leash so far, and such an
 * edge is usually at or near the one that served the vertex before. Only a new record needs a look
 * at the whole curve. A few vertices far apart go first, so that records are rare by the time all
 * are tried.
 */

/* Each round takes so many times as many vertices as the one before. */
#define REFINEMENT 8

/* The edges that may be looked at, for each vertex of the curves. */
#define EDGES_PER_VERTEX 64

/* Looks ever further to both sides of an edge, until one is near enough or all have been seen. */
static FcNearest
near_enough(FcWork *work, const FcCurve *curve, FcVertex vertex, int32_t edge, double squared_limit,
			int64_t *budget)
{
	FcNearest nearest = {edge, INFINITY};
	int32_t count = curve->edge_count;

	for (int32_t radius = 4; radius < count / 4; radius *= 4)
	{
		int32_t first = FC_MAX(edge - radius, 0);
		int32_t end = FC_MIN(edge + radius, count);

		fc_kernel(work)->find_nearest(curve, vertex, first, end, &nearest);
		fc_work_spend(work, (int64_t) (end - first) * curve->dimensions);
		*budget -= end - first;
		if (nearest.squared_gap <= squared_limit)
			return nearest;
	}
	*budget -= count;
	return fc_estimate_nearest(work, curve, vertex);
}

/* One round over the vertices of one curve, so many apart. */
static void
try_vertices(FcWork *work, const FcCurve *vertices, int32_t stride, const FcCurve *edges,
			 FcObstacle *longest, int64_t *budget)
{
	int32_t edge = 0;

	for (int32_t i = stride / 2; *budget > 0 && i < vertices->count; i += stride)
	{
		FcVertex vertex = fc_curve_vertex(vertices, i);

		fc_work_spend(work, edges->dimensions);
		if (fc_estimate_squared_edge_distance(fc_curve_edge(edges, edge), vertex,
											  edges->dimensions) <= longest->squared_value)
			continue;

		FcNearest nearest = near_enough(work, edges, vertex, edge, longest->squared_value, budget);

		edge = nearest.edge;
		if (nearest.squared_gap > longest->squared_value)
			*longest = (FcObstacle){edges, vertices, edge, i, i, nearest.squared_gap};
	}
}

void
fc_hausdorff_lengthen(FcWork *work, const FcCurve *a, const FcCurve *b, FcObstacle *longest)
{
	int64_t budget = (int64_t) EDGES_PER_VERTEX * (a->count + b->count);
	int32_t stride = 1;

	while (stride < FC_MAX(a->count, b->count) / (2 * REFINEMENT))
		stride *= REFINEMENT;
	for (; stride > 0; stride /= REFINEMENT)
	{
		try_vertices(work, a, stride, b, longest, &budget);
		try_vertices(work, b, stride, a, longest, &budget);
	}
}
