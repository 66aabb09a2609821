/* The parts of the distance search that only large or unlike rings come to, and what it costs. */
#include <math.h>

#include "core/decide/bottleneck.h"
#include "core/decide/distance.h"
#include "core/decide/greedy.h"
#include "core/exact/exact.h"
#include "core/kernel/blocks.h"
#include "core/kernel/estimate.h"
#include "reference.h"

/* A smooth ring of radius about 1 with a few deep bays, as silhouettes have. */
static Curve
blob(Host *host, int count, double noise)
{
	Curve curve = new_curve(host, count, 2);
	double phases[] = {7 * random_fraction(), 7 * random_fraction(), 7 * random_fraction()};
	int bays = 2 + random_below(4);

	for (int i = 0; i < count; i++)
	{
		double angle = phases[0] + 2 * M_PI * i / count;
		double radius = 1 + 0.6 * sin(bays * angle + phases[1]) + noise * random_fraction();
		double swirl = angle + 0.7 * sin(2 * angle + phases[2]);

		curve_vertex(curve, i)[0] = radius * cos(swirl);
		curve_vertex(curve, i)[1] = radius * sin(swirl);
	}
	return curve;
}

/* Whether the passes alone say "yes" at the distance, and "no" one double below. */
static bool
passes_confirm(Host *host, Pair pair, double distance)
{
	host->work.tuning.no_shortcuts = true;

	bool confirmed = pair_within(host, pair, distance) &&
					 (distance == 0 || !pair_within(host, pair, nextafter(distance, 0)));

	host->work.tuning.no_shortcuts = false;
	return confirmed || fail("the passes deny the distance %.17g", distance);
}

static bool
unlike_rings_have_their_distance(Host *host)
{
	int count = random_below(4) == 0 ? 520 : 20;
	double noise = random_below(2) * 0.05;
	Pair pair = {.a = blob(host, count + random_below(80), noise)};

	pair.b = blob(host, count + random_below(80), noise);
	pair.any_direction = random_below(2);
	pair.b = restarted(host, pair.b, 0, pair.any_direction && random_below(2));

	double distance = pair_distance(host, pair);

	return passes_confirm(host, pair, distance) && pair_within(host, pair, distance) &&
		   !pair_within(host, pair, nextafter(distance, 0));
}

/* Cuts each edge into 128 pieces. On a grid that is exact, so the distance stays. */
static Curve
finely_cut(Host *host, Curve curve)
{
	const int pieces = 128;
	Curve result = new_curve(host, pieces * curve.count, curve.dimensions);

	for (int i = 0; i < result.count; i++)
		for (int axis = 0; axis < curve.dimensions; axis++)
		{
			double from = curve_vertex(curve, i / pieces)[axis];
			double to = curve_vertex(curve, i / pieces + 1)[axis];

			curve_vertex(result, i)[axis] = from + (to - from) * (i % pieces) / pieces;
		}
	return result;
}

static bool
wide_bands_agree_with_the_reference(Host *host)
{
	Pair pair = {.a = grid_curve(host, 5, 2, 50)};

	pair.b = grid_curve(host, 5, 2, 50);
	pair.any_direction = random_below(2);

	double distance = reference_distance(pair);
	Pair fine = {finely_cut(host, pair.a), finely_cut(host, pair.b), pair.any_direction};

	return (pair_distance(host, fine) == distance && passes_confirm(host, fine, distance)) ||
		   fail_on(pair);
}

/* Curves of radius about 1 are within 4 by any walk, and by none once a vertex has moved away. */
static bool
strides_pass_every_vertex(Host *host)
{
	bool is_open = random_below(2);
	bool reversed = random_below(2);
	int32_t moved = random_below(3);
	FcCurve curves[2];

	for (int i = 0; i < 2; i++)
	{
		Curve curve = blob(host, 3 + random_below(100), 0.05);

		if (i == moved)
			curve_vertex(curve, is_open + random_below(curve.count - 2 * is_open))[0] += 9;
		if (!fc_curve_init(&host->work, &curves[i], is_open, curve.values, curve.count, 2, 2))
			return fail("a curve is refused");
	}

	FcGreedyStart start = {&curves[0], &curves[1], is_open ? 0 : random_below(curves[1].count),
						   fc_estimate_error(&curves[0], &curves[1])};

	return fc_strides_close(&host->work, &start, reversed, 4) == (moved == 2) ||
		   fail("open %d, reversed %d, moved %d", is_open, reversed, moved);
}

