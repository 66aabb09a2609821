/*
 * One decision, in the order in which things are tried. The first step that is certain answers.
 *
 *     1. the boxes, and the ends of lines   "no", or "yes" if any walk will do
 *     2. a vertex far from the other curve  "no"
 *     3. strides, then a greedy walk        "yes", if it closes
 *     4. detours, where it is stuck         "yes"
 *     5. sweeps                             either
 *
 * In a wide band, one detour all the way takes the place of the greedy walk and step 4.
 *
 * A step that fails leaves the place where it was blocked, and the next one looks there first.
 * fc_curves_within, at the end of the file, calls them in turn.
 */
#include "core/decide/decider.h"

#include "core/decide/greedy.h"
#include "core/decide/leash.h"
#include "core/exact/exact.h"
#include "core/kernel/estimate.h"
#include "core/passes/passes.h"

/* How far past the place that blocked the last try the backward pass begins. */
#define VERTICES_AFTER_OBSTACLE 4

/* Measuring a leash reads a whole curve, so a walk with many detours cannot do it for each. */
#define DETOURS_WITH_LEASHES 1

/* On smaller curves strides seldom close, and save little if they do. */
#define FEWEST_FOR_STRIDES 32

/* On smaller curves a detour costs as much as the passes. */
#define FEWEST_FOR_DETOURS 12

/* The width of the band is judged at so many places, on curves of at least so many vertices. */
#define PLACES_FOR_WIDTH 6
#define FEWEST_FOR_WIDTH 128

/* The band is wide if eps is so many times the size of a strip's edges. */
#define WIDE_BAND 2

/* Laps begin this share of the ring before the place that blocked the last try. */
#define RUN_UP_OF_LAPS 16

/* ---- What the steps share ---- */

void
fc_decider_measure(FcDecider *decider, const FcCurve *curve, int32_t vertex)
{
	const FcCurve *other = curve == decider->curves.a ? decider->curves.b : decider->curves.a;
	FcNearest nearest = fc_estimate_nearest(decider->work, other, fc_curve_vertex(curve, vertex));

	if (nearest.squared_gap > decider->longest.squared_value)
		decider->longest =
			(FcObstacle){other, curve, nearest.edge, vertex, vertex, nearest.squared_gap};
}

void
fc_decider_init(FcDecider *decider, FcWork *work, const FcCurve *first, const FcCurve *second,
				FcWays ways)
{
	const FcCurve *a = first->count <= second->count ? first : second;
	const FcCurve *b = first->count <= second->count ? second : first;

	decider->work = work;
	decider->curves = (FcGreedyStart){a, b, 0, fc_estimate_error(a, b)};
	decider->longest = (FcObstacle){.edges = b, .vertices = a};
	if (!a->is_open)
	{
		decider->longest.squared_value = -1;
		fc_decider_measure(decider, a, 0);
		decider->curves.edge_b = decider->longest.edge;
	}
	decider->any_direction = ways == FC_EITHER_WAY;
	decider->reversed =
		decider->any_direction ? fc_greedy_seems_reversed(&decider->curves) : ways == FC_BACKWARDS;
	decider->longest_detour = a->count >= FEWEST_FOR_DETOURS ? a->count : 0;
	decider->blocked = (FcCorner){0, 0};
	decider->too_far_for = -1;
	decider->walks_from = INFINITY;
	decider->trails = FC_NEW(work, int32_t, 2 * a->count);
	decider->reversed_b.coordinates = NULL;
	decider->window = (FcWindow){0, 0};
	decider->starts = (FcStarts){.eps = -1};
}

const FcCurve *
fc_decider_rows(FcDecider *decider, bool reversed)
{
	if (reversed && decider->reversed_b.coordinates == NULL)
		decider->reversed_b = fc_curve_reversed(decider->work, decider->curves.b);
	return reversed ? &decider->reversed_b : decider->curves.b;
}

FcFreeSpace
fc_decider_space(FcDecider *decider, double eps, bool reversed)
{
	const FcGreedyStart *curves = &decider->curves;

	return (FcFreeSpace){decider->work, curves->a, fc_decider_rows(decider, reversed), eps,
						 fc_curves_on_grid(decider->work, curves->a, curves->b, eps)};
}

/* The number that a vertex of curve b has in one direction, from that in the other. */
static int32_t
directed_vertex(const FcCurve *b, int32_t vertex, bool reversed)
{
	return reversed ? fc_curve_wrap(b, b->count - b->is_open - vertex) : vertex;
}

