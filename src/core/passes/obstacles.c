/*
 * Keeps a random sample of obstacles, and drops those that cannot matter.
 *
 * Most blocked sides are only the rim of the free space, and nothing changes when they open. A new
 * way opens at a saddle: a side whose two cells both have free points already, because both edges
 * of the vertex lead nearer to the point that it faces. Where only the onward edge leads away, the
 * saddle that paths must pass next is at the top of that rise.
 */
#include "core/passes/obstacles.h"

#include "core/exact/exact.h"
#include "core/kernel/estimate.h"

/* An edge at right angles to the leash leads neither nearer nor away, whatever rounding says. */
#define SMALLEST_SQUARED_COSINE 0x1p-40

/* On a smooth, dense curve, paths are blocked up to so many vertices before the saddle. */
#define LONGEST_RISE 256

void
fc_obstacles_begin(FcObstacles *obstacles, double least, double most)
{
	obstacles->least = least;
	obstacles->most = most;
	obstacles->seen = obstacles->random = 0;
}

static inline bool
is_of_interest(const FcObstacles *obstacles, double squared_value)
{
	return squared_value >= obstacles->least * obstacles->least &&
		   squared_value <= obstacles->most * obstacles->most;
}

/* Reservoir sampling, so that the sample's median splits all that were seen about evenly. */
static void
offer(FcObstacles *obstacles, FcObstacle obstacle)
{
	uint64_t slot = obstacles->seen++;

	if (slot >= FC_OBSTACLE_SAMPLE)
	{
		obstacles->random = obstacles->random * UINT64_C(6364136223846793005) + 1;
		slot = (obstacles->random >> 24) % obstacles->seen;
	}
	if (slot < FC_OBSTACLE_SAMPLE)
		obstacles->sample[slot] = obstacle;
}

/* Whether the way from a vertex to its neighbour leads away from a point of the edge. */
FC_INLINE bool
leads_away(FcEdge way, FcEdge edge, double fraction, double squared_gap, int32_t dimensions)
{
	double along = fc_estimate_product(way, (FcEdge){way.from, edge.from}, dimensions) +
				   fraction * fc_estimate_product(way, edge, dimensions);

	return along < 0 && along * along > SMALLEST_SQUARED_COSINE * squared_gap *
											fc_estimate_product(way, way, dimensions);
}

static inline FcVertex
vertex_before(const FcCurve *curve, int32_t vertex)
{
	return fc_curve_vertex(curve, (vertex == 0 ? curve->count : vertex) - 1);
}

/* Offers the saddle at a blocked side, or the one that the next few vertices rise to. */
FC_INLINE void
note_vertex(FcObstacles *obstacles, FcObstacle obstacle, int32_t dimensions)
{
	FcEdge edge = fc_curve_edge(obstacle.edges, obstacle.edge);

	for (int steps = 0; steps < LONGEST_RISE; steps++)
	{
		FcEdge onward = fc_curve_edge(obstacle.vertices, obstacle.first);
		FcEdge back = {onward.from, vertex_before(obstacle.vertices, obstacle.first)};
		double foot = fc_estimate_foot(edge, onward.from, 0, 1, dimensions);

		obstacle.squared_value = fc_estimate_squared_gap(edge, onward.from, foot, dimensions);
		if (!is_of_interest(obstacles, obstacle.squared_value) ||
			leads_away(back, edge, foot, obstacle.squared_value, dimensions))
			return;
		if (!leads_away(onward, edge, foot, obstacle.squared_value, dimensions))
		{
			offer(obstacles, obstacle);
			return;
		}
		obstacle.first = obstacle.second = fc_curve_wrap(obstacle.vertices, obstacle.first + 1);
	}
}

void
fc_obstacles_note_vertex(FcObstacles *obstacles, const FcCurve *edges, int32_t edge,
						 const FcCurve *vertices, int32_t vertex)
{
	int32_t wrapped = fc_curve_wrap(vertices, vertex);
	FcObstacle obstacle = {edges, vertices, fc_curve_wrap(edges, edge), wrapped, wrapped, 0};

	if (edges->dimensions == 2)
		note_vertex(obstacles, obstacle, 2);
	else
		note_vertex(obstacles, obstacle, edges->dimensions);
}

