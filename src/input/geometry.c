/* Reading PostGIS's geometry and geography: one pass checks and counts, and a second copies. */
#include "input/geometry.h"

#include <math.h>

#include "miscadmin.h"
#include "utils/float.h"

#include "core/shapes/width.h"
#include "geography/spheroid.h"
#include "geography/split.h"
#include "geography/surface_width.h"
#include "input/lines.h"
#include "postgis/stored.h"

/* ---- Geography ---- */

#define WGS84_SRID 4326

/* Raises an error unless the system is known to be on our spheroid. */
static void
check_srid(const FcArgument *argument, int32 srid)
{
	if (srid == WGS84_SRID || fc_srid_is_on_spheroid(srid))
		return;
	ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("argument \"%s\" has SRID %d, which is not known to be on the WGS 84 spheroid",
				   argument->name, srid),
			errhint("Convert it with %s.", fc_hint_sql(argument, "ST_Transform($, 4326)")));
}

static void
refuse_antipodes(const FcArgument *argument, const FcVertices *degrees, int32 from, int32 to)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("argument \"%s\" has an edge between antipodes", argument->name),
			errdetail("No one shortest way leads from (%s %s) to (%s %s).",
					  float8out_internal(fc_vertices_coordinate(degrees, from, 0)),
					  float8out_internal(fc_vertices_coordinate(degrees, from, 1)),
					  float8out_internal(fc_vertices_coordinate(degrees, to, 0)),
					  float8out_internal(fc_vertices_coordinate(degrees, to, 1))),
			errhint("Add a vertex between them, on the side that the edge should pass."));
}

void
fc_geography_read_ring(FcWork *work, const FcArgument *argument, const FcVertices *degrees,
					   bool open, FcCurve *ring)
{
	int32 count = degrees->count;
	double(*points)[3] = fc_work_allocate(work, sizeof(*points) * count);
	FcVertices geocentric = {(const char *) points, count, 3, 3, degrees->part, degrees->ring};

	for (int32 i = 0; i < count; i++)
	{
		double vertex[2] = {fc_vertices_coordinate(degrees, i, 0),
							fc_vertices_coordinate(degrees, i, 1)};

		if (!(fabs(vertex[0]) <= FC_MAX_MAGNITUDE && fabs(vertex[1]) <= FC_MAX_MAGNITUDE))
			fc_vertices_refuse(argument, degrees);
		fc_spheroid_from_degrees(vertex, points[i]);
		fc_work_spend(work, FC_POINT_EFFORT);
	}
	for (int32 from = open ? 0 : count - 1, to = open ? 1 : 0; to < count; from = to++)
	{
		if (fc_arc_is_antipodal(points[from], points[to]))
			refuse_antipodes(argument, degrees, from, to);
		fc_work_spend(work, 3);
	}
	fc_vertices_read(work, argument, &geocentric, open, ring);
}

/* Raises an error if the finest split of one shape would be over the limit for any shape. */
static void
check_chords(const FcArgument *argument, int64 chords)
{
	if (chords > FC_MAX_VERTICES)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("argument \"%s\" has too many vertices once its edges are split",
					   argument->name),
				errdetail("Following the Earth's curve takes %lld, and the limit is %d.",
						  (long long) chords, FC_MAX_VERTICES),
				errhint("Compare its parts one by one, or project it with ST_Transform."));
}

void
fc_geography_finish(FcWork *work, const FcArgument *argument, FcPrepared *prepared)
{
	prepared->is_geography = true;
	prepared->dimensions = 3;
	if (prepared->srid == 0)
		prepared->srid = WGS84_SRID;
	check_srid(argument, prepared->srid);
	if (fc_prepared_is_empty(prepared))
		return;

	FcChords chords = fc_chords_of(work, &prepared->shape);

	prepared->halvings = chords.halvings;
	prepared->sag = chords.sag;
	check_chords(argument, fc_chords_count_bound(work, &chords));
}

/* What the finest split of a shape may make of every thousand edges, or of a smaller shape. */
#define LINE_CHORD_BUDGET 1600000

