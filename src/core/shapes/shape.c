/*
 * Compares shapes at two levels with one pairing (pairing.h). The distance of two shapes is the
 * cost of the best pairing of their parts. The distance of two parts is that of their shells, or
 * the cost of the best pairing of their holes if that is larger.
 */
#include "core/shapes/shape.h"

#include "core/decide/decider.h"
#include "core/decide/distance.h"
#include "core/exact/exact.h"
#include "core/shapes/pairing.h"

/*
 * What the pairing compares parts with (see FcMeasure). For fc_shapes_pair it also keeps the last
 * distance found for each curve of shape a, so that the rows need not find them again.
 */
typedef struct Measure
{
	FcMeasure base;
	FcCurvePair *kept; /* a hash table, or NULL to keep none */
	size_t slots;
} Measure;

/* The slot of a curve of shape a. Its curve_b is NULL until a distance has been kept. */
static FcCurvePair *
kept_for(const Measure *measure, const FcCurve *a)
{
	size_t slot = (size_t) (((uintptr_t) a * UINT64_C(0x9E3779B97F4A7C15)) >> 32) % measure->slots;

	while (measure->kept[slot].curve_a != NULL && measure->kept[slot].curve_a != a)
		slot = (slot + 1) % measure->slots;
	measure->kept[slot].curve_a = a;
	return &measure->kept[slot];
}

/* Two curves with their distance, which is found unless it has been kept. */
static FcCurvePair
measure_curves(const Measure *measure, const FcCurve *a, const FcCurve *b)
{
	FcCurvePair *pair = kept_for(measure, a);

	if (pair->curve_b != b)
	{
		FcCurveDistance distance =
			fc_curves_distance(measure->base.work, a, b, measure->base.options.any_direction);

		*pair = (FcCurvePair){
			.curve_a = a, .curve_b = b, .distance = distance.value, .reversed = distance.reversed};
	}
	return *pair;
}

/* Whether two curves are within eps, by their kept distance if there is one. */
static bool
curves_within(const Measure *measure, const FcCurve *a, const FcCurve *b, double eps)
{
	if (measure->kept != NULL && kept_for(measure, a)->curve_b == b)
		return kept_for(measure, a)->distance <= eps;
	return fc_curves_within(measure->base.work, a, b, measure->base.options.any_direction, eps);
}

/* Gives least if the distance is no more than that, and Infinity if it is above most. */
static double
curves_distance(const Measure *measure, const FcCurve *a, const FcCurve *b, double least,
				double most)
{
	FcWork *work = measure->base.work;
	bool any_direction = measure->base.options.any_direction;

	if (measure->kept == NULL)
		return fc_curves_distance_between(work, a, b, any_direction, least, most);
	if (least > 0 && curves_within(measure, a, b, least))
		return least;
	if (most < FC_BEYOND_ANY_DISTANCE && !curves_within(measure, a, b, most))
		return INFINITY;
	return measure_curves(measure, a, b).distance;
}

/* Whether lists of these lengths can be paired at all. */
static bool
counts_agree(int32_t a, int32_t b, FcOptions options)
{
	return a == b || options.forgive_slivers;
}

/* The holes of a part, each as a part of one curve. */
static FcShape
holes_of(const FcMeasure *measure, const FcPart *part)
{
	FcShape holes = {.part_count = fc_part_hole_count(part, measure->options)};

	holes.parts = FC_NEW(measure->work, FcPart, holes.part_count);
	for (int32_t i = 0; i < holes.part_count; i++)
	{
		holes.parts[i] = (FcPart){.curves = &part->curves[1 + i], .curve_count = 1};
		fc_work_spend(measure->work, 1);
	}
	return holes;
}

/* Makes the holes of two parts the items of a pairing. */
static void
list_holes(FcItems *items, const FcMeasure *measure, const FcPart *a, const FcPart *b)
{
	fc_items_init(items, measure, holes_of(measure, a), holes_of(measure, b));
}

/* The measure's predicate: the shells are within eps, and so is some pairing of the holes. */
static bool
parts_within(const FcMeasure *measure, const FcPart *a, const FcPart *b, double eps)
{
	int32_t holes_a = fc_part_hole_count(a, measure->options);
	int32_t holes_b = fc_part_hole_count(b, measure->options);

	if (!counts_agree(holes_a, holes_b, measure->options) ||
		!curves_within((const Measure *) measure, a->curves, b->curves, eps))
		return false;
	if (holes_a == 0 && holes_b == 0)
		return true;

	FcMark mark = fc_work_mark(measure->work);
	bool within =
		fc_pairing_within(measure, holes_of(measure, a), holes_of(measure, b), FC_HOLES, eps);

	fc_work_release(measure->work, mark);
	return within;
}

