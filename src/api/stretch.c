/* Writes a stretch in each type that can hold a line. */
#include "api/stretch.h"

#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/geo_decls.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

#include "input/lines.h"
#include "postgis/writer.h"

FcLineOptions
fc_line_options_of(const FcCall *call)
{
	return (FcLineOptions){.reverses_lines = fc_may_reverse(call->options.direction, false),
						   .reverses_areas = fc_may_reverse(call->options.direction, true),
						   .holes = call->options.holes};
}

double
fc_eps_of(const FcCall *call)
{
	double eps = DatumGetFloat8(fc_call_get(call, FC_PARAMETER_EPS));

	fc_eps_check(eps);
	return eps;
}

void
fc_stretch_columns(FcStretch stretch, Datum *values, bool *nulls)
{
	nulls[0] = nulls[1] = nulls[2] = nulls[3] = stretch.line == NULL;
	if (stretch.line == NULL)
		return;

	double length = fc_line_length(stretch.line);

	values[0] = Int32GetDatum(stretch.line->part);
	values[1] = Int32GetDatum(stretch.line->curve->number);
	values[2] = Float8GetDatum(length > 0 ? stretch.from / length + 0.0 : 0);
	values[3] = Float8GetDatum(length > 0 ? stretch.to / length + 0.0 : 1);
}

/* A line may break the rules of a domain, such as that its shapes are polygons. */
FcStretchWriter
fc_stretch_writer(FcWork *work, Oid type, bool keeps_stops)
{
	FcStretchWriter writer = {work, fc_type_resolve(type), keeps_stops};

	if (writer.type.oid != type)
	{
		int32 modifier = -1;

		getBaseTypeAndTypmod(type, &modifier);
		if (modifier >= 0 || DomainHasConstraints(type))
			writer.type.kind = FC_KIND_OTHER;
	}
	return writer;
}

/* The vertices of a stretch, and what they mean. */
typedef struct Trace
{
	const FcPrepared *shape;
	const double *numbers;
	int32 count;
	int32 stride;
} Trace;

static void
append_vertices(StringInfo out, Trace trace)
{
	for (int32 i = 0; i < trace.count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		appendBinaryStringInfoNT(out, (const char *) (trace.numbers + (size_t) i * trace.stride),
								 (int) sizeof(double) * trace.stride);
	}
}

static Datum
as_varlena(StringInfo out)
{
	SET_VARSIZE(out->data, out->len);
	return PointerGetDatum(out->data);
}

static void
write_stored(StringInfo out, Trace trace)
{
	fc_write_header(out, trace.shape->srid, trace.shape->is_geography, &(FcBox){0});
	fc_write_dimensions(out, trace.shape->has_z, trace.shape->has_m);
	fc_write_words(out, FC_STORED_LINESTRING, trace.count);
	append_vertices(out, trace);
}

/* In little-endian order on every CPU. */
static void
append_little_endian(StringInfo out, uint64 bits, int bytes)
{
	for (int i = 0; i < bytes; i++)
		appendStringInfoCharMacro(out, (char) (bits >> (8 * i)));
}

static void
write_ewkb(StringInfo out, Trace trace)
{
	const FcPrepared *shape = trace.shape;

	appendStringInfoSpaces(out, VARHDRSZ);
	append_little_endian(out, 1, 1);
	append_little_endian(out,
						 FC_STORED_LINESTRING | (uint32) shape->has_z << 31 |
							 (uint32) shape->has_m << 30 | (uint32) (shape->srid != 0) << 29,
						 4);
	if (shape->srid != 0)
		append_little_endian(out, shape->srid, 4);
	append_little_endian(out, trace.count, 4);
	for (size_t i = 0; i < (size_t) trace.count * trace.stride; i++)
	{
		uint64 bits;

		CHECK_FOR_INTERRUPTS();
		memcpy(&bits, &trace.numbers[i], sizeof(bits));
		append_little_endian(out, bits, 8);
	}
}

