#include "core/decider.h"

#include "core/estimate.h"
#include "core/grid.h"

/* The backward pass goes down from the cut. */
#define ROWS_ABOVE_OBSTACLE 4

static FcLeash
measure_leash(FcWork *work, const FcRing *own, int32_t vertex, const FcRing *other)
{
	FcNearest nearest = fc_estimate_nearest(work, other, fc_ring_vertex(own, vertex));

	return (FcLeash){own, other, vertex, nearest.edge, nearest.squared_gap};
}

void
fc_decider_init(FcDecider *decider, FcWork *work, const FcRing *a, const FcRing *b,
				bool any_direction)
{
	const FcRing *fewer = a->count <= b->count ? a : b;
	const FcRing *more = a->count <= b->count ? b : a;

	decider->work = work;
	decider->longest = measure_leash(work, fewer, 0, more);
	decider->rings = (FcGreedyStart){fewer, more, decider->longest.edge, fc_estimate_error(a, b)};
	decider->any_direction = any_direction;
	decider->reversed = any_direction && fc_greedy_seems_reversed(&decider->rings);
	decider->cut = 0;
	decider->stuck = (FcGreedyWalk){.begun = false};
	decider->too_far_for = -1;
	decider->trails = FC_NEW(work, int32_t, 2 * fewer->count);
	decider->reversed_a.coordinates = NULL;
}

static void
keep_longer(FcDecider *decider, const FcRing *own, int32_t vertex, const FcRing *other)
{
	FcLeash leash = measure_leash(decider->work, own, vertex, other);

	if (leash.squared_gap > decider->longest.squared_gap)
		decider->longest = leash;
}

void
fc_decider_cut_above(FcDecider *decider, int32_t row)
{
	decider->cut = fc_ring_wrap(decider->rings.a, row + ROWS_ABOVE_OBSTACLE);
}

void
fc_decider_inspect(FcDecider *decider, FcTrouble trouble)
{
	keep_longer(decider, decider->rings.a, trouble.vertex_a, decider->rings.b);
	keep_longer(decider, decider->rings.b, trouble.vertex_b, decider->rings.a);
	fc_decider_cut_above(decider, trouble.vertex_a);
}

FcFreeSpace
fc_decider_space(FcDecider *decider, double eps, bool reversed)
{
	const FcRing *a = decider->rings.a;
	const FcRing *b[2] = {decider->rings.b, &decider->reversed_b};

	if (decider->reversed_a.coordinates == NULL)
	{
		decider->reversed_a = fc_ring_reversed(decider->work, a);
		decider->reversed_b = fc_ring_reversed(decider->work, b[0]);
	}
	return (FcFreeSpace){.work = decider->work,
						 .columns = b[reversed],
						 .rows = a,
						 .reversed_columns = b[!reversed],
						 .reversed_rows = &decider->reversed_a,
						 .eps = eps,
						 .on_grid = fc_rings_on_grid(decider->work, a, b[0], eps)};
}
