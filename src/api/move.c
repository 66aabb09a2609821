/* Moving and normalising a shape. The readers check the value, and then it is rewritten. */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/float.h"
#include "utils/geo_decls.h"

#include "compare/signature.h"
#include "core/fit/motion.h"
#include "input/literal.h"
#include "input/prepare.h"
#include "input/reader.h"
#include "postgis/writer.h"
#include "server/scope.h"

/* ---- Writing a moved value ---- */

/* A copy of a SQL value in which every vertex has moved, and nothing else has changed. */

/* A motion, and then a change of size. */
typedef struct Mapping
{
	FcMotion motion;
	double divisor;
	bool reverses; /* each curve's vertices come in the opposite order */
} Mapping;

/* The type and the count that stand before each section of a COMPOUNDCURVE. */
#define SECTION_HEADER_BYTES (2 * sizeof(uint32))

static const FcBounds no_bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

/* Raises an error for a result that no function could read. */
static FcVector
map_point(const Mapping *mapping, FcVector point)
{
	FcVector moved = fc_motion_apply(&mapping->motion, point);

	moved = (FcVector){moved.x / mapping->divisor, moved.y / mapping->divisor};
	if (!(fabs(moved.x) <= FC_MAX_MAGNITUDE && fabs(moved.y) <= FC_MAX_MAGNITUDE))
		ereport(
			ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
			errmsg("moving argument \"shape\" gives the vertex (%g %g), whose magnitude is over %g",
				   moved.x, moved.y, FC_MAX_MAGNITUDE),
			errhint("Move it less far, or scale it down first."));
	return moved;
}

/* Copies a ring's vertices, of so many bytes each, mapping x and y. Returns their new box. */
static FcBounds
map_vertices(const Mapping *mapping, const void *from, void *to, size_t count, size_t bytes)
{
	FcBounds bounds = no_bounds;

	for (size_t i = 0; i < count; i++)
	{
		const char *source = (const char *) from + bytes * (mapping->reverses ? count - 1 - i : i);
		char *target = (char *) to + bytes * i;
		FcVector point;

		CHECK_FOR_INTERRUPTS();
		memcpy(&point, source, sizeof(point));
		point = map_point(mapping, point);
		memcpy(target, &point, sizeof(point));
		if (bytes > sizeof(point))
			memcpy(target + sizeof(point), source + sizeof(point), bytes - sizeof(point));
		bounds = fc_bounds_join(bounds, (FcBounds){point, point});
	}
	return bounds;
}

/* Flat or not, the elements are x and y in turn. The reader has seen that none is NULL. */
static Datum
moved_array(const FcArgument *argument, const Mapping *mapping)
{
	ArrayType *array = DatumGetArrayTypeP(argument->datum);

	if (ARR_ELEMTYPE(array) != FLOAT8OID && ARR_ELEMTYPE(array) != POINTOID)
		elog(ERROR, "only an array of float8 or of points can be moved");

	int elements = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	int count = ARR_ELEMTYPE(array) == POINTOID ? elements : elements / 2;
	size_t size = ARR_OVERHEAD_NONULLS(2) + count * sizeof(FcVector);
	ArrayType *moved = palloc0(size);

	SET_VARSIZE(moved, size);
	moved->ndim = 2;
	moved->elemtype = FLOAT8OID;
	ARR_DIMS(moved)[0] = count;
	ARR_DIMS(moved)[1] = 2;
	ARR_LBOUND(moved)[0] = ARR_LBOUND(moved)[1] = 1;
	map_vertices(mapping, ARR_DATA_PTR(array), ARR_DATA_PTR(moved), count, sizeof(FcVector));
	return PointerGetDatum(moved);
}

static Datum
moved_polygon(const FcArgument *argument, const Mapping *mapping)
{
	const POLYGON *polygon = DatumGetPolygonP(argument->datum);
	POLYGON *moved = DatumGetPolygonPCopy(PointerGetDatum(polygon));
	FcBounds bounds = map_vertices(mapping, polygon->p, moved->p, polygon->npts, sizeof(Point));

	moved->boundbox = (BOX){{bounds.high.x, bounds.high.y}, {bounds.low.x, bounds.low.y}};
	return PointerGetDatum(moved);
}

