/* Normalises shapes, and fits one form to another. */
#include "core/fit/form.h"

#include "core/fit/fit.h"

/* No turn about a centre takes a coordinate up to this over FC_MAX_MAGNITUDE. */
#define LARGEST_COORDINATE (FC_MAX_MAGNITUDE / 8)

/* The vertices are those that frechet_closed_normalize gives. */
static bool
normalize_ring(FcWork *work, const FcCurve *ring, FcVector centre, double spread, FcCurve *result)
{
	FcVector *vertices = FC_NEW(work, FcVector, ring->count);

	for (int32_t i = 0; i < ring->count; i++)
	{
		FcVector offset = fc_vector_minus(fc_curve_vector(ring, i), centre);

		vertices[i] = (FcVector){offset.x / spread, offset.y / spread};
		if (!(fabs(vertices[i].x) + fabs(vertices[i].y) <= LARGEST_COORDINATE))
			return false;
		fc_work_spend(work, 8);
	}
	result->number = ring->number;
	return fc_curve_init(work, result, false, vertices, ring->count, 2, 2);
}

bool
fc_form_make(FcWork *work, const FcShape *shape, FcShape *form)
{
	double spread;
	FcVector centre = fc_shape_centre(work, shape, &spread);
	FcCurve *shells = FC_NEW(work, FcCurve, shape->part_count);

	*form = (FcShape){FC_NEW(work, FcPart, shape->part_count), shape->part_count};
	for (int32_t i = 0; i < shape->part_count; i++)
	{
		form->parts[i] = (FcPart){&shells[i], 1, shape->parts[i].number};
		if (!normalize_ring(work, shape->parts[i].curves, centre, spread > 0 ? spread : 1,
							&shells[i]))
			return false;
	}
	return true;
}

/* An order among forms of as many parts, in which only equal ones tie. */
static bool
comes_before(FcWork *work, const FcShape *a, const FcShape *b)
{
	for (int32_t part = 0; part < a->part_count; part++)
	{
		const FcCurve *ring_a = a->parts[part].curves;
		const FcCurve *ring_b = b->parts[part].curves;

		if (ring_a->count != ring_b->count)
			return ring_a->count > ring_b->count;
		for (int32_t i = 0; i < ring_a->count; i++)
		{
			FcVector of_a = fc_curve_vector(ring_a, i);
			FcVector of_b = fc_curve_vector(ring_b, i);

			if (of_a.x != of_b.x || of_a.y != of_b.y)
				return of_a.x != of_b.x ? of_a.x < of_b.x : of_a.y < of_b.y;
			fc_work_spend(work, 4);
		}
	}
	return false;
}

/* Forms of as many parts can be paired and are not too large, so the fit has a motion. */
static double
fit_forms(FcWork *work, const FcShape *a, const FcShape *b)
{
	FcOptions options = {.any_direction = true};
	FcFit fit = fc_shapes_fit(work, a, b, options, FC_MOTION_MIRROR, INFINITY, FC_FORM_TOLERANCE);
	FcShape moved;

	if (fit.outcome == FC_FIT_FOUND)
		return fit.distance;
	return fc_shape_move(work, b, &fit.motion, &moved)
			   ? fc_shapes_distance(work, a, &moved, options)
			   : INFINITY;
}

/*
 * Which of the motions within its tolerance a fit finds depends on which shape it moves. So the
 * forms settle that themselves, and the planner may swap the operator's sides.
 */
double
fc_form_distance(FcWork *work, const FcShape *a, const FcShape *b)
{
	FcMark mark = fc_work_mark(work);
	FcShape forms[2];
	double distance = INFINITY;

	if (a->part_count == b->part_count && fc_form_make(work, a, &forms[0]) &&
		fc_form_make(work, b, &forms[1]))
	{
		bool swaps = comes_before(work, &forms[1], &forms[0]);

		distance = fit_forms(work, &forms[swaps], &forms[!swaps]);
	}
	fc_work_release(work, mark);
	return distance;
}
