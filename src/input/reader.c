/* The checks and errors that are the same for every type of shape. */
#include "input/reader.h"

#include <math.h>

#include "access/detoast.h"
#include "catalog/pg_type.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/float.h"

#include "geography/spheroid.h"
#include "input/notation.h"
#include "postgis/builder.h"

#define EXCERPT_BYTES 60
#define MEAN_EARTH_DIAMETER 12742018.0

/* Replaces each $ in a pattern. */
static char *
fill_in(const char *pattern, const char *value)
{
	StringInfoData out;

	initStringInfo(&out);
	for (; *pattern != '\0'; pattern++)
		if (*pattern == '$')
			appendStringInfoString(&out, value);
		else
			appendStringInfoChar(&out, *pattern);
	return out.data;
}

/* The pattern that casts an argument to the type in which it is read. */
static const char *
cast_for_reading(FcType type)
{
	switch (type.source)
	{
		case FC_SOURCE_NONE:
			return type.kind == FC_KIND_GEOGRAPHY ? "$::geometry" : "$";
		case FC_SOURCE_LINEARRING:
			return "replace(upper($), 'LINEARRING', 'LINESTRING')::geometry";
		case FC_SOURCE_BYTEA_TEXT:
			return "$::bytea::geometry";
		case FC_SOURCE_FEATURE:
			return "($::json ->> 'geometry')::geometry";
		case FC_SOURCE_JSON:
			if (type.kind == FC_KIND_ARRAY)
				return "(translate($::text, '[]', '{}')::float8[])";
			/* PostGIS takes no white space before it, and a jsonb prints none. */
			return type.oid == JSONBOID ? "$::text::geometry" : "$::jsonb::text::geometry";
		default:
			if (type.kind == FC_KIND_ARRAY)
				return type.element == POINTOID ? "($::point[])" : "($::float8[])";
			return type.kind == FC_KIND_PATH ? "$::path" : "$::geometry";
	}
}

/* The pattern that casts it back, since both shapes of a call must have one type. */
static const char *
cast_back(FcType type)
{
	if (type.kind == FC_KIND_GEOGRAPHY)
		return "$::geography";
	if (type.source == FC_SOURCE_NONE)
		return "$";
	if (type.oid == JSONOID || type.oid == JSONBOID)
		return type.oid == JSONOID ? "to_json($)" : "to_jsonb($)";
	return type.oid == BYTEAOID && type.kind == FC_KIND_GEOMETRY ? "$::bytea" : "$::text";
}

char *
fc_hint_cast(const FcArgument *argument)
{
	return fill_in(cast_for_reading(argument->type), argument->name);
}

char *
fc_hint_sql(const FcArgument *argument, const char *pattern)
{
	return fill_in(cast_back(argument->type), fill_in(pattern, fc_hint_cast(argument)));
}

char *
fc_hint_prepared(const FcPrepared *prepared, const char *pattern)
{
	return fc_hint_sql(&(FcArgument){.type = prepared->type, .name = prepared->name}, pattern);
}

char *
fc_hint_second_column(const FcPrepared *prepared)
{
	return fc_hint_prepared(prepared, "ARRAY(SELECT ARRAY[x, 0] FROM unnest($) AS x)");
}

char *
fc_hint_first_columns(const FcPrepared *prepared, int32 count)
{
	int axis = prepared->column_axis;
	const char *rows = axis == 3 ? "[:][:]" : "[:]";

	return fc_hint_prepared(prepared,
							prepared->is_rebased
								? psprintf("$%s[:array_lower($, %d) + %d]", rows, axis, count - 1)
								: psprintf("$%s[1:%d]", rows, count));
}

/* No type stores a vertex in less than a smallint. */
bool
fc_datum_may_exceed_limit(Datum datum)
{
	return fc_datum_is_toasted(datum) &&
		   toast_raw_datum_size(datum) > FC_MAX_VERTICES * sizeof(int16);
}

char *
fc_literal_excerpt(const char *literal)
{
	int length = (int) strnlen(literal, EXCERPT_BYTES + MAX_MULTIBYTE_CHAR_LEN);
	int shown = pg_mbcliplen(literal, length, EXCERPT_BYTES);

	return psprintf("%.*s%s", shown, literal, shown < length ? "..." : "");
}

