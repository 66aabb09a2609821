/*
 * The loops of loops.h, in the compiler's vector types. The file that includes this defines
 * LOOPS_TARGET and LANES, and LANES_MIN and LANES_MAX, which do in each lane what FC_MIN and FC_MAX
 * do. So do FLOATS_MIN and FLOATS_MAX, and FLOATS_AT_MOST gives a bit for each lane.
 */
#ifndef FC_FIT_LOOPS_LANES_H
#define FC_FIT_LOOPS_LANES_H

#include <float.h>

#include "core/fit/loops.h"

typedef double Reals __attribute__((vector_size(LANES * 8), aligned(8), may_alias));
typedef int64_t Words __attribute__((vector_size(LANES * 8), aligned(8), may_alias));
typedef float Floats __attribute__((vector_size(LANES * 8), aligned(4), may_alias));

#define FLOATS_AT(address) (*(const Floats *) (address))
#define REALS_AT(address) (*(Reals *) (address))
#define CHOOSE(mask, yes, no)                                                                      \
	((Reals) (((Words) (mask) & (Words) (yes)) | (~(Words) (mask) & (Words) (no))))

FC_INLINE LOOPS_TARGET Reals
broadcast(double value)
{
	return value - (Reals){0};
}

FC_INLINE LOOPS_TARGET Reals
magnitudes(Reals values)
{
	return (Reals) ((Words) values & INT64_MAX);
}

FC_INLINE LOOPS_TARGET double
least_lane(Reals values)
{
	double least = values[0];

#pragma GCC unroll 8
	for (int lane = 1; lane < LANES; lane++)
		least = FC_MIN(least, values[lane]);
	return least;
}

/* Turns the step from an edge's start to a point into the step from the edge's nearest point. */
FC_INLINE LOOPS_TARGET void
shorten(Reals *x, Reals *y, Reals step_x, Reals step_y, Reals inverse_square)
{
	Reals foot = (*x * step_x + *y * step_y) * inverse_square;

	foot = LANES_MAX(foot, broadcast(0));
	foot = LANES_MIN(foot, broadcast(1));
	*x -= step_x * foot;
	*y -= step_y * foot;
}

/* For the edges of a group from one on. A point needs less arithmetic than a patch. */
FC_INLINE LOOPS_TARGET Reals
squared_gaps(const FcEdgeGroup *group, int first, const FcPatch *patch, double doubt, bool is_point)
{
	Reals x = patch->middle.x - REALS_AT(group->from_x + first);
	Reals y = patch->middle.y - REALS_AT(group->from_y + first);

	shorten(&x, &y, REALS_AT(group->step_x + first), REALS_AT(group->step_y + first),
			REALS_AT(group->inverse_square + first));

	Reals square = x * x + y * y;

	if (is_point)
		return square;

	Reals lead = square - doubt -
				 (magnitudes(x * patch->along.x + y * patch->along.y) +
				  magnitudes(x * patch->across.x + y * patch->across.y));

	lead = LANES_MAX(lead, broadcast(0));
	return lead * lead / (square + DBL_MIN);
}

FC_INLINE LOOPS_TARGET FcNearestEdge
scan_groups(const FcEdgeGroup *groups, int32_t count, const FcPatch *patch, double doubt,
			bool is_point)
{
	static const double first_edges[FC_GROUP] = {0, 1, 2, 3, 4, 5, 6, 7};
	Reals edges = REALS_AT(first_edges);
	Reals nearest = edges;
	Reals least = broadcast(INFINITY);

	for (const FcEdgeGroup *group = groups; group < groups + count; group++)
#pragma GCC unroll 4
		for (int first = 0; first < FC_GROUP; first += LANES)
		{
			Reals gaps = squared_gaps(group, first, patch, doubt, is_point);

			nearest = CHOOSE(gaps < least, edges, nearest);
			least = LANES_MIN(gaps, least);
			edges += LANES;
		}

	double gap = least_lane(least);

	return (FcNearestEdge){gap, (int32_t) least_lane(CHOOSE(least == gap, nearest, edges))};
}

