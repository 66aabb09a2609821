/*
 * Finds the best motion by branch and bound.
 *
 * The search keeps the best motion so far. Its goal is that motion's distance over 1 + tolerance:
 * only a motion below the goal would make the answer wrong. It covers all motions with ranges,
 * drops each range that is shown to hold nothing below the goal, and splits the others. The goal
 * only falls, so a range that was dropped stays dropped, and when none is left the answer is
 * proven.
 *
 * A range is dropped in one of five ways, the cheapest first.
 *
 *   1. A witness (witness.h) is further than the goal from the other shape, all over the range.
 *   2. A few vertices are out of order (order.h), all over the range.
 *   3. The sieve (sieve.h) lets no path through, at any angle of the range.
 *   4. A sounding (sounding.h) is above the goal by more than any motion of the range could mend.
 *   5. The exact predicate fails under the middle motion, at the goal plus the range's radius.
 *
 * The last two hold because moving each point by at most r changes each leash, and so the distance,
 * by at most r.
 *
 * The search has up to three stages, and each minimises a sharper measure. The first uses witnesses
 * alone, and minimises the Hausdorff distance. That gives a good start, good witnesses and a lower
 * bound, which for most pairs of like shapes already proves the start. The second minimises the
 * soundings, if the shapes are small enough to have them, which proves most other pairs. The last
 * minimises the Frechet distance, in all five ways.
 *
 * Two things keep symmetric shapes cheap. Of angles that a symmetry makes alike, only one is
 * covered (layout.h). A valley of equally good shifts is bounded as a whole, by the shapes' extents
 * across it, without which two rectangles could not be fitted at a fine tolerance. What still takes
 * too much effort is given up.
 *
 * Rounding. These arguments are about true motions, and the search has rounded ones. Each test
 * starts afresh from the shapes, and has a vertex off by a few units in the last place of the
 * largest coordinate. Each of at most about 60 splits may leave a crack of half such a unit between
 * ranges, and a symmetry may be off by some more. The proof holds up to the sum of those. The goal
 * is also lowered by a few such units, so there is room between it and the best even where the best
 * is 0. A range much smaller than that room is either dropped or improves the best by a fixed share
 * of the room, which is why the search ends. The distance that it reports is measured exactly, on b
 * as the user's own call would move it.
 */
#include "core/fit/fit.h"

#include <limits.h>

#include "core/base/sine.h"
#include "core/decide/distance.h"
#include "core/fit/layout.h"
#include "core/fit/order.h"
#include "core/fit/sieve.h"
#include "core/fit/sounding.h"
#include "core/fit/witness.h"

/* The whole circle is cut into so many ranges of angles at first. A sieve drops few that wide. */
#define FIRST_RANGES 16
#define FIRST_SIFTED_RANGES 32

/* So many ranges are tried before their subranges are. The queue holds a few batches for each
 * depth. */
#define RANGES_IN_BATCH 1024

/* So many ranges in the queue suggest a valley. */
#define RANGES_IN_VALLEY 128

/*
 * Effort is counted as in fc_work_spend. A decision takes some for itself, and some for each edge.
 */
#define MOTION_RANGE_EFFORT 64
#define DECISION_EFFORT 1024
#define EDGE_EFFORT 16
#define CURVE_PAIR_EFFORT 256
#define FREE_SPACE_CELL_EFFORT 2
#define EXACT_TEST_EFFORT 128

/* The search gives up after this effort, which takes a few seconds, and more for huge shapes. */
#define MOST_EFFORT ((int64_t) 3 << 30)
#define MOST_EFFORT_FOR_EDGE (1 << 14)

/*
 * Two editions of a coast can have a flat valley of shifts that takes thousands of decisions. That
 * number depends on the tolerance alone, so from the usual one up there is effort enough for it.
 */
#define USUAL_TOLERANCE 0.01
#define MOST_EFFORT_FOR_EDGE_IN_VALLEY (1 << 20)

/* Soundings are in floats, so their stage has no finer tolerance than this. */
#define FINEST_SOUNDING_TOLERANCE 0.001

/* An early stage keeps back a little of the tolerance, so that a distance just above will do. */
#define EARLY_SHARE 0.9