void
fc_decider_expect(FcDecider *decider, const FcObstacle *obstacle)
{
	bool on_a = obstacle->vertices == decider->curves.a;
	bool reversed = (on_a ? obstacle->edges : obstacle->vertices) == &decider->reversed_b;

	fc_decider_measure(decider, on_a ? decider->curves.a : decider->curves.b,
					   on_a ? obstacle->second
							: directed_vertex(decider->curves.b, obstacle->second, reversed));
	decider->blocked.a = on_a ? obstacle->second : obstacle->edge;
	decider->blocked.b =
		directed_vertex(decider->curves.b, on_a ? obstacle->edge : obstacle->second, reversed);
}

/* Whether a leash spans many edges at each of a few places on a curve. */
static bool
spans_many_edges(const FcCurve *curve, double eps)
{
	if (curve->count < FEWEST_FOR_WIDTH)
		return false;

	int32_t stride = (curve->count - FC_STRIP_CELLS) / PLACES_FOR_WIDTH;
	double limit = (eps / WIDE_BAND) * (eps / WIDE_BAND);

	for (int32_t first = stride / 2; first + FC_STRIP_CELLS < curve->count; first += stride)
		for (int32_t step = FC_STRIP_CELLS / 2; step <= FC_STRIP_CELLS; step *= 2)
			if (fc_estimate_squared_distance(fc_curve_vertex(curve, first),
											 fc_curve_vertex(curve, first + step),
											 curve->dimensions) > limit)
				return false;
	return true;
}

/* In a wide band, a sweep by boxes costs less than a walk. */
static bool
is_wide(const FcCurve *a, const FcCurve *b, double eps)
{
	return spans_many_edges(a, eps) && spans_many_edges(b, eps);
}

/* ---- 1. The boxes, and the ends of lines ---- */

static FcVerdict
decide_by_boxes(const FcWork *work, const FcCurve *a, const FcCurve *b, double eps)
{
	if (work->tuning.no_shortcuts)
		return FC_UNDECIDED;
	if (fc_extents_bound(a, b) > eps)
		return FC_NO;
	return fc_extents_all_within(a, b, eps) ? FC_YES : FC_UNDECIDED;
}

/* ---- 2. A far vertex ---- */

/* Whether the longest leash is over eps. No walk passes a vertex that far from the other curve. */
static bool
has_far_vertex(FcDecider *decider, double eps)
{
	const FcObstacle *leash = &decider->longest;
	double gap = sqrt(leash->squared_value);
	double doubt = 2 * decider->curves.error;

	if (eps <= decider->too_far_for)
		return true;
	if (gap == 0 || gap <= eps - doubt || gap > eps + doubt)
		return gap > eps;

	/* A near tie, which the vertex's own line of the diagram settles. */
	FcFreeSpace space = {
		.work = decider->work, .columns = leash->vertices, .rows = leash->edges, .eps = eps};
	FcMark mark = fc_work_mark(decider->work);
	bool is_far = fc_space_openings(&space, leash->first).count == 0;

	fc_work_release(decider->work, mark);
	if (is_far)
		decider->too_far_for = eps;
	return is_far;
}

/* Looks for a far vertex where a walk is stuck. */
static bool
finds_far_vertex(FcDecider *decider, const FcGreedyWalk *walk)
{
	double longest = decider->longest.squared_value;

	decider->blocked = walk->ahead;
	fc_decider_measure(decider, decider->curves.a, walk->ahead.a);
	fc_decider_measure(decider, decider->curves.b, walk->ahead.b);
	return decider->longest.squared_value > longest && has_far_vertex(decider, walk->eps);
}

/* ---- 3. A greedy walk, and 4. its detours ---- */

