/*
 * Measures widths. Lengths are taken from the corner of the ring's box, in units of about the
 * box's size, so nothing overflows or underflows and nothing depends on the start vertex. A thin
 * ring's area is a small difference of large products, so those are added without rounding them.
 */
#include "core/shapes/width.h"

#include "core/shapes/sum.h"

/* An even exponent whose power of two is above the length. */
static int
exponent_above(double length)
{
	int exponent;

	frexp(length, &exponent);
	return exponent + (exponent & 1);
}

/* The unit for one axis, as an exponent of two. */
static int
unit_along(const FcCurve *ring, int32_t axis)
{
	return exponent_above(ring->high[axis] - ring->low[axis]);
}

/*
 * Multiplying by this twice converts to the unit. The whole factor may be too large for a double.
 */
static double
half_factor(int unit)
{
	return ldexp(1, -unit / 2);
}

/* The perimeter, in a unit that is longer than the box. */
static double
perimeter_in(FcWork *work, const FcCurve *ring, int unit)
{
	double factor = half_factor(unit);
	FcSum sum = fc_sum_begin(sqrt(ring->dimensions));

	for (int32_t i = 0; i < ring->count; i++)
	{
		double squared = 0;

		for (int32_t axis = 0; axis < ring->dimensions; axis++)
		{
			const double *values = fc_curve_axis(ring, axis);
			double step = (values[i + 1] - values[i]) * factor * factor;

			squared += step * step;
		}
		fc_sum_add(&sum, sqrt(squared));
		fc_work_spend(work, ring->dimensions);
	}
	return fc_sum_total(&sum);
}

/* Twice the signed area of the ring's shadow on the plane of two axes, each in its own unit. */
static double
doubled_area(FcWork *work, const FcCurve *ring, int32_t axis_x, int32_t axis_y)
{
	const double *x = fc_curve_axis(ring, axis_x);
	const double *y = fc_curve_axis(ring, axis_y);
	double left = ring->low[axis_x];
	double factor_x = half_factor(unit_along(ring, axis_x));
	double factor_y = half_factor(unit_along(ring, axis_y));
	FcSum sum = fc_sum_begin(2);

	for (int32_t i = 0; i < ring->count; i++)
	{
		double bases = ((x[i] - left) + (x[i + 1] - left)) * factor_x * factor_x;
		double height = (y[i + 1] - y[i]) * factor_y * factor_y;
		double trapezoid = bases * height;

		fc_sum_add(&sum, trapezoid);
		fc_sum_add(&sum, fma(bases, height, -trapezoid));
		fc_work_spend(work, 4);
	}
	return fc_sum_total(&sum);
}

/* Not hypot, whose last bit differs between libraries. */
static double
hypotenuse(double a, double b)
{
	double longer = FC_MAX(a, b);
	double ratio = longer == 0 ? 0 : FC_MIN(a, b) / longer;

	return longer * sqrt(1 + ratio * ratio);
}

/* The unit for the longest axis. */
static int
unit_of(const FcCurve *ring)
{
	double longest = 0;

	for (int32_t axis = 0; axis < ring->dimensions; axis++)
		longest = FC_MAX(longest, ring->high[axis] - ring->low[axis]);
	return exponent_above(longest);
}

/* The same area as doubled_area, with both axes in that unit. */
static double
area_in_one_unit(FcWork *work, const FcCurve *ring, int32_t x, int32_t y)
{
	return ldexp(doubled_area(work, ring, x, y),
				 unit_along(ring, x) + unit_along(ring, y) - 2 * unit_of(ring));
}

bool
fc_rings_wind_oppositely(FcWork *work, const FcCurve *a, const FcCurve *b)
{
	double product = 0;

	for (int32_t x = 0; x < a->dimensions && !a->is_open; x++)
		for (int32_t y = x + 1; y < a->dimensions; y++)
			product += area_in_one_unit(work, a, x, y) * area_in_one_unit(work, b, x, y);
	return product < 0;
}

double
fc_ring_measure_width(FcWork *work, const FcCurve *ring)
{
	double width = 0;

	if (ring->count < 3)
		return 0;

	int unit = unit_of(ring);
	double perimeter = perimeter_in(work, ring, unit);

	for (int32_t x = 0; x < ring->dimensions; x++)
		for (int32_t y = x + 1; y < ring->dimensions; y++)
			width = hypotenuse(width, ldexp(fabs(doubled_area(work, ring, x, y)) / perimeter,
											unit_along(ring, x) + unit_along(ring, y) - unit));
	return width;
}