static Datum
moved_path(const FcArgument *argument, const Mapping *mapping)
{
	const PATH *path = DatumGetPathP(argument->datum);
	PATH *moved = DatumGetPathPCopy(PointerGetDatum(path));

	map_vertices(mapping, path->p, moved->p, path->npts, sizeof(Point));
	return PointerGetDatum(moved);
}

/* Steps to the next ring or section of a ring, or to the end. */
static FcStoredStep
step_to_vertices(FcStoredCursor *cursor)
{
	FcStoredStep step;

	do
		CHECK_FOR_INTERRUPTS();
	while ((step = fc_stored_step(cursor)) == FC_STORED_NOTHING);
	return step;
}

/*
 * Maps the ring that the cursor is at, from the geometry's bytes to their copy. A ring that is
 * stored in sections is reversed by laying those out from its end, each with the headers before it.
 */
static FcBounds
map_ring(const Mapping *mapping, FcStoredCursor cursor, const char *bytes, char *copy)
{
	size_t first = cursor.ring.vertices - SECTION_HEADER_BYTES - bytes;
	size_t last = cursor.next - bytes;
	size_t start = first;
	FcBounds bounds = no_bounds;

	for (FcStoredCursor ahead = cursor; step_to_vertices(&ahead) == FC_STORED_SECTION;)
		last = ahead.next - bytes;
	do
	{
		size_t end = cursor.next - bytes;
		size_t headers = cursor.ring.vertices - bytes - start;
		size_t place = mapping->reverses ? first + (last - end) : start;

		if (place != start)
			memcpy(copy + place, bytes + start, headers);
		bounds = fc_bounds_join(bounds,
								map_vertices(mapping, cursor.ring.vertices, copy + place + headers,
											 cursor.ring.count, cursor.vertex_bytes));
		start = end;
	} while (step_to_vertices(&cursor) == FC_STORED_SECTION);
	return bounds;
}

/* PostGIS's stored box leaves out the holes of a POLYGON, but not those of a CURVEPOLYGON. */
static Datum
moved_geometry(const FcArgument *argument, const Mapping *mapping)
{
	const struct varlena *geometry = PG_DETOAST_DATUM(argument->datum);
	struct varlena *moved = PG_DETOAST_DATUM_COPY(PointerGetDatum(geometry));
	const char *bytes = VARDATA(geometry);
	size_t size = VARSIZE(geometry) - VARHDRSZ;
	FcBounds box = no_bounds;
	FcStoredHeader header;
	FcStoredStep step;

	if (!fc_stored_read_header(bytes, size, &header))
		elog(ERROR, "a geometry that was read before is damaged");
	if (header.has_z)
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				errmsg("argument \"shape\" is a %s with Z, but shapes are moved only in the plane",
					   fc_stored_type_name(header.type)),
				errhint("Drop the Z with ST_Force2D(shape)."));
	for (FcStoredCursor cursor = fc_stored_open(bytes, size, &header);
		 (step = step_to_vertices(&cursor)) < FC_STORED_END;)
		if (step == FC_STORED_RING)
		{
			FcBounds bounds = map_ring(mapping, cursor, bytes, VARDATA(moved));

			if (cursor.ring.ring == 1 || cursor.ring.type != FC_STORED_POLYGON)
				box = fc_bounds_join(box, bounds);
		}
	if (header.has_planar_box)
		fc_write_planar_box(VARDATA(moved), &header,
							&(FcBox){2, {box.low.x, box.low.y}, {box.high.x, box.high.y}});
	return PointerGetDatum(moved);
}

/*
 * Takes a float8[], a polygon, a path or a geometry that has been read in the plane without an
 * error, and is not empty. An array comes back with a row for each vertex.
 */
static Datum
moved_value(const FcArgument *argument, const Mapping *mapping)
{
	switch (argument->type.kind)
	{
		case FC_KIND_ARRAY:
			return moved_array(argument, mapping);
		case FC_KIND_POLYGON:
			return moved_polygon(argument, mapping);
		case FC_KIND_PATH:
			return moved_path(argument, mapping);
		case FC_KIND_GEOMETRY:
			return moved_geometry(argument, mapping);
		default:
			elog(ERROR, "a value of type %u cannot be moved", argument->type.oid);
	}
}

/* ---- The functions ---- */

/* How to make of a text the geometric type that the closed or the open functions move. */
static const char *
native_cast(FcKind kind, bool open)
{
	if (open)
		return "popen(shape::path)";
	return kind == FC_KIND_PATH ? "pclose(shape::path)::polygon" : "shape::polygon";
}

