#include "core/decision.h"

#include "core/estimate.h"
#include "core/exact.h"
#include "core/extents.h"
#include "core/passes.h"

/* The backward pass goes down, so it meets a known obstacle soon if the cut is this far above it.
 */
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
	decider->reversed_a.coordinates = NULL;
}

static void
keep_longer(FcDecider *decider, const FcRing *own, int32_t vertex, const FcRing *other)
{
	FcLeash leash = measure_leash(decider->work, own, vertex, other);

	if (leash.squared_gap > decider->longest.squared_gap)
		decider->longest = leash;
}

static void
cut_above(FcDecider *decider, int32_t row)
{
	decider->cut = fc_ring_wrap(decider->rings.a, row + ROWS_ABOVE_OBSTACLE);
}

void
fc_decider_inspect(FcDecider *decider, FcGreedyEnd end)
{
	keep_longer(decider, decider->rings.a, end.vertex_a, decider->rings.b);
	keep_longer(decider, decider->rings.b, end.vertex_b, decider->rings.a);
	cut_above(decider, end.vertex_a);
}

/* No walk passes a vertex that is more than eps from the whole other ring. */
static bool
has_far_vertex(const FcDecider *decider, double eps)
{
	FcLeash leash = decider->longest;
	double gap = sqrt(leash.squared_gap);
	double doubt = 2 * decider->rings.error;

	if (gap <= eps - doubt || gap > eps + doubt)
		return gap > eps;

	/* A near tie, which the vertex's own line of the diagram settles. */
	FcFreeSpace space = {
		.work = decider->work, .columns = leash.own, .rows = leash.other, .eps = eps};
	FcMark mark = fc_work_mark(decider->work);
	bool is_far = fc_space_openings(&space, leash.vertex + leash.own->count - 1).count == 0;

	fc_work_release(decider->work, mark);
	return is_far;
}

static bool
passes_succeed(FcDecider *decider, double eps, bool reversed, FcObstacles *obstacles)
{
	const FcRing *b[2] = {decider->rings.b, &decider->reversed_b};
	FcFreeSpace space = {decider->work,        b[reversed], decider->rings.a, b[!reversed],
						 &decider->reversed_a, eps,         obstacles};
	FcMark mark = fc_work_mark(decider->work);
	FcBackwardResult backward = fc_backward_pass(&space, decider->cut);
	FcLoopStart found;
	bool within = fc_forward_pass(&space, decider->cut, backward.starts, &found);

	fc_work_release(decider->work, mark);
	if (within)
		decider->reversed = reversed;
	else if (backward.dead_row >= 0 && reversed == decider->reversed)
		cut_above(decider, backward.dead_row);
	return within;
}

bool
fc_decide_by_passes(FcDecider *decider, double eps, FcObstacles *obstacles)
{
	if (decider->reversed_a.coordinates == NULL)
	{
		decider->reversed_a = fc_ring_reversed(decider->work, decider->rings.a);
		decider->reversed_b = fc_ring_reversed(decider->work, decider->rings.b);
	}
	return passes_succeed(decider, eps, decider->reversed, obstacles) ||
		   (decider->any_direction && passes_succeed(decider, eps, !decider->reversed, obstacles));
}

/* Walks in each allowed direction. If all get stuck, the one that got further becomes the likelier.
 */
static FcGreedyEnd
walk_greedily(FcDecider *decider, double eps)
{
	FcGreedyEnd likelier = fc_greedy_walk(decider->work, &decider->rings, decider->reversed, eps);

	if (likelier.closed || !decider->any_direction)
		return likelier;

	FcGreedyEnd other = fc_greedy_walk(decider->work, &decider->rings, !decider->reversed, eps);

	if (!other.closed && other.progress <= likelier.progress)
		return likelier;
	decider->reversed = !decider->reversed;
	return other;
}

bool
fc_decide(FcDecider *decider, double eps)
{
	decider->work->counters.decisions++;
	if (eps >= FC_BEYOND_ANY_DISTANCE)
		return true;
	if (!decider->work->tuning.no_shortcuts)
	{
		if (has_far_vertex(decider, eps))
			return false;

		FcGreedyEnd end = walk_greedily(decider, eps);
		double longest = decider->longest.squared_gap;

		if (end.closed)
			return true;
		fc_decider_inspect(decider, end);
		if (decider->longest.squared_gap > longest && has_far_vertex(decider, eps))
			return false;
	}
	return fc_decide_by_passes(decider, eps, NULL);
}

bool
fc_rings_within(FcWork *work, const FcRing *a, const FcRing *b, bool any_direction, double eps)
{
	if (!work->tuning.no_shortcuts && fc_extents_bound(a, b) > eps)
		return false;

	FcMark mark = fc_work_mark(work);
	FcDecider decider;

	fc_decider_init(&decider, work, a, b, any_direction);

	bool within = fc_decide(&decider, eps);

	fc_work_release(work, mark);
	return within;
}