/* The measure's distance. The holes need only be searched above that of the shells. */
static double
parts_distance(const FcMeasure *measure, const FcPart *a, const FcPart *b, double least,
			   double most)
{
	int32_t holes_a = fc_part_hole_count(a, measure->options);
	int32_t holes_b = fc_part_hole_count(b, measure->options);

	if (!counts_agree(holes_a, holes_b, measure->options))
		return INFINITY;

	double distance = curves_distance((const Measure *) measure, a->curves, b->curves, least, most);

	if (isinf(distance) || (holes_a == 0 && holes_b == 0))
		return distance;

	FcMark mark = fc_work_mark(measure->work);
	FcItems holes;

	list_holes(&holes, measure, a, b);
	distance = fc_pairing_distance(&holes, FC_HOLES, distance, most);
	fc_work_release(measure->work, mark);
	return distance;
}

/* A measure that keeps no distances. */
static Measure
measure_with(FcWork *work, FcOptions options)
{
	return (Measure){.base = {work, options, parts_within, parts_distance}};
}

/* Two shapes of one part each need no pairing of parts, since one pair is always made. */
static bool
are_single(const FcShape *a, const FcShape *b)
{
	return a->part_count == 1 && b->part_count == 1;
}

bool
fc_shapes_within(FcWork *work, const FcShape *a, const FcShape *b, FcOptions options, double eps)
{
	Measure measure = measure_with(work, options);

	if (isinf(eps) || !counts_agree(a->part_count, b->part_count, options))
		return isinf(eps);
	if (are_single(a, b))
		return parts_within(&measure.base, a->parts, b->parts, eps);
	return fc_pairing_within(&measure.base, *a, *b, FC_PARTS, eps);
}

double
fc_shapes_distance(FcWork *work, const FcShape *a, const FcShape *b, FcOptions options)
{
	Measure measure = measure_with(work, options);

	if (!counts_agree(a->part_count, b->part_count, options))
		return INFINITY;
	if (are_single(a, b))
		return parts_distance(&measure.base, a->parts, b->parts, 0, INFINITY);

	FcMark mark = fc_work_mark(work);
	FcItems parts;

	fc_items_init(&parts, &measure.base, *a, *b);

	double distance = fc_pairing_distance(&parts, FC_PARTS, 0, INFINITY);

	fc_work_release(work, mark);
	return distance;
}

/* One curve of a part of one shape, as left over. */
static FcCurvePair
left_over(int list, const FcPart *part, int32_t curve, double cost)
{
	if (list == FC_A)
		return (FcCurvePair){.part_a = part, .curve_a = &part->curves[curve], .distance = cost};
	return (FcCurvePair){.part_b = part, .curve_b = &part->curves[curve], .distance = cost};
}

/* Writes the curves of a part that is left over. This and the next return the end of the list. */
static FcCurvePair *
write_left_over(const FcItems *parts, int list, int32_t item, FcCurvePair *end)
{
	const FcPart *part = &parts->lists[list].parts[item];

	*end++ = left_over(list, part, 0, fc_items_cost(parts, list, item));
	for (int32_t i = 0; i < fc_part_hole_count(part, parts->measure->options); i++)
	{
		*end++ = left_over(list, part, 1 + i, NAN);
		fc_work_spend(parts->work, 1);
	}
	return end;
}

/* Of two directions that both attain the distance, takes that in which the walkers go alike. */
static void
settle_direction(FcWork *work, FcCurvePair *pair)
{
	bool natural = fc_rings_wind_oppositely(work, pair->curve_a, pair->curve_b);

	if (pair->reversed == natural)
		return;

	FcMark mark = fc_work_mark(work);
	FcCurve b = natural ? fc_curve_reversed(work, pair->curve_b) : *pair->curve_b;

	if (fc_curves_within(work, pair->curve_a, &b, false, pair->distance))
		pair->reversed = natural;
	fc_work_release(work, mark);
}