/* The result's type must be known before the text is read, so text has to be an array. */
static FcArgument
parse_as_array(const FcArgument *argument, bool open)
{
	FcArgument parsed = fc_literal_parse(argument, false);

	if (parsed.type.kind != FC_KIND_ARRAY)
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("argument \"shape\" is text for a shape that is not an array"),
			errdetail("The result has the type of the shape, and for text that is float8[]."),
			parsed.type.kind == FC_KIND_GEOMETRY
				? errhint(
					  "Cast it with %s, after CREATE EXTENSION IF NOT EXISTS frechet_closed_postgis.",
					  fc_hint_cast(&parsed))
				: errhint("Cast it with %s.", native_cast(parsed.type.kind, open)));
	return parsed;
}

/* The function's signature, which is looked up once. */
static const FcSignature *
signature_of(FunctionCallInfo fcinfo)
{
	FmgrInfo *function = fcinfo->flinfo;

	if (function->fn_extra == NULL)
	{
		FcSignature signature = fc_signature_of(fcinfo);

		function->fn_extra = memcpy(MemoryContextAlloc(function->fn_mcxt, sizeof(signature)),
									&signature, sizeof(signature));
	}
	return function->fn_extra;
}

/*
 * Rewrites the first argument by the motion, or normalises it if that is NULL. An empty shape gives
 * NULL.
 */
static Datum
rewrite_shape(FunctionCallInfo fcinfo, const FcMotion *motion)
{
	FcArgument argument = {PG_GETARG_DATUM(0),
						   fc_type_resolve(get_fn_expr_argtype(fcinfo->flinfo, 0)), "shape",
						   signature_of(fcinfo)->namesake};
	FcReading reading = signature_of(fcinfo)->reading;
	FcScope scope;
	FcPrepared prepared;
	Mapping mapping = {.divisor = 1};

	fc_plane_check_type(&argument);
	if (argument.type.kind == FC_KIND_TEXT)
		argument = parse_as_array(&argument, reading.open);

	FcWork *work = fc_scope_begin(&scope);

	fc_prepare(work, &argument, reading, &prepared);
	if (fc_prepared_is_empty(&prepared))
	{
		fc_scope_end(&scope);
		PG_RETURN_NULL();
	}
	fc_plane_check_dimensions(&prepared);
	if (motion != NULL)
		mapping.motion = fc_motion_make(motion->shift, motion->angle, motion->mirrored);
	else
	{
		double spread;
		FcVector centre = fc_shape_centre(work, &prepared.shape, &spread);

		mapping.motion = fc_motion_make(fc_vector_times(centre, -1), 0, false);
		mapping.divisor = spread > 0 ? spread : 1;
	}
	mapping.reverses = fc_motion_reverses(&mapping.motion, reading.open);

	Datum result = moved_value(&argument, &mapping);

	fc_scope_end(&scope);
	return result;
}

/* A float8 argument, or the error for NaN and infinity. */
static double
finite_argument(FunctionCallInfo fcinfo, FcParameter parameter)
{
	const char *name = fc_parameter_name(parameter);
	double value = DatumGetFloat8(fc_signature_get(signature_of(fcinfo), fcinfo->args, parameter));

	if (!isfinite(value))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("argument \"%s\" must be finite, not %s", name, float8out_internal(value)),
				errhint("Use %s => 0 for no change.", name));
	return value;
}

PG_FUNCTION_INFO_V1(frechet_closed_move);
Datum
frechet_closed_move(PG_FUNCTION_ARGS)
{
	FcMotion motion = {.mirrored = DatumGetBool(fc_signature_get(signature_of(fcinfo), fcinfo->args,
																 FC_PARAMETER_MIRRORED))};

	motion.shift.x = finite_argument(fcinfo, FC_PARAMETER_DX);
	motion.shift.y = finite_argument(fcinfo, FC_PARAMETER_DY);
	motion.angle = finite_argument(fcinfo, FC_PARAMETER_ANGLE);
	return rewrite_shape(fcinfo, &motion);
}

PG_FUNCTION_INFO_V1(frechet_closed_normalize);
Datum
frechet_closed_normalize(PG_FUNCTION_ARGS)
{
	return rewrite_shape(fcinfo, NULL);
}

FC_SAME_BODY(frechet_open_move, frechet_closed_move);
FC_SAME_BODY(frechet_open_normalize, frechet_closed_normalize);
