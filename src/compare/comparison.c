/* Checks that two shapes can be compared, and hands them to the core or to the refinement. */
#include "compare/comparison.h"

#include "catalog/pg_type.h"

#include "geography/refine.h"
#include "input/geometry.h"

/*
 * The chords into which a small pair of geographies may be split, so that it takes under 200 MB.
 * The walk of a leash, a matching or a picture takes up to twice as much for each chord.
 */
#define CHORD_BUDGET 1600000
#define WALK_CHORD_BUDGET 800000

/* Whether the shapes are two values of one argument, as when rows are grouped. */
static bool
are_rows(const FcPrepared *a, const FcPrepared *b)
{
	return strcmp(a->name, b->name) == 0;
}

/*
 * How to give one shape the SRID of another. A shape with SRID 0 cannot be transformed, and most
 * often lacks only its label. An array, a polygon or a path cannot carry one.
 */
static const char *
srid_hint(const FcPrepared *wrong, const FcPrepared *right)
{
	if (wrong->srid != 0)
		return psprintf("Convert it with %s.",
						fc_hint_prepared(wrong, psprintf("ST_Transform($, %d)", right->srid)));
	if (wrong->type.kind != FC_KIND_GEOMETRY)
		return psprintf("If both are in one coordinate system, take the label off with %s.",
						fc_hint_prepared(right, "ST_SetSRID($, 0)"));
	return psprintf("If both are in one coordinate system, label it with %s.",
					fc_hint_prepared(wrong, psprintf("ST_SetSRID($, %d)", right->srid)));
}

static void
refuse_srids(const FcPrepared *a, const FcPrepared *b)
{
	ereport(
		ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		are_rows(a, b) ? errmsg("argument \"%s\" has SRID %d in one row, but SRID %d in another",
								a->name, a->srid, b->srid)
					   : errmsg("argument \"%s\" has SRID %d, but argument \"%s\" has SRID %d",
								a->name, a->srid, b->name, b->srid),
		a->type.oid == BYTEAOID && !are_rows(a, b) && !b->is_geography
			? errdetail(
				  "A geography that follows WKB becomes WKB too, and is then measured in degrees. For metres, write a::geography.")
			: 0,
		errhint("%s", a->srid == 0 ? srid_hint(a, b) : srid_hint(b, a)));
}

/* Only an array with a row for each vertex can be sliced. Other shapes have x, y and perhaps Z. */
static const char *
dimensions_hint(const FcPrepared *fewer, const FcPrepared *more)
{
	if (more->column_axis != 0)
		return psprintf("An array uses all its columns. Keep the first %d with %s.",
						fewer->dimensions, fc_hint_first_columns(more, fewer->dimensions));
	if (more->dimensions == 3)
		return "Leave out use_z, or give the other shape three coordinates too.";
	return psprintf("Give each vertex a second one with %s.", fc_hint_second_column(fewer));
}

static void
refuse_dimensions(const FcPrepared *a, const FcPrepared *b)
{
	ereport(
		ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		are_rows(a, b)
			? errmsg(
				  "argument \"%s\" has %d coordinates for each vertex in one row, but %d in another",
				  a->name, a->dimensions, b->dimensions)
			: errmsg(
				  "argument \"%s\" has %d coordinates for each vertex, but argument \"%s\" has %d",
				  a->name, a->dimensions, b->name, b->dimensions),
		errhint("%s",
				a->dimensions < b->dimensions ? dimensions_hint(a, b) : dimensions_hint(b, a)));
}

bool
fc_comparison_begin(FcComparison *comparison, const FcCallOptions *options)
{
	const FcPrepared *a = &comparison->a;
	const FcPrepared *b = &comparison->b;

	if (a->srid != b->srid)
		refuse_srids(a, b);
	if (fc_prepared_is_empty(a) || fc_prepared_is_empty(b))
		return false;
	if (a->dimensions != b->dimensions)
		refuse_dimensions(a, b);

	/* Two single rings are paired with each other, so there is nothing to forgive or to measure. */
	bool forgive_slivers = !options->slivers && !(fc_has_one_curve(&a->shape, options->holes) &&
												  fc_has_one_curve(&b->shape, options->holes));

	comparison->options =
		(FcOptions){.any_direction = fc_may_reverse(options->direction, a->is_area || b->is_area),
					.holes = options->holes,
					.forgive_slivers = forgive_slivers};
	return true;
}