static bool
free_blocks_are_free(Host *host)
{
	FcCurve ring = ring_of(host, blob(host, 64 + random_below(300), random_below(2) * 0.1));
	FcCurve other = ring_of(host, blob(host, 50, 0));
	double eps = 3 * random_fraction();
	const double *blocks =
		fc_blocks_measure(&host->work, &ring, eps, fc_estimate_error(&ring, &other));

	for (int32_t edge = 0; edge < other.count; edge++)
	{
		int32_t first = random_below(ring.count);
		int32_t count = fc_blocks_count_free(blocks, &ring, first, fc_curve_edge(&other, edge));

		for (int32_t i = 0; count > 0 && i <= count; i++)
			for (int32_t end = edge; end <= edge + 1; end++)
				if (fc_estimate_squared_distance(fc_curve_vertex(&ring, first + i),
												 fc_curve_vertex(&other, end), 2) > eps * eps)
					return fail("vertex %d is too far from vertex %d", first + i, end);
	}
	return true;
}

static bool
bottleneck_is_a_lower_bound(Host *host)
{
	Pair pair = any_pair(host, 30);
	FcCurve a = ring_of(host, pair.a);
	FcCurve b = ring_of(host, pair.b);
	double bound = fc_bottleneck_find(&host->work, &a, &b).bound;

	pair.any_direction = false;
	host->work.tuning.no_shortcuts = true;
	return bound == 0 || !pair_within(host, pair, nextafter(bound, 0)) ||
		   fail("%.17g is too high", bound) || fail_on(pair);
}

static bool
keeps_between_its_bounds(Host *host)
{
	Pair pair = ordinary_pair(host, 20);
	FcCurve a = ring_of(host, pair.a);
	FcCurve b = ring_of(host, pair.b);
	double distance = pair_distance(host, pair);
	double bounds[] = {0, distance / 2, nextafter(distance, 0), distance, distance * 1.1, INFINITY};
	int first = random_below(COUNT_OF(bounds) - 1);
	double least = bounds[first];
	double most = bounds[first + random_below(COUNT_OF(bounds) - first)];
	double found = fc_curves_distance_between(&host->work, &a, &b, pair.any_direction, least, most);

	return found == (distance > most ? INFINITY : fmax(distance, least)) ||
		   fail("%.17g between %.17g and %.17g", found, least, most) || fail_on(pair);
}

/* A shifted copy has a near tie at every vertex, which is what the 128-bit path is for. */
static bool
narrow_integers_agree_with_wide(Host *host)
{
	Curve curve = loop_curve(host, 3, 2, 1);
	double shift[] = {random_fraction(), random_fraction()};

	for (int axis = 0; axis < 2; axis++)
		curve_vertex(curve, 2)[axis] =
			curve_vertex(curve, random_below(8) == 0)[axis] + shift[axis];

	FcCurve ring = ring_of(host, curve);
	double eps = hypot(shift[0], shift[1]) * (random_below(2) ? 1 : 2 * random_fraction());
	FcExactInterval found[2];
	double distances[2];

	for (int wide = 0; wide < 2; wide++)
	{
		host->work.tuning.force_exact = wide;
		found[wide] = fc_exact_interval(&host->work, fc_curve_edge(&ring, 0),
										fc_curve_vertex(&ring, 2), 2, eps);
		distances[wide] = fc_exact_edge_distance(&host->work, fc_curve_edge(&ring, 0),
												 fc_curve_vertex(&ring, 2), 2);
	}
	return distances[0] == distances[1] && found[0].is_free == found[1].is_free &&
		   (!found[0].is_free || (found[0].low_is_root == found[1].low_is_root &&
								  found[0].high_is_root == found[1].high_is_root &&
								  fabs(found[0].low - found[1].low) < 0x1p-49 &&
								  fabs(found[0].high - found[1].high) < 0x1p-49));
}

