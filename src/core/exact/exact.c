/*
 * Answers questions about one edge exactly.
 *
 * Every double is a whole number of some power of two, so with the smallest such unit among its
 * inputs each test is the sign of a polynomial in integers.
 *
 * For an edge d and a vertex w, both taken from the edge's start, the squared distance at fraction
 * t is L t^2 - 2 p t + R, with L = d.d, p = w.d and R = w.w. It equals eps^2 at
 * t = (p -+ sqrt(D)) / L, where D = p^2 - L C and C = R - eps^2.
 */
#include "core/exact/exact.h"

#include <math.h>

#include "core/base/extents.h"
#include "core/exact/integer.h"

/* ---- Tests in integers ---- */

/* Far above the usual cost, so that even the widest integers cannot delay an interrupt. */
#define EFFORT_PER_AXIS 64

/* The squared distance from a vertex to the points of an edge, less eps^2. */
typedef struct Quadratic
{
	FcInteger length; /* L */
	FcInteger along;  /* p */
	FcInteger start;  /* C */
} Quadratic;

/* The exponent of a power of two that all the inputs of a test are whole multiples of. */
FC_INLINE int
common_unit(FcWork *work, const FcVertex *vertices, int count, int32_t dimensions, double eps)
{
	int unit = FC_MIN(fc_dyadic(eps).exponent, 0);

	work->counters.exact_tests++;
	fc_work_spend(work, (int64_t) EFFORT_PER_AXIS * dimensions);
	for (int i = 0; i < count; i++)
		for (int32_t axis = 0; axis < dimensions; axis++)
		{
			int exponent = fc_dyadic(fc_vertex_at(vertices[i], axis)).exponent;

			unit = FC_MIN(unit, exponent);
		}
	return unit;
}

#ifdef __SIZEOF_INT128__
/* Differences under 2^59 units keep every sum of products below 2^127, in up to 64 axes. */
#define NARROW_BITS 59

/* A double as a number of units, if that is under 2^125. */
FC_INLINE bool
to_units(double value, int unit, __int128 *units)
{
	FcDyadic number = fc_dyadic(value);
	int shift = number.odd == 0 ? 0 : number.exponent - unit;

	*units = shift <= 72 ? number.odd * ((__int128) 1 << shift) : 0;
	return shift <= 72;
}

FC_INLINE bool
is_narrow(__int128 value)
{
	return value > -((__int128) 1 << NARROW_BITS) && value < (__int128) 1 << NARROW_BITS;
}

/* L, p and C in 128 bits, if they fit, as they do for most ties between real shapes. */
FC_INLINE bool
make_narrow_quadratic(__int128 *length, __int128 *along, __int128 *start, FcEdge edge,
					  FcVertex vertex, int32_t dimensions, double eps, int unit)
{
	__int128 origin, d, w;

	if (!to_units(eps, unit, &w) || !is_narrow(w))
		return false;
	*length = *along = 0;
	*start = -(w * w);
	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		if (!to_units(fc_vertex_at(edge.from, axis), unit, &origin) ||
			!to_units(fc_vertex_at(edge.to, axis), unit, &d) ||
			!to_units(fc_vertex_at(vertex, axis), unit, &w) || !is_narrow(d - origin) ||
			!is_narrow(w - origin))
			return false;

		int64_t step = (int64_t) (d - origin);
		int64_t offset = (int64_t) (w - origin);

		*length += (__int128) step * step;
		*along += (__int128) offset * step;
		*start += (__int128) offset * offset;
	}
	return true;
}
#endif

static void
make_quadratic(const FcWork *work, Quadratic *result, FcEdge edge, FcVertex vertex,
			   int32_t dimensions, double eps, int unit)
{
	FcInteger origin, value, d, w;

#ifdef __SIZEOF_INT128__
	__int128 length, along, start;

	if (!work->tuning.force_exact &&
		make_narrow_quadratic(&length, &along, &start, edge, vertex, dimensions, eps, unit))
	{
		fc_integer_set_narrow(&result->length, length);
		fc_integer_set_narrow(&result->along, along);
		fc_integer_set_narrow(&result->start, start);
		return;
	}
#else
	(void) work;
#endif
	fc_integer_set(&result->length, 0);
	fc_integer_set(&result->along, 0);
	fc_integer_set_double(&d, eps, unit);
	fc_integer_set_double(&w, -eps, unit);
	fc_integer_multiply(&result->start, &d, &w);
	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		fc_integer_set_double(&origin, fc_vertex_at(edge.from, axis), unit);
		fc_integer_set_double(&value, fc_vertex_at(edge.to, axis), unit);
		fc_integer_subtract(&d, &value, &origin);
		fc_integer_set_double(&value, fc_vertex_at(vertex, axis), unit);
		fc_integer_subtract(&w, &value, &origin);
		fc_integer_add_product(&result->length, &d, &d);
		fc_integer_add_product(&result->along, &w, &d);
		fc_integer_add_product(&result->start, &w, &w);
	}
}

