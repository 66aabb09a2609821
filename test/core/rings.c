/* The predicate and the distance on single rings. */
#include <math.h>
#include <string.h>

#include "core/passes/passes.h"
#include "reference.h"

static const FcTuning tunings[] = {
	{.no_shortcuts = true},
	{0},
	{.portable_kernel = true},
	{.force_exact = true},
	{.no_shortcuts = true, .force_exact = true},
};

/* The first three are quick enough for large rings. */
#define FILTERED_TUNINGS 3

static bool
has_distance(Host *host, Pair pair, double distance)
{
	double others[] = {0,    distance / 2, distance * (1 - 1e-9), distance * 1.01, distance * 3,
					   1e300};

	if (!pair_within(host, pair, distance))
		return fail("false at the distance, %.17g", distance) || fail_on(pair);
	if (distance > 0 && pair_within(host, pair, nextafter(distance, 0)))
		return fail("true just below the distance, %.17g", distance) || fail_on(pair);
	for (int i = 0; i < COUNT_OF(others); i++)
		if (pair_within(host, pair, others[i]) != (distance <= others[i]))
			return fail("wrong at %.17g, for %.17g", others[i], distance) || fail_on(pair);

	double found = pair_distance(host, pair);

	return found == distance || fail("distance %.17g, not %.17g", found, distance) || fail_on(pair);
}

static bool
has_distance_when_tuned(Host *host, Pair pair, double distance, int tuning_count)
{
	for (int i = 0; i < tuning_count; i++)
	{
		host->work.tuning = tunings[i];
		if (!has_distance(host, pair, distance))
			return fail("with tuning %d", i);
	}
	return true;
}

static bool
agrees_on_grids(Host *host)
{
	Pair pair = grid_pair(host, 7);

	return has_distance_when_tuned(host, pair, reference_distance(pair), COUNT_OF(tunings));
}

static bool
agrees_on_wandering_rings(Host *host)
{
	Pair pair = wandering_pair(host, 12);

	return has_distance_when_tuned(host, pair, reference_distance(pair), COUNT_OF(tunings));
}

static bool
detours_change_nothing(Host *host)
{
	Pair pair = wandering_pair(host, 80);

	return has_distance_when_tuned(host, pair, pair_distance(host, pair), 2);
}

static bool
agrees_at_any_scale(Host *host)
{
	Pair pair = any_pair(host, 7);

	return has_distance_when_tuned(host, pair, reference_distance(pair), COUNT_OF(tunings));
}

static bool
agrees_on_longer_rings(Host *host)
{
	Pair pair = ordinary_pair(host, REFERENCE_MOST_VERTICES);

	return has_distance_when_tuned(host, pair, reference_distance(pair), FILTERED_TUNINGS);
}

static bool
shortcuts_change_nothing(Host *host)
{
	Pair pair = ordinary_pair(host, 300);

	return has_distance_when_tuned(host, pair, pair_distance(host, pair), FILTERED_TUNINGS);
}

static bool
is_symmetric(Host *host)
{
	Pair pair = any_pair(host, 30);

	return has_distance(host, (Pair){pair.b, pair.a, pair.any_direction},
						pair_distance(host, pair));
}

static bool
ignores_the_start(Host *host)
{
	Pair pair = any_pair(host, 30);
	double distance = pair_distance(host, pair);
	bool reversed = random_below(2);

	pair.a = restarted(host, pair.a, random_below(pair.a.count), reversed);
	pair.b = restarted(host, pair.b, random_below(pair.b.count), reversed && !pair.any_direction);
	return has_distance(host, pair, distance);
}

/* On a line, separate corridors round the diagram are common, and the final test has work to do. */
static bool
ignores_the_cut(Host *host)
{
	Pair pair = {.a = grid_curve(host, 12, 1, 30)};

	pair.b = grid_curve(host, 16, 1, 30);

	double distance = reference_distance(pair);
	FcCurve rings[] = {ring_of(host, pair.a), ring_of(host, pair.b)};

	for (int rows = 0; rows < 2; rows++)
		for (int32_t cut = 0; cut < rings[rows].count; cut++)
			for (int below = 0; below <= (distance > 0); below++)
			{
				FcFreeSpace space = {.work = &host->work,
									 .columns = &rings[!rows],
									 .rows = &rings[rows],
									 .eps = below ? nextafter(distance, 0) : distance};
				FcOutcome by_runs;

				host->work.tuning.portable_kernel = cut % 2;
				if (fc_passes_decide(&space, cut, NULL).within == below ||
					(fc_runs_decide(&space, cut, NULL, &by_runs) && by_runs.within == below))
					return fail("wrong at or just below %.17g, at cut %d", distance, cut) ||
						   fail_on(pair);
			}
	return true;
}

