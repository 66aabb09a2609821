/* Distances in plain doubles. They guide searches, and decide only with their error to spare. */
#ifndef FC_KERNEL_ESTIMATE_H
#define FC_KERNEL_ESTIMATE_H

#include "core/base/extents.h"
#include "core/kernel/kernel.h"

FC_INLINE double
fc_estimate_squared_distance(FcVertex a, FcVertex b, int32_t dimensions)
{
	double sum = -0.0;

	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		double gap = fc_vertex_at(a, axis) - fc_vertex_at(b, axis);

		sum += gap * gap;
	}
	return sum;
}

/* The scalar product of two edges. */
FC_INLINE double
fc_estimate_product(FcEdge a, FcEdge b, int32_t dimensions)
{
	double sum = -0.0;

	for (int32_t axis = 0; axis < dimensions; axis++)
		sum += (fc_vertex_at(a.to, axis) - fc_vertex_at(a.from, axis)) *
			   (fc_vertex_at(b.to, axis) - fc_vertex_at(b.from, axis));
	return sum;
}

/* The fraction of the edge, from low to high, that is nearest to the vertex. Never NaN. */
FC_INLINE double
fc_estimate_foot(FcEdge edge, FcVertex vertex, double low, double high, int32_t dimensions)
{
	double foot = fc_estimate_product(edge, (FcEdge){edge.from, vertex}, dimensions) /
				  fc_estimate_product(edge, edge, dimensions);

	foot = FC_MAX(foot, low);
	return FC_MIN(foot, high);
}

/* The squared distance from the vertex to the point at a fraction of the edge. */
FC_INLINE double
fc_estimate_squared_gap(FcEdge edge, FcVertex vertex, double fraction, int32_t dimensions)
{
	double sum = -0.0;

	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		double origin = fc_vertex_at(edge.from, axis);
		double gap = (fc_vertex_at(vertex, axis) - origin) -
					 fraction * (fc_vertex_at(edge.to, axis) - origin);

		sum += gap * gap;
	}
	return sum;
}

FC_INLINE double
fc_estimate_squared_edge_distance(FcEdge edge, FcVertex vertex, int32_t dimensions)
{
	double foot = fc_estimate_foot(edge, vertex, 0, 1, dimensions);

	return fc_estimate_squared_gap(edge, vertex, foot, dimensions);
}

/*
 * A bound on the error of any distance above between points of these curves. No difference of
 * coordinates exceeds the box round both, and the constant covers underflow in the squares.
 */
static inline double
fc_estimate_error(const FcCurve *a, const FcCurve *b)
{
	return fc_rounding_factor(a->dimensions) * fc_extents_span(a, b) + 0x1p-490;
}

/* The edge of the curve that seems nearest to the vertex. */
static inline FcNearest
fc_estimate_nearest(FcWork *work, const FcCurve *curve, FcVertex vertex)
{
	const int32_t chunk = 4096;
	FcNearest nearest = {0, __builtin_inf()};

	for (int32_t first = 0; first < curve->edge_count; first += chunk)
	{
		int32_t end = FC_MIN(curve->edge_count, first + chunk);

		fc_kernel(work)->find_nearest(curve, vertex, first, end, &nearest);
		fc_work_spend(work, (int64_t) (end - first) * curve->dimensions);
	}
	return nearest;
}

#endif
