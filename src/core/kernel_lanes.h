/*
 * The kernel's one source, in the compiler's vector types. The file that includes it defines
 * KERNEL_NAME, KERNEL_TARGET, LANES and LANES_SQRT.
 */
#include <math.h>
#include <string.h>

#include "core/kernel.h"

_Static_assert(LANES <= FC_RING_OVERLAP, "a load must stay inside its ring");

typedef double Reals __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t Words __attribute__((vector_size(LANES * sizeof(double))));

#define LANE_FUNCTION FC_INLINE KERNEL_TARGET

/* Comparisons give all ones or all zeros in each lane, in a type that varies by compiler. */
#define WHERE(comparison) ((Words) (comparison))

/* Below this squared length of an edge, underflow could break the error bound. */
#define SHORTEST_FILTERED 0x1p-800

/* One vertex in every lane, or consecutive vertices across the lanes. */
typedef struct Vertices
{
	FcVertex first;
	bool consecutive;
} Vertices;

/* With the edge d and the vertex w taken from the edge's start, in each lane. */
typedef struct Products
{
	Reals length;   /* d.d */
	Reals extent;   /* the sum of |d| over the axes, which is at least the edge's length */
	Reals along;    /* w.d */
	Reals to_start; /* w.w */
	Reals to_end;
} Products;

LANE_FUNCTION Reals
broadcast(double value)
{
	return value - (Reals){0};
}

LANE_FUNCTION Words
choose(Words mask, Words yes, Words no)
{
	return (mask & yes) | (~mask & no);
}

LANE_FUNCTION Words
lane_numbers(int32_t first)
{
	static const int64_t offsets[] = {0, 1, 2, 3, 4, 5, 6, 7};
	Words numbers;

	memcpy(&numbers, offsets, sizeof(numbers));
	return numbers + first;
}

LANE_FUNCTION Reals
load(Vertices vertices, int32_t axis)
{
	Reals values;

	if (!vertices.consecutive)
		return broadcast(fc_vertex_at(vertices.first, axis));
	memcpy(&values, vertices.first.first + (size_t) axis * vertices.first.pitch, sizeof(values));
	return values;
}

LANE_FUNCTION Products
products(Vertices from, Vertices to, Vertices vertex, int32_t dimensions)
{
	/* Adding to -0 is free: the compiler drops it. */
	Reals zero = broadcast(-0.0);
	Products sums = {zero, zero, zero, zero, zero};

#pragma GCC unroll 3
	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		Reals d = load(to, axis) - load(from, axis);
		Reals w = load(vertex, axis) - load(from, axis);
		Reals past = load(vertex, axis) - load(to, axis);

		sums.length += d * d;
		sums.extent += (Reals) ((Words) d & INT64_MAX);
		sums.along += w * d;
		sums.to_start += w * w;
		sums.to_end += past * past;
	}
	return sums;
}

/* The squared distance from the vertex to the point at a fraction of the edge. */
LANE_FUNCTION Reals
squared_gap(Vertices from, Vertices to, Vertices vertex, Reals fraction, int32_t dimensions)
{
	Reals sum = broadcast(-0.0);

#pragma GCC unroll 3
	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		Reals gap = (load(vertex, axis) - load(from, axis)) -
					fraction * (load(to, axis) - load(from, axis));

		sum += gap * gap;
	}
	return sum;
}

/* From 2 to 4 a double's bits count in steps of 2^-51, so one addition makes fixed point. */
LANE_FUNCTION Words
root_positions(Reals fraction, Words vertex, int side)
{
	typedef uint64_t Bits __attribute__((vector_size(sizeof(Words))));
	Bits steps = (Bits) (fraction + 2.5) - (Bits) broadcast(2.5);

	return ((Words) (steps << (FC_POSITION_BITS - 51)) & ~FC_LABEL_MASK) |
		   vertex << FC_VERTEX_SHIFT | side;
}

/*
 * The floating-point filter. Wherever a squared distance is near enough to eps^2 to matter, its
 * computed value is off by less than doubt; docs/algorithm.md has the proof. The roots are
 * foot -+ half, and half^2 is off by less than doubt / length, so half by less than that over half.
 */
