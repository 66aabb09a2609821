/*
 * Measures the extents and the ends of lines, and bounds the distance by them.
 *
 * Rounding: let M be a shape's largest extent in magnitude, which bounds all its numbers. A mean of
 * up to FC_MAX_VERTICES ends is within 2^-29 M + 2^-1074 of the true one, and an extent is nearer.
 * Storing keeps the numbers' order, and rounds by at most 2^-24 of the value + 2^-150.
 */
#include "index/line_key.h"

#include <float.h>
#include <math.h>

#include "access/gist.h"
#include "catalog/pg_type.h"
#include "utils/rel.h"

#include "geography/split.h"

/* The extents are the least and the greatest projection on so many directions. */
#define DIRECTIONS 4

/* Where each run of a key's numbers begins. From FIRST on, a run has a number for each axis. */
#define LEAST 0
#define GREATEST DIRECTIONS
#define FIRST (2 * DIRECTIONS)
#define LAST(axes) (FIRST + (axes))
#define LOWER_END(axes) (FIRST + 2 * (axes))
#define HIGHER_END(axes) (FIRST + 3 * (axes))
#define NUMBERS(axes) (FIRST + 4 * (axes))

/* The axes come first. The diagonals are cut short, so that no direction is longer than 1. */
static const double IN_PLANE[DIRECTIONS][3] = {
	{1, 0, 0}, {0, 1, 0}, {0.707106781, 0.707106781, 0}, {-0.707106781, 0.707106781, 0}};
static const double IN_SPACE[DIRECTIONS][3] = {
	{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0.577350269, 0.577350269, 0.577350269}};

/*
 * A geography's extents are those of its arcs, but its distance is that of some split of them
 * (geography/refine.h). So extents can differ by this share more than the distance, and these
 * metres.
 */
#define SPLIT_SHARE (2 * FC_SAG_SHARE)
#define SPLIT_METRES 0.1

/* ---- Measuring ---- */

/* The numbers of a key before they are rounded. */
typedef struct Measures
{
	int axes;
	const double (*directions)[3];
	double numbers[NUMBERS(3)];
	double magnitude; /* M */
} Measures;

static int
axes_of(const FcKey *key)
{
	return fc_key_kind(key) == &fc_geography_line_key ? 3 : 2;
}

/* A vertex as three coordinates. Those that the key or the line lacks are 0. */
static inline void
copy_vertex(const Measures *measures, const FcCurve *line, int32 vertex, double *point)
{
	for (int axis = 0; axis < 3; axis++)
		point[axis] =
			axis < Min(measures->axes, line->dimensions) ? fc_curve_axis(line, axis)[vertex] : 0;
}

static inline double
projection(const Measures *measures, int direction, const double *point)
{
	const double *along = measures->directions[direction];

	return along[0] * point[0] + along[1] * point[1] + along[2] * point[2];
}

static inline void
cover(Measures *measures, int direction, double value)
{
	measures->numbers[LEAST + direction] = Min(measures->numbers[LEAST + direction], value);
	measures->numbers[GREATEST + direction] = Max(measures->numbers[GREATEST + direction], value);
}

/*
 * Widens the extents where an arc bulges beyond both its ends. The arc is middle cos t + heading
 * sin t, for |sin t| up to its chord over the diameter. So its projection is a sine wave, whose
 * crest or trough counts if it lies in that range. An arc that is never split sags by 5 mm at most.
 */
static void
cover_arc(Measures *measures, const FcCurve *line, int32 edge)
{
	double from[3], to[3], middle[3], heading[3];

	fc_chords_vertex(line, edge, from);
	fc_chords_vertex(line, edge + 1, to);

	double squared_chord = fc_arc_chord_squared(from, to);

	if (fc_arc_halvings(squared_chord) == 0)
		return;
	fc_arc_middle(from, to, middle);
	for (int axis = 0; axis < 3; axis++)
		heading[axis] = (to[axis] - from[axis]) * (FC_EQUATORIAL_RADIUS / sqrt(squared_chord));
	for (int direction = 0; direction < DIRECTIONS; direction++)
	{
		double at_middle = projection(measures, direction, middle);
		double slope = projection(measures, direction, heading);
		double squared_height = at_middle * at_middle + slope * slope;

		if (slope * slope * FC_DIAMETER_SQUARED <= squared_height * squared_chord)
			cover(measures, direction, copysign(sqrt(squared_height), at_middle));
	}
}