/* The punctuation of a list of vertices: before it, between numbers, between vertices, after it. */
static void
append_list(StringInfo out, Trace trace, const char *const marks[4])
{
	for (size_t i = 0; i < (size_t) trace.count * trace.stride; i++)
	{
		char digits[DOUBLE_SHORTEST_DECIMAL_LEN];

		CHECK_FOR_INTERRUPTS();
		appendStringInfoString(out, marks[i == 0 ? 0 : i % trace.stride != 0 ? 1 : 2]);
		appendBinaryStringInfo(out, digits,
							   double_to_shortest_decimal_bufn(trace.numbers[i], digits));
	}
	appendStringInfoString(out, marks[3]);
}

/* Text is written in the notation that it was read in, and JSON as GeoJSON or as nested lists. */
static void
write_text(StringInfo out, Trace trace, bool is_json)
{
	static const char *const wkt[] = {"LINESTRING(", " ", ",", ")"};
	static const char *const array[] = {"{{", ",", "},{", "}}"};
	static const char *const path[] = {"[(", ",", "),(", ")]"};
	static const char *const lists[] = {"[[", ",", "],[", "]]"};
	static const char *const geojson[] = {"{\"type\":\"LineString\",\"coordinates\":[[", ",", "],[",
										  "]]}"};
	FcKind kind = trace.shape->type.kind;

	if (is_json)
		append_list(out, trace, kind == FC_KIND_ARRAY ? lists : geojson);
	else if (kind != FC_KIND_GEOMETRY && kind != FC_KIND_GEOGRAPHY)
		append_list(out, trace, kind == FC_KIND_ARRAY ? array : path);
	else
	{
		if (trace.shape->srid != 0)
			appendStringInfo(out, "SRID=%d;", trace.shape->srid);
		append_list(out, trace, wkt);
	}
}

static void
write_array(StringInfo out, Trace trace)
{
	struct
	{
		ArrayType fixed;
		int lengths[2];
		int lower_bounds[2];
	} header = {{.ndim = 2, .elemtype = FLOAT8OID}, {trace.count, trace.stride}, {1, 1}};

	StaticAssertStmt(sizeof(header) == ARR_OVERHEAD_NONULLS(2), "an array's header has no padding");
	appendBinaryStringInfoNT(out, (const char *) &header, sizeof(header));
	append_vertices(out, trace);
}

static void
write_path(StringInfo out, Trace trace)
{
	PATH header = {.npts = trace.count};

	appendBinaryStringInfoNT(out, (const char *) &header, offsetof(PATH, p));
	append_vertices(out, trace);
}

static Datum
value_of(FcKind kind, Trace trace)
{
	StringInfoData out;

	initStringInfo(&out);
	switch (kind)
	{
		case FC_KIND_GEOMETRY:
		case FC_KIND_GEOGRAPHY:
			write_stored(&out, trace);
			return as_varlena(&out);
		case FC_KIND_WKB:
			write_ewkb(&out, trace);
			return as_varlena(&out);
		case FC_KIND_ARRAY:
			write_array(&out, trace);
			return as_varlena(&out);
		case FC_KIND_PATH:
			write_path(&out, trace);
			return as_varlena(&out);
		case FC_KIND_JSONB:
			write_text(&out, trace, true);
			return DirectFunctionCall1(jsonb_in, CStringGetDatum(out.data));
		default:
			appendStringInfoSpaces(&out, VARHDRSZ);
			write_text(&out, trace, kind == FC_KIND_JSON);
			return as_varlena(&out);
	}
}

void
fc_stretch_write(const FcStretchWriter *writer, const FcPrepared *shape, FcStretch stretch,
				 Datum *value, bool *is_null)
{
	FcKind kind = writer->type.kind;

	*is_null = stretch.line == NULL || kind == FC_KIND_OTHER || kind == FC_KIND_POLYGON ||
			   (kind == FC_KIND_ARRAY && writer->type.element != FLOAT8OID);
	if (*is_null)
		return;

	FcMark mark = fc_work_mark(writer->work);
	FcCoordinates vertices = fc_prepared_stretch(writer->work, shape, stretch, writer->keeps_stops);
	int32 stride = shape->stored_stride;

	*value = value_of(kind, (Trace){shape, vertices.items, vertices.count / stride, stride});
	fc_work_release(writer->work, mark);
}
