/* The kernel's free intervals. docs/algorithm.md proves the error bounds. */
#ifndef FC_KERNEL_LANES_INTERVALS_H
#define FC_KERNEL_LANES_INTERVALS_H

#include "core/kernel/lanes.h"

/* Below this squared length of an edge, underflow could break the error bound. */
#define SHORTEST_FILTERED 0x1p-800

typedef struct Intervals
{
	Words low;
	Words high;
} Intervals;

/* From 2 to 4 a double's bits count in steps of 2^-51, so one addition makes fixed point. */
LANE_FUNCTION Words
root_positions(Reals fraction, Words vertex, int kind)
{
	Bits steps = (Bits) (fraction + 2.5) - (Bits) broadcast(2);

	return ((Words) (steps << (FC_FRACTION_BITS - 51)) & ~FC_LABEL_MASK) |
		   vertex << FC_VERTEX_SHIFT | kind;
}

LANE_FUNCTION Reals
root_of_magnitude(Reals square)
{
	return LANES_SQRT((Reals) ((Words) square & INT64_MAX));
}

/*
 * The floating-point filter. Wherever a squared distance is near enough to eps^2 to matter, its
 * computed value is off by less than doubt. The roots are foot -+ half, and half^2 is off by less
 * than doubt / length, so half by less than that over half.
 */
LANE_FUNCTION Intervals
filtered_intervals(Vertices from, Vertices to, Vertices vertex, Words label, double eps,
				   int32_t dimensions)
{
	Products sums = products(from, to, vertex, dimensions);
	Reals inverse = 1 / sums.length;
	Reals foot = sums.along * inverse;
	Reals spare = eps * eps - squared_gap(from, to, vertex, foot, dimensions);
	Reals half = root_of_magnitude(spare * inverse);
	Reals drift = fc_rounding_factor(dimensions) * (eps + sums.extent);
	Reals doubt = drift * (eps + drift);

	Reals inside = eps * eps - doubt;
	Reals outside = eps * eps + doubt;
	Words start_in = WHERE(sums.to_start < inside);
	Words end_in = WHERE(sums.to_end < inside);
	Words start_out = WHERE(sums.to_start > outside);
	Words end_out = WHERE(sums.to_end > outside);
	Words filtered = WHERE(sums.length > SHORTEST_FILTERED);
	Words foot_on_edge = WHERE(foot > 0) & WHERE(foot < 1);
	Words roots_known = WHERE(spare > doubt) & WHERE(half < INFINITY) &
						WHERE(doubt * inverse < FC_FRACTION_ERROR / 2 * half);

	Words is_blocked = start_out & end_out & (~foot_on_edge | WHERE(spare < -doubt));
	Words is_cut =
		(start_in & end_out) | (start_out & end_in) | (start_out & end_out & foot_on_edge);
	Words is_free = (start_in & end_in) | (is_cut & roots_known);
	Words low = ~start_in & root_positions(foot - half, label, FC_ENTERS);

	return (Intervals){
		choose(is_free & filtered, low,
			   choose(is_blocked & filtered, all_lanes(FC_BLOCKED), all_lanes(FC_UNSURE))),
		choose(end_in, all_lanes(FC_EDGE_END), root_positions(foot + half, label, FC_LEAVES))};
}

/* On a grid nothing is rounded before the square root, so ties cost nothing. See exact.h. */
LANE_FUNCTION Intervals
grid_intervals(Vertices from, Vertices to, Vertices vertex, Words label, double eps,
			   int32_t dimensions)
{
	Products sums = products(from, to, vertex, dimensions);
	Reals discriminant = sums.along * sums.along - sums.length * (sums.to_start - eps * eps);
	Reals inverse = 1 / sums.length;
	Reals half = root_of_magnitude(discriminant);

	Words start_in = WHERE(sums.to_start <= eps * eps);
	Words end_in = WHERE(sums.to_end <= eps * eps);
	Words foot_before = WHERE(sums.along <= 0);
	Words foot_after = WHERE(sums.along >= sums.length);
	Words is_free = start_in | end_in | (~foot_before & ~foot_after & WHERE(discriminant >= 0));
	Words only_start = WHERE(sums.to_start == eps * eps) & foot_before;
	Words only_end = WHERE(sums.to_end == eps * eps) & foot_after;

	Words low = choose(only_end, all_lanes(FC_EDGE_END),
					   root_positions((sums.along - half) * inverse, label, FC_ENTERS));
	Words high = ~only_start & root_positions((sums.along + half) * inverse, label, FC_LEAVES);

	return (Intervals){choose(is_free, ~start_in & low, all_lanes(FC_BLOCKED)),
					   choose(end_in, all_lanes(FC_EDGE_END), high)};
}

/* A column's edge, and what the compiler may take for constants. */
typedef struct Lanes
{
	Vertices left;
	Vertices right;
	int32_t right_vertex;
	FcVertex rows; /* vertex 0 of the row curve */
	double eps;
	int32_t dimensions;
	bool on_grid;
} Lanes;

LANE_FUNCTION Lanes
lanes_for(const FcColumn *column, int32_t dimensions, bool on_grid)
{
	return (Lanes){{fc_curve_vertex(column->columns, column->index), false},
				   {fc_curve_vertex(column->columns, column->index + 1), false},
				   column->index + 1,
				   fc_curve_vertex(column->rows, 0),
				   column->eps,
				   dimensions,
				   on_grid};
}

LANE_FUNCTION Vertices
row_vertices(Lanes lanes, int32_t first)
{
	return (Vertices){{lanes.rows.first + first, lanes.rows.pitch}, true};
}

LANE_FUNCTION Intervals
free_intervals(Lanes lanes, Vertices from, Vertices to, Vertices vertex, Words label)
{
	if (lanes.on_grid)
		return grid_intervals(from, to, vertex, label, lanes.eps, lanes.dimensions);
	return filtered_intervals(from, to, vertex, label, lanes.eps, lanes.dimensions);
}

LANE_FUNCTION void
fill_sides(Lanes lanes, int32_t first_row, FcSides *sides)
{
	for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell += LANES)
	{
		Vertices bottom = row_vertices(lanes, first_row + cell);
		Vertices top = row_vertices(lanes, first_row + cell + 1);
		Intervals tops =
			free_intervals(lanes, lanes.left, lanes.right, top, lane_numbers(first_row + cell + 1));
		Intervals rights =
			free_intervals(lanes, bottom, top, lanes.right, all_lanes(lanes.right_vertex));

		store_words(sides->top_low + cell, tops.low);
		store_words(sides->top_high + cell, tops.high);
		store_words(sides->right_low + cell, rights.low);
		store_words(sides->right_high + cell, rights.high);
	}
}

/* Calls a function whose first argument is a Lanes, with constants for the usual dimensions. */
#define SPECIALIZED(function, column, ...)                                                         \
	((column)->on_grid                                                                             \
		 ? ((column)->rows->dimensions == 2                                                        \
				? function(lanes_for(column, 2, true), __VA_ARGS__)                                \
				: function(lanes_for(column, (column)->rows->dimensions, true), __VA_ARGS__))      \
	 : (column)->rows->dimensions == 2 ? function(lanes_for(column, 2, false), __VA_ARGS__)        \
	 : (column)->rows->dimensions == 3                                                             \
		 ? function(lanes_for(column, 3, false), __VA_ARGS__)                                      \
		 : function(lanes_for(column, (column)->rows->dimensions, false), __VA_ARGS__))

static KERNEL_TARGET void
find_sides(const FcColumn *column, int32_t first_row, FcSides *sides)
{
	SPECIALIZED(fill_sides, column, first_row, sides);
}

#endif
