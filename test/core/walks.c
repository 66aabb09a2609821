/*
 * The matching: a monotone walk, once round each ring or along each line, that attains the
 * distance. The sample rings are walked as lines too.
 */
#include <math.h>

#include "core/kernel/estimate.h"
#include "core/walk/walk.h"
#include "samples.h"

typedef FC_LIST_OF(FcStep) Steps;

static Steps
list_steps(Host *host, FcWalk *walk)
{
	Steps steps = {0};

	do
		FC_RESERVE(&host->work, &steps, 1);
	while (fc_walk_next(walk, &steps.items[steps.count]) && ++steps.count);
	return steps;
}

/* How many vertices a walker passes between two places, or -1 if it does not move straight on. */
static int
vertices_passed(const FcCurve *ring, FcPlace from, FcPlace to)
{
	if (to.edge == from.edge && to.fraction >= from.fraction)
		return 0;
	return to.edge == (from.edge + 1) % ring->count && to.fraction == 0 ? 1 : -1;
}

static bool
goes_round_once(const FcCurve *ring, Steps steps, bool is_b, bool backwards)
{
	int passed = 0;

	for (int32_t i = 1; i < steps.count; i++)
	{
		FcStep from = steps.items[backwards ? i : i - 1];
		FcStep to = steps.items[backwards ? i - 1 : i];
		int more = vertices_passed(ring, is_b ? from.b : from.a, is_b ? to.b : to.a);

		if (more < 0)
			return fail("step %d goes back or cuts a corner", i);
		passed += more;
	}
	return passed == ring->count || ring->count == 1 || fail("%d vertices passed", passed);
}

static bool
repeats_no_step(Steps steps)
{
	for (int32_t i = 1; i < steps.count && steps.count > 2; i++)
		if (fc_steps_coincide(steps.items[i - 1], steps.items[i]))
			return fail("step %d is the one before it", i);
	return steps.count >= 2 || fail("the walk has one step");
}

static bool
is_closed(Steps steps)
{
	return (steps.items[0].a.edge == 0 && steps.items[0].a.fraction == 0 &&
			fc_steps_coincide(steps.items[0], steps.items[steps.count - 1])) ||
		   fail("the walk does not start and end at vertex 0");
}

static double
gap_at(const FcCurvePair *pair, FcStep step)
{
	double gap = 0;

	for (int32_t axis = 0; axis < pair->curve_a->dimensions; axis++)
	{
		const double *a = fc_curve_axis(pair->curve_a, axis) + step.a.edge;
		const double *b = fc_curve_axis(pair->curve_b, axis) + step.b.edge;

		gap = hypot(gap, a[0] - b[0] + step.a.fraction * (a[1] - a[0]) -
							 step.b.fraction * (b[1] - b[0]));
	}
	return gap;
}

static bool
attains_distance(const FcCurvePair *pair, Steps steps, FcStep longest)
{
	double rounding = 4 * fc_estimate_error(pair->curve_a, pair->curve_b);

	for (int32_t i = 0; i < steps.count; i++)
		if (!(fabs(steps.items[i].gap - gap_at(pair, steps.items[i])) <= rounding) ||
			steps.items[i].gap > longest.gap)
			return fail("step %d has a gap of %.17g, given as %.17g", i,
						gap_at(pair, steps.items[i]), steps.items[i].gap);
	return fabs(longest.gap - pair->distance) <= rounding ||
		   fail("longest gap %.17g, distance %.17g", longest.gap, pair->distance);
}

/* Whether a place is the first or the last vertex of a line. */
static bool
is_at_end(const FcCurve *line, FcPlace place, bool last)
{
	return line->count == 1 ||
		   (place.edge == (last ? line->edge_count - 1 : 0) && place.fraction == last);
}

/* Each step is on the same edges as the one before, or at their ends. */
static bool
goes_along_once(const FcCurve *line, Steps steps, bool is_b, bool backwards)
{
	for (int32_t i = 1; i < steps.count; i++)
	{
		FcStep from = steps.items[backwards ? i : i - 1];
		FcStep to = steps.items[backwards ? i - 1 : i];

		if (vertices_passed(line, is_b ? from.b : from.a, is_b ? to.b : to.a) < 0)
			return fail("step %d goes back or cuts a corner", i);
	}

	FcStep first = steps.items[0];
	FcStep last = steps.items[steps.count - 1];

	return (is_at_end(line, is_b ? first.b : first.a, backwards) &&
			is_at_end(line, is_b ? last.b : last.a, !backwards)) ||
		   fail("the walk does not go from end to end");
}

/* Each way to a route gets its turn. */
static FcCurvePair *
pair_of(Host *host, Pair curves, bool is_open)
{
	FcPart *parts = FC_NEW(&host->work, FcPart, 2);
	FcCurvePair *pair;

	for (int i = 0; i < 2; i++)
	{
		Curve curve = i == 0 ? curves.a : curves.b;

		parts[i] = (FcPart){FC_NEW(&host->work, FcCurve, 1), 1, 1};
		(void) fc_curve_init(&host->work, parts[i].curves, is_open, curve.values, curve.count,
							 curve.dimensions, curve.dimensions);
	}
	fc_shapes_pair(&host->work, &(FcShape){&parts[0], 1}, &(FcShape){&parts[1], 1},
				   (FcOptions){.any_direction = curves.any_direction}, &pair);
	host->work.tuning.no_shortcuts = random_below(4) == 0;
	return pair;
}