/*
 * Lines are split as they are read, and for good. A stretch may match at any distance, however far
 * apart the shapes are as wholes, and a repeated shape is then split once.
 */
static void
split_lines(FcWork *work, const FcArgument *argument, int32 halvings_left, FcPrepared *prepared)
{
	if (prepared->halvings == 0)
		return;

	FcChords chords = {prepared->shape, prepared->halvings, prepared->sag};
	FcCensus census = fc_census_take(work, &prepared->shape);
	int64 edges = Max(fc_census_chords(&census, FC_MAX_HALVINGS), 1000);

	if (fc_census_chords(&census, halvings_left) > LINE_CHORD_BUDGET * edges / 1000)
		ereport(
			ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
			errmsg("argument \"%s\" has too many long edges", argument->name),
			errdetail(
				"Following the Earth's curve takes more than %d pieces for each thousand vertices.",
				LINE_CHORD_BUDGET),
			errhint("Compare both shapes as geometry, with ST_Transform(%s::geometry, 6933).",
					argument->name));
	prepared->shape = fc_chords_split(work, &chords, halvings_left).shape;
	prepared->halvings = 0;
	prepared->sag = 0;
}

void
fc_prepared_set_widths(FcWork *work, const FcPrepared *prepared)
{
	const FcShape *shape = &prepared->shape;

	for (FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
		for (FcCurve *ring = part->curves; ring < part->curves + part->curve_count; ring++)
			if (ring->width < 0)
				ring->width =
					(prepared->is_geography ? fc_surface_width : fc_ring_measure_width)(work, ring);
}

/* ---- Both types ---- */

/* How much of a huge value is searched for a vertex count over the limit before it is detoasted. */
#define PREVIEW_BYTES 65536

/* Sets of the types that a ring can have, with a bit for each. */
#define TYPE(name) (1U << FC_STORED_##name)
#define AREAS (TYPE(POLYGON) | TYPE(TRIANGLE) | TYPE(CURVEPOLYGON))
#define LINES (TYPE(LINESTRING) | TYPE(COMPOUNDCURVE))
#define SIMPLE_TYPES (TYPE(POINT) | TYPE(LINESTRING) | TYPE(POLYGON))

/* What the first pass learns. It counts nothing that is empty. */
typedef struct Survey
{
	FcStoredHeader header;
	FcStoredCursor cursor; /* before the first ring, for the second pass */
	int32 parts;
	int32 rings;
	int64 vertices;
	uint32 types;
	bool has_sections; /* some ring is a compound curve, made of several lines */
} Survey;

/* Makes the first pass. Returns whether the bytes held a whole geometry. */
static bool
survey_bytes(FcBytes bytes, Survey *survey)
{
	/* Clearing the header and the cursor too would show in the time for a small shape. */
	survey->parts = survey->rings = 0;
	survey->vertices = 0;
	survey->types = 0;
	survey->has_sections = false;
	if (!fc_stored_read_header(bytes.start, bytes.size, &survey->header))
		return false;

	FcStoredCursor cursor = fc_stored_open(bytes.start, bytes.size, &survey->header);
	FcStoredStep step;

	survey->cursor = fc_stored_open(bytes.start, bytes.size, &survey->header);
	while ((step = fc_stored_step(&cursor)) < FC_STORED_END)
	{
		CHECK_FOR_INTERRUPTS();
		if (step == FC_STORED_NOTHING)
			continue;
		survey->vertices += cursor.ring.count;
		survey->types |= 1U << cursor.ring.type;
		survey->has_sections |= step == FC_STORED_SECTION;
		survey->rings += step == FC_STORED_RING;
		survey->parts += step == FC_STORED_RING && cursor.ring.ring == 1;
	}
	if (step == FC_STORED_CUT_SHORT)
		survey->vertices += cursor.ring.count;
	return step == FC_STORED_END;
}

/* Refuses a huge value from its start alone, where that shows too many vertices. */
static void
check_preview(const FcArgument *argument)
{
	FcBytes bytes = fc_bytes_fetch_start(argument->datum, PREVIEW_BYTES);
	Survey survey;

	survey_bytes(bytes, &survey);
	fc_vertex_count_check(argument, survey.vertices);
	fc_bytes_release(bytes);
}

/* The x and y of the ring or section that the cursor is at. */
static FcVertices
vertices_at(const FcStoredCursor *cursor)
{
	return (FcVertices){.start = cursor->ring.vertices,
						.count = (int32) cursor->ring.count,
						.dimensions = 2,
						.stride = (int32) (cursor->vertex_bytes / sizeof(double)),
						.part = cursor->ring.part,
						.ring = cursor->ring.ring};
}

/* Steps past empty members to the next ring, or section of a compound curve, or to the end. */
static FcStoredStep
next_line(FcStoredCursor *cursor)
{
	FcStoredStep step;

	while ((step = fc_stored_step(cursor)) == FC_STORED_NOTHING)
		CHECK_FOR_INTERRUPTS();
	return step;
}

/* Copies the cursor's ring and its later sections into one line, with each shared vertex once. */
static FcVertices
join_sections(FcWork *work, FcStoredCursor cursor)
{
	FcVertices line = vertices_at(&cursor);
	size_t step = cursor.vertex_bytes;
	size_t count = cursor.ring.count;
	size_t used = 0;

	for (FcStoredCursor ahead = cursor; next_line(&ahead) == FC_STORED_SECTION;)
		count += ahead.ring.count;

	char *joined = fc_work_allocate(work, count * step);

	do
	{
		if (used > 0 && memcmp(joined + used - step, cursor.ring.vertices, step) == 0)
			used -= step;
		memcpy(joined + used, cursor.ring.vertices, cursor.ring.count * step);
		used += cursor.ring.count * step;
		fc_work_spend(work, cursor.ring.count);
	} while (next_line(&cursor) == FC_STORED_SECTION);
	line.start = joined;
	line.count = (int32) (used / step);
	return line;
}

/* Takes the second pass on by one ring, which must be there. */
static FcVertices
next_ring(FcWork *work, Survey *survey)
{
	do
		CHECK_FOR_INTERRUPTS();
	while (fc_stored_step(&survey->cursor) != FC_STORED_RING);
	return survey->has_sections ? join_sections(work, survey->cursor)
								: vertices_at(&survey->cursor);
}

/* A tolerance to suggest for an arc, in its own units: a power of ten near 1/1000 of its size. */
static double
tolerance_for(const FcVertices *arc)
{
	double size = 0;

	for (int32 i = 1; i < Min(arc->count, 3); i++)
		for (int32 axis = 0; axis < 2; axis++)
			size = fmax(size, fabs(fc_vertices_coordinate(arc, i, axis) -
								   fc_vertices_coordinate(arc, 0, axis)));
	return isnormal(size) ? pow(10, floor(log10(size)) - 3) : 0.001;
}

/* Raises the error for the first arc. */
static void
refuse_arc(const FcArgument *argument, FcStoredCursor cursor)
{
	while (next_line(&cursor) < FC_STORED_END && cursor.ring.type != FC_STORED_CIRCULARSTRING)
		CHECK_FOR_INTERRUPTS();

	FcVertices arc = vertices_at(&cursor);
	double tolerance = tolerance_for(&arc);

	ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("argument \"%s\" has a circular arc", argument->name),
			errdetail("There is a CIRCULARSTRING in ring %d of part %d.", arc.ring, arc.part),
			errhint("Give it straight edges, to a tolerance of %g, with %s.", tolerance,
					fc_hint_sql(argument, psprintf("ST_CurveToLine($, %g, 1)", tolerance))));
}