/* The greedy walk starts in the middle of a step back, so it may get round and still not close. */
static bool
walk_ends_where_it_began(Host *host)
{
	double back = 1 + random_fraction();
	double values_a[] = {5, 0, 10, 0, 10, 10, 0, 10, 0, 0, 5 + back, 0};
	double values_b[] = {0, 0, 10, 0, 10, 5, 10, 10, 5, 10, 0, 10, 0, 5};
	Pair pair = {.a = {6, 2, values_a}, .b = {7, 2, values_b}};

	return !pair_within(host, pair, 0.49 * back) && pair_within(host, pair, 0.51 * back);
}

/* Rings that are about as far apart in both directions, so that the first guess is often wrong. */
static bool
takes_the_better_direction(Host *host)
{
	Pair pair = {.a = grid_curve(host, 12, 2, 100)};

	pair.b = grid_curve(host, 12, 2, 100);

	double forwards = pair_distance(host, pair);
	double backwards =
		pair_distance(host, (Pair){.a = pair.a, .b = restarted(host, pair.b, 0, true)});

	pair.any_direction = true;
	host->work.tuning.no_shortcuts = random_below(2);
	return pair_distance(host, pair) == fmin(forwards, backwards) || fail_on(pair);
}

static bool
unlike_contours_cost_few_decisions(Host *host)
{
	const int pairs = 200;

	for (int i = 0; i < pairs; i++)
		(void) pair_distance(host, (Pair){.a = blob(host, 60, 0), .b = blob(host, 60, 0)});
	return 2 * host->work.counters.decisions < (uint64_t) 7 * pairs ||
		   fail("%d decisions", (int) host->work.counters.decisions);
}

/* A dense circle, against a copy with a notch whose bottom is one straight edge. */
static bool
notch_costs_few_decisions(Host *host)
{
	const int count = 4000;
	const int width = 40;
	Pair pair = {.a = new_curve(host, count, 2), .b = new_curve(host, count - width + 2, 2)};

	for (int i = 0; i < count; i++)
	{
		curve_vertex(pair.a, i)[0] = cos(2 * M_PI * i / count);
		curve_vertex(pair.a, i)[1] = sin(2 * M_PI * i / count);
	}
	for (int i = 0; i < pair.b.count; i++)
		for (int axis = 0; axis < 2; axis++)
			curve_vertex(pair.b, i)[axis] = i == 0   ? 0.7 * curve_vertex(pair.a, 0)[axis]
											: i == 1 ? 0.7 * curve_vertex(pair.a, width)[axis]
													 : curve_vertex(pair.a, i + width - 2)[axis];

	double distance = pair_distance(host, pair);
	int decisions = (int) host->work.counters.decisions;

	return (decisions < 8 || fail("%d decisions", decisions)) &&
		   passes_confirm(host, pair, distance);
}

static bool
wide_band_costs_its_rim(Host *host)
{
	const int count = 2000;
	Pair pair = {.a = loop_curve(host, count, 2, 0), .b = loop_curve(host, count, 2, 0)};

	host->work.tuning.no_shortcuts = true;
	return (pair_within(host, pair, 1.5) && host->work.counters.cells < (uint64_t) 400 * count) ||
		   fail("%d cells", (int) host->work.counters.cells);
}

PROPERTIES({"search: unlike rings have the distance that the passes give",
			unlike_rings_have_their_distance, 60},
		   {"search: wide bands agree with the reference", wide_bands_agree_with_the_reference, 12},
		   {"search: a greedy walk ends where it began", walk_ends_where_it_began, 5},
		   {"search: strides pass every vertex", strides_pass_every_vertex, 2000},
		   {"search: either way is the better of the two", takes_the_better_direction, 200},
		   {"search: free blocks are free", free_blocks_are_free, 100},
		   {"search: the bottleneck is a lower bound", bottleneck_is_a_lower_bound, 1500},
		   {"search: the distance keeps between its bounds", keeps_between_its_bounds, 600},
		   {"search: narrow integers agree with wide ones", narrow_integers_agree_with_wide, 20000},
		   {"search: unlike contours cost few decisions", unlike_contours_cost_few_decisions, 1},
		   {"search: a notch costs few decisions", notch_costs_few_decisions, 1},
		   {"search: a wide band costs only its rim", wide_band_costs_its_rim, 1})