static void
cover_line(FcWork *work, Measures *measures, const FcCurve *line, bool has_long_arcs)
{
	for (int32 vertex = 0; vertex < line->count; vertex++)
	{
		double point[3];

		copy_vertex(measures, line, vertex, point);
		for (int direction = 0; direction < DIRECTIONS; direction++)
			cover(measures, direction, projection(measures, direction, point));
		if (has_long_arcs && vertex > 0)
			cover_arc(measures, line, vertex - 1);
		fc_work_spend(work, FC_POINT_EFFORT);
	}
}

static void
add_ends(Measures *measures, const FcCurve *line)
{
	int axes = measures->axes;
	double first[3] = {0};
	double last[3] = {0};

	copy_vertex(measures, line, 0, first);
	copy_vertex(measures, line, line->count - 1, last);
	for (int axis = 0; axis < axes; axis++)
	{
		measures->numbers[FIRST + axis] += first[axis];
		measures->numbers[LAST(axes) + axis] += last[axis];
		measures->numbers[LOWER_END(axes) + axis] += Min(first[axis], last[axis]);
		measures->numbers[HIGHER_END(axes) + axis] += Max(first[axis], last[axis]);
	}
}

static Measures
measure_lines(FcWork *work, const FcPrepared *prepared)
{
	const FcShape *shape = &prepared->shape;
	Measures measures = {.axes = prepared->is_geography ? 3 : 2,
						 .directions = prepared->is_geography ? IN_SPACE : IN_PLANE};

	for (int direction = 0; direction < DIRECTIONS; direction++)
	{
		measures.numbers[LEAST + direction] = INFINITY;
		measures.numbers[GREATEST + direction] = -INFINITY;
	}
	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
	{
		cover_line(work, &measures, part->curves, prepared->halvings > 0);
		add_ends(&measures, part->curves);
	}
	for (int i = 0; i < FIRST; i++)
		measures.magnitude = Max(measures.magnitude, fabs(measures.numbers[i]));
	for (int i = FIRST; i < NUMBERS(measures.axes); i++)
		measures.numbers[i] /= shape->part_count;
	return measures;
}

/* ---- Windows ---- */

/*
 * A shape within eps has an M of at most this one's plus the reach, so the computed numbers differ
 * by less than the radius.
 */
void
fc_line_window(FcKey *window, FcWork *work, const FcPrepared *prepared, uint32 frame, double eps,
			   bool any_direction)
{
	const FcKeyKind *kind = prepared->is_geography ? &fc_geography_line_key : &fc_line_key;
	Measures measures = measure_lines(work, prepared);
	double reach = prepared->is_geography ? eps * (1 + SPLIT_SHARE) + SPLIT_METRES : eps;
	double radius = reach + (measures.magnitude + reach) * 0x1p-27 + DBL_MIN;

	fc_key_begin_window(window, kind, frame);
	for (int i = 0; i < kind->ranged; i++)
	{
		bool is_free = any_direction && i >= FIRST && i < LOWER_END(measures.axes);
		double width = is_free ? INFINITY : radius;

		window->numbers[i] = fc_key_number(measures.numbers[i] - width);
		window->numbers[kind->ranged + i] = fc_key_number(measures.numbers[i] + width);
	}
}

/* ---- The kinds ---- */

/*
 * Two stored numbers are each off by little more than 2^-24 of M + the distance. The slack covers
 * the share of M, and lower_bound() that of the distance.
 *
 * A geography has three coordinates, and yet its frame has to tell its SRID.
 */