/* The name of one type in a set that is not empty. */
static const char *
name_one_of(uint32 types)
{
	return fc_stored_type_name(__builtin_ctz(types));
}

/* The value for a hint's pattern, in types that every function of PostGIS knows. */
static const char *
in_simple_types(const Survey *survey)
{
	return survey->types & ~SIMPLE_TYPES ? "ST_ForceSFS($)" : "$";
}

/* Raises the error for a collection that has members of the kept types beside others. */
static void
refuse_mixture(const FcArgument *argument, const Survey *survey, uint32 kept, bool open)
{
	int dimension = kept == AREAS ? 3 : kept == LINES ? 2 : 1;
	const char *members[] = {"points", "lines", "polygons"};
	char *pattern = psprintf("ST_CollectionExtract(%s, %d)", in_simple_types(survey), dimension);
	uint32 others = survey->types & (open ? AREAS : ~kept);

	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("argument \"%s\" is a collection that mixes %s with %s", argument->name,
				   name_one_of(survey->types & kept), name_one_of(others)),
			errhint("%sKeep its %s with %s.",
					open ? "Its areas are for frechet_closed_leq or frechet_closed_distance. " : "",
					members[dimension - 1], fc_hint_sql(argument, pattern)));
}

/* The closed functions take areas or lines, but not both at once. */
static void
check_closed_types(const FcArgument *argument, const Survey *survey)
{
	uint32 kept = survey->types & AREAS ? AREAS : LINES;

	if (survey->types == TYPE(POINT))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("argument \"%s\" is a %s%s, not a closed shape", argument->name,
					   fc_stored_type_name(survey->header.type),
					   survey->header.type == FC_STORED_COLLECTION ? " of points" : ""),
				errhint("For points, call %s.", fc_hint_namesake(argument, true)));
	if (survey->types & ~kept)
		refuse_mixture(argument, survey, kept, false);
}