/* In the layout, shapes that can be paired are nearer than this however b is turned. */
#define BEYOND_ANY_FIT 2.0

/* A vertex of the layout is off its place in the moved shape by far fewer roundings than these. */
#define MOST_ROUNDINGS 128

/* The distance is seldom more than so many times the sounding. */
#define LIKELY_EXCESS 1.1

/* What a stage minimises. */
typedef enum Measure
{
	BY_HAUSDORFF,
	BY_SOUNDINGS,
	BY_FRECHET
} Measure;

/* Lengths and motions are in the layout. */
typedef struct Search
{
	FcWork *work;
	const FcShape *a;
	const FcShape *b;
	FcOptions options;
	FcMotionKind kind;
	FcLayout layout;
	FcWitnesses witnesses;
	FcOrder order;
	FcSoundings soundings;
	FcSieve sieve;
	double least;   /* no motion gives less */
	bool too_large; /* a moved coordinate was over the limit, which ends the search */
	FcMotionRanges queue;
	int64_t edge_count;  /* of both outlines */
	int64_t range_count; /* of motions, tried so far */
	int64_t decision_count;
	FcCounters counters; /* of the work, before the search */

	/* The rest is about one stage. */
	Measure measure;
	double tolerance;
	bool found;
	FcMotion motion; /* the best, if one was found */
	double distance; /* its exact one, in the user's units, or -1 until that is measured */
	double best;     /* it gives no more than this; before that, this is the caller's limit */
} Search;

/* What a motion would have to get below to make the best a wrong answer. */
static double
goal(const Search *search)
{
	return search->best / (1 + search->tolerance) - search->layout.rounding;
}

/* How far the best may be from the minimum. */
static double
room(const Search *search)
{
	return search->best - goal(search);
}

/* Whether the stage is over, whatever ranges are left. */
static bool
is_settled(const Search *search)
{
	return goal(search) <= search->least || search->too_large;
}

/* Without one, sifting rules nothing out. */
static bool
has_sieve(const Search *search)
{
	return search->sieve.directions != 0;
}

/* What the exact predicate has taken so far. */
static int64_t
predicate_effort(const Search *search)
{
	const FcCounters *now = &search->work->counters;
	const FcCounters *before = &search->counters;

	return search->decision_count * (DECISION_EFFORT + EDGE_EFFORT * search->edge_count) +
		   (int64_t) (CURVE_PAIR_EFFORT * (now->decisions - before->decisions) +
					  FREE_SPACE_CELL_EFFORT * (now->cells - before->cells) +
					  EXACT_TEST_EFFORT * (now->exact_tests - before->exact_tests));
}

/* The early stages may use half of the effort, since the last can do without their proofs. */
static bool
is_exhausted(const Search *search)
{
	const FcOutline *outlines = search->layout.outlines;
	bool allows_valley = search->kind == FC_MOTION_SHIFT && search->tolerance >= USUAL_TOLERANCE;
	int64_t most =
		MOST_EFFORT + search->edge_count *
						  (allows_valley ? MOST_EFFORT_FOR_EDGE_IN_VALLEY : MOST_EFFORT_FOR_EDGE);
	int64_t effort = MOTION_RANGE_EFFORT * search->range_count + outlines[0].effort +
					 outlines[1].effort + search->soundings.effort + search->sieve.effort +
					 predicate_effort(search);

	return effort > (search->measure == BY_FRECHET ? most : most / 2);
}

/* Forgets the best motion, and keeps the witnesses and the lower bound. */
static void
begin_stage(Search *search, Measure measure, double tolerance, double within)
{
	search->measure = measure;
	search->tolerance = tolerance;
	search->found = false;
	search->best = FC_MIN(within * search->layout.scale, BEYOND_ANY_FIT);
}

static void
take_as_best(Search *search, const FcMotion *motion, double value)
{
	search->found = true;
	search->motion = *motion;
	search->distance = -1;
	search->best = value;
}

/* Takes the motion if its Hausdorff distance is at most the limit. */
static void
try_by_hausdorff(Search *search, const FcMotion *motion, double limit)
{
	double value = fc_witnesses_measure(&search->witnesses, motion, limit);

	if (value <= limit)
		take_as_best(search, motion, value);
}