/* Walks as far as it can. Each direction has a trail of its own. */
static void
walk_one_way(FcDecider *decider, double eps, bool reversed, FcGreedyWalk *walk)
{
	fc_greedy_begin(decider->work, walk, &decider->curves, reversed, eps,
					decider->trails + (reversed ? decider->curves.a->count : 0));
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

/* One detour from the walk's start to its end, which for lines is the decision. */
static FcVerdict
go_all_the_way(FcDecider *decider, const FcFreeSpace *space, FcGreedyWalk *walk)
{
	if (fc_detour_all_the_way(space, walk))
		return FC_YES;
	return finds_far_vertex(decider, walk) || space->columns->is_open ? FC_NO : FC_UNDECIDED;
}

/* Helps the walk on for as long as detours get through. */
static FcVerdict
try_detours(FcDecider *decider, FcGreedyWalk *walk)
{
	FcFreeSpace space = fc_decider_space(decider, walk->eps, walk->reversed);

	for (int detours = 0;; detours++)
	{
		FcDetour detour = fc_detour(&space, walk, decider->longest_detour);

		if (detour == FC_TOO_WIDE)
			return go_all_the_way(decider, &space, walk);
		if (detour == FC_NO_DETOUR)
			return finds_far_vertex(decider, walk) ? FC_NO : FC_UNDECIDED;
		if (walk->closed)
			return FC_YES;
		if (detours < DETOURS_WITH_LEASHES && finds_far_vertex(decider, walk))
			return FC_NO;
	}
}

FcVerdict
fc_decide_by_walks(FcDecider *decider, double eps, FcGreedyWalk *walk)
{
	walk_greedily(decider, eps, walk);
	if (walk->closed)
		return FC_YES;
	if (finds_far_vertex(decider, walk))
		return FC_NO;
	return walk->begun && decider->longest_detour > 0 ? try_detours(decider, walk) : FC_UNDECIDED;
}

/* Goes all the way with no walk first, in the likelier direction. */
static FcVerdict
decide_without_walks(FcDecider *decider, double eps, FcGreedyWalk *walk)
{
	FcFreeSpace space = fc_decider_space(decider, eps, decider->reversed);

	fc_greedy_begin(decider->work, walk, &decider->curves, decider->reversed, eps, decider->trails);
	return walk->begun && decider->longest_detour > 0 ? go_all_the_way(decider, &space, walk)
													  : FC_UNDECIDED;
}

FcVerdict
fc_decide_by_shortcuts(FcDecider *decider, double eps)
{
	FcGreedyWalk walk;

	decider->work->counters.decisions++;
	if (eps >= FC_BEYOND_ANY_DISTANCE)
		return FC_YES;
	if (decider->work->tuning.no_shortcuts || decider->window.end > 0)
		return FC_UNDECIDED;
	if (has_far_vertex(decider, eps))
		return FC_NO;
	if (decider->curves.a->count >= FEWEST_FOR_STRIDES &&
		fc_strides_close(decider->work, &decider->curves, decider->reversed, eps))
		return FC_YES;
	if (eps < decider->walks_from && is_wide(decider->curves.a, decider->curves.b, eps))
		return decide_without_walks(decider, eps, &walk);
	return fc_decide_by_walks(decider, eps, &walk);
}

/* ---- 5. Sweeps ---- */

/*
 * How many vertices before the place that blocked the last try a sweep should begin, so as to fail
 * early if it fails there again. It must be far enough back that no source lies beyond that place.
 */
static int32_t
run_up(const FcCurve *curve, int32_t blocked, double eps)
{
	int32_t back = 2;

	while (back < curve->count / 4 &&
		   fc_estimate_squared_distance(
			   fc_curve_vertex(curve, blocked),
			   fc_curve_vertex(curve, fc_curve_wrap(curve, blocked + curve->count - back)),
			   curve->dimensions) < 4 * eps * eps)
		back += back / 2;
	return FC_MIN(back, curve->count / 4);
}

/* In a wide band, decides by laps from a little before the place that blocked the last try. */
static bool
try_laps(const FcFreeSpace *space, int32_t blocked, FcObstacles *obstacles, FcOutcome *outcome)
{
	const FcCurve *a = space->columns;

	return !space->work->tuning.no_shortcuts && is_wide(a, space->rows, space->eps) &&
		   fc_laps_decide(space, fc_curve_wrap(a, blocked + a->count - a->count / RUN_UP_OF_LAPS),
						  obstacles, outcome);
}

/* Decides by the runs of a cut before the place that blocked the last try, if they are few. */
static bool
try_runs(const FcFreeSpace *space, int32_t blocked, FcObstacles *obstacles, FcOutcome *outcome)
{
	const FcCurve *b = space->rows;

	return !space->work->tuning.no_shortcuts &&
		   fc_runs_decide(space,
						  fc_curve_wrap(b, blocked + b->count - run_up(b, blocked, space->eps)),
						  obstacles, outcome);
}

/*
 * Both passes, cut a little after the place that blocked the last try, as the backward pass comes
 * first. They fail soonest with the curve of more vertices as the columns.
 *
 * Where they do not fail early, a "yes" fixes the cut. At a smaller eps only the starts that it has
 * kept need a try: on rings that go round many times, one lap's worth in the end.
 */
static FcOutcome
run_both_passes(FcDecider *decider, const FcFreeSpace *space, int32_t blocked_column,
				FcObstacles *obstacles)
{
	FcFreeSpace transposed = fc_space_transposed(*space);
	FcStarts *starts = &decider->starts;
	uint64_t cells = space->work->counters.cells;
	bool is_fixed = space->eps <= starts->eps && space->rows == starts->ring;

	if (!is_fixed)
	{
		starts->eps = -1;
		starts->cut = fc_curve_wrap(space->columns, blocked_column + VERTICES_AFTER_OBSTACLE);
		if (starts->cells_of_no > 0 && starts->ruled_out == NULL)
			starts->ruled_out = FC_NEW(space->work, bool, space->rows->count);
		if (starts->ruled_out != NULL)
			memset(starts->ruled_out, false, (size_t) space->rows->count);
	}

	FcOutcome outcome =
		fc_passes_decide_among(&transposed, starts->cut, starts->ruled_out, obstacles);

	cells = space->work->counters.cells - cells;
	if (!outcome.within)
		starts->cells_of_no = cells;
	else if (is_fixed || 2 * starts->cells_of_no > cells)
	{
		starts->eps = space->eps;
		starts->ring = space->rows;
	}
	outcome.blocked = (FcCorner){outcome.blocked.b, outcome.blocked.a};
	return outcome;
}

/* Decides one direction, and remembers where it failed. Lines take one sweep. */
static bool
passes_succeed(FcDecider *decider, double eps, bool reversed, FcObstacles *obstacles)
{
	const FcCurve *b = decider->curves.b;
	FcFreeSpace space = fc_decider_space(decider, eps, reversed);
	FcCorner blocked = {decider->blocked.a, directed_vertex(b, decider->blocked.b, reversed)};
	FcOutcome outcome;

	if (decider->window.end > 0)
		return fc_passes_cross(&space, decider->window.first, decider->window.end, obstacles);
	if (b->is_open)
		outcome = fc_passes_decide(&space, 0, obstacles);
	else if (!try_laps(&space, blocked.a, obstacles, &outcome) &&
			 !try_runs(&space, blocked.b, obstacles, &outcome))
		outcome = run_both_passes(decider, &space, blocked.a, obstacles);
	if (outcome.within)
		decider->reversed = reversed;
	else if (reversed == decider->reversed)
		decider->blocked =
			(FcCorner){outcome.blocked.a, directed_vertex(b, outcome.blocked.b, reversed)};
	return outcome.within;
}

bool
fc_decide_by_passes(FcDecider *decider, double eps, FcObstacles *obstacles)
{
	return passes_succeed(decider, eps, decider->reversed, obstacles) ||
		   (decider->any_direction && passes_succeed(decider, eps, !decider->reversed, obstacles));
}

/* ---- All steps in turn ---- */

/* Steps 2 to 5, by a decider that is then thrown away. */
static bool
decide_once(FcWork *work, const FcCurve *a, const FcCurve *b, FcWays ways, double eps)
{
	FcMark mark = fc_work_mark(work);
	FcDecider decider;

	fc_decider_init(&decider, work, a, b, ways);

	FcVerdict verdict = fc_decide_by_shortcuts(&decider, eps);
	bool within =
		verdict == FC_UNDECIDED ? fc_decide_by_passes(&decider, eps, NULL) : verdict == FC_YES;

	fc_work_release(work, mark);
	return within;
}

bool
fc_curves_within(FcWork *work, const FcCurve *a, const FcCurve *b, bool any_direction, double eps)
{
	FcVerdict verdict = decide_by_boxes(work, a, b, eps);

	if (verdict != FC_UNDECIDED)
		return verdict == FC_YES;
	if (!a->is_open)
		return decide_once(work, a, b, any_direction ? FC_EITHER_WAY : FC_FORWARDS, eps);

	/* Lines have other ends in each direction, so each has a decision of its own. */
	return (fc_ends_within(work, a, b, false, eps) && decide_once(work, a, b, FC_FORWARDS, eps)) ||
		   (any_direction && fc_ends_within(work, a, b, true, eps) &&
			decide_once(work, a, b, FC_BACKWARDS, eps));
}
