/* Splits the edges of a geography by halving, and foretells what a split would give. */
#include "geography/split.h"

#include <math.h>

#define MEAN_RADIUS ((2 * FC_EQUATORIAL_RADIUS + FC_POLAR_RADIUS) / 3)
#define LEAST_CURVATURE_RADIUS (FC_POLAR_RADIUS * FC_POLAR_RADIUS / FC_EQUATORIAL_RADIUS)

static inline double
edge_chord_squared(const FcCurve *curve, int32_t edge)
{
	double from[3], to[3];

	fc_chords_vertex(curve, edge, from);
	fc_chords_vertex(curve, edge + 1, to);
	return fc_arc_chord_squared(from, to);
}

/* How many chords an edge becomes when its last halvings are left out. */
static int32_t
edge_chords(const FcCurve *curve, int32_t edge, int32_t halvings_left)
{
	int32_t halvings = fc_arc_halvings(edge_chord_squared(curve, edge)) - halvings_left;

	return 1 << FC_MAX(halvings, 0);
}

static int64_t
curve_chords(FcWork *work, const FcCurve *curve, int32_t halvings_left)
{
	int64_t chord_count = 0;

	for (int32_t edge = 0; edge < curve->edge_count; edge++)
	{
		chord_count += edge_chords(curve, edge, halvings_left);
		fc_work_spend(work, FC_POINT_EFFORT);
	}
	return chord_count;
}

static double
longest_chord_squared(FcWork *work, const FcShape *shape)
{
	double longest = 0;

	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
		for (const FcCurve *curve = part->curves; curve < part->curves + part->curve_count; curve++)
			for (int32_t edge = 0; edge < curve->edge_count; edge++)
			{
				double chord_squared = edge_chord_squared(curve, edge);

				longest = FC_MAX(longest, chord_squared);
				fc_work_spend(work, 3);
			}
	return longest;
}

static int64_t
count_edges(const FcShape *shape)
{
	int64_t edges = 0;

	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
		for (int32_t curve = 0; curve < part->curve_count; curve++)
			edges += part->curves[curve].edge_count;
	return edges;
}

FcChords
fc_chords_of(FcWork *work, const FcShape *shape)
{
	double longest_squared = longest_chord_squared(work, shape);
	int32_t halvings = fc_arc_halvings(longest_squared);

	return (FcChords){*shape, halvings, halvings > 0 ? fc_arc_sag(longest_squared) : 0};
}

int64_t
fc_chords_count_bound(FcWork *work, const FcChords *chords)
{
	int64_t chord_count = count_edges(&chords->shape) << chords->halvings;

	if (chord_count <= FC_MAX_VERTICES)
		return chord_count;

	FcCensus census = fc_census_take(work, &chords->shape);

	return fc_census_chords(&census, 0);
}

/* The split ring keeps the number and the width of the one that was read. */
static FcCurve
split_curve(FcWork *work, const FcCurve *curve, int32_t halvings_left)
{
	int64_t total = curve_chords(work, curve, halvings_left);
	double(*points)[3] = fc_work_allocate(work, sizeof(*points) * (total + 1));
	int32_t count = 0;
	FcCurve split;

	fc_chords_vertex(curve, 0, points[0]);
	for (int32_t edge = 0; edge < curve->edge_count; edge++)
	{
		int32_t chord_count = edge_chords(curve, edge, halvings_left);

		fc_chords_vertex(curve, edge + 1, points[count + chord_count]);
		fc_arc_split(points + count, chord_count);
		count += chord_count;
		fc_work_spend(work, (int64_t) chord_count * FC_POINT_EFFORT);
	}

	/* No point of the spheroid is refused. */
	(void) fc_curve_init(work, &split, curve->is_open, points, count + 1, 3, 3);
	split.width = curve->width;
	split.number = curve->number;
	return split;
}

