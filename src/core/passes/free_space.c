/* Finds free intervals by the kernel, and turns to integers for what that leaves open. */
#include "core/passes/free_space.h"

#include <math.h>

#include "core/exact/exact.h"
#include "core/kernel/estimate.h"

#define ROWS_SKIPPED_AT_ONCE 64

static FcEdge
side_edge(const FcFreeSpace *space, FcOrientation side, int32_t edge)
{
	const FcCurve *curve = side == FC_HORIZONTAL ? space->columns : space->rows;

	return fc_curve_edge(curve, fc_curve_wrap(curve, edge));
}

/* The curve whose vertices make the intervals on such a side. */
static const FcCurve *
vertex_curve(const FcFreeSpace *space, FcOrientation side)
{
	return side == FC_HORIZONTAL ? space->rows : space->columns;
}

static FcVertex
side_vertex(const FcFreeSpace *space, FcOrientation side, int32_t vertex)
{
	const FcCurve *curve = vertex_curve(space, side);

	return fc_curve_vertex(curve, fc_curve_wrap(curve, vertex));
}

void
fc_space_sides(const FcFreeSpace *space, int32_t column, int32_t row, FcSides *sides)
{
	FcColumn wrapped = fc_space_column(space, column);

	fc_work_spend(space->work, (int64_t) FC_STRIP_CELLS * space->rows->dimensions);
	if (!space->work->tuning.force_exact)
	{
		fc_kernel(space->work)->find_sides(&wrapped, fc_curve_wrap(space->rows, row), sides);
		return;
	}
	for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell++)
		sides->top_low[cell] = sides->top_high[cell] = sides->right_low[cell] =
			sides->right_high[cell] = FC_UNSURE;
}

static FcPosition
to_position(bool is_root, double fraction, int32_t vertex, int kind)
{
	if (is_root)
		return fc_position_root(fraction, vertex, kind);
	return fraction == 0 ? FC_EDGE_START : FC_EDGE_END;
}

FcInterval
fc_space_exact_interval(const FcFreeSpace *space, FcOrientation side, int32_t edge, int32_t vertex)
{
	FcExactInterval exact =
		fc_exact_interval(space->work, side_edge(space, side, edge),
						  side_vertex(space, side, vertex), space->rows->dimensions, space->eps);
	int32_t label = fc_curve_wrap(vertex_curve(space, side), vertex);

	if (!exact.is_free)
		return (FcInterval){FC_BLOCKED, FC_BLOCKED};
	return (FcInterval){to_position(exact.low_is_root, exact.low, label, FC_ENTERS),
						to_position(exact.high_is_root, exact.high, label, FC_LEAVES)};
}

static FcRoot
to_root(const FcFreeSpace *space, FcOrientation side, FcPosition position)
{
	return (FcRoot){side_vertex(space, side, fc_position_vertex(position)),
					fc_position_kind(position) == FC_LEAVES};
}

bool
fc_space_exactly_ordered(const FcFreeSpace *space, FcOrientation side, int32_t edge,
						 FcPosition first, FcPosition second)
{
	/* A root lies strictly inside its edge. */
	if (first == FC_EDGE_START || second == FC_EDGE_END)
		return true;
	if (first == FC_EDGE_END || second == FC_EDGE_START)
		return false;

	FcRoot a = to_root(space, side, first);
	FcRoot b = to_root(space, side, second);
	int32_t dimensions = space->rows->dimensions;

	if (a.leaves <= b.leaves && fc_vertices_equal(a.vertex, b.vertex, dimensions))
		return true;
	return fc_exact_roots_ordered(space->work, side_edge(space, side, edge), a, b, dimensions,
								  space->eps);
}

/* Whether the vertex is too far from all those rows, with the estimate's error to spare. */
static bool
are_all_blocked(const FcFreeSpace *space, int32_t vertex, int32_t first_row, int32_t end_row)
{
	double beyond = space->eps + 2 * fc_estimate_error(space->columns, space->rows);
	FcNearest nearest = {0, INFINITY};

	if (space->work->tuning.force_exact)
		return false;
	fc_work_spend(space->work, (int64_t) (end_row - first_row) * space->rows->dimensions);
	fc_kernel(space->work)
		->find_nearest(space->rows, side_vertex(space, FC_VERTICAL, vertex), first_row, end_row,
					   &nearest);
	return nearest.squared_gap > beyond * beyond;
}

static void
add_openings(const FcFreeSpace *space, int32_t column, int32_t first_row, int32_t end_row,
			 FcOpenings *openings)
{
	FcSides sides;

	FC_RESERVE(space->work, openings, end_row - first_row);
	for (int32_t row = first_row; row < end_row; row++)
	{
		int32_t cell = (row - first_row) % FC_STRIP_CELLS;
		FcOpening *opening = &openings->items[openings->count];

		if (cell == 0)
			fc_space_sides(space, column, row, &sides);
		opening->edge = row;
		openings->count +=
			fc_space_side(space, FC_VERTICAL, column, row, &sides, cell, &opening->interval);
	}
}

FcOpenings
fc_space_openings(const FcFreeSpace *space, int32_t vertex)
{
	int32_t column = vertex + space->columns->count - 1;
	FcOpenings openings = {0};

	for (int32_t first = 0; first < space->rows->edge_count; first += ROWS_SKIPPED_AT_ONCE)
	{
		int32_t end = FC_MIN(space->rows->edge_count, first + ROWS_SKIPPED_AT_ONCE);

		if (!are_all_blocked(space, vertex, first, end))
			add_openings(space, column, first, end, &openings);
	}
	return openings;
}