/* Adds points at eighths of each edge, ends included. On a grid those are exact. */
static Curve
subdivided(Host *host, Curve curve)
{
	Curve result = new_curve(host, 9 * curve.count, curve.dimensions);
	int count = 0;

	for (int i = 0; i < curve.count; i++)
		for (int eighths = 0; eighths <= 8; eighths++)
		{
			const double *from = curve_vertex(curve, i);
			const double *to = curve_vertex(curve, i + 1);

			for (int axis = 0; axis < curve.dimensions; axis++)
				curve_vertex(result, count)[axis] =
					from[axis] + (to[axis] - from[axis]) * eighths / 8;
			count += eighths == 0 || random_below(3) == 0;
		}
	result.count = count;
	return result;
}

static bool
ignores_extra_vertices(Host *host)
{
	Pair pair = grid_pair(host, 12);
	double distance = pair_distance(host, pair);

	pair.a = subdivided(host, pair.a);
	if (random_below(2))
		pair.b = subdivided(host, pair.b);
	return has_distance_when_tuned(host, pair, distance, FILTERED_TUNINGS);
}

static void
scale(Pair pair, int exponent)
{
	for (int i = 0; i < pair.a.count * pair.a.dimensions; i++)
		pair.a.values[i] = ldexp(pair.a.values[i], exponent);
	for (int i = 0; i < pair.b.count * pair.b.dimensions; i++)
		pair.b.values[i] = ldexp(pair.b.values[i], exponent);
}

static bool
scales_exactly(Host *host)
{
	Pair pair = ordinary_pair(host, 30);

	scale(pair, 320);

	/* A distance that is tiny beside the rings must not become subnormal, and lose its digits. */
	double distance = pair_distance(host, pair);
	int exponent = -random_below(distance > 0x1p250 ? 1200 : 200);

	scale(pair, exponent);
	return has_distance(host, pair, ldexp(distance, exponent));
}

static bool
obeys_triangle_inequality(Host *host)
{
	Pair ab = ordinary_pair(host, 30);
	Curve c = loop_curve(host, 1 + random_below(30), ab.a.dimensions, random_fraction());
	double sides[] = {pair_distance(host, ab),
					  pair_distance(host, (Pair){ab.b, c, ab.any_direction}),
					  pair_distance(host, (Pair){c, ab.a, ab.any_direction})};

	for (int i = 0; i < 3; i++)
		if (sides[i] > nextafter(sides[(i + 1) % 3] + sides[(i + 2) % 3], INFINITY))
			return fail("sides %.17g, %.17g and %.17g", sides[0], sides[1], sides[2]);
	return true;
}

static bool
is_at_least_hausdorff(Host *host)
{
	Pair pair = any_pair(host, 8);

	return pair_distance(host, pair) >= reference_hausdorff(pair) || fail_on(pair);
}

PROPERTIES({"agrees with the reference on small grids", agrees_on_grids, 2000},
		   {"agrees with the reference on wandering rings", agrees_on_wandering_rings, 600},
		   {"agrees with the reference at any scale", agrees_at_any_scale, 1000},
		   {"agrees with the reference on longer rings", agrees_on_longer_rings, 50},
		   {"shortcuts change nothing on large rings", shortcuts_change_nothing, 100},
		   {"detours change nothing", detours_change_nothing, 400},
		   {"is symmetric", is_symmetric, 500},
		   {"ignores the start vertex", ignores_the_start, 500},
		   {"agrees with the reference at every cut", ignores_the_cut, 500},
		   {"ignores repeated vertices and those on an edge", ignores_extra_vertices, 300},
		   {"scales exactly by powers of two", scales_exactly, 300},
		   {"obeys the triangle inequality", obeys_triangle_inequality, 500},
		   {"is at least the Hausdorff distance", is_at_least_hausdorff, 300})