/* Makes a moved copy of b, which the caller releases. False if that ends the search. */
static bool
move_b(Search *search, const FcMotion *motion, FcShape *moved)
{
	FcMotion user = fc_layout_user_motion(&search->layout, motion);

	search->too_large |= !fc_shape_move(search->work, search->b, &user, moved);
	return !search->too_large;
}

/* The directions in which the sieve lets the distance be at most eps. */
static FcDirections
directions_within(Search *search, const FcMotion *motion, double eps)
{
	return fc_sieve_sift(&search->sieve, motion, 0, eps, 0).in_range;
}

/* The exact predicate, under the motion. A "no" may teach the cheaper test something. */
static bool
is_within(Search *search, const FcMotion *motion, double eps)
{
	if (eps < 0 || fc_order_exceeds(&search->order, motion, FC_NO_LEEWAY, eps))
		return false;

	FcMark mark = fc_work_mark(search->work);
	FcShape moved;
	bool within = move_b(search, motion, &moved) &&
				  fc_shapes_within(search->work, search->a, &moved, search->options,
								   eps / search->layout.scale);

	fc_work_release(search->work, mark);
	search->decision_count++;
	if (!within)
		fc_order_learn(&search->order, motion, eps);
	return within;
}

/*
 * Takes the motion if it beats the best by the step, and then finds its distance to within about
 * the step. A few decisions do that for less than the exact distance costs.
 */
static void
try_by_frechet(Search *search, const FcMotion *motion, double step)
{
	double stride = step;
	double growth = 2;

	while (stride >= step)
	{
		if (is_within(search, motion, search->best - stride))
			take_as_best(search, motion, search->best - stride);
		else
			growth = 0.5;
		stride *= growth;
	}
}

/*
 * A lower bound of the distance under the motion, in some directions. It is a sounding's if it is
 * at most the limit.
 */
static double
sound(Search *search, const FcMotion *motion, FcDirections directions, double limit)
{
	FcMark mark = fc_work_mark(search->work);
	FcShape moved;
	double value =
		move_b(search, motion, &moved)
			? fc_soundings_take(&search->soundings, motion, moved.parts->curves, directions, limit)
			: INFINITY;

	fc_work_release(search->work, mark);
	return value;
}

/* Takes the motion if its sounding is at most the limit, as it can only be in these directions. */
static void
try_by_sounding(Search *search, const FcMotion *motion, FcDirections directions, double limit)
{
	double value = sound(search, motion, directions, limit);

	if (value <= limit)
		take_as_best(search, motion, value);
	else
		fc_order_learn(&search->order, motion, goal(search));
}

/*
 * Whether the cheap tests show that the middle of a range is above the limit. They are then likely
 * to drop the subranges too, for less than a sounding or a decision would cost.
 */
static bool
is_no_gain(Search *search, const FcMotion *motion, double limit)
{
	return fc_soundings_exceed(&search->soundings, motion, limit) ||
		   fc_witnesses_exceed(&search->witnesses, motion, FC_NO_LEEWAY, limit) ||
		   fc_order_exceeds(&search->order, motion, FC_NO_LEEWAY, limit);
}

/* Such a range is not split for ever, since the cheap tests may be right only just. */
static bool
is_wide(const Search *search, double radius)
{
	return radius > search->best / 256;
}

/*
 * These three, one for each stage, return false if the range round the motion can be dropped. The
 * motion may become the best.
 */
static bool
passes_hausdorff(Search *search, const FcMotion *motion, FcLeeway leeway)
{
	double limit = search->best - room(search) / 4;

	if (fc_witnesses_exceed(&search->witnesses, motion, FC_NO_LEEWAY, limit))
		return true;
	try_by_hausdorff(search, motion, limit);

	/* The witness that this has found may be forgotten before the subranges have their turn. */
	return !fc_witnesses_exceed(&search->witnesses, motion, leeway, goal(search));
}

