/* The floating-point filter of every kernel, against integer arithmetic. */
#include <math.h>

#include "core/base/work.h"
#include "core/exact/exact.h"
#include "core/kernel/estimate.h"
#include "samples.h"

#define FLUSH_TO_ZERO_BITS 0x8040

static int
usable_kernels(const FcKernel **kernels)
{
	int count = 0;

	kernels[count++] = &fc_kernel_portable;
#if defined(__x86_64__)
	if (__builtin_cpu_supports("avx2"))
		kernels[count++] = &fc_kernel_avx2;
	if (fc_kernel_widest == &fc_kernel_avx512)
		kernels[count++] = &fc_kernel_avx512;
#endif
	return count;
}

/* At, or a little off, a tangency or an end of an edge: where the filter is weakest. */
static double
awkward_eps(Host *host, Pair pair)
{
	FcCurve a = ring_of(host, pair.a);
	FcCurve b = ring_of(host, pair.b);
	FcEdge edge = fc_curve_edge(&a, random_below(a.count));
	FcVertex vertex = fc_curve_vertex(&b, random_below(b.count));

	if (random_below(2))
		edge.to = edge.from;

	double eps = fc_exact_edge_distance(&host->work, edge, vertex, a.dimensions);

	return eps * (1 + ldexp(random_fraction() - 0.5, -random_below(60)));
}

static bool
end_is_right(FcPosition position, bool is_root, double fraction, int side)
{
	if (!is_root)
		return position == (fraction == 0 ? FC_EDGE_START : FC_EDGE_END);
	return fc_position_kind(position) == side && fraction >= 0 && fraction <= 1 &&
		   fabs(fc_position_fraction(position) - fraction) < FC_FRACTION_ERROR;
}

static bool
interval_is_right(FcInterval interval, FcExactInterval exact)
{
	if (interval.low == FC_UNSURE)
		return true;
	if (interval.low == FC_BLOCKED || !exact.is_free)
		return interval.low == FC_BLOCKED && !exact.is_free;
	return end_is_right(interval.low, exact.low_is_root, exact.low, FC_ENTERS) &&
		   end_is_right(interval.high, exact.high_is_root, exact.high, FC_LEAVES);
}

static bool
sides_are_right(Host *host, const FcKernel *kernel, FcColumn column)
{
	int32_t dimensions = column.rows->dimensions;
	FcSides sides;

	kernel->find_sides(&column, 0, &sides);
	for (int32_t row = 0; row < FC_STRIP_CELLS; row++)
	{
		FcExactInterval top =
			fc_exact_interval(&host->work, fc_curve_edge(column.columns, column.index),
							  fc_curve_vertex(column.rows, row + 1), dimensions, column.eps);
		FcExactInterval right = fc_exact_interval(&host->work, fc_curve_edge(column.rows, row),
												  fc_curve_vertex(column.columns, column.index + 1),
												  dimensions, column.eps);

		if (!interval_is_right((FcInterval){sides.top_low[row], sides.top_high[row]}, top) ||
			!interval_is_right((FcInterval){sides.right_low[row], sides.right_high[row]}, right))
			return fail("column %d, row %d, eps %.17g", column.index, row, column.eps);
	}
	return true;
}

static bool
all_sides_are_right(Host *host, Pair pair, double eps)
{
	FcCurve a = ring_of(host, pair.a);
	FcCurve b = ring_of(host, pair.b);
	FcColumn column = {&a, &b, eps, 0, fc_curves_on_grid(&host->work, &a, &b, eps), NULL};
	const FcKernel *kernels[3];

	for (int i = usable_kernels(kernels) - 1; i >= 0; i--)
		for (column.index = 0; column.index < a.count; column.index++)
			if (!sides_are_right(host, kernels[i], column))
				return fail("kernel %d", i) || fail_on(pair);
	return true;
}

static bool
intervals_are_right(Host *host)
{
	Pair pair = any_pair(host, FC_STRIP_CELLS);

	return all_sides_are_right(host, pair, awkward_eps(host, pair));
}