static bool
is_optimal_as(Host *host, Pair curves, bool is_open)
{
	FcCurvePair *pair = pair_of(host, curves, is_open);
	FcWalk *walk = fc_walk_begin(&host->work, pair);
	Steps steps = list_steps(host, walk);
	bool (*goes_once)(const FcCurve *, Steps, bool, bool) =
		is_open ? goes_along_once : goes_round_once;

	return (repeats_no_step(steps) && (is_open || is_closed(steps)) &&
			goes_once(pair->curve_a, steps, false, false) &&
			goes_once(pair->curve_b, steps, true, pair->reversed) &&
			attains_distance(pair, steps, fc_walk_longest(walk))) ||
		   fail("as %s", is_open ? "lines" : "rings");
}

static bool
walk_is_optimal(Host *host, Pair curves)
{
	return (is_optimal_as(host, curves, false) && is_optimal_as(host, curves, true)) ||
		   fail_on(curves);
}

static bool
is_optimal_on_small_rings(Host *host)
{
	return walk_is_optimal(host, any_pair(host, 9));
}

static bool
is_optimal_on_large_rings(Host *host)
{
	return walk_is_optimal(host, ordinary_pair(host, 200));
}

static bool
is_optimal_on_wandering_rings(Host *host)
{
	return walk_is_optimal(host, wandering_pair(host, 60));
}

static Pair
in_any_order(Host *host, Curve one, Curve other)
{
	bool reversed = random_below(2);

	one = restarted(host, one, random_below(one.count), false);
	other = restarted(host, other, random_below(other.count), reversed);
	return random_below(2) ? (Pair){one, other, reversed} : (Pair){other, one, reversed};
}

/* Hundreds of vertices face each edge of a triangle, and now and then they step far back. */
static bool
is_optimal_along_long_edges(Host *host)
{
	Curve triangle = loop_curve(host, 3, 2, 0);
	Curve dense = new_curve(host, 600, 2);

	for (int i = 0; i < dense.count; i++)
	{
		double *from = curve_vertex(triangle, i / 200);
		double *to = curve_vertex(triangle, i / 200 + 1);
		double share = (i % 200) / 200.0 * (random_below(40) == 0 ? random_fraction() : 1);

		for (int axis = 0; axis < 2; axis++)
			curve_vertex(dense, i)[axis] =
				from[axis] + share * (to[axis] - from[axis]) + random_fraction() / 20;
	}
	return walk_is_optimal(host, in_any_order(host, triangle, dense));
}

/* Noise far above the spacing makes fronts of many runs, which do not all fit. */
static bool
is_optimal_on_noisy_rings(Host *host)
{
	Curve smooth = loop_curve(host, 400 + random_below(400), 2, 0);
	Curve noisy = new_curve(host, smooth.count - random_below(2), 2);

	for (int i = 0; i < 2 * noisy.count; i++)
		noisy.values[i] = smooth.values[i] + 0.3 * random_fraction();
	return walk_is_optimal(host, in_any_order(host, smooth, noisy));
}

/* A circle, whose vertex 0 lies at (1 + spike, 0). */
static Curve
spiked_circle(Host *host, int count, double spike)
{
	Curve circle = new_curve(host, count, 2);

	for (int i = 0; i < count; i++)
	{
		curve_vertex(circle, i)[0] = cos(2 * M_PI * i / count) + (i == 0 ? spike : 0);
		curve_vertex(circle, i)[1] = sin(2 * M_PI * i / count);
	}
	return circle;
}

/* Whether the gap is small wherever walker a is left of some x. */
static bool
keeps_near(Host *host, const FcCurvePair *pair, double x, double gap)
{
	FcWalk *walk = fc_walk_begin(&host->work, pair);
	double point[2];

	for (FcStep step; fc_walk_next(walk, &step);)
	{
		fc_curve_point(pair->curve_a, step.a, point);
		if (point[0] < x && step.gap > gap)
			return fail("a gap of %g at (%g, %g)", step.gap, point[0], point[1]);
	}
	return true;
}

/* The walkers could keep a spike's length apart all the way round, but they do so only near it. */
static bool
is_tight_where_rings_agree(Host *host)
{
	Curve round = spiked_circle(host, 200 + random_below(200), 0);
	Curve spiked = spiked_circle(host, 200 + random_below(200), 0.15);

	return keeps_near(host, pair_of(host, in_any_order(host, round, spiked), false), 0.9, 0.001);
}

/*
 * With noise, waiting is always a little better than passing a step back. In a bridge it must not
 * go on. The greedy walk may wait for longer, so it is switched off.
 */