static bool
passes_soundings(Search *search, const FcMotion *motion, double leeway, double radius)
{
	double limit = search->best - room(search) / 4;
	FcSifting sifting = fc_sieve_sift(&search->sieve, motion, leeway, goal(search), limit);

	if (!sifting.in_range)
		return false;
	if (!is_wide(search, radius))
		sifting.in_middle = FC_BOTH_DIRECTIONS;
	else if (has_sieve(search) ? !sifting.in_middle : is_no_gain(search, motion, limit))
		return true;
	try_by_sounding(search, motion, sifting.in_middle, limit);
	return !fc_soundings_exceed(&search->soundings, motion, goal(search) + radius);
}

static bool
passes_frechet(Search *search, const FcMotion *motion, double leeway, double radius)
{
	double step = FC_MAX(room(search) / 8, FC_MIN(radius, search->best) / 16);
	FcSifting sifting =
		fc_sieve_sift(&search->sieve, motion, leeway, goal(search), search->best - step);

	if (!sifting.in_range)
		return false;

	bool may_gain = sifting.in_middle && !is_no_gain(search, motion, search->best - step);

	if (may_gain && search->soundings.directions > 0 && !has_sieve(search))
	{
		double bound = sound(search, motion, FC_BOTH_DIRECTIONS, goal(search) + radius);

		if (bound > goal(search) + radius)
			return false;
		may_gain = bound <= search->best - step;
	}
	if (!may_gain && is_wide(search, radius))
		return true;
	if (!is_within(search, motion, goal(search) + radius))
		return false;
	if (may_gain)
		try_by_frechet(search, motion, step);
	return true;
}

/* Returns false if the range can be dropped. */
static bool
try_range(Search *search, const FcMotionRange *range)
{
	FcMotion motion = fc_motion_make(range->shift, range->angle, range->mirrored);
	double radius = fc_motion_range_radius(range, search->layout.lever);

	search->range_count++;
	if (fc_soundings_exceed(&search->soundings, &motion, goal(search) + radius) ||
		fc_witnesses_exceed(&search->witnesses, &motion, range->leeway, goal(search)))
		return false;
	if (search->measure == BY_HAUSDORFF)
		return passes_hausdorff(search, &motion, range->leeway);
	if (fc_order_exceeds(&search->order, &motion, range->leeway, goal(search)))
		return false;
	return search->measure == BY_SOUNDINGS
			   ? passes_soundings(search, &motion, range->leeway.angle, radius)
			   : passes_frechet(search, &motion, range->leeway.angle, radius);
}

/* Covers all shifts that keep each face of the boxes within the goal of its mate. */
static void
queue_first_shifts(Search *search)
{
	FcMotionRange shifts = {.leeway.shift = fc_vector_minus((FcVector){goal(search), goal(search)},
															search->layout.misfit)};

	fc_motion_range_split(search->work, &shifts, 1, &search->queue);
}

/* Covers all angles, up to symmetry. */
static void
queue_first_angles(Search *search, bool mirrored)
{
	int64_t symmetry = search->layout.symmetry;
	int64_t count = has_sieve(search) ? FIRST_SIFTED_RANGES : FIRST_RANGES;
	FcMotionRange angles = {.mirrored = mirrored,
							.leeway.angle = 2 * FC_QUARTER_TURN / (double) symmetry};

	fc_motion_range_split(search->work, &angles, (int) FC_MAX(count / symmetry, 1), &search->queue);
}

/*
 * Tries the newest ranges of the queue, and replaces them with the subranges of those that remain.
 * Returns false if the effort runs out.
 */
static bool
try_batch(Search *search)
{
	FcMotionRanges *queue = &search->queue;
	int32_t end = queue->count;
	int32_t first = FC_MAX(end - RANGES_IN_BATCH, 0);

	for (int32_t i = first; i < end && !is_settled(search); i++)
	{
		FcMotionRange range = queue->items[i];

		if (is_exhausted(search))
			return false;
		if (try_range(search, &range))
			fc_motion_range_split(search->work, &range, 2, queue);
	}
	memmove(queue->items + first, queue->items + end,
			(size_t) (queue->count - end) * sizeof(FcMotionRange));
	queue->count -= end - first;
	return true;
}

