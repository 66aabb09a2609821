/*
 * Finds the open sides in floats, and follows all paths through them at once.
 *
 * Let g be the step to a vertex v from the nearest point of an edge. The edge lies behind the line
 * through that point at right angles to g. Turned by at most t against the edge, v goes at most
 * t |v| along its tangent and t^2 |v| / 2 inwards. So the side stays shut if
 *
 *     |g|^2 - t |g x v| > (eps + t^2 |v| / 2) |g|.
 *
 * With R the greatest radius, floats put g off by less than e = 2^-18 R + 2^-29, of which the last
 * term is for edges too short to have a foot. Adding 4 e to eps and taking 2 e t R from the left
 * makes up for that, and for the rounding of the comparison.
 */
#include "core/fit/sieve.h"

#include "core/decide/bottleneck.h"

#define MOST_WORDS (FC_BOTTLENECK_VERTICES / FC_WORD_ROWS)

/* Two laps nearly always settle it, and to stop sooner only rules out less. */
#define MOST_LAPS 4

static float
inverse_square_of(FcVector step)
{
	return (float) (1 / (fc_vector_dot(step, step) + 0x1p-60));
}

FcSieve
fc_sieve_begin(FcWork *work, const FcLayout *layout, bool any_direction)
{
	const FcOutline *b = &layout->outlines[1];
	int32_t groups = (b->edge_count + FC_ROW_GROUP - 1) / FC_ROW_GROUP;
	FcSieve sieve = {
		.work = work,
		.layout = layout,
		.directions = any_direction ? FC_BOTH_DIRECTIONS : 1,
		.rows = FC_NEW(work, FcRowGroup, groups),
		.words = (b->edge_count + FC_WORD_ROWS - 1) / FC_WORD_ROWS,
		.radius = fmax(fc_vector_length(layout->tips[0]), fc_vector_length(layout->tips[1]))};

	sieve.sides = FC_NEW(work, FcOpenSides, sieve.words * layout->outlines[0].edge_count);
	for (int32_t i = 0; i < groups * FC_ROW_GROUP; i++)
	{
		const FcOutlineEdge *edge = &b->edges[FC_MIN(i, b->edge_count - 1)];
		FcRowGroup *group = &sieve.rows[i / FC_ROW_GROUP];

		group->end_x[i % FC_ROW_GROUP] = (float) (edge->from.x + edge->step.x);
		group->end_y[i % FC_ROW_GROUP] = (float) (edge->from.y + edge->step.y);
		group->back_x[i % FC_ROW_GROUP] = (float) -edge->step.x;
		group->back_y[i % FC_ROW_GROUP] = (float) -edge->step.y;
		group->inverse_square[i % FC_ROW_GROUP] = inverse_square_of(edge->step);
	}
	return sieve;
}

/*
 * Ring b stays, and the motion is undone on a. The rows that only fill the last word let a path
 * through upwards, and no other way.
 */
static void
open_sides(FcSieve *sieve, const FcMotion *middle, const FcMesh *mesh)
{
	const FcOutline *a = &sieve->layout->outlines[0];
	int32_t rows = sieve->layout->outlines[1].edge_count;
	uint64_t filling = ~(uint64_t) 1 << ((rows - 1) % FC_WORD_ROWS);

	for (int32_t i = 0; i < a->edge_count; i++)
	{
		FcVector from = fc_motion_undo(middle, a->edges[i].from);
		FcVector step = fc_motion_undo(middle, a->edges[i].step);
		FcColumnEdge edge = {(float) from.x, (float) from.y, (float) step.x, (float) step.y,
							 inverse_square_of(step)};
		FcOpenSides *sides = sieve->sides + (size_t) i * (size_t) sieve->words;

		a->loops->open_sides(sieve->rows, rows, &edge, mesh, sides);
		for (int test = 0; test < FC_MESH_TESTS; test++)
		{
			sides[sieve->words - 1].left[test] &= ~filling;
			sides[sieve->words - 1].top[test] |= filling;
		}
	}
}

/*
 * Takes paths from rows on the left of the diagram once round ring a, through two laps of ring b,
 * and writes the rows of the second at which they end. A path that rises through open tops is the
 * carry of a sum.
 */