FC_INLINE void
make_discriminant(FcInteger *result, const Quadratic *q)
{
	fc_integer_cross(result, &q->along, &q->along, &q->length, &q->start);
}

/* The same p and C, taken from the edge's other end. */
FC_INLINE void
make_far_end(FcInteger *back, FcInteger *end, const Quadratic *q)
{
	FcInteger change;

	fc_integer_subtract(back, &q->length, &q->along);
	fc_integer_subtract(&change, back, &q->along);
	fc_integer_add(end, &q->start, &change);
}

/* The smaller root as C / (p + sqrt(D)): with C and p positive, nothing cancels. */
FC_INLINE double
nearer_root(const FcInteger *start, const FcInteger *along, const FcInteger *discriminant)
{
	int shift = fc_integer_width(along);
	double root =
		fc_integer_scaled(start, shift) /
		(fc_integer_scaled(along, shift) + sqrt(fc_integer_scaled(discriminant, 2 * shift)));

	/* Rounding must not carry it off the edge. */
	return FC_MIN(root, 1);
}

/*
 * Writes the interval if the edge does not cross the ball's surface between its ends. It takes the
 * signs of C at both ends, and whether the edge comes nearer to the vertex on leaving each.
 */
FC_INLINE bool
has_no_root(FcExactInterval *interval, int at_start, int at_end, bool nears_from_start,
			bool nears_from_end)
{
	if (at_start <= 0 && at_end <= 0)
		*interval = (FcExactInterval){.is_free = true, .low = 0, .high = 1};
	else if (at_start >= 0 && !nears_from_start)
		*interval = (FcExactInterval){.is_free = at_start == 0, .low = 0, .high = 0};
	else if (at_end >= 0 && !nears_from_end)
		*interval = (FcExactInterval){.is_free = at_end == 0, .low = 1, .high = 1};
	else
		return false;
	return true;
}

#ifdef __SIZEOF_INT128__
/*
 * The interval from the 128-bit L, p and C, without wide integers. The signs are exact. D is found
 * in doubles, from whichever end of the edge makes L C at most half of p^2, so that little cancels
 * and its relative error is under 10 roundings. Returns false if neither does, as where the edge
 * grazes the ball.
 */
static bool
find_narrow_interval(FcExactInterval *interval, FcEdge edge, FcVertex vertex, int32_t dimensions,
					 double eps, int unit)
{
	__int128 length, along, start;

	if (!make_narrow_quadratic(&length, &along, &start, edge, vertex, dimensions, eps, unit))
		return false;

	__int128 back = length - along;
	__int128 end = start + back - along;

	if (has_no_root(interval, (start > 0) - (start < 0), (end > 0) - (end < 0), along > 0,
					back > 0))
		return true;

	double p[2] = {(double) along, (double) back};
	double c[2] = {(double) start, (double) end};
	double near = c[0] <= c[1] ? p[0] * p[0] : p[1] * p[1];
	double product = (double) length * FC_MIN(c[0], c[1]);

	if (2 * product > near)
		return false;

	double root = sqrt(near - product);

	*interval = (FcExactInterval){.is_free = true,
								  .low_is_root = start > 0,
								  .high_is_root = end > 0,
								  .low = start > 0 ? fmin(c[0] / (p[0] + root), 1) : 0,
								  .high = end > 0 ? 1 - fmin(c[1] / (p[1] + root), 1) : 1};
	return true;
}
#endif