/* A literal as text, or at least more of its start than an excerpt shows. */
static const char *
start_of(const FcArgument *argument, bool is_binary)
{
	if (argument->type.kind == FC_KIND_JSONB)
		return DatumGetCString(DirectFunctionCall1(jsonb_out, argument->datum));

	FcBytes bytes = fc_bytes_fetch(argument->datum);
	FcSpan text = fc_span_trim((FcSpan){bytes.start, bytes.size});
	char hex[2 * EXCERPT_BYTES + 1] = {0};

	if (!is_binary)
		return pnstrdup(text.start, Min(text.length, sizeof(hex)));
	hex_encode(bytes.start, Min(bytes.size, EXCERPT_BYTES), hex);
	return psprintf("\\x%s", hex);
}

void
fc_refuse_literal(const FcArgument *argument, const char *cause, const char *hint)
{
	bool is_binary =
		argument->type.kind == FC_KIND_WKB || argument->type.kind == FC_KIND_GEOGRAPHY_WKB;
	const char *excerpt = fc_literal_excerpt(start_of(argument, is_binary));

	ereport(ERROR,
			errcode(is_binary ? ERRCODE_INVALID_BINARY_REPRESENTATION
							  : ERRCODE_INVALID_TEXT_REPRESENTATION),
			errmsg("argument \"%s\" cannot be read as %s: \"%s\"", argument->name,
				   is_binary ? "WKB" : "a shape", excerpt),
			errdetail_internal("%s", cause), hint != NULL ? errhint("%s", hint) : 0);
}

void
fc_refuse_null(const FcArgument *argument, const char *where)
{
	ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
			errmsg("argument \"%s\" has a coordinate that is NULL", argument->name),
			errdetail_internal("%s", where),
			errhint("Remove that vertex, or give it finite coordinates."));
}

void
fc_nesting_check(const FcArgument *argument, int64 depth)
{
	if (depth > FC_MAX_NESTING)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("argument \"%s\" is nested too deep", argument->name),
				errdetail("The limit is %d levels.", FC_MAX_NESTING));
}

void
fc_vertex_count_check(const FcArgument *argument, int64 count)
{
	if (count > FC_MAX_VERTICES)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("argument \"%s\" has too many vertices", argument->name),
				errdetail("It has at least %lld, and the limit is %d.", (long long) count,
						  FC_MAX_VERTICES),
				errhint("Simplify the shape, or compare its parts one by one."));
}

/* Raises the error for one coordinate, and says where it is. */
static void
refuse_coordinate(const FcArgument *argument, const FcVertices *vertices, int32 vertex, int32 axis)
{
	double coordinate = fc_vertices_coordinate(vertices, vertex, axis);
	const char *ring = vertices->part > 0
						   ? psprintf(" in ring %d of part %d", vertices->ring, vertices->part)
						   : "";

	if (!isfinite(coordinate))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("argument \"%s\" has a coordinate that is %s", argument->name,
					   float8out_internal(coordinate)),
				errdetail("It is coordinate %d of vertex %d%s.", axis + 1, vertex + 1, ring),
				errhint("Remove that vertex, or give it finite coordinates."));
	ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
			errmsg("argument \"%s\" has the coordinate %s, whose magnitude is over %g",
				   argument->name, float8out_internal(coordinate), FC_MAX_MAGNITUDE),
			errdetail("It is coordinate %d of vertex %d%s.", axis + 1, vertex + 1, ring),
			errhint("Scale both shapes and eps down by one factor."));
}

void
fc_vertices_refuse(const FcArgument *argument, const FcVertices *vertices)
{
	for (int32 vertex = 0; vertex < vertices->count; vertex++)
	{
		CHECK_FOR_INTERRUPTS();
		for (int32 axis = 0; axis < vertices->dimensions; axis++)
			if (!(fabs(fc_vertices_coordinate(vertices, vertex, axis)) <= FC_MAX_MAGNITUDE))
				refuse_coordinate(argument, vertices, vertex, axis);
	}
	elog(ERROR, "a ring of argument \"%s\" was refused for no bad coordinate", argument->name);
}

void
fc_vertices_read(FcWork *work, const FcArgument *argument, const FcVertices *vertices, bool open,
				 FcCurve *ring)
{
	if (!fc_curve_init(work, ring, open, vertices->start, vertices->count, vertices->dimensions,
					   vertices->stride))
		fc_vertices_refuse(argument, vertices);
}