static void
measure(FcWork *work, const FcPrepared *prepared, FcShapeKey *own)
{
	Measures measures = measure_lines(work, prepared);

	own->slack = measures.magnitude * 0x1.2p-23 + FLT_MIN;
	for (int i = 0; i < NUMBERS(measures.axes); i++)
		own->key.numbers[i] = fc_key_number(measures.numbers[i]);
	if (prepared->is_geography)
	{
		own->slack += SPLIT_METRES;
		own->key.tag += fc_key_frame_of(2, prepared->srid) - fc_key_frame(&own->key);
	}
}

/* How far the query's first or last vertex is at least from those under the key. */
static double
gap_at_end(const FcKey *key, const FcShapeKey *own, int end, int axes)
{
	const float *high = fc_key_high(key, fc_key_kind(key));
	double square = 0;

	for (int i = end; i < end + axes; i++)
	{
		double number = own->key.numbers[i];
		double outside = Max(key->numbers[i] - number, number - high[i]) - own->slack;

		square += outside > 0 ? outside * outside : 0;
	}
	return sqrt(square);
}

/* The operator |~~| walks both lines forwards. */
static double
lower_bound(const FcKey *key, const FcShapeKey *own)
{
	int axes = axes_of(key);
	double gap = fc_key_gap(key, &own->key) - own->slack;
	double at_first = gap_at_end(key, own, FIRST, axes);
	double at_last = gap_at_end(key, own, LAST(axes), axes);

	return Max(gap, Max(at_first, at_last)) * (1 - (axes == 3 ? SPLIT_SHARE : 0x1p-21));
}

/*
 * The low corner of the box, and from there the high corner and the ends. So scattered lines are
 * sorted by where they are, and trips on the same streets by where they start and finish.
 */
static int
find_features(const FcKey *key, float *features)
{
	int axes = axes_of(key);
	int count = 0;

	for (int axis = 0; axis < axes; axis++)
	{
		float corner = key->numbers[LEAST + axis];

		features[count++] = corner;
		features[count++] = key->numbers[GREATEST + axis] - corner;
		features[count++] = Max(0, key->numbers[FIRST + axis] - corner);
		features[count++] = Max(0, key->numbers[LAST(axes) + axis] - corner);
	}
	return count;
}

FC_DEFINE_KEY_KIND(fc_line_key, .version = 0x41, .ranged = NUMBERS(2), .reading = {.open = true},
				   .measure = measure, .lower_bound = lower_bound, .find_features = find_features);
FC_DEFINE_KEY_KIND(fc_geography_line_key, .version = 0x42, .ranged = NUMBERS(3),
				   .reading = {.open = true}, .measure = measure, .lower_bound = lower_bound,
				   .find_features = find_features);

static void
name_index(void *index)
{
	errcontext("a value for index \"%s\", which holds open lines",
			   RelationGetRelationName((Relation) index));
}

/* The errors are the predicate's, so their context has to say that it was an index that asked. */
static Datum
compress(FunctionCallInfo fcinfo, const FcKeyKind *kind, Oid type)
{
	ErrorContextCallback callback = {error_context_stack, name_index,
									 ((GISTENTRY *) PG_GETARG_POINTER(0))->rel};

	if (callback.arg != NULL)
		error_context_stack = &callback;

	Datum entry = fc_key_compress(fcinfo, kind, type);

	error_context_stack = callback.previous;
	return entry;
}

PG_FUNCTION_INFO_V1(frechet_open_gist_compress_array);
Datum
frechet_open_gist_compress_array(PG_FUNCTION_ARGS)
{
	return compress(fcinfo, &fc_line_key, FLOAT8ARRAYOID);
}

PG_FUNCTION_INFO_V1(frechet_open_gist_compress_geometry);
Datum
frechet_open_gist_compress_geometry(PG_FUNCTION_ARGS)
{
	return compress(fcinfo, &fc_line_key, fc_type_of_postgis(FC_KIND_GEOMETRY));
}

PG_FUNCTION_INFO_V1(frechet_open_gist_compress_geography);
Datum
frechet_open_gist_compress_geography(PG_FUNCTION_ARGS)
{
	return compress(fcinfo, &fc_geography_line_key, fc_type_of_postgis(FC_KIND_GEOGRAPHY));
}