FcExactInterval
fc_exact_interval(FcWork *work, FcEdge edge, FcVertex vertex, int32_t dimensions, double eps)
{
	int unit = common_unit(work, (FcVertex[]){edge.from, edge.to, vertex}, 3, dimensions, eps);
	Quadratic q;
	FcInteger back, end, discriminant;
	FcExactInterval interval;

#ifdef __SIZEOF_INT128__
	if (!work->tuning.force_exact &&
		find_narrow_interval(&interval, edge, vertex, dimensions, eps, unit))
		return interval;
#endif
	make_quadratic(work, &q, edge, vertex, dimensions, eps, unit);
	make_far_end(&back, &end, &q);

	int at_start = fc_integer_sign(&q.start);
	int at_end = fc_integer_sign(&end);

	if (has_no_root(&interval, at_start, at_end, fc_integer_sign(&q.along) > 0,
					fc_integer_sign(&back) > 0))
		return interval;
	make_discriminant(&discriminant, &q);
	if (fc_integer_sign(&discriminant) < 0)
		return (FcExactInterval){.is_free = false};
	return (FcExactInterval){.is_free = true,
							 .low_is_root = at_start > 0,
							 .high_is_root = at_end > 0,
							 .low =
								 at_start > 0 ? nearer_root(&q.start, &q.along, &discriminant) : 0,
							 .high = at_end > 0 ? 1 - nearer_root(&end, &back, &discriminant) : 1};
}

/* The sign of a + sign * sqrt(square). */
static int
sign_with_root(const FcInteger *a, int sign, const FcInteger *square)
{
	int sign_a = fc_integer_sign(a);
	FcInteger a_squared, difference;

	sign *= fc_integer_sign(square);
	if (sign_a * sign >= 0)
		return sign_a != 0 ? sign_a : sign;
	fc_integer_multiply(&a_squared, a, a);
	fc_integer_subtract(&difference, &a_squared, square);
	return sign_a * fc_integer_sign(&difference);
}

/* The sign of x - y, for x = a + sign1 * sqrt(d1) and y = sign2 * sqrt(d2). */
static int
sign_with_roots(const FcInteger *a, int sign1, const FcInteger *d1, int sign2, const FcInteger *d2)
{
	int sign_x = sign_with_root(a, sign1, d1);
	int sign_y = sign2 * fc_integer_sign(d2);
	FcInteger rational, twice_a, factor, square;

	if (sign_x != sign_y || sign_x == 0)
		return (sign_x > sign_y) - (sign_x < sign_y);

	/* Of one sign, they are ordered by x^2 - y^2 = a^2 + d1 - d2 + 2 a sign1 sqrt(d1). */
	fc_integer_subtract(&rational, d1, d2);
	fc_integer_add_product(&rational, a, a);
	fc_integer_add(&twice_a, a, a);
	fc_integer_multiply(&factor, &twice_a, &twice_a);
	fc_integer_multiply(&square, &factor, d1);
	return sign_x * sign_with_root(&rational, sign1 * fc_integer_sign(a), &square);
}

bool
fc_exact_roots_ordered(FcWork *work, FcEdge edge, FcRoot first, FcRoot second, int32_t dimensions,
					   double eps)
{
	int unit = common_unit(work, (FcVertex[]){edge.from, edge.to, first.vertex, second.vertex}, 4,
						   dimensions, eps);
	Quadratic q1, q2;
	FcInteger apart, d1, d2;

	make_quadratic(work, &q1, edge, first.vertex, dimensions, eps, unit);
	make_quadratic(work, &q2, edge, second.vertex, dimensions, eps, unit);
	make_discriminant(&d1, &q1);
	make_discriminant(&d2, &q2);
	fc_integer_subtract(&apart, &q1.along, &q2.along);
	return sign_with_roots(&apart, first.leaves ? 1 : -1, &d1, second.leaves ? 1 : -1, &d2) <= 0;
}

/* Whether value >= sqrt(above / below) * 2^unit. */
static bool
is_at_least_root(double value, const FcInteger *above, const FcInteger *below, int unit)
{
	int finer = FC_MIN(fc_dyadic(value).exponent, unit);
	FcInteger number, value_squared, unit_squared, excess;

	fc_integer_set_double(&number, value, finer);
	fc_integer_multiply(&value_squared, &number, &number);
	fc_integer_set_double(&unit_squared, 1, 2 * (finer - unit));
	fc_integer_cross(&excess, &value_squared, below, &unit_squared, above);
	return fc_integer_sign(&excess) >= 0;
}

