/*
 * Measures traits. All but the count start from a value of one curve that changes by no more than
 * the curve's Fréchet distance, and take the largest over the shells or over the holes.
 *
 * If two rows match, each curve that needs a partner has one within eps. So one row's largest value
 * over those curves, which is the low end of its range, is at most eps above the other's largest
 * over all its curves, and that plus eps is the high end. Unless slivers are forgiven, every curve
 * needs a partner, and the range is eps long.
 */
#include "core/groups/trait.h"

#include <math.h>

#include "core/kernel/estimate.h"
#include "core/shapes/width.h"

/* A share of the largest coordinate, and a floor, that are far more than any rounding here. */
#define ROUNDING_SHARE 0x1p-40
#define ROUNDING_FLOOR 0x1p-480

FcEntry
fc_entry_make(int32_t row, const FcPart *parts, int32_t count, double slack)
{
	int32_t dimensions = parts->curves->dimensions;
	FcEntry entry = {.row = row, .slack = (float) (slack * (1 + 0x1p-20))};

	for (int32_t face = 0, axis = 0, lap = 0; face < FC_FACES; face++)
	{
		entry.faces[face] = -INFINITY;
		for (const FcPart *part = parts; part < parts + count; part++)
		{
			double extent = lap % 2 == 0 ? part->curves->high[axis] : -part->curves->low[axis];

			entry.faces[face] = FC_MAX(entry.faces[face], extent);
		}
		axis = axis + 1 < dimensions ? axis + 1 : 0;
		lap += axis == 0;
	}
	return entry;
}

/* One pair of parts is always paired, so an only part needs a partner however thin it is. */
bool
fc_curve_needs_partner(const FcRowSet *rows, const FcShape *shape, int32_t part, int32_t curve)
{
	FcCurve *curves = shape->parts[part].curves;

	if (!rows->forgive_slivers)
		return true;
	return (shape->part_count == 1 || fc_ring_width(rows->work, curves) > rows->eps) &&
		   (curve == 0 || fc_ring_width(rows->work, &curves[curve]) > rows->eps);
}

static double
largest_coordinate(const FcCurve *curve)
{
	double largest = 0;

	for (int32_t axis = 0; axis < curve->dimensions; axis++)
		largest = FC_MAX(largest, FC_MAX(curve->high[axis], -curve->low[axis]));
	return largest;
}

static double
extent_along(FcWork *work, const FcCurve *curve, const double *direction)
{
	double extent = -INFINITY;

	for (int32_t vertex = 0; vertex < curve->count; vertex++)
	{
		double shadow = 0;

		for (int32_t axis = 0; axis < FC_MIN(curve->dimensions, 3); axis++)
			shadow += direction[axis] * fc_curve_axis(curve, axis)[vertex];
		extent = FC_MAX(extent, shadow);
		fc_work_spend(work, 3);
	}
	return extent;
}

/* Reversing a line exchanges its ends, but leaves the lower and the higher of them as they are. */
static double
end_of(const FcRowSet *rows, const FcTrait *trait, const FcCurve *line)
{
	double first = fc_curve_axis(line, trait->axis)[0];
	double last = fc_curve_axis(line, trait->axis)[line->count - 1];

	fc_work_spend(rows->work, 1);
	if (rows->any_direction)
		return trait->is_last ? FC_MAX(first, last) : FC_MIN(first, last);
	return trait->is_last ? last : first;
}

/*
 * Half the furthest that a line goes back along an axis. A walker within eps of one who does so
 * goes back by at most 2 eps less. It tells a round trip from the same one the other way round.
 */
static double
retreat_of(FcWork *work, const FcCurve *line, int32_t axis)
{
	const double *coordinates = fc_curve_axis(line, axis);
	double furthest = -INFINITY;
	double retreat = 0;

	for (int32_t vertex = 0; vertex < line->count; vertex++)
	{
		furthest = FC_MAX(furthest, coordinates[vertex]);
		retreat = FC_MAX(retreat, furthest - coordinates[vertex]);
		fc_work_spend(work, 2);
	}
	return retreat / 2;
}

/*
 * Bounds on the value of one curve. The landmark is the curve that the trait measures from.
 * Distances are negated, so that the nearest curve counts.
 */
static FcRange
value_of(const FcRowSet *rows, const FcTrait *trait, const FcCurve *landmark, const FcCurve *curve)
{
	FcWork *work = rows->work;
	double value;

	if (trait->kind == FC_TRAIT_END)
		value = end_of(rows, trait, curve);
	else if (trait->kind == FC_TRAIT_RETREAT)
		value = retreat_of(work, curve, trait->axis);
	else if (trait->kind == FC_TRAIT_EXTENT)
		value = extent_along(work, curve, trait->direction);
	else
		value = -sqrt(
			fc_estimate_nearest(work, curve, fc_curve_vertex(landmark, trait->vertex)).squared_gap);

	double error = (largest_coordinate(curve) + fabs(value)) * ROUNDING_SHARE + ROUNDING_FLOOR;

	return (FcRange){value - error, value + error};
}

/* The curves of a part that the trait is about, as the first one and the one past the last. */
static int32_t
first_curve(const FcTrait *trait)
{
	return trait->curve > 0;
}

static int32_t
end_curve(const FcTrait *trait, const FcPart *part)
{
	return trait->curve > 0 ? part->curve_count : 1;
}

/* From the number of curves that need a partner to the number that there are. */
static FcRange
count_curves(const FcRowSet *rows, const FcTrait *trait, const FcShape *shape)
{
	FcRange range = {0, 0};

	for (int32_t part = 0; part < shape->part_count; part++)
		for (int32_t curve = first_curve(trait); curve < end_curve(trait, &shape->parts[part]);
			 curve++)
		{
			range.low += fc_curve_needs_partner(rows, shape, part, curve);
			range.high++;
			fc_work_spend(rows->work, 1);
		}
	return range;
}

/* The range before eps and the slack. Some shell has a partner, so their least value counts too. */
static FcRange
largest_value(const FcRowSet *rows, const FcTrait *trait, const FcCurve *landmark,
			  const FcShape *shape)
{
	FcRange range = {-INFINITY, -INFINITY};
	double least = INFINITY;

	for (int32_t part = 0; part < shape->part_count; part++)
		for (int32_t curve = first_curve(trait); curve < end_curve(trait, &shape->parts[part]);
			 curve++)
		{
			FcRange value = value_of(rows, trait, landmark, &shape->parts[part].curves[curve]);

			if (fc_curve_needs_partner(rows, shape, part, curve))
				range.low = FC_MAX(range.low, value.low);
			range.high = FC_MAX(range.high, value.high);
			least = FC_MIN(least, value.low);
		}
	if (trait->curve == 0)
		range.low = FC_MAX(range.low, least);
	return range;
}

FcRange
fc_trait_measure(const FcRowSet *rows, const FcTrait *trait, const FcProxy *proxy)
{
	if (trait->kind == FC_TRAIT_COUNT)
		return count_curves(rows, trait, &proxy->shape);

	FcMark mark = fc_work_mark(rows->work);
	FcProxy landmark = rows->proxy(rows, trait->row, false);
	FcRange range = largest_value(
		rows, trait, &landmark.shape.parts[trait->part].curves[trait->curve], &proxy->shape);

	fc_work_release(rows->work, mark);
	return (FcRange){range.low - proxy->slack, range.high + proxy->slack + rows->eps};
}
