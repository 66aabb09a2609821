/* The predicate and the distance on open lines. */
#include <math.h>

#include "core/decide/decider.h"
#include "core/decide/distance.h"
#include "reference.h"

static FcCurve
line_of(Host *host, Curve curve)
{
	FcCurve line;

	(void) fc_curve_init(&host->work, &line, true, curve.values, curve.count, curve.dimensions,
						 curve.dimensions);
	return line;
}

/*
 * A ring in one more dimension: the line, and a way back from its end to its start at a great
 * height. Two such rings are as far apart as their lines, since the walkers must take that way
 * together.
 */
static Curve
lifted(Host *host, Curve line, double height)
{
	Curve ring = new_curve(host, line.count + 2, line.dimensions + 1);

	for (int i = 0; i < ring.count; i++)
	{
		int from = i > line.count ? 0 : FC_MIN(i, line.count - 1);

		for (int axis = 0; axis < line.dimensions; axis++)
			curve_vertex(ring, i)[axis] = line.values[from * line.dimensions + axis];
		curve_vertex(ring, i)[line.dimensions] = i < line.count ? 0 : height;
	}
	return ring;
}

static double
distance_by_rings(Host *host, Pair pair, bool by_reference)
{
	double height = by_reference ? 1e150 : 1e4;
	double distance = INFINITY;

	for (int reversed = 0; reversed <= pair.any_direction; reversed++)
	{
		Curve b = restarted(host, pair.b, reversed ? pair.b.count - 1 : 0, reversed);
		Pair rings = {.a = lifted(host, pair.a, height), .b = lifted(host, b, height)};

		distance =
			fmin(distance, by_reference ? reference_distance(rings) : pair_distance(host, rings));
	}
	return distance;
}

static bool
lines_have_distance(Host *host, Pair pair, double distance, int tuning_count)
{
	static const FcTuning tunings[] = {
		{0}, {.no_shortcuts = true}, {.portable_kernel = true}, {.force_exact = true}};
	FcCurve a = line_of(host, pair.a);
	FcCurve b = line_of(host, pair.b);
	double others[] = {0, distance / 2, nextafter(distance, 0), distance, distance * 1.01, 1e300};

	for (int i = 0; i < tuning_count; i++)
	{
		host->work.tuning = tunings[i];
		if (fc_curves_distance(&host->work, &a, &b, pair.any_direction).value != distance)
			return fail("the distance is not %.17g, with tuning %d", distance, i) || fail_on(pair);
		for (int j = 0; j < COUNT_OF(others); j++)
			if (fc_curves_within(&host->work, &b, &a, pair.any_direction, others[j]) !=
				(distance <= others[j]))
				return fail("wrong at %.17g, with tuning %d", others[j], i) || fail_on(pair);
	}
	return true;
}

/* Random lines would have their distance at their ends. These share them, half of the time. */
static Pair
with_likely_ends(Pair pair)
{
	size_t bytes = sizeof(double) * (size_t) pair.a.dimensions;
	bool crossed = pair.any_direction && random_below(2);

	if (random_below(2))
		return pair;
	memcpy(curve_vertex(pair.b, crossed ? pair.b.count - 1 : 0), curve_vertex(pair.a, 0), bytes);
	memcpy(curve_vertex(pair.b, crossed ? 0 : pair.b.count - 1),
		   curve_vertex(pair.a, pair.a.count - 1), bytes);
	return pair;
}

static bool
agree_with_the_reference(Host *host)
{
	Pair pair = with_likely_ends(random_below(2) ? grid_pair(host, 6) : any_pair(host, 6));

	return lines_have_distance(host, pair, distance_by_rings(host, pair, true), 4);
}

/* Two lines along one wave, with steps back. Some are too long for the bottleneck. */
static bool
agree_with_rings(Host *host)
{
	int most = random_below(8) == 0 ? 700 : 60;
	Curve curves[2];

	for (int i = 0; i < 2; i++)
	{
		double stray = random_below(8);

		curves[i] = new_curve(host, most / 2 + random_below(most / 2), 2);
		for (int j = 0; j < curves[i].count; j++)
		{
			double along = 20 * (j + stray * random_fraction()) / curves[i].count;

			curve_vertex(curves[i], j)[0] = along;
			curve_vertex(curves[i], j)[1] = sin(along);
		}
	}

	Pair pair = {curves[0], curves[1], random_below(2)};

	if (pair.any_direction)
		pair.b = restarted(host, pair.b, pair.b.count - 1, true);
	pair = with_likely_ends(pair);
	return lines_have_distance(host, pair, distance_by_rings(host, pair, false), 3);
}

PROPERTIES({"lines: they agree with the reference", agree_with_the_reference, 800},
		   {"lines: long ones agree with rings that are made of them", agree_with_rings, 100})