static FcShape
split_shape(FcWork *work, const FcShape *shape, int32_t halvings_left)
{
	FcPart *parts = FC_NEW(work, FcPart, shape->part_count);

	for (int32_t i = 0; i < shape->part_count; i++)
	{
		const FcPart *part = &shape->parts[i];

		parts[i] =
			(FcPart){FC_NEW(work, FcCurve, part->curve_count), part->curve_count, part->number};
		for (int32_t curve = 0; curve < part->curve_count; curve++)
			parts[i].curves[curve] = split_curve(work, &part->curves[curve], halvings_left);
	}
	return (FcShape){parts, shape->part_count};
}

/* Halving is recursive, so a finer split keeps these vertices, and only halves these edges. */
FcChords
fc_chords_split(FcWork *work, const FcChords *chords, int32_t halvings_left)
{
	FcChords split = *chords;

	if (chords->halvings > halvings_left)
	{
		split.shape = split_shape(work, &chords->shape, halvings_left);
		split.halvings = halvings_left;
		split.sag = halvings_left > 0 ? fc_arc_sag(longest_chord_squared(work, &split.shape)) : 0;
	}
	return split;
}

FcChords
fc_chords_split_to_sag(FcWork *work, const FcChords *chords, double sag)
{
	int32_t left = chords->halvings;

	/* Each halving leaves a quarter of the sag. */
	while (left > FC_MAX(chords->halvings - 8, 0) &&
		   ldexp(chords->sag, 2 * (left - chords->halvings)) > sag)
		left--;
	return fc_chords_split(work, chords, left);
}

FcCensus
fc_census_take(FcWork *work, const FcShape *shape)
{
	FcCensus census = {0};

	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
		for (const FcCurve *curve = part->curves; curve < part->curves + part->curve_count; curve++)
			for (int32_t edge = 0; edge < curve->edge_count; edge++)
			{
				double chord_squared = edge_chord_squared(curve, edge);
				int32_t halvings = fc_arc_halvings(chord_squared);

				census.halvings = FC_MAX(census.halvings, halvings);
				census.edges[halvings]++;
				census.longest_squared[halvings] =
					FC_MAX(census.longest_squared[halvings], chord_squared);
				fc_work_spend(work, FC_POINT_EFFORT);
			}
	return census;
}

int64_t
fc_census_chords(const FcCensus *census, int32_t halvings_left)
{
	int64_t chord_count = 0;

	for (int32_t halvings = 0; halvings <= census->halvings; halvings++)
		chord_count += (int64_t) census->edges[halvings] << FC_MAX(halvings - halvings_left, 0);
	return chord_count;
}

/* The sag if each chord had its share of this measure of its edge, times a margin for rounding. */
static inline double
sag_of_shares(const FcCensus *census, int32_t halvings_left,
			  double (*measure)(double chord_squared), double margin)
{
	double longest = 0;

	if (halvings_left == 0 || census->halvings == 0)
		return 0;

	/*
	 * An edge that needs fewer halvings than are left is no longer than the chords of the others.
	 */
	for (int32_t halvings = FC_MIN(halvings_left, census->halvings); halvings <= census->halvings;
		 halvings++)
	{
		double chord =
			measure(census->longest_squared[halvings]) / (1 << FC_MAX(halvings - halvings_left, 0));

		longest = FC_MAX(longest, chord);
	}
	return fc_arc_sag(longest * longest) * margin;
}

/* The chords of an edge's chords add up to more than its own chord, and to less than its arc. */
double
fc_census_least_sag(const FcCensus *census, int32_t halvings_left)
{
	return sag_of_shares(census, halvings_left, sqrt, 1 - 1e-6);
}

double
fc_census_most_sag(const FcCensus *census, int32_t halvings_left)
{
	return sag_of_shares(census, halvings_left, fc_arc_length_bound, 1 + 1e-6);
}

/*
 * A vertex is within eps of a split curve, so within eps (1 + FC_SAG_SHARE) + 5 mm of the arcs.
 * PostGIS's sphere holds the spheroid's normals, and two unit normals differ by no more than the
 * distance between their points over the least radius of curvature. The rest is for rounding.
 */
double
fc_geography_radius(double eps)
{
	return (eps + 0.05) * (MEAN_RADIUS / LEAST_CURVATURE_RADIUS * (1.0001 + FC_SAG_SHARE));
}