/* A 3-4-5 triangle makes tangents, at sizes on both sides of the largest grid. */
static bool
intervals_are_right_on_grids(Host *host)
{
	int size = 1 + random_below(4 << random_below(16));
	Pair pair = {grid_curve(host, 6, 2, 6), grid_curve(host, FC_STRIP_CELLS, 2, 6), false};

	for (int i = 0; i < 2 * pair.a.count; i++)
		pair.a.values[i] *= size;
	for (int i = 0; i < 2 * pair.b.count; i++)
		pair.b.values[i] *= size;
	return all_sides_are_right(host, pair, size * random_below(6));
}

static bool
kernels_give_one_distance(Host *host)
{
	Pair pair = ordinary_pair(host, 60);
	const FcKernel *kernels[3];
	int count = usable_kernels(kernels);
	double distances[3];

	host->work.tuning.no_shortcuts = true;
	for (int i = 0; i < count; i++)
	{
		fc_kernel_widest = kernels[i];
		distances[i] = pair_distance(host, pair);
	}
	for (int i = 1; i < count; i++)
		if (distances[i] != distances[0])
			return fail("kernel %d", i) || fail_on(pair);
	return true;
}

static bool
nearest_edges_are_right(Host *host)
{
	Pair pair = any_pair(host, 20);
	FcCurve a = ring_of(host, pair.a);
	FcCurve b = ring_of(host, pair.b);
	FcVertex vertex = fc_curve_vertex(&b, 0);
	const FcKernel *kernels[3];
	double exact = INFINITY;

	for (int32_t edge = 0; edge < a.count; edge++)
		exact = fmin(exact, fc_exact_edge_distance(&host->work, fc_curve_edge(&a, edge), vertex,
												   a.dimensions));
	for (int i = usable_kernels(kernels) - 1; i >= 0; i--)
	{
		FcNearest nearest = {0, INFINITY};

		kernels[i]->find_nearest(&a, vertex, 0, a.count, &nearest);
		if (!(fabs(sqrt(nearest.squared_gap) - exact) <= fc_estimate_error(&a, &b)))
			return fail("kernel %d gives %.17g for %.17g", i, sqrt(nearest.squared_gap), exact) ||
				   fail_on(pair);
	}
	return true;
}

/* A filter that passed everything on would be right, and useless. */
static bool
settles_ordinary_input(Host *host)
{
	Pair pair = {loop_curve(host, 200, 2, 0.3), loop_curve(host, 150, 2, 0.3), false};

	host->work.tuning.no_shortcuts = true;
	(void) pair_within(host, pair, 0.4 + 0.2 * random_fraction());
	return host->work.counters.exact_tests * 100 < host->work.counters.cells ||
		   fail("%d exact tests", (int) host->work.counters.exact_tests);
}

static bool
survives_another_mode(Host *host)
{
	double origin[] = {0, 0};
	double near[] = {3 * 0x1p-1070, 4 * 0x1p-1070};
	Pair pair = {{1, 2, origin}, {1, 2, near}, false};
	FcRounding rounding;

	fesetround(FE_DOWNWARD);
#if defined(__x86_64__)
	__builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | FLUSH_TO_ZERO_BITS);
#endif
	fc_rounding_begin(&rounding);

	bool is_right = fegetround() == FE_TONEAREST && pair_distance(host, pair) == 5 * 0x1p-1070;

	fc_rounding_end(&rounding);

	bool is_restored = fegetround() == FE_DOWNWARD;

	fesetenv(FE_DFL_ENV);
	return is_right && is_restored;
}

PROPERTIES({"every kernel's free intervals are within the error bound", intervals_are_right, 3000},
		   {"every kernel's free intervals are right on grids", intervals_are_right_on_grids, 1000},
		   {"all kernels give one distance", kernels_give_one_distance, 100},
		   {"every kernel's nearest edge is within the error bound", nearest_edges_are_right, 2000},
		   {"the filter settles ordinary input", settles_ordinary_input, 20},
		   {"another floating-point mode is set aside and put back", survives_another_mode, 1})