void
fc_obstacles_note_line(FcWork *work, FcObstacles *obstacles, const FcCurve *edges,
					   const FcCurve *vertices, int32_t vertex)
{
	for (int32_t edge = 0; edge < edges->count; edge++)
	{
		fc_obstacles_note_vertex(obstacles, edges, edge, vertices, vertex);
		fc_work_spend(work, edges->dimensions);
	}
}

/* The squared distance from two vertices to the point of an edge that is equally far from both. */
static double
squared_bisector_distance(FcEdge edge, FcEdge between, int32_t dimensions)
{
	double twice_offset =
		fc_estimate_product(between, (FcEdge){edge.from, between.from}, dimensions) +
		fc_estimate_product(between, (FcEdge){edge.from, between.to}, dimensions);
	double bisector = twice_offset / (2 * fc_estimate_product(between, edge, dimensions));

	return fc_estimate_squared_gap(edge, between.from, bisector, dimensions);
}

bool
fc_obstacles_note_order(FcObstacles *obstacles, const FcCurve *edges, int32_t edge,
						const FcCurve *vertices, FcPosition from, FcPosition to)
{
	if (fc_position_kind(from) != FC_ENTERS || fc_position_kind(to) != FC_LEAVES ||
		from + 2 * FC_POSITION_ERROR < to)
		return false;

	FcObstacle obstacle = {edges,
						   vertices,
						   fc_curve_wrap(edges, edge),
						   fc_curve_wrap(vertices, fc_position_vertex(from)),
						   fc_curve_wrap(vertices, fc_position_vertex(to)),
						   0};
	FcEdge between = {fc_curve_vertex(vertices, obstacle.first),
					  fc_curve_vertex(vertices, obstacle.second)};

	obstacle.squared_value =
		squared_bisector_distance(fc_curve_edge(edges, obstacle.edge), between, edges->dimensions);
	if (is_of_interest(obstacles, obstacle.squared_value))
		offer(obstacles, obstacle);
	return true;
}

void
fc_obstacles_turn_back(FcObstacles *obstacles, const FcCurve *reversed, const FcCurve *curve)
{
	for (uint64_t i = 0; i < FC_MIN(obstacles->seen, FC_OBSTACLE_SAMPLE); i++)
	{
		FcObstacle *obstacle = &obstacles->sample[i];

		if (obstacle->edges == reversed)
		{
			obstacle->edges = curve;
			obstacle->edge = curve->count - 1 - obstacle->edge;
		}
		if (obstacle->vertices == reversed)
		{
			obstacle->vertices = curve;
			obstacle->first = fc_curve_wrap(curve, curve->count - obstacle->first);
			obstacle->second = fc_curve_wrap(curve, curve->count - obstacle->second);
		}
	}
}

/* Selection sort, since the items are few and large. */
int
fc_obstacles_sort(FcObstacles *obstacles)
{
	int count = (int) FC_MIN(obstacles->seen, FC_OBSTACLE_SAMPLE);
	FcObstacle *sample = obstacles->sample;

	for (int i = 0; i + 1 < count; i++)
	{
		FcObstacle displaced = sample[i];
		int least = i;

		for (int j = i + 1; j < count; j++)
			least = sample[j].squared_value < sample[least].squared_value ? j : least;
		sample[i] = sample[least];
		sample[least] = displaced;
	}
	return count;
}

double
fc_obstacle_critical_value(FcWork *work, const FcObstacle *obstacle)
{
	FcEdge edge = fc_curve_edge(obstacle->edges, obstacle->edge);
	FcVertex first = fc_curve_vertex(obstacle->vertices, obstacle->first);

	if (obstacle->first == obstacle->second)
		return fc_exact_edge_distance(work, edge, first, obstacle->edges->dimensions);
	return fc_exact_bisector_distance(work, edge, first,
									  fc_curve_vertex(obstacle->vertices, obstacle->second),
									  obstacle->edges->dimensions);
}
