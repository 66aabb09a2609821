/*
 * Measures rings on the unit sphere that the spheroid is stretched to, where edges are great
 * circles (see spheroid.h), and corrects for the stretch to first order in the flattening. Each
 * edge adds one term to the area and one to the perimeter. Both are integrals along its arc, so a
 * further vertex on the arc changes neither, and a ring that goes out and back has no area.
 */
#include "geography/surface_width.h"

#include "core/shapes/sum.h"
#include "geography/spheroid.h"

#define PI 3.141592653589793

/* At height z, undoing the stretch scales areas by 1 + BULGE z^2, apart from a constant. */
#define BULGE (FC_STRETCH - 1)

/* An arc by the sum and the difference of its ends. Walking it backwards only negates the step. */
typedef struct Arc
{
	double sum[3];
	double step[3];
} Arc;

static double
dot(const double *u, const double *v)
{
	return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

/* As atan2, whose last bit differs between libraries. */
static double
angle_of(double y, double x)
{
	double run = fabs(x);
	double scale = 1;

	if (y == 0)
		return 0;

	/* Adding the hypotenuse halves the angle. The series then leaves out less than 1e-17 of it. */
	while (fabs(y) > run / 32)
	{
		run += sqrt(run * run + y * y);
		scale *= 2;
	}

	double t = y / run;
	double s = t * t;
	double angle = scale * (t - t * s * (1 / 3.0 - s * (1 / 5.0 - s * (1 / 7.0 - s * (1 / 9.0)))));

	return x >= 0 ? angle : copysign(PI, y) - angle;
}

static Arc
arc_of(const FcCurve *ring, int32_t edge)
{
	static const double radii[3] = {FC_EQUATORIAL_RADIUS, FC_EQUATORIAL_RADIUS, FC_POLAR_RADIUS};
	Arc arc;

	for (int32_t axis = 0; axis < 3; axis++)
	{
		double from = fc_curve_axis(ring, axis)[edge] / radii[axis];
		double to = fc_curve_axis(ring, axis)[edge + 1] / radii[axis];

		arc.sum[axis] = from + to;
		arc.step[axis] = to - from;
	}
	return arc;
}

/* In equatorial radii. Undoing the stretch shortens a unit tangent by the flattening times z^2. */
static double
arc_length(const Arc *arc)
{
	double step_squared = dot(arc->step, arc->step);
	double sum_squared = dot(arc->sum, arc->sum);

	if (step_squared == 0)
		return 0;

	double angle = 2 * angle_of(sqrt(step_squared), sqrt(sum_squared));
	double sine = sqrt(step_squared * sum_squared) / 2;
	double along = arc->step[2] * arc->step[2] / step_squared * (angle + sine);
	double across = arc->sum[2] * arc->sum[2] / sum_squared * (angle - sine);

	return angle - (1 - 1 / FC_STRETCH) * (along + across) / 2;
}

/*
 * The arc's share of the area, in units of the product of the two radii. The triangle is the signed
 * one between the arc and the apex (Van Oosterom and Strackee). By Green's theorem, z^2 integrates
 * to a third of the area on the sphere plus a third of a term for each arc.
 */
static double
arc_area(const Arc *arc, const double *apex)
{
	const double *sum = arc->sum;
	const double *step = arc->step;
	double normal[3] = {sum[1] * step[2] - sum[2] * step[1], sum[2] * step[0] - sum[0] * step[2],
						sum[0] * step[1] - sum[1] * step[0]};
	double sum_squared = dot(sum, sum);
	double triangle = 2 * angle_of(dot(apex, normal), sum_squared + 2 * dot(apex, sum));

	return triangle + BULGE / 3 * (triangle + normal[2] * sum[2] / sum_squared);
}

/*
 * Any apex gives the same area, but rounding spoils it for a ring that touches the apex's antipode.
 * So this takes the nearer of two opposite places, at which no map has a vertex.
 */
static void
choose_apex(const FcCurve *ring, double *apex)
{
	static const double place[3] = {-0.5264189368319178, -0.5967705889240849, -0.6055971987550424};
	double sign = dot(place, ring->low) + dot(place, ring->high) < 0 ? -1 : 1;

	for (int32_t axis = 0; axis < 3; axis++)
		apex[axis] = sign * place[axis];
}

/* No edge adds more than this to either sum, so that the sums of a small ring keep their digits. */
static double
largest_term(const FcCurve *ring)
{
	double size = 1;

	for (int32_t axis = 0; axis < 3; axis++)
		size += ring->high[axis] - ring->low[axis];
	return FC_MIN(32 * size / FC_EQUATORIAL_RADIUS, 7);
}

double
fc_surface_width(FcWork *work, const FcCurve *ring)
{
	FcSum areas = fc_sum_begin(largest_term(ring));
	FcSum lengths = areas;
	double apex[3];

	choose_apex(ring, apex);
	for (int32_t edge = 0; edge < ring->count; edge++)
	{
		Arc arc = arc_of(ring, edge);

		fc_sum_add(&areas, arc_area(&arc, apex));
		fc_sum_add(&lengths, arc_length(&arc));
		fc_work_spend(work, FC_POINT_EFFORT);
	}

	double area = fabs(remainder(fc_sum_total(&areas), 4 * PI * (1 + BULGE / 3)));
	double perimeter = fc_sum_total(&lengths);

	return perimeter == 0 ? 0 : 2 * FC_POLAR_RADIUS * area / perimeter;
}