/* The smallest double not below sqrt(above / below) * 2^unit, from a close estimate. */
static double
root_rounded_up(const FcInteger *above, const FcInteger *below, int unit)
{
	int half_above = fc_integer_width(above) / 2;
	int half_below = fc_integer_width(below) / 2;
	double ratio =
		fc_integer_scaled(above, 2 * half_above) / fc_integer_scaled(below, 2 * half_below);
	double value = ldexp(sqrt(ratio), half_above - half_below + unit);

	if (is_at_least_root(value, above, below, unit))
	{
		while (value > 0 && is_at_least_root(nextafter(value, 0), above, below, unit))
			value = nextafter(value, 0);
		return value;
	}
	do
		value = nextafter(value, INFINITY);
	while (!is_at_least_root(value, above, below, unit));
	return value;
}

double
fc_exact_edge_distance(FcWork *work, FcEdge edge, FcVertex vertex, int32_t dimensions)
{
	int unit = common_unit(work, (FcVertex[]){edge.from, edge.to, vertex}, 3, dimensions, 0);
	Quadratic q;
	FcInteger one, back, end, area;

	make_quadratic(work, &q, edge, vertex, dimensions, 0, unit);
	make_far_end(&back, &end, &q);
	fc_integer_set(&one, 1);
	if (fc_integer_sign(&q.along) <= 0)
		return root_rounded_up(&q.start, &one, unit);
	if (fc_integer_sign(&back) <= 0)
		return root_rounded_up(&end, &one, unit);
	fc_integer_cross(&area, &q.length, &q.start, &q.along, &q.along);
	return root_rounded_up(&area, &q.length, unit);
}

double
fc_exact_bisector_distance(FcWork *work, FcEdge edge, FcVertex first, FcVertex second,
						   int32_t dimensions)
{
	int unit = common_unit(work, (FcVertex[]){edge.from, edge.to, first, second}, 4, dimensions, 0);
	Quadratic q1, q2;
	FcInteger top, bottom, scratch, twice_along, above, below;

	make_quadratic(work, &q1, edge, first, dimensions, 0, unit);
	make_quadratic(work, &q2, edge, second, dimensions, 0, unit);

	/* The two squared distances are equal at t = top / bottom. */
	fc_integer_subtract(&top, &q1.start, &q2.start);
	fc_integer_subtract(&scratch, &q1.along, &q2.along);
	fc_integer_add(&bottom, &scratch, &scratch);
	fc_integer_subtract(&scratch, &bottom, &top);
	if (fc_integer_sign(&bottom) == 0 || fc_integer_sign(&top) * fc_integer_sign(&scratch) < 0)
		return INFINITY;

	fc_integer_add(&twice_along, &q1.along, &q1.along);
	fc_integer_cross(&scratch, &q1.length, &top, &twice_along, &bottom);
	fc_integer_multiply(&above, &scratch, &top);
	fc_integer_multiply(&below, &bottom, &bottom);
	fc_integer_add_product(&above, &q1.start, &below);
	return root_rounded_up(&above, &below, unit);
}

/* ---- Grids ---- */

#define LENGTH_BITS 13

/* Keeps a product of four lengths clear of underflow and overflow. */
#define SMALLEST_SPAN 0x1p-200
#define LARGEST_SPAN 0x1p200

static bool
is_on_grid(double value, double steps_per_unit)
{
	double steps = value * steps_per_unit;

	return fabs(steps) < 0x1p62 && steps == (double) (int64_t) steps && (steps != 0 || value == 0);
}

static bool
curve_is_on_grid(FcWork *work, const FcCurve *curve, double steps_per_unit)
{
	for (int32_t axis = 0; axis < curve->dimensions; axis++)
		for (int32_t i = 0; i < curve->count; i++)
		{
			if (!is_on_grid(fc_curve_axis(curve, axis)[i], steps_per_unit))
				return false;
			if (i % 1024 == 1023)
				fc_work_spend(work, 1024);
		}
	return true;
}

bool
fc_curves_on_grid(FcWork *work, const FcCurve *a, const FcCurve *b, double eps)
{
	double span = FC_MAX(fc_extents_span(a, b), eps);

	if (span < SMALLEST_SPAN || span > LARGEST_SPAN)
		return false;

	double steps_per_unit = ldexp(1, LENGTH_BITS - 1 - ilogb(span));

	return is_on_grid(eps, steps_per_unit) && curve_is_on_grid(work, a, steps_per_unit) &&
		   curve_is_on_grid(work, b, steps_per_unit);
}