/* Makes one stage. Returns false if it gives up. */
static bool
branch_and_bound(Search *search)
{
	if (is_settled(search))
		return true;
	search->queue.count = 0;
	if (search->kind == FC_MOTION_SHIFT)
		queue_first_shifts(search);
	else
		queue_first_angles(search, false);
	if (search->kind == FC_MOTION_MIRROR)
		queue_first_angles(search, true);
	while (search->queue.count > 0 && !is_settled(search))
	{
		if (!try_batch(search))
			return false;
		if (search->kind == FC_MOTION_SHIFT && search->queue.count >= RANGES_IN_VALLEY)
		{
			double misfit = fc_witnesses_misfit(&search->witnesses);

			search->least = FC_MAX(search->least, misfit);
		}
	}
	search->least = FC_MAX(search->least, goal(search));
	return true;
}

/* Tries a likely motion. One that came before wins a tie, and a tie with the limit counts. */
static void
try_guess(Search *search, double angle, bool mirrored)
{
	FcMotion motion = fc_motion_make((FcVector){0, 0}, angle, mirrored);
	double limit = search->best + (search->found ? -1 : 1) * search->layout.rounding;

	if ((search->found ? !is_settled(search) : search->least <= limit) &&
		!fc_witnesses_exceed(&search->witnesses, &motion, FC_NO_LEEWAY, limit))
		try_by_hausdorff(search, &motion, limit);
}

/* A shifted copy fits where the boxes do, and a turned one where the tips do. */
static void
try_guesses(Search *search)
{
	FcVector tip_a = search->layout.tips[0];
	FcVector tip_b = search->layout.tips[1];

	if (search->kind != FC_MOTION_SHIFT)
	{
		fc_witnesses_add(&search->witnesses, (FcWitness){.vertex = tip_a, .of_b = false});
		fc_witnesses_add(&search->witnesses, (FcWitness){.vertex = tip_b, .of_b = true});
	}
	try_guess(search, 0, false);
	if (search->kind != FC_MOTION_SHIFT)
		try_guess(search, fc_angle_between(tip_b, tip_a), false);
	if (search->kind == FC_MOTION_MIRROR)
		try_guess(search, fc_angle_between((FcVector){-tip_b.x, tip_b.y}, tip_a), true);
}

/*
 * Starts the last stage from the result of the first, going up from its Hausdorff distance in at
 * most so many decisions.
 */
static void
try_from_below(Search *search, FcMotion motion, double hausdorff, int decisions)
{
	double excess = hausdorff * search->tolerance / 20 + search->layout.rounding / 4;
	double eps = -1;

	for (int i = 0; i < decisions && !search->found && eps < search->best; i++)
	{
		eps = FC_MIN(hausdorff + excess, search->best);
		if (directions_within(search, &motion, eps) && is_within(search, &motion, eps))
			take_as_best(search, &motion, eps);
		excess = FC_MAX(4 * excess, hausdorff / 32);
	}
}

/*
 * The exact distance under a motion, in the user's units, or Infinity if that ends the search. It
 * is likely to be at most the given length. If the sieve leaves only one direction up to there, the
 * other need not be measured.
 */
static double
distance_under(Search *search, const FcMotion *motion, double likely)
{
	FcMark mark = fc_work_mark(search->work);
	FcShape moved;
	double distance = INFINITY;

	if (move_b(search, motion, &moved))
	{
		double eps = likely + MOST_ROUNDINGS * search->layout.rounding;
		FcDirections left = search->soundings.directions == 2
								? directions_within(search, motion, eps)
								: FC_BOTH_DIRECTIONS;

		if (left == 1 || left == 2)
			distance = fc_curves_distance(search->work, &search->soundings.curves_a[left - 1],
										  moved.parts->curves, false)
						   .value;
		if (distance * search->layout.scale > likely)
			distance = fc_shapes_distance(search->work, search->a, &moved, search->options);
	}
	fc_work_release(search->work, mark);
	return distance;
}

/*
 * Makes the second stage, and starts the last from its result. That is nearly always the answer, so
 * it is measured exactly at once.
 */