LANE_FUNCTION void
free_intervals(Vertices from, Vertices to, Vertices vertex, Words label, double eps,
			   int32_t dimensions, FcPosition *lows, FcPosition *highs)
{
	Products sums = products(from, to, vertex, dimensions);
	Reals inverse = 1 / sums.length;
	Reals foot = sums.along * inverse;
	Reals spare = eps * eps - squared_gap(from, to, vertex, foot, dimensions);
	Reals half = LANES_SQRT((Reals) ((Words) (spare * inverse) & INT64_MAX));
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

	Words none = {0};
	Words low = ~start_in & root_positions(foot - half, label, FC_ENTERS);
	Words high = choose(end_in, none + FC_EDGE_END, root_positions(foot + half, label, FC_LEAVES));

	low = choose(is_free & filtered, low,
				 choose(is_blocked & filtered, none + FC_BLOCKED, none + FC_UNSURE));
	memcpy(lows, &low, sizeof(low));
	memcpy(highs, &high, sizeof(high));
}

LANE_FUNCTION int32_t
fill_cells(FcRun run, FcBatch *batch, int32_t dimensions)
{
	Vertices left = {fc_ring_vertex(run.columns, run.column), false};
	Vertices right = {fc_ring_vertex(run.columns, run.column + 1), false};
	int32_t cell = 0;

	for (; cell < run.count; cell += LANES)
	{
		Vertices bottom = {fc_ring_vertex(run.rows, run.first_row + cell), true};
		Vertices top = {fc_ring_vertex(run.rows, run.first_row + cell + 1), true};

		free_intervals(left, right, top, lane_numbers(run.first_row + cell + 1), run.eps,
					   dimensions, batch->top_low + cell, batch->top_high + cell);
		free_intervals(bottom, top, right, (Words){0} + (run.column + 1), run.eps, dimensions,
					   batch->right_low + cell, batch->right_high + cell);
	}
	return cell;
}

static KERNEL_TARGET int32_t
fill_batch(const FcRun *run, FcBatch *batch)
{
	if (run->rows->dimensions == 2)
		return fill_cells(*run, batch, 2);
	if (run->rows->dimensions == 3)
		return fill_cells(*run, batch, 3);
	return fill_cells(*run, batch, run->rows->dimensions);
}

LANE_FUNCTION void
scan_edges(const FcRing *ring, Vertices vertex, int32_t first, int32_t end, FcNearest *nearest,
		   int32_t dimensions)
{
	Reals best = broadcast(INFINITY);
	Words best_edge = {0};

	for (int32_t edge = first; edge < end; edge += LANES)
	{
		Vertices from = {fc_ring_vertex(ring, edge), true};
		Vertices to = {fc_ring_vertex(ring, edge + 1), true};
		Products sums = products(from, to, vertex, dimensions);
		Reals foot = sums.along / sums.length;
		Words clamped =
			choose(WHERE(foot > 1), (Words) broadcast(1), (Words) foot & WHERE(foot > 0));
		Reals gap = squared_gap(from, to, vertex, (Reals) clamped, dimensions);
		Words nearer = WHERE(gap < best);

		best = (Reals) choose(nearer, (Words) gap, (Words) best);
		best_edge = choose(nearer, lane_numbers(edge), best_edge);
	}

	/* Ties go to the first edge, so that the result does not depend on the number of lanes. */
	for (int lane = 0; lane < LANES; lane++)
		if (best[lane] < nearest->squared_gap ||
			(best[lane] == nearest->squared_gap && best_edge[lane] < nearest->edge))
			*nearest = (FcNearest){(int32_t) best_edge[lane], best[lane]};
}

static KERNEL_TARGET void
find_nearest(const FcRing *ring, FcVertex vertex, int32_t first, int32_t end, FcNearest *nearest)
{
	if (ring->dimensions == 2)
		scan_edges(ring, (Vertices){vertex, false}, first, end, nearest, 2);
	else
		scan_edges(ring, (Vertices){vertex, false}, first, end, nearest, ring->dimensions);
}

const FcKernel KERNEL_NAME = {fill_batch, find_nearest};
