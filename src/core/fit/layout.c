/* Chooses the layout for two shapes, bounds all motions in it, and converts motions from it. */
#include "core/fit/layout.h"

#include <float.h>

#include "core/base/sine.h"

/* ---- Symmetry ---- */

/*
 * Finds the turns that take a shape onto itself. Two angles that differ by such a turn fit equally
 * well, so the search needs only one of them: a thousandth of the circle, for a regular 1000-gon.
 */

static int32_t
greatest_common_divisor(int32_t a, int32_t b)
{
	while (b != 0)
	{
		int32_t rest = a % b;

		a = b;
		b = rest;
	}
	return a;
}

/*
 * Whether each sector of a curve is the first one, turned on by the angle once more. The curve is
 * then within the error of one that is truly symmetric, and so within twice that of itself turned.
 */
static bool
curve_repeats(FcWork *work, const FcOutline *outline, int32_t curve, int32_t sectors, double angle,
			  double error)
{
	const FcOutlineEdge *edges = outline->edges + outline->curve_starts[curve];
	int32_t size = fc_outline_curve_size(outline, curve) / sectors;

	for (int32_t sector = 1; sector < sectors; sector++)
	{
		FcMotion turn = fc_motion_make((FcVector){0, 0}, sector * angle, false);

		for (int32_t i = 0; i < size; i++)
		{
			FcVector turned = fc_motion_apply(&turn, edges[i].from);

			fc_work_spend(work, 16);
			if (fc_vector_length(fc_vector_minus(turned, edges[sector * size + i].from)) > error)
				return false;
		}
	}
	return true;
}

/* Whether every ring has so many like sectors, whichever way it winds. */
static bool
outline_repeats(FcWork *work, const FcOutline *outline, int32_t sectors, double error)
{
	double angle = 4 * FC_QUARTER_TURN / sectors;

	for (int32_t curve = 0; curve < outline->curve_count; curve++)
		if (!curve_repeats(work, outline, curve, sectors, angle, error) &&
			!curve_repeats(work, outline, curve, sectors, -angle, error))
			return false;
	return true;
}

/* The most like sectors that an outline has. */
static int32_t
count_sectors(FcWork *work, const FcOutline *outline, double error)
{
	int32_t common = 0;

	for (int32_t curve = 0; curve < outline->curve_count; curve++)
	{
		common = greatest_common_divisor(fc_outline_curve_size(outline, curve), common);
		fc_work_spend(work, 16);
	}
	for (int32_t share = 1; share <= common / 2; share++)
	{
		if (common % share == 0 && outline_repeats(work, outline, common / share, error))
			return common / share;
		fc_work_spend(work, 4);
	}
	return 1;
}

/*
 * A number k such that each multiple of a k-th of a full turn is a turn of the first outline onto
 * itself plus one of the second, each to within twice the error. It is 1 if none is found.
 *
 * Sums of m-ths and n-ths of a turn make every multiple of one over their least common multiple.
 */
static int64_t
joint_symmetry(FcWork *work, const FcOutline outlines[2], double error)
{
	int32_t m = count_sectors(work, &outlines[0], error);
	int32_t n = count_sectors(work, &outlines[1], error);

	return (int64_t) m * (n / greatest_common_divisor(m, n));
}

/* ---- The layout ---- */

/* A shape counts as symmetric if it is so to within this many times the layout's rounding. */
#define SYMMETRY_ERROR 16

/* The largest coordinate in a box, without its sign. */
static double
magnitude_of(FcBounds bounds)
{
	return FC_MAX(FC_MAX(-bounds.low.x, bounds.high.x), FC_MAX(-bounds.low.y, bounds.high.y));
}

/* No shift brings both of two opposite faces nearer to the other box's than the misfit. */
static void
bound_shifts(FcLayout *layout)
{
	FcVector apart =
		fc_vector_minus(layout->outlines[0].boxes[1].high, layout->outlines[1].boxes[1].high);

	layout->misfit = (FcVector){fabs(apart.x), fabs(apart.y)};
	layout->least = FC_MAX(layout->misfit.x, layout->misfit.y);
}

/* Turning keeps the least and the greatest distance from the centre, which settles most circles. */
static void
bound_turns(FcWork *work, FcLayout *layout)
{
	FcPatch centre = {.middle = {0, 0}};
	double inner[2];
	double outer[2];

	for (int i = 0; i < 2; i++)
	{
		int32_t edge = 0;

		layout->tips[i] = fc_outline_furthest(work, &layout->outlines[i]);
		inner[i] =
			sqrt(fc_outline_squared_gap(work, &layout->outlines[i], &centre, 0, INFINITY, &edge));
		outer[i] = fc_vector_length(layout->tips[i]);
	}
	layout->lever = FC_MIN(outer[0], outer[1]);
	layout->least = FC_MAX(fabs(inner[0] - inner[1]), fabs(outer[0] - outer[1]));

	/* A turn that takes a line's outline onto itself moves its ends. */
	layout->symmetry =
		layout->outlines->is_open
			? 1
			: joint_symmetry(work, layout->outlines, SYMMETRY_ERROR * layout->rounding);
}

FcLayout
fc_layout_make(FcWork *work, const FcShape *a, const FcShape *b, bool holes, bool for_turns)
{
	const FcShape *shapes[2] = {a, b};
	FcBounds bounds[2] = {fc_shape_bounds(work, a, holes), fc_shape_bounds(work, b, holes)};
	double rounding =
		magnitude_of(fc_bounds_join(bounds[0], bounds[1])) * 0x1p-50 + 4 * DBL_TRUE_MIN;
	FcLayout layout = {.scale = fc_scale_for(fc_bounds_span(bounds[0]) + fc_bounds_span(bounds[1]) +
											 4 * rounding)};

	layout.rounding = rounding * layout.scale;
	for (int i = 0; i < 2; i++)
	{
		layout.origins[i] =
			for_turns ? fc_shape_centre(work, shapes[i], NULL) : fc_bounds_middle(bounds[i]);
		layout.outlines[i] =
			fc_outline_make(work, shapes[i], holes, layout.origins[i], layout.scale);
	}
	if (for_turns)
		bound_turns(work, &layout);
	else
		bound_shifts(&layout);
	return layout;
}

FcMotion
fc_layout_user_motion(const FcLayout *layout, const FcMotion *motion)
{
	FcMotion user = *motion;

	user.shift = (FcVector){0, 0};

	FcVector apart =
		fc_vector_minus(layout->origins[0], fc_motion_apply(&user, layout->origins[1]));

	user.shift = (FcVector){apart.x + motion->shift.x / layout->scale,
							apart.y + motion->shift.y / layout->scale};
	return user;
}