static bool
is_tight_through_noise(Host *host)
{
	Curve noisy = spiked_circle(host, 1500, 0.4);

	for (int i = 0; i < 2 * noisy.count; i++)
		noisy.values[i] += 0.02 * (random_fraction() - 0.5);

	FcCurvePair *pair =
		pair_of(host, in_any_order(host, spiked_circle(host, 1500, 0), noisy), false);

	host->work.tuning.no_shortcuts = true;
	return keeps_near(host, pair, 0.5, 0.1);
}

/* Streets: steps of length 1 that now and then turn left, turn right or turn back. */
static Curve
trip(Host *host, int count)
{
	Curve line = new_curve(host, count, 2);
	double heading = random_fraction();

	line.values[0] = line.values[1] = 0;
	for (int i = 1; i < count; i++)
	{
		if (random_below(12) == 0)
			heading += M_PI / 2 * (1 + random_below(3));
		curve_vertex(line, i)[0] = curve_vertex(line, i - 1)[0] + cos(heading);
		curve_vertex(line, i)[1] = curve_vertex(line, i - 1)[1] + sin(heading);
	}
	return line;
}

static Curve
backwards(Host *host, Curve line)
{
	return restarted(host, line, line.count - 1, true);
}

/*
 * A noisy copy of a trip has its first or its last few fixes thrown far off, by as much as would
 * let the walkers be anywhere on the trip. Away from those they stay within a step or two.
 */
static bool
is_tight_where_lines_agree(Host *host)
{
	Curve line = trip(host, 100 + random_below(200));
	Curve copy = new_curve(host, line.count, 2);
	int thrown = 1 + random_below(4);
	double far = 10 * (1 + random_below(20));
	bool at_end = random_below(2);
	bool reversed = random_below(2);

	for (int i = 0; i < 2 * copy.count; i++)
	{
		int from_end = at_end ? copy.count - 1 - i / 2 : i / 2;

		copy.values[i] =
			line.values[i] + (from_end < thrown ? far - from_end : 0.2 * random_fraction());
	}

	Pair curves = {line, reversed ? backwards(host, copy) : copy, reversed};
	const FcCurvePair *pair = pair_of(host, curves, true);
	FcWalk *walk = fc_walk_begin(&host->work, pair);

	/* Walked the wrong way, the copy may happen to be nearer. */
	for (FcStep step; pair->reversed == reversed && fc_walk_next(walk, &step);)
		if ((at_end ? line.count - 2 - step.a.edge : step.a.edge) > thrown + 2 &&
			(at_end == reversed ? step.b.edge : line.count - 2 - step.b.edge) > thrown + 2 &&
			step.gap > 2)
			return fail("a gap of %g at edge %d", step.gap, step.a.edge) || fail_on(curves);
	return true;
}

/* Trips that part and meet again. A few are long enough for several of the guide's spans. */
static bool
is_optimal_on_trips(Host *host)
{
	Curve line = trip(host, random_below(20) == 0 ? 2500 : 50 + random_below(200));
	Curve copy = new_curve(host, line.count * (1 + random_below(3)), 2);

	for (int i = 0; i < copy.count; i++)
		for (int axis = 0; axis < 2; axis++)
			curve_vertex(copy, i)[axis] =
				curve_vertex(line, i * line.count / copy.count)[axis] +
				(random_below(50) == 0 ? random_below(20) : 0.3 * random_fraction());

	Pair curves =
		random_below(2) ? (Pair){line, copy, false} : (Pair){backwards(host, copy), line, true};

	return is_optimal_as(host, curves, true) || fail_on(curves);
}

/* Curves that the greedy walk follows need no sweep. */
static bool
sweeps_nothing_for_a_copy(Host *host)
{
	Curve ring = loop_curve(host, 300, 2, 0);
	bool is_open = random_below(2);
	FcCurvePair *pair = pair_of(
		host, is_open ? (Pair){ring, ring, false} : in_any_order(host, ring, ring), is_open);
	uint64_t cells = host->work.counters.cells;

	host->work.tuning.no_shortcuts = false;
	return (fc_walk_longest(fc_walk_begin(&host->work, pair)).gap == 0 &&
			host->work.counters.cells == cells) ||
		   fail("%d cells", (int) (host->work.counters.cells - cells));
}

PROPERTIES({"the walk is optimal on small rings", is_optimal_on_small_rings, 4000},
		   {"the walk is optimal on trips", is_optimal_on_trips, 40},
		   {"the walk is optimal on large rings", is_optimal_on_large_rings, 100},
		   {"the walk is optimal on rings that step back", is_optimal_on_wandering_rings, 400},
		   {"the walk is optimal along long edges", is_optimal_along_long_edges, 40},
		   {"the walk is optimal on noisy rings", is_optimal_on_noisy_rings, 12},
		   {"the walk is tight where the rings agree", is_tight_where_rings_agree, 100},
		   {"the walk is tight where the lines agree", is_tight_where_lines_agree, 100},
		   {"the walk is tight through noise", is_tight_through_noise, 4},
		   {"the walk sweeps nothing for a copy", sweeps_nothing_for_a_copy, 20})