/* One curve of each of two parts, as partners. */
static FcCurvePair
paired(const Measure *measure, const FcPart *a, int32_t curve_a, const FcPart *b, int32_t curve_b)
{
	FcCurvePair pair = measure_curves(measure, &a->curves[curve_a], &b->curves[curve_b]);

	pair.part_a = a;
	pair.part_b = b;
	if (measure->base.options.any_direction)
		settle_direction(measure->base.work, &pair);
	return pair;
}

/* Writes the holes of two parts in their own best pairing. The limit is the shapes' distance. */
static FcCurvePair *
write_holes(const Measure *measure, const FcPart *a, const FcPart *b, double limit,
			FcCurvePair *end)
{
	FcMark mark = fc_work_mark(measure->base.work);
	FcItems holes;

	list_holes(&holes, &measure->base, a, b);

	FcPartners partners = fc_pairing_draw(
		&holes, FC_HOLES, fc_pairing_distance(&holes, FC_HOLES, 0, INFINITY), limit);

	for (int32_t i = 0; i < fc_items_count(&holes, FC_A); i++)
		*end++ = partners.of[FC_A][i] == FC_NO_ITEM
					 ? left_over(FC_A, a, 1 + i, fc_items_cost(&holes, FC_A, i))
					 : paired(measure, a, 1 + i, b, 1 + partners.of[FC_A][i]);
	for (int32_t i = 0; i < fc_items_count(&holes, FC_B); i++)
		if (partners.of[FC_B][i] == FC_NO_ITEM)
			*end++ = left_over(FC_B, b, 1 + i, fc_items_cost(&holes, FC_B, i));
	fc_work_release(measure->base.work, mark);
	return end;
}

/* Writes the curves of all parts, in a pairing that attains the distance of the shapes. */
static FcCurvePair *
write_parts(const Measure *measure, FcItems *parts, double distance, FcCurvePair *end)
{
	FcPartners partners = fc_pairing_draw(parts, FC_PARTS, distance, distance);

	for (int32_t i = 0; i < fc_items_count(parts, FC_A); i++)
	{
		if (partners.of[FC_A][i] == FC_NO_ITEM)
		{
			end = write_left_over(parts, FC_A, i, end);
			continue;
		}

		const FcPart *a = &parts->lists[FC_A].parts[i];
		const FcPart *b = &parts->lists[FC_B].parts[partners.of[FC_A][i]];

		*end++ = paired(measure, a, 0, b, 0);
		if (a->curve_count > 1 || b->curve_count > 1)
			end = write_holes(measure, a, b, distance, end);
	}
	for (int32_t i = 0; i < fc_items_count(parts, FC_B); i++)
		if (partners.of[FC_B][i] == FC_NO_ITEM)
			end = write_left_over(parts, FC_B, i, end);
	return end;
}

/* How many of a shape's curves are compared. */
static size_t
count_curves(const FcShape *shape, FcOptions options)
{
	size_t count = 0;

	for (int32_t i = 0; i < shape->part_count; i++)
		count += 1 + (size_t) fc_part_hole_count(&shape->parts[i], options);
	return count;
}

/* Makes a measure keep distances, for a shape a of so many curves. */
static void
keep_distances(Measure *measure, size_t curves)
{
	measure->slots = 2 * curves;
	measure->kept = FC_NEW(measure->base.work, FcCurvePair, measure->slots);
	for (size_t i = 0; i < measure->slots; i++)
	{
		measure->kept[i] = (FcCurvePair){.curve_a = NULL, .curve_b = NULL};
		fc_work_spend(measure->base.work, 4);
	}
}

int32_t
fc_shapes_pair(FcWork *work, const FcShape *a, const FcShape *b, FcOptions options,
			   FcCurvePair **pairs)
{
	size_t curves_a = count_curves(a, options);

	*pairs = FC_NEW(work, FcCurvePair, curves_a + count_curves(b, options));
	if (!counts_agree(a->part_count, b->part_count, options))
		return 0;

	FcMark mark = fc_work_mark(work);
	Measure measure = measure_with(work, options);
	FcItems parts;

	keep_distances(&measure, curves_a);
	fc_items_init(&parts, &measure.base, *a, *b);

	double distance = are_single(a, b) ? fc_items_distance(&parts, 0, 0, 0, INFINITY)
									   : fc_pairing_distance(&parts, FC_PARTS, 0, INFINITY);
	FcCurvePair *end = isinf(distance) ? *pairs : write_parts(&measure, &parts, distance, *pairs);

	fc_work_release(work, mark);
	return (int32_t) (end - *pairs);
}