static void
search_by_soundings(Search *search, bool has_start, double within, double tolerance)
{
	FcMotion start = search->motion;

	search->soundings =
		fc_soundings_begin(search->work, &search->layout, search->a, search->options.any_direction);
	begin_stage(search, BY_SOUNDINGS, EARLY_SHARE * FC_MAX(tolerance, FINEST_SOUNDING_TOLERANCE),
				within);
	if (has_start)
		try_by_sounding(search, &start, FC_BOTH_DIRECTIONS, search->best);
	branch_and_bound(search);
	has_start = search->found;
	start = search->motion;

	double likely = search->best * LIKELY_EXCESS;

	begin_stage(search, BY_FRECHET, tolerance, within);

	double distance = has_start ? distance_under(search, &start, likely) : INFINITY;

	if (distance <= within && !isinf(distance))
	{
		take_as_best(search, &start, distance * search->layout.scale);
		search->distance = distance;
	}
}

/* Makes the stages. Returns false if the last gives up. */
static bool
search_in_stages(Search *search, double within, double tolerance)
{
	bool can_sound = fc_soundings_suit(search->a, search->b, search->options.holes);

	if (can_sound && search->kind != FC_MOTION_SHIFT && !search->layout.outlines->is_open)
		search->sieve =
			fc_sieve_begin(search->work, &search->layout, search->options.any_direction);
	begin_stage(search, BY_HAUSDORFF, EARLY_SHARE * tolerance, within);
	try_guesses(search);
	branch_and_bound(search);

	bool has_start = search->found;
	double hausdorff = search->best;

	begin_stage(search, BY_FRECHET, tolerance, within);
	if (has_start)
		try_from_below(search, search->motion, hausdorff, can_sound ? 1 : INT_MAX);
	if (can_sound && !search->found && (has_start || !is_settled(search)))
		search_by_soundings(search, has_start, within, tolerance);

	/* Shapes that are further apart than any fit cannot be paired. */
	if (!can_sound && has_start && !search->found && search->best == BEYOND_ANY_FIT)
		return true;
	return branch_and_bound(search);
}

/* The best motion with its exact distance. A shift that is no better than none is not reported. */
static FcFit
measure_best(Search *search)
{
	FcFit fit = {FC_FIT_FOUND, fc_layout_user_motion(&search->layout, &search->motion),
				 search->distance >= 0 ? search->distance
									   : distance_under(search, &search->motion, search->best)};

	if (search->too_large)
		return (FcFit){.outcome = FC_FIT_TOO_LARGE};
	if (search->kind == FC_MOTION_SHIFT &&
		fc_shapes_within(search->work, search->a, search->b, search->options, fit.distance))
	{
		fit.motion.shift = (FcVector){0, 0};
		fit.distance = fc_shapes_distance(search->work, search->a, search->b, search->options);
	}
	return fit;
}

FcFit
fc_shapes_fit(FcWork *work, const FcShape *a, const FcShape *b, FcOptions options,
			  FcMotionKind kind, double within, double tolerance)
{
	FcMark mark = fc_work_mark(work);
	Search search = {.work = work, .a = a, .b = b, .options = options, .kind = kind};
	FcLayout *layout = &search.layout;
	FcFit fit = {.outcome = FC_FIT_NONE};

	search.layout = fc_layout_make(work, a, b, options.holes, kind != FC_MOTION_SHIFT);
	search.witnesses = (FcWitnesses){.work = work, .outlines = layout->outlines};
	search.order = (FcOrder){
		.work = work, .outlines = layout->outlines, .any_direction = options.any_direction};
	search.motion = fc_motion_make((FcVector){0, 0}, 0, false);
	search.counters = work->counters;
	search.least = layout->least;
	search.edge_count = (int64_t) layout->outlines[0].edge_count + layout->outlines[1].edge_count;
	if (!search_in_stages(&search, within, FC_MIN(tolerance, 1)))
		fit = (FcFit){.outcome = FC_FIT_TOO_FINE,
					  .motion = fc_layout_user_motion(layout, &search.motion)};
	else if (search.too_large)
		fit.outcome = FC_FIT_TOO_LARGE;
	else if (search.found)
		fit = measure_best(&search);
	fc_work_release(work, mark);
	return fit;
}