/* The open functions take lines and points, in any mixture. */
static void
check_open_types(const FcArgument *argument, const Survey *survey)
{
	if (!(survey->types & ~AREAS))
		fc_refuse_closed_shape(argument, survey->header.type == FC_STORED_COLLECTION
											 ? "GEOMETRYCOLLECTION of areas"
											 : fc_stored_type_name(survey->header.type));
	if (survey->types & AREAS)
		refuse_mixture(argument, survey, survey->types & LINES ? LINES : TYPE(POINT), true);
}

/* A form is a closed shape or points, in the plane. */
static void
check_form(const FcArgument *argument, const Survey *survey)
{
	if (survey->types != TYPE(POINT))
		check_closed_types(argument, survey);
	if (survey->header.has_z)
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				errmsg("argument \"%s\" is a %s with Z, but forms are compared only in the plane",
					   argument->name, fc_stored_type_name(survey->header.type)),
				errhint("Drop the Z with %s.", fc_hint_sql(argument, "ST_Force2D($)")));
}

/* Refuses a value that is not empty and cannot be read in that way. */
static void
check_survey(const FcArgument *argument, const Survey *survey, FcReading reading)
{
	if (survey->types & TYPE(CIRCULARSTRING))
		refuse_arc(argument, survey->cursor);
	if (reading.open)
		check_open_types(argument, survey);
	else if (reading.as_form)
		check_form(argument, survey);
	else if (!reading.lines)
		check_closed_types(argument, survey);
	if (reading.use_z && !survey->header.has_z)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("use_z is true, but argument \"%s\" is a %s without Z", argument->name,
					   fc_stored_type_name(survey->header.type)),
				errhint("Leave out use_z, or add a Z with %s.",
						fc_hint_sql(argument, "ST_Force3D($)")));
}

/* The pattern for a hint that closes every line of the value. */
static const char *
closing_pattern(const Survey *survey)
{
	if (survey->header.type == FC_STORED_LINESTRING)
		return "ST_AddPoint($, ST_StartPoint($))";
	return psprintf("(SELECT ST_Collect(ST_AddPoint(geom, ST_StartPoint(geom))) FROM ST_Dump(%s))",
					in_simple_types(survey));
}

static bool
is_at_area(const FcStoredCursor *cursor)
{
	return (1U << cursor->ring.type) & AREAS;
}

/* Reads the next ring. The rings of an area need no closing vertex, but a closed line does. */
static FcVertices
read_ring(FcWork *work, const FcArgument *argument, Survey *survey, FcReading reading,
		  FcCurve *ring)
{
	FcVertices vertices = next_ring(work, survey);

	vertices.dimensions = reading.use_z ? 3 : 2;

	bool open = !is_at_area(&survey->cursor) && fc_reads_as_open(argument, &vertices, reading);

	if (argument->type.kind == FC_KIND_GEOGRAPHY)
		fc_geography_read_ring(work, argument, &vertices, open, ring);
	else
		fc_vertices_read(work, argument, &vertices, open, ring);
	if (!reading.open && !reading.lines && (survey->types & LINES) &&
		!fc_line_is_closed(argument, &vertices))
		fc_refuse_open_line(argument, &vertices, closing_pattern(survey));
	ring->number = vertices.ring;
	return vertices;
}

