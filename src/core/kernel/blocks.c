/* Measures the blocks of a curve, and searches them. */
#include "core/kernel/blocks.h"

#include "core/kernel/estimate.h"

#define SMALLEST_BLOCK 8
#define MOST_TESTS 48

/* No two blocks have the same middle vertex, so that numbers them. */
FC_INLINE int32_t
block_number(int32_t first, int32_t size)
{
	return (first + size / 2) / (SMALLEST_BLOCK / 2);
}

/* How far the vertices of a block, taken so many apart, are from its chord. */
static double
furthest_from_chord(const FcCurve *curve, int32_t first, int32_t size, int32_t stride)
{
	FcEdge chord = {fc_curve_vertex(curve, first), fc_curve_vertex(curve, first + size)};
	double furthest = 0;

	for (int32_t i = first + stride; i < first + size; i += stride)
	{
		double squared =
			fc_estimate_squared_edge_distance(chord, fc_curve_vertex(curve, i), curve->dimensions);

		furthest = FC_MAX(furthest, squared);
	}
	return sqrt(furthest);
}

/*
 * How far a block strays from its chord, given that of its halves: no more than they stray from
 * their chords, plus how far those are from its own.
 */
static double
measure_block(const double *strays, const FcCurve *curve, int32_t first, int32_t size, double error)
{
	int32_t half = size / 2;

	if (size == SMALLEST_BLOCK)
		return furthest_from_chord(curve, first, size, 1) + 2 * error;
	return fmax(strays[block_number(first, half)], strays[block_number(first + half, half)]) +
		   furthest_from_chord(curve, first, size, half) + 2 * error;
}

const double *
fc_blocks_measure(FcWork *work, const FcCurve *curve, double eps, double error)
{
	int32_t count = block_number(curve->count, 0) + 1;
	double *blocks = FC_NEW(work, double, count);

	memset(blocks, 0, sizeof(double) * (size_t) count);
	for (int32_t size = SMALLEST_BLOCK; size <= curve->count; size *= 2)
		for (int32_t first = 0; first + size <= curve->count; first += size)
		{
			blocks[block_number(first, size)] = measure_block(blocks, curve, first, size, error);
			fc_work_spend(work, (int64_t) SMALLEST_BLOCK * curve->dimensions);
		}

	/* The margin covers the errors of the distance to an end, of this sum and of the square. */
	for (int32_t i = 0; i < count; i++)
	{
		double radius = eps * (1 - 0x1p-50) - blocks[i] - 2 * error;

		blocks[i] = radius > error ? radius * radius : -1;
		fc_work_spend(work, 1);
	}
	return blocks;
}

FC_INLINE double
squared_distance_to_further_end(FcEdge edge, FcVertex vertex, int32_t dimensions)
{
	double from = fc_estimate_squared_distance(edge.from, vertex, dimensions);
	double to = fc_estimate_squared_distance(edge.to, vertex, dimensions);

	return FC_MAX(from, to);
}

/* Tries a larger block after each that is free, and a smaller one after each that is not. */
FC_INLINE int32_t
end_of_free_blocks(const double *blocks, const FcCurve *curve, int32_t first, FcEdge edge,
				   int32_t dimensions)
{
	double near = squared_distance_to_further_end(edge, fc_curve_vertex(curve, first), dimensions);
	int32_t size = SMALLEST_BLOCK;

	for (int tests = 0; tests < MOST_TESTS && size >= SMALLEST_BLOCK; tests++)
	{
		double far = size <= curve->count - first
						 ? squared_distance_to_further_end(
							   edge, fc_curve_vertex(curve, first + size), dimensions)
						 : INFINITY;

		if (far < INFINITY && FC_MAX(near, far) < blocks[block_number(first, size)])
		{
			near = far;
			first += size;
			size = FC_MIN(4 * size, first & -first);
		}
		else
			size /= 2;
	}
	return first;
}

int32_t
fc_blocks_count_free(const double *blocks, const FcCurve *curve, int32_t first, FcEdge edge)
{
	int32_t start = first - first % SMALLEST_BLOCK;
	int32_t end = curve->dimensions == 2
					  ? end_of_free_blocks(blocks, curve, start, edge, 2)
					  : end_of_free_blocks(blocks, curve, start, edge, curve->dimensions);

	return FC_MAX(end - first, 0);
}