FC_INLINE void
cross_diagram(const FcSieve *sieve, int32_t words, int test, bool backwards, const uint64_t *starts,
			  uint64_t *ends)
{
	int32_t columns = sieve->layout->outlines[0].edge_count;
	uint64_t reached[2][MOST_WORDS];
	uint64_t any = 1;

	for (int32_t word = 0; word < words; word++)
	{
		reached[0][word] = starts[word];
		reached[1][word] = 0;
	}
	for (int32_t done = 0; done < columns && any != 0; done++)
	{
		int32_t column = backwards ? columns - 1 - done : done;
		int32_t next = backwards ? column : (column + 1 < columns ? column + 1 : 0);
		uint64_t carry = 0;

		any = 0;
#pragma GCC unroll 2
		for (int lap = 0; lap < 2; lap++)
#pragma GCC unroll 2
			for (int32_t word = 0; word < words; word++)
			{
				uint64_t tops = sieve->sides[column * words + word].top[test];
				uint64_t rising = tops & reached[lap][word];
				uint64_t cells = reached[lap][word] | ((tops + rising + carry) ^ tops ^ rising);

				carry = (cells & tops) >> (FC_WORD_ROWS - 1);
				reached[lap][word] = cells & sieve->sides[next * words + word].left[test];
				any |= reached[lap][word];
			}
	}
	for (int32_t word = 0; word < words; word++)
		ends[word] = reached[1][word];
}

/* A closed path ends in the row where it starts, so a row in which none ends is no start. */
static bool
has_closed_path(const FcSieve *sieve, int test, bool backwards)
{
	uint64_t starts[MOST_WORDS];
	uint64_t ends[MOST_WORDS];
	uint64_t lost = 1;
	uint64_t kept = 1;

	for (int32_t word = 0; word < sieve->words; word++)
		starts[word] = sieve->sides[word].left[test];
	for (int lap = 0; lap < MOST_LAPS && lost != 0 && kept != 0; lap++)
	{
		/* With a fixed number of words, those of the usual small ring stay in registers. */
		if (sieve->words == 2)
			cross_diagram(sieve, 2, test, backwards, starts, ends);
		else
			cross_diagram(sieve, sieve->words, test, backwards, starts, ends);
		lost = kept = 0;
		for (int32_t word = 0; word < sieve->words; word++)
		{
			lost |= starts[word] & ~ends[word];
			starts[word] &= ends[word];
			kept |= starts[word];
		}
	}
	return kept != 0;
}

/* Those of some directions that have a closed path. A mirror image reverses b, but not its outline.
 */
static FcDirections
passing(const FcSieve *sieve, int test, bool mirrored, FcDirections directions)
{
	for (int direction = 0; direction < 2; direction++)
		if ((directions >> direction & 1) && !has_closed_path(sieve, test, direction != mirrored))
			directions &= ~(1U << direction);
	return directions;
}

FcSifting
fc_sieve_sift(FcSieve *sieve, const FcMotion *middle, double leeway, double eps, double middle_eps)
{
	if (!sieve->directions)
		return (FcSifting){FC_BOTH_DIRECTIONS, FC_BOTH_DIRECTIONS};

	const FcOutline *outlines = sieve->layout->outlines;
	double error = 0x1p-18 * sieve->radius + 0x1p-29;
	double wide = eps + 4 * error + leeway * leeway * sieve->radius / 2;
	double narrow = middle_eps + 4 * error;
	FcMesh mesh = {(float) leeway, (float) (2 * error * leeway * sieve->radius),
				   (float) (wide * wide), (float) (narrow * narrow)};
	int64_t effort = (int64_t) outlines[0].edge_count * (outlines[1].edge_count + FC_WORD_ROWS);
	FcSifting sifting;

	open_sides(sieve, middle, &mesh);
	sifting.in_range = passing(sieve, FC_IN_RANGE, middle->mirrored, sieve->directions);
	sifting.in_middle = passing(sieve, FC_IN_MIDDLE, middle->mirrored, sifting.in_range);
	sieve->effort += effort;
	fc_work_spend(sieve->work, effort);
	return sifting;
}
