#include "core/decision.h"

#include "core/detour.h"
#include "core/estimate.h"
#include "core/exact.h"
#include "core/extents.h"
#include "core/grid.h"
#include "core/passes.h"

/* The backward pass goes down, so it soon meets a known obstacle that is this far below the cut. */
#define ROWS_ABOVE_OBSTACLE 4

/* An inspection reads both rings whole, so a walk with many detours cannot have one for each. */
#define INSPECTIONS_BEFORE_DETOURS 2

/* On smaller rings a detour costs as much as the passes. */
#define FEWEST_FOR_DETOURS 12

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
	decider->stuck.begun = false;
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

static void
cut_above(FcDecider *decider, int32_t row)
{
	decider->cut = fc_ring_wrap(decider->rings.a, row + ROWS_ABOVE_OBSTACLE);
}

void
fc_decider_inspect(FcDecider *decider, FcTrouble trouble)
{
	keep_longer(decider, decider->rings.a, trouble.vertex_a, decider->rings.b);
	keep_longer(decider, decider->rings.b, trouble.vertex_b, decider->rings.a);
	cut_above(decider, trouble.vertex_a);
}

/* No walk passes a vertex that is more than eps from the whole other ring. */
static bool
has_far_vertex(FcDecider *decider, double eps)
{
	FcLeash leash = decider->longest;
	double gap = sqrt(leash.squared_gap);
	double doubt = 2 * decider->rings.error;

	if (eps <= decider->too_far_for)
		return true;
	if (gap == 0 || gap <= eps - doubt || gap > eps + doubt)
		return gap > eps;

	/* A near tie, which the vertex's own line of the diagram settles. */
	FcFreeSpace space = {
		.work = decider->work, .columns = leash.own, .rows = leash.other, .eps = eps};
	FcMark mark = fc_work_mark(decider->work);
	bool is_far = fc_space_openings(&space, leash.vertex + leash.own->count - 1).count == 0;

	fc_work_release(decider->work, mark);
	if (is_far)
		decider->too_far_for = eps;
	return is_far;
}

/* The diagram in which ring a gives the rows. */
static FcFreeSpace
free_space(FcDecider *decider, double eps, bool reversed)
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

static bool
passes_succeed(FcDecider *decider, double eps, bool reversed, FcObstacles *obstacles)
{
	FcFreeSpace space = free_space(decider, eps, reversed);
	FcMark mark = fc_work_mark(decider->work);
	FcLoopStart found;

	space.obstacles = obstacles;

	FcBackwardResult backward = fc_backward_pass(&space, decider->cut);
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
	return passes_succeed(decider, eps, decider->reversed, obstacles) ||
		   (decider->any_direction && passes_succeed(decider, eps, !decider->reversed, obstacles));
}

static void
walk_one_way(FcDecider *decider, double eps, bool reversed, FcGreedyWalk *walk)
{
	FcGreedyWalk *stuck = &decider->stuck;

	if (stuck->begun && stuck->reversed == reversed && stuck->eps <= eps)
	{
		*walk = *stuck;
		walk->eps = eps;
	}
	else
	{
		/* A new walk writes over the trail of its direction. */
		stuck->begun = stuck->begun && stuck->reversed != reversed;
		fc_greedy_begin(decider->work, walk, &decider->rings, reversed, eps,
						decider->trails + (reversed ? decider->rings.a->count : 0));
	}
	if (walk->begun)
		fc_greedy_go_on(decider->work, walk);
}

/* Walks in each allowed direction. If both get stuck, the one that got further is the likelier. */
static void
walk_greedily(FcDecider *decider, double eps, FcGreedyWalk *walk)
{
	FcGreedyWalk other;

	walk_one_way(decider, eps, decider->reversed, walk);
	if (walk->closed || !decider->any_direction)
		return;
	walk_one_way(decider, eps, !decider->reversed, &other);
	if (other.closed || other.passed_a + other.passed_b > walk->passed_a + walk->passed_b)
		*walk = other;
	decider->reversed = walk->reversed;
}

static bool
finds_far_vertex(FcDecider *decider, FcTrouble trouble, double eps)
{
	double longest = decider->longest.squared_gap;

	fc_decider_inspect(decider, trouble);
	return decider->longest.squared_gap > longest && has_far_vertex(decider, eps);
}

typedef enum Verdict
{
	NO,
	YES,
	UNDECIDED
} Verdict;

static Verdict
try_detours(FcDecider *decider, FcGreedyWalk *walk)
{
	FcFreeSpace space = fc_space_transposed(free_space(decider, walk->eps, walk->reversed));

	for (int detours = 1; fc_detour(&space, walk); detours++)
	{
		if (walk->closed)
			return YES;
		if (detours < INSPECTIONS_BEFORE_DETOURS &&
			finds_far_vertex(decider, walk->trouble, walk->eps))
			return NO;
	}
	return finds_far_vertex(decider, walk->trouble, walk->eps) ? NO : UNDECIDED;
}

static Verdict
try_walking(FcDecider *decider, double eps, FcGreedyWalk *walk)
{
	walk_greedily(decider, eps, walk);
	if (walk->closed)
		return YES;
	if (finds_far_vertex(decider, walk->trouble, eps))
		return NO;
	if (!walk->begun || decider->rings.a->count < FEWEST_FOR_DETOURS)
		return UNDECIDED;
	return try_detours(decider, walk);
}

bool
fc_decide(FcDecider *decider, double eps)
{
	FcGreedyWalk walk;

	decider->work->counters.decisions++;
	if (eps >= FC_BEYOND_ANY_DISTANCE)
		return true;
	if (decider->work->tuning.no_shortcuts)
		return fc_decide_by_passes(decider, eps, NULL);
	if (has_far_vertex(decider, eps))
		return false;

	Verdict verdict = try_walking(decider, eps, &walk);

	if (verdict == YES || (verdict == UNDECIDED && fc_decide_by_passes(decider, eps, NULL)))
		return true;
	decider->stuck = walk;
	return false;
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