/* Makes the second pass. */
static FcShape
read_shape(FcWork *work, const FcArgument *argument, Survey *survey, FcReading reading)
{
	FcShape shape = {.parts = FC_NEW(work, FcPart, survey->parts)};
	FcCurve *rings = FC_NEW(work, FcCurve, survey->rings);

	for (FcCurve *ring = rings; ring < rings + survey->rings; ring++)
	{
		FcVertices vertices = read_ring(work, argument, survey, reading, ring);

		if (vertices.ring == 1)
			shape.parts[shape.part_count++] = (FcPart){.curves = ring, .number = vertices.part};
		shape.parts[shape.part_count - 1].curve_count++;
	}
	return shape;
}

/* Makes a third pass, for a shape that is read as lines. */
static void
read_lines(FcWork *work, const FcArgument *argument, FcBytes bytes, FcReading reading,
		   FcPrepared *prepared)
{
	Survey survey;

	survey_bytes(bytes, &survey);
	if (prepared->is_geography)
		split_lines(work, argument, reading.halvings_left, prepared);
	prepared->has_z = survey.header.has_z;
	prepared->has_m = survey.header.stride > 2 + survey.header.has_z;
	fc_prepared_begin_lines(work, prepared, survey.header.stride);
	for (int32 i = 0; i < survey.rings; i++)
	{
		FcVertices vertices = next_ring(work, &survey);

		fc_prepared_add_line(work, prepared, i, &vertices, is_at_area(&survey.cursor), reading);
	}
}

/* Reads the detoasted value. */
static void
read_bytes(FcWork *work, const FcArgument *argument, FcBytes bytes, FcReading reading,
		   FcPrepared *prepared)
{
	Survey survey;
	bool is_whole = survey_bytes(bytes, &survey);

	if (survey.vertices > FC_MAX_VERTICES)
		fc_vertex_count_check(argument, survey.vertices);
	if (!is_whole)
		ereport(ERROR, errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
				errmsg("argument \"%s\" is not in a format of PostGIS that is known here",
					   argument->name));
	prepared->srid = survey.header.srid;
	prepared->dimensions = reading.use_z ? 3 : 2;
	if (survey.rings == 0)
		return;
	check_survey(argument, &survey, reading);
	prepared->is_area = survey.types & AREAS;
	prepared->shape = read_shape(work, argument, &survey, reading);
}

void
fc_geometry_read(FcWork *work, const FcArgument *argument, FcReading reading, FcPrepared *prepared)
{
	if (reading.use_z && argument->type.kind == FC_KIND_GEOGRAPHY)
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("use_z is true, but argument \"%s\" is a geography", argument->name),
			errhint(
				"Leave out use_z, or put both shapes in space with ST_Transform(ST_Force3D(%s::geometry), 4978).",
				argument->name));
	if (fc_datum_may_exceed_limit(argument->datum))
		check_preview(argument);

	FcBytes bytes = fc_bytes_fetch(argument->datum);

	read_bytes(work, argument, bytes, reading, prepared);
	if (argument->type.kind == FC_KIND_GEOGRAPHY)
		fc_geography_finish(work, argument, prepared);
	if (reading.lines && !fc_prepared_is_empty(prepared))
		read_lines(work, argument, bytes, reading, prepared);
	fc_bytes_release(bytes);
}

FcVertices *
fc_geometry_list_rings(FcWork *work, FcBytes bytes, int32 *count)
{
	Survey survey;

	if (!survey_bytes(bytes, &survey))
		elog(ERROR, "a geometry that was read before is damaged");

	FcVertices *rings = FC_NEW(work, FcVertices, survey.rings);

	for (int32 i = 0; i < survey.rings; i++)
		rings[i] = next_ring(work, &survey);
	*count = survey.rings;
	return rings;
}
