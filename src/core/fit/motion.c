/* Makes motions and sets of them, moves shapes, and finds their centres. */
#include "core/fit/motion.h"

#include "core/base/sine.h"

/* ---- Motions ---- */

/* Each step of fc_angle_between cubes the error, which is a quarter turn at most to begin with. */
#define ANGLE_STEPS 5

FcMotion
fc_motion_make(FcVector shift, double angle, bool mirrored)
{
	FcMotion motion = {.shift = shift, .angle = angle, .mirrored = mirrored, .cosine = 1};

	if (angle != 0)
		fc_sine_and_cosine(angle, &motion.sine, &motion.cosine);
	return motion;
}

/* Not by atan2, whose last bit differs between libraries. */
double
fc_angle_between(FcVector from, FcVector to)
{
	FcVector goal = {fc_vector_dot(from, to), from.x * to.y - from.y * to.x};
	double length = fc_vector_length(goal);
	double angle = goal.x >= 0 ? 0 : goal.y >= 0 ? 2 * FC_QUARTER_TURN : -2 * FC_QUARTER_TURN;

	for (int step = 0; step < ANGLE_STEPS && length > 0; step++)
	{
		FcMotion turn = fc_motion_make((FcVector){0, 0}, angle, false);

		angle += fc_motion_undo(&turn, goal).y / length;
	}
	return angle;
}

/* Moves one curve. Rounding may make neighbours equal, so it is built anew. */
static bool
move_curve(FcWork *work, const FcCurve *curve, FcMotion motion, FcCurve *moved)
{
	FcVector *vertices = FC_NEW(work, FcVector, curve->count);
	bool reverses = fc_motion_reverses(&motion, curve->is_open);

	for (int32_t i = 0; i < curve->count; i++)
	{
		vertices[i] =
			fc_motion_apply(&motion, fc_curve_vector(curve, reverses ? curve->count - i : i));
		fc_work_spend(work, 2);
	}
	moved->number = curve->number;
	return fc_curve_init(work, moved, curve->is_open, vertices, curve->count, 2, 2);
}

bool
fc_shape_move(FcWork *work, const FcShape *shape, const FcMotion *motion, FcShape *moved)
{
	*moved = (FcShape){FC_NEW(work, FcPart, shape->part_count), shape->part_count};
	for (int32_t i = 0; i < shape->part_count; i++)
	{
		const FcPart *part = &shape->parts[i];

		moved->parts[i] = *part;
		moved->parts[i].curves = FC_NEW(work, FcCurve, part->curve_count);
		for (int32_t j = 0; j < part->curve_count; j++)
			if (!move_curve(work, &part->curves[j], *motion, &moved->parts[i].curves[j]))
				return false;
	}
	return true;
}

/* ---- Centres ---- */

/* Integrals of 1, of the position and of its square. */
typedef struct Moments
{
	double weight;
	FcVector first;
	double second;
} Moments;

static FcBounds
curve_bounds(const FcCurve *curve)
{
	return (FcBounds){{curve->low[0], curve->low[1]}, {curve->high[0], curve->high[1]}};
}

FcBounds
fc_shape_bounds(FcWork *work, const FcShape *shape, bool holes)
{
	FcBounds bounds = curve_bounds(shape->parts->curves);

	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
		for (int32_t i = 0; i < (holes ? part->curve_count : 1); i++)
		{
			bounds = fc_bounds_join(bounds, curve_bounds(&part->curves[i]));
			fc_work_spend(work, 4);
		}
	return bounds;
}

double
fc_scale_for(double length)
{
	int exponent;

	frexp(length, &exponent);
	return ldexp(1, FC_MIN(-exponent, 1000));
}

/* The moments of the shells about the origin, scaled. An edge weighs its length, or else 1. */
static Moments
shell_moments(FcWork *work, const FcShape *shape, FcVector origin, double scale, bool by_length)
{
	Moments sum = {0};

	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
	{
		FcVector to =
			fc_vector_times(fc_vector_minus(fc_curve_vector(part->curves, 0), origin), scale);

		for (int32_t i = 1; i <= part->curves->edge_count; i++)
		{
			FcVector from = to;

			to = fc_vector_times(fc_vector_minus(fc_curve_vector(part->curves, i), origin), scale);

			FcVector edge = fc_vector_minus(to, from);
			double squared_length = fc_vector_dot(edge, edge);
			double weight = by_length ? sqrt(squared_length) : 1;

			sum.weight += weight;
			sum.first.x += weight * (from.x + to.x) / 2;
			sum.first.y += weight * (from.y + to.y) / 2;
			sum.second += weight * (fc_vector_dot(from, to) + squared_length * (1.0 / 3));
			fc_work_spend(work, 8);
		}
	}
	return sum;
}

FcVector
fc_shape_centre(FcWork *work, const FcShape *shape, double *spread)
{
	FcBounds bounds = fc_shape_bounds(work, shape, false);
	FcVector origin = fc_bounds_middle(bounds);
	double scale = fc_scale_for(fc_bounds_span(bounds));
	Moments sum = shell_moments(work, shape, origin, scale, true);
	bool by_length = sum.weight > 0;

	if (!by_length)
		sum = shell_moments(work, shape, origin, scale, by_length);

	FcVector centre = {origin.x + sum.first.x / sum.weight / scale,
					   origin.y + sum.first.y / sum.weight / scale};

	/* A second pass, from the centre: subtracting its square from the first could cancel. */
	if (spread != NULL)
		*spread =
			sqrt(shell_moments(work, shape, centre, scale, by_length).second / sum.weight) / scale;
	return centre;
}

/* ---- Ranges of motions ---- */

/* An axis that is shorter than this share of the other is not cut, so ranges tend to squares. */
#define SHORT_AXIS 0.7

double
fc_motion_range_radius(const FcMotionRange *range, double lever)
{
	return fc_vector_length(range->leeway.shift) + range->leeway.angle * lever;
}

void
fc_motion_range_split(FcWork *work, const FcMotionRange *range, int cuts, FcMotionRanges *ranges)
{
	FcLeeway whole = range->leeway;
	int columns = whole.angle > 0 || whole.shift.x > SHORT_AXIS * whole.shift.y ? cuts : 1;
	int rows = whole.shift.y > SHORT_AXIS * whole.shift.x ? cuts : 1;
	FcLeeway leeway = {{whole.shift.x / columns, whole.shift.y / rows}, whole.angle / columns};

	FC_RESERVE(work, ranges, columns * rows);
	for (int column = 1 - columns; column < columns; column += 2)
		for (int row = 1 - rows; row < rows; row += 2)
			ranges->items[ranges->count++] = (FcMotionRange){
				{range->shift.x + column * leeway.shift.x, range->shift.y + row * leeway.shift.y},
				range->angle + column * leeway.angle,
				range->mirrored,
				leeway};
}