/*
 * Two geographies as the refinement takes them. Where slivers are forgiven they are measured first:
 * the core would take the width of the chords, and another one in each round.
 */
static FcChordPair
chords_of(FcWork *work, const FcComparison *comparison)
{
	const FcPrepared *a = &comparison->a;
	const FcPrepared *b = &comparison->b;

	if (comparison->options.forgive_slivers)
	{
		fc_prepared_set_widths(work, a);
		fc_prepared_set_widths(work, b);
	}
	return (FcChordPair){
		{a->shape, a->halvings, a->sag}, {b->shape, b->halvings, b->sag}, comparison->options};
}

static void
refuse_chords(const FcComparison *comparison, int budget)
{
	ereport(
		ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		errmsg("arguments \"%s\" and \"%s\" have too many long edges for shapes that are so near",
			   comparison->a.name, comparison->b.name),
		errdetail(
			"Following the Earth's curve closely enough takes more than %d pieces for each thousand vertices.",
			budget),
		errhint(
			"Compare them as geometry, with ST_Transform(%s::geometry, 6933) and the same for \"%s\".",
			comparison->a.name, comparison->b.name));
}

void
fc_comparison_refine(FcWork *work, FcComparison *comparison)
{
	if (!comparison->a.is_geography)
		return;

	FcChordPair chords = chords_of(work, comparison);

	if (!fc_chords_refine(work, &chords, WALK_CHORD_BUDGET))
		refuse_chords(comparison, WALK_CHORD_BUDGET);
	comparison->a.shape = chords.a.shape;
	comparison->b.shape = chords.b.shape;
}

/* The distance of two paired rings as shapes of their own, or as it is if that takes too much. */
static double
refined_distance(FcWork *work, const FcCurvePair *pair, FcOptions options)
{
	FcMark mark = fc_work_mark(work);
	FcCurve rings[] = {*pair->curve_a, *pair->curve_b};
	FcPart parts[] = {{.curves = &rings[0], .curve_count = 1},
					  {.curves = &rings[1], .curve_count = 1}};
	FcChordPair chords = {fc_chords_of(work, &(FcShape){&parts[0], 1}),
						  fc_chords_of(work, &(FcShape){&parts[1], 1}),
						  {.any_direction = options.any_direction}};
	double distance;

	if (!fc_chords_distance(work, &chords, WALK_CHORD_BUDGET, &distance))
		distance = pair->distance;
	fc_work_release(work, mark);
	return distance;
}

void
fc_comparison_refine_pairs(FcWork *work, const FcComparison *comparison, FcCurvePair *pairs,
						   int32 count)
{
	double largest = 0;

	if (!comparison->a.is_geography)
		return;
	for (FcCurvePair *pair = pairs; pair < pairs + count; pair++)
		largest = Max(pair->distance, largest);
	for (FcCurvePair *pair = pairs; pair < pairs + count; pair++)
		if (!fc_is_left_over(pair) && pair->distance < largest)
		{
			double distance = refined_distance(work, pair, comparison->options);

			pair->distance = Min(distance, largest);
		}
}

bool
fc_comparison_within(FcWork *work, const FcComparison *comparison, double eps)
{
	if (!comparison->a.is_geography)
		return fc_shapes_within(work, &comparison->a.shape, &comparison->b.shape,
								comparison->options, eps);

	FcChordPair chords = chords_of(work, comparison);
	bool within;

	if (!fc_chords_within(work, &chords, CHORD_BUDGET, eps, &within))
		refuse_chords(comparison, CHORD_BUDGET);
	return within;
}

double
fc_comparison_distance(FcWork *work, const FcComparison *comparison)
{
	if (!comparison->a.is_geography)
		return fc_shapes_distance(work, &comparison->a.shape, &comparison->b.shape,
								  comparison->options);

	FcChordPair chords = chords_of(work, comparison);
	double distance;

	if (!fc_chords_distance(work, &chords, CHORD_BUDGET, &distance))
		refuse_chords(comparison, CHORD_BUDGET);
	return distance;
}