static LOOPS_TARGET FcNearestEdge
find_nearest(const FcEdgeGroup *groups, int32_t count, const FcPatch *patch, double doubt)
{
	if (doubt == 0)
		return scan_groups(groups, count, patch, 0, true);
	return scan_groups(groups, count, patch, doubt, false);
}

/* Two edges that meet agree on which side of a ray their vertex is, so none is counted twice. */
static LOOPS_TARGET void
approach_edge(FcPointGroup *groups, int32_t count, const FcOutlineEdge *edge, double end_y)
{
	FcOutlineEdge own = *edge;
	FcVector upwards = fc_vector_times(own.step, own.step.y < 0 ? -1 : 1);

	for (FcPointGroup *group = groups; group < groups + count; group++)
		for (int first = 0; first < FC_GROUP; first += LANES)
		{
			Reals height = REALS_AT(group->y + first);
			Reals x = REALS_AT(group->x + first) - own.from.x;
			Reals y = height - own.from.y;
			Words is_level = (Words) (height < own.from.y) ^ (Words) (height < end_y);

			*(Words *) (group->inside + first) ^=
				is_level & (Words) (x * upwards.y < y * upwards.x);
			shorten(&x, &y, broadcast(own.step.x), broadcast(own.step.y),
					broadcast(own.inverse_square));

			Reals square = x * x + y * y;

			REALS_AT(group->squared_gap + first) =
				LANES_MIN(square, REALS_AT(group->squared_gap + first));
		}
}

FC_INLINE LOOPS_TARGET Floats
float_magnitudes(Floats values)
{
	return (Floats) ((Words) values & 0x7FFFFFFF7FFFFFFF);
}

typedef struct Vectors
{
	Floats x;
	Floats y;
} Vectors;

/* Adds the bits of the sides between some vertices and edges, from a row of the word on. */
FC_INLINE LOOPS_TARGET void
test_sides(Vectors vertex, Vectors from, Vectors step, Floats inverse_square, const FcMesh *mesh,
		   int row, uint64_t *open)
{
	Floats zero = {0};
	Floats x = vertex.x - from.x;
	Floats y = vertex.y - from.y;
	Floats foot = (x * step.x + y * step.y) * inverse_square;

	foot = FLOATS_MAX(foot, zero);
	foot = FLOATS_MIN(foot, zero + 1);
	x -= step.x * foot;
	y -= step.y * foot;

	Floats square = x * x + y * y;
	Floats lead = square - mesh->doubt -
				  float_magnitudes(x * (vertex.y * mesh->leeway) - y * (vertex.x * mesh->leeway));

	lead = FLOATS_MAX(lead, zero);
	open[FC_IN_RANGE] |= (uint64_t) FLOATS_AT_MOST(lead * lead, square * mesh->squared_eps) << row;
	open[FC_IN_MIDDLE] |= (uint64_t) FLOATS_AT_MOST(square, mesh->squared_middle_eps - zero) << row;
}

static LOOPS_TARGET void
open_sides(const FcRowGroup *groups, int32_t rows, const FcColumnEdge *edge, const FcMesh *mesh,
		   FcOpenSides *sides)
{
	Floats zero = {0};
	Vectors from = {edge->from_x - zero, edge->from_y - zero};
	Vectors step = {edge->step_x - zero, edge->step_y - zero};
	Floats inverse_square = edge->inverse_square - zero;
	FcMesh own = *mesh;

	for (; rows > 0; rows -= FC_WORD_ROWS, groups += FC_WORD_ROWS / FC_ROW_GROUP)
	{
		FcOpenSides open = {{0}, {0}};

#pragma GCC unroll 4
		for (int row = 0; row < FC_WORD_ROWS; row += 2 * LANES)
		{
			if (row >= rows)
				break;

			const FcRowGroup *group = &groups[row / FC_ROW_GROUP];
			int lane = row % FC_ROW_GROUP;
			Vectors end = {FLOATS_AT(group->end_x + lane), FLOATS_AT(group->end_y + lane)};
			Vectors back = {FLOATS_AT(group->back_x + lane), FLOATS_AT(group->back_y + lane)};

			test_sides(from, end, back, FLOATS_AT(group->inverse_square + lane), &own, row,
					   open.left);
			test_sides(end, from, step, inverse_square, &own, row, open.top);
		}
		*sides++ = open;
	}
}

#endif