FcShape
fc_vertices_read_shape(FcWork *work, const FcArgument *argument, const FcVertices *vertices,
					   bool open)
{
	FcPart *part = FC_NEW(work, FcPart, 1);

	*part = (FcPart){.curves = FC_NEW(work, FcCurve, 1), .curve_count = 1, .number = 1};
	fc_vertices_read(work, argument, vertices, open, part->curves);
	part->curves->number = 1;
	return (FcShape){part, 1};
}

/* Copies the x and y of a line's first and last vertex. */
static void
take_ends(const FcVertices *line, double ends[2][2])
{
	for (int32 axis = 0; axis < 2; axis++)
	{
		ends[0][axis] = fc_vertices_coordinate(line, 0, axis);
		ends[1][axis] = fc_vertices_coordinate(line, line->count - 1, axis);
	}
}

bool
fc_line_is_closed(const FcArgument *argument, const FcVertices *line)
{
	double ends[2][2];

	take_ends(line, ends);
	return (ends[0][0] == ends[1][0] && ends[0][1] == ends[1][1]) ||
		   (argument->type.kind == FC_KIND_GEOGRAPHY && fc_spheroid_same_point(ends[0], ends[1]));
}

static bool
is_at_first_vertex(const FcArgument *argument, const FcVertices *line, int32 vertex)
{
	double ends[2][2];

	if (argument->type.kind == FC_KIND_GEOGRAPHY)
	{
		take_ends(&(FcVertices){.start = line->start, .count = vertex + 1, .stride = line->stride},
				  ends);
		return isfinite(ends[0][0] + ends[0][1] + ends[1][0] + ends[1][1]) &&
			   fc_spheroid_same_point(ends[0], ends[1]);
	}
	for (int32 axis = 0; axis < line->dimensions; axis++)
		if (fc_vertices_coordinate(line, vertex, axis) != fc_vertices_coordinate(line, 0, axis))
			return false;
	return true;
}

bool
fc_reads_as_open(const FcArgument *argument, const FcVertices *vertices, FcReading reading)
{
	return reading.lines ? !is_at_first_vertex(argument, vertices, vertices->count - 1)
						 : reading.open;
}

/* Roughly how far apart two places on the Earth are, in words. */
static const char *
describe_metres(const double *from_degrees, const double *to_degrees)
{
	double from[3];
	double to[3];

	fc_spheroid_from_degrees(from_degrees, from);
	fc_spheroid_from_degrees(to_degrees, to);

	double chord = hypot(hypot(to[0] - from[0], to[1] - from[1]), to[2] - from[2]);
	double metres = MEAN_EARTH_DIAMETER * asin(Min(chord / MEAN_EARTH_DIAMETER, 1));

	return metres < 100 ? psprintf("about %.3g m", metres) : psprintf("about %.0f m", metres);
}

const char *
fc_hint_namesake(const FcArgument *argument, bool for_lines)
{
	if (argument->namesake != NULL)
		return argument->namesake;
	return for_lines ? "frechet_open_leq or frechet_open_distance"
					 : "frechet_closed_leq or frechet_closed_distance";
}

void
fc_refuse_open_line(const FcArgument *argument, const FcVertices *line, const char *closing)
{
	double ends[2][2];

	take_ends(line, ends);

	const char *gap = argument->type.kind == FC_KIND_GEOGRAPHY
						  ? describe_metres(ends[0], ends[1])
						  : psprintf("%g", hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]));

	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("argument \"%s\" %s", argument->name,
				   argument->type.kind == FC_KIND_PATH ? "is an open path" : "has an open line"),
			errdetail("%s starts at (%s %s) and ends at (%s %s), which leaves a gap of %s.",
					  line->part > 0 ? psprintf("Part %d", line->part) : "It",
					  float8out_internal(ends[0][0]), float8out_internal(ends[0][1]),
					  float8out_internal(ends[1][0]), float8out_internal(ends[1][1]), gap),
			errhint("If it is a line, call %s. If it is a loop, close it with %s.",
					fc_hint_namesake(argument, true), fc_hint_sql(argument, closing)));
}

void
fc_refuse_closed_shape(const FcArgument *argument, const char *type_name)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("argument \"%s\" is a %s, not a line", argument->name, type_name),
			errdetail("A closed shape has no first and last vertex to walk between."),
			errhint("Call %s.", fc_hint_namesake(argument, false)));
}
