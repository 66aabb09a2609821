#include "core/obstacles.h"

#include "core/estimate.h"
#include "core/exact.h"

static bool
is_too_far_kind(FcObstacle obstacle)
{
	return obstacle.first.first == obstacle.second.first;
}

static double
squared_opening(FcObstacle obstacle, int32_t dimensions)
{
	FcEdge edge = obstacle.edge;

	if (is_too_far_kind(obstacle))
		return fc_estimate_squared_edge_distance(edge, obstacle.first, dimensions);

	FcEdge between = {obstacle.first, obstacle.second};
	double twice_offset =
		fc_estimate_product(between, (FcEdge){edge.from, obstacle.first}, dimensions) +
		fc_estimate_product(between, (FcEdge){edge.from, obstacle.second}, dimensions);
	double bisector = twice_offset / (2 * fc_estimate_product(between, edge, dimensions));

	return fc_estimate_squared_gap(edge, obstacle.first, bisector, dimensions);
}

/* Reservoir sampling, so that the sample's median splits all that were seen about evenly. */
void
fc_obstacles_note(FcObstacles *obstacles, FcObstacle obstacle)
{
	if (squared_opening(obstacle, obstacles->dimensions) > obstacles->limit * obstacles->limit)
		return;

	uint64_t slot = obstacles->seen++;

	if (slot >= FC_OBSTACLE_SAMPLE)
	{
		obstacles->random = obstacles->random * UINT64_C(6364136223846793005) + 1;
		slot = (obstacles->random >> 24) % obstacles->seen;
	}
	if (slot < FC_OBSTACLE_SAMPLE)
		obstacles->sample[slot] = obstacle;
}

static double
critical_value(FcWork *work, FcObstacle obstacle, int32_t dimensions)
{
	if (is_too_far_kind(obstacle))
		return fc_exact_edge_distance(work, obstacle.edge, obstacle.first, dimensions);
	return fc_exact_bisector_distance(work, obstacle.edge, obstacle.first, obstacle.second,
									  dimensions);
}

int
fc_obstacles_critical_values(FcWork *work, const FcObstacles *obstacles, double *values)
{
	int count = (int) FC_MIN(obstacles->seen, FC_OBSTACLE_SAMPLE);

	for (int i = 0; i < count; i++)
	{
		double value = critical_value(work, obstacles->sample[i], obstacles->dimensions);
		int slot = i;

		for (; slot > 0 && values[slot - 1] > value; slot--)
			values[slot] = values[slot - 1];
		values[slot] = value;
	}
	return count;
}
