/* The width of a ring, against rational arithmetic. */
#include <gmp.h>
#include <math.h>

#include "core/shapes/width.h"
#include "samples.h"

/* Enough to hold any product of two doubles, and sums of those, without rounding. */
#define BITS 4400

/* Adds the square of twice the area of the curve's shadow on the plane of two axes. */
static void
add_squared_area(mpf_t total, Curve curve, int x, int y)
{
	mpf_t area, product, factor;

	mpf_inits(area, product, factor, NULL);
	for (int i = 0; i < curve.count; i++)
		for (int swapped = 0; swapped < 2; swapped++)
		{
			mpf_set_d(product, curve_vertex(curve, i + swapped)[x] * (swapped ? -1 : 1));
			mpf_set_d(factor, curve_vertex(curve, i + 1 - swapped)[y]);
			mpf_mul(product, product, factor);
			mpf_add(area, area, product);
		}
	mpf_mul(area, area, area);
	mpf_add(total, total, area);
	mpf_clears(area, product, factor, NULL);
}

static void
add_edge_length(mpf_t total, Curve curve, int edge)
{
	mpf_t squared, from, step;

	mpf_inits(squared, from, step, NULL);
	for (int axis = 0; axis < curve.dimensions; axis++)
	{
		mpf_set_d(from, curve_vertex(curve, edge)[axis]);
		mpf_set_d(step, curve_vertex(curve, edge + 1)[axis]);
		mpf_sub(step, step, from);
		mpf_mul(step, step, step);
		mpf_add(squared, squared, step);
	}
	mpf_sqrt(squared, squared);
	mpf_add(total, total, squared);
	mpf_clears(squared, from, step, NULL);
}

static double
reference_width(Curve curve)
{
	mpf_t area, perimeter;

	mpf_set_default_prec(BITS);
	mpf_inits(area, perimeter, NULL);
	for (int x = 0; x < curve.dimensions; x++)
		for (int y = x + 1; y < curve.dimensions; y++)
			add_squared_area(area, curve, x, y);
	for (int i = 0; i < curve.count; i++)
		add_edge_length(perimeter, curve, i);
	mpf_sqrt(area, area);
	if (mpf_sgn(perimeter) > 0)
		mpf_div(area, area, perimeter);

	double width = mpf_get_d(area);

	mpf_clears(area, perimeter, NULL);
	return width;
}

static double
width_of(Host *host, Curve curve)
{
	FcCurve ring = ring_of(host, curve);

	return fc_ring_measure_width(&host->work, &ring);
}

/* At any scale, the error is a few roundings of the size of the ring's box. */
static bool
is_accurate(Host *host)
{
	Curve curve = any_pair(host, 12).a;
	FcCurve ring = ring_of(host, curve);
	double width = width_of(host, curve);
	double expected = reference_width(curve);
	double size = 0;

	for (int axis = 0; axis < ring.dimensions; axis++)
		size += ring.high[axis] - ring.low[axis];
	return fabs(width - expected) <= 1e-15 * size + 1e-322 ||
		   fail("%.17g is not %.17g", width, expected);
}

/* A hole as an overlay leaves it: up to 10 km long, at any slant, and only as thick as rounding. */
static bool
is_accurate_for_a_hair(Host *host)
{
	Curve curve = new_curve(host, 3 + random_below(6), 2);
	double start[] = {5e5 + 1e5 * random_fraction(), 5e6 + 1e5 * random_fraction()};
	double along[] = {1e4 * random_fraction(), 1e4 * (random_fraction() - 0.5)};

	for (int i = 0; i < curve.count; i++)
	{
		double fraction = random_fraction();

		for (int axis = 0; axis < 2; axis++)
			curve_vertex(curve, i)[axis] = start[axis] + fraction * along[axis];
	}

	double width = width_of(host, curve);
	double expected = reference_width(curve);

	return fabs(width - expected) <= 1e-15 || fail("%.17g is not %.17g", width, expected);
}

static bool
ignores_start_and_winding(Host *host)
{
	Curve curve = any_pair(host, 60).a;
	Curve same = restarted(host, curve, random_below(curve.count), random_below(2));

	return width_of(host, curve) == width_of(host, same) ||
		   fail("%.17g, then %.17g", width_of(host, curve), width_of(host, same));
}

PROPERTIES({"a width is accurate at any scale", is_accurate, 500},
		   {"a width is accurate for a hair far from the origin", is_accurate_for_a_hair, 300},
		   {"a width has the same bits from any start and winding", ignores_start_and_winding,
			1000})
