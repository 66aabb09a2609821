/*
 * Memory and interrupts. The host frees only what it handed out, so anything else that the core
 * held when it was left by longjmp is a leak, which LeakSanitizer reports.
 */
#include <gmp.h>
#include <math.h>
#include <stdlib.h>

#include "core/walk/walk.h"
#include "samples.h"

#define PARTS 3

static long gmp_allocations;

static void *
count_gmp_allocation(size_t bytes)
{
	gmp_allocations++;
	return malloc(bytes);
}

/* Asks all three questions of shapes with several parts and a hole in each. */
static double
ask_everything(Host *host, Pair pair)
{
	FcPart parts[2][PARTS];
	FcCurve rings[2][PARTS][2];
	FcShape a = {parts[0], PARTS};
	FcShape b = {parts[1], PARTS};
	FcOptions options = {.any_direction = pair.any_direction, .holes = true};
	FcCurvePair *pairs;

	for (int side = 0; side < 2; side++)
		for (int i = 0; i < PARTS; i++)
		{
			rings[side][i][0] = ring_of(host, side == 0 ? pair.a : pair.b);
			rings[side][i][1] = ring_of(host, side == i % 2 ? pair.a : pair.b);
			parts[side][i] = (FcPart){rings[side][i], 2, i};
		}

	double distance = fc_shapes_distance(&host->work, &a, &b, options);

	if (!fc_shapes_within(&host->work, &a, &b, options, distance) ||
		fc_shapes_pair(&host->work, &a, &b, options, &pairs) == 0 ||
		!(fc_walk_longest(fc_walk_begin(&host->work, pairs)).gap <= distance))
		return NAN;
	return distance;
}

/* Whether the question was cut short. If not, the distance is set. */
static bool
is_cut_short(Host *host, Pair pair, double *distance)
{
	if (setjmp(host->escape) != 0)
		return true;
	*distance = ask_everything(host, pair);
	return false;
}

static bool
survives_each_failure(Host *host, Pair pair, bool in_allocator)
{
	double expected = ask_everything(host, pair);
	double distance = NAN;
	long failures = 0;

	for (bool failed = true; failed; failures += failed)
	{
		Host failing;

		host_open(&failing, host->work.tuning);
		*(in_allocator ? &failing.failing_allocation : &failing.failing_check) = failures + 1;
		failed = is_cut_short(&failing, pair, &distance);
		host_close(&failing);
	}
	return (failures >= 2 && distance == expected) ||
		   fail("after %ld failures the distance is %.17g, not %.17g", failures, distance,
				expected);
}

static bool
survives_failed_allocations(Host *host)
{
	Pair pair = {loop_curve(host, 900, 2, 0.02), loop_curve(host, 700, 2, 0.02), random_below(2)};

	return survives_each_failure(host, pair, true);
}

static bool
survives_interrupts(Host *host)
{
	Pair pair = {loop_curve(host, 12, 2, 1), loop_curve(host, 10, 2, 1), random_below(2)};

	host->work.tuning.force_exact = true;
	return survives_each_failure(host, pair, false);
}

/* Coordinates from the smallest double to the largest allowed give the widest integers. */
static bool
gmp_takes_no_memory(Host *host)
{
	int dimensions = random_below(2) ? 2 : FC_MAX_DIMENSIONS;
	Pair pair = {grid_curve(host, 4, dimensions, 3), grid_curve(host, 4, dimensions, 3), false};

	for (int i = 0; i < 4 * dimensions; i++)
	{
		pair.a.values[i] = (pair.a.values[i] - 1) * FC_MAX_MAGNITUDE + 0x1p-1074;
		pair.b.values[i] = (pair.b.values[i] - 1) * FC_MAX_MAGNITUDE - 0x1p-1074;
	}
	host->work.tuning = (FcTuning){.no_shortcuts = true, .force_exact = true};
	mp_set_memory_functions(count_gmp_allocation, NULL, NULL);
	(void) pair_distance(host, pair);
	mp_set_memory_functions(NULL, NULL, NULL);
	return (gmp_allocations == 0 && host->work.counters.exact_tests > 0) ||
		   fail("%ld allocations", gmp_allocations);
}

/*
 * Every cell is free, and no block of a tangle is, so the passes visit all mn. 0 if they did not.
 */
static size_t
bytes_for_all_cells(int count)
{
	Host host;

	host_open(&host, (FcTuning){.no_shortcuts = true});

	Pair pair = {grid_curve(&host, count, 2, 1000), grid_curve(&host, count, 2, 1000), false};
	bool in_full = pair_within(&host, pair, 1415) &&
				   host.work.counters.cells >= (uint64_t) count * count &&
				   host.checks >= count * count / 20000;

	host_close(&host);
	return in_full ? host.bytes : 0;
}

static bool
memory_is_linear(Host *host)
{
	size_t few = bytes_for_all_cells(500);
	size_t many = bytes_for_all_cells(5000);

	(void) host;
	return (many > 0 && many < 15 * few) || fail("%zu bytes, then %zu", few, many);
}

static bool
similar_rings_cost_a_band(Host *host)
{
	const int count = 5000;
	Pair pair = {loop_curve(host, count, 2, 1e-3), loop_curve(host, count / 2, 2, 1e-3), false};

	host->work.tuning.no_shortcuts = true;
	return (pair_within(host, pair, 3e-3) && host->work.counters.cells < (uint64_t) 50 * count) ||
		   fail("%d cells", (int) host->work.counters.cells);
}

PROPERTIES({"nothing leaks when each allocation fails in turn", survives_failed_allocations, 2},
		   {"nothing leaks when each check interrupts in turn", survives_interrupts, 2},
		   {"GMP takes no memory, even for the widest integers", gmp_takes_no_memory, 6},
		   {"memory is linear, and interrupts are checked, over all cells", memory_is_linear, 1},
		   {"similar rings cost a thin band of cells", similar_rings_cost_a_band, 2})
