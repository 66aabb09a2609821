/* Handing an argument to the reader of its type. */
#include "input/prepare.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "geography/spheroid.h"
#include "input/builtin.h"
#include "input/geometry.h"
#include "input/literal.h"

/* ---- Reading ---- */

/* The pattern of SQL that makes a shape of a type that is nearly one, or NULL. */
static const char *
way_to_shape(FcType type)
{
	if (type.element == TEXTOID || type.element == VARCHAROID)
		return "$::float8[]";
	if (type.oid == BOXOID || type.oid == CIRCLEOID)
		return "polygon($)";
	if (type.oid == POINTOID)
		return "ARRAY[$]";
	if (type.oid == LSEGOID)
		return "ARRAY[$[0], $[1]]";
	return NULL;
}

/* Raises the error for a type that has no reader. */
static void
refuse_type(const FcArgument *argument)
{
	const char *way = way_to_shape(argument->type);

	if (OidIsValid(argument->type.element) && type_is_rowtype(argument->type.element))
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg("argument \"%s\" is a list of tuples, which is not a shape", argument->name),
				errdetail("It has type %s.", format_type_be(argument->type.oid)),
				errhint("Pass a list of lists, as in ARRAY[[0,0],[4,0]], or convert it with %s.",
						fc_hint_sql(argument, "translate($::text, '()\"', '{}')::float8[]")));
	ereport(
		ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
		errmsg("argument \"%s\" has type %s, which is not a shape", argument->name,
			   format_type_be(argument->type.oid)),
		way != NULL
			? errhint("Make a shape of it with %s.", fc_hint_sql(argument, way))
			: errhint(
				  "Pass an array of numbers or points, a polygon, a path, a geometry, a geography, or text, JSON or WKB for one of them."));
}

/* Reads a value that is not text, JSON or WKB. */
static inline void
read_value(FcWork *work, const FcArgument *argument, FcReading reading, FcPrepared *prepared)
{
	*prepared = (FcPrepared){.name = argument->name, .type = argument->type, .dimensions = 2};
	switch (argument->type.kind)
	{
		case FC_KIND_ARRAY:
			fc_array_read(work, argument, reading, prepared);
			break;
		case FC_KIND_POLYGON:
		case FC_KIND_PATH:
			fc_native_read(work, argument, reading, prepared);
			break;
		case FC_KIND_GEOMETRY:
		case FC_KIND_GEOGRAPHY:
			fc_geometry_read(work, argument, reading, prepared);
			break;
		default:
			refuse_type(argument);
	}
}

void
fc_prepare(FcWork *work, const FcArgument *argument, FcReading reading, FcPrepared *prepared)
{
	if (!fc_is_literal(argument))
	{
		read_value(work, argument, reading, prepared);
		return;
	}

	FcArgument parsed = fc_literal_parse(argument, false);

	read_value(work, &parsed, reading, prepared);
	pfree(DatumGetPointer(parsed.datum));
}

/* Whether an error says that a value is no shape, and not that something else went wrong. */
static bool
is_refusal(int code)
{
	return ERRCODE_TO_CATEGORY(code) == ERRCODE_DATA_EXCEPTION ||
		   code == ERRCODE_FEATURE_NOT_SUPPORTED || code == ERRCODE_DATATYPE_MISMATCH ||
		   code == ERRCODE_PROGRAM_LIMIT_EXCEEDED;
}

/*
 * A reader holds only memory when it refuses a value, so no subtransaction is needed. An error does
 * reset the counts of held interrupts, which a caller under a page lock still needs.
 */
bool
fc_try_prepare(FcWork *work, const FcArgument *argument, FcReading reading, FcPrepared *prepared)
{
	MemoryContext context = CurrentMemoryContext;
	uint32 interrupts_held = InterruptHoldoffCount;
	uint32 cancels_held = QueryCancelHoldoffCount;
	volatile bool is_read = true;

	PG_TRY();
	{
		fc_prepare(work, argument, reading, prepared);
	}
	PG_CATCH();
	{
		MemoryContextSwitchTo(context);
		if (!is_refusal(geterrcode()))
			PG_RE_THROW();
		FlushErrorState();
		InterruptHoldoffCount = interrupts_held;
		QueryCancelHoldoffCount = cancels_held;
		is_read = false;
	}
	PG_END_TRY();
	return is_read;
}

int32
fc_prepared_point(const FcPrepared *prepared, const FcCurve *ring, FcPlace place, double *point)
{
	double geocentric[3];

	if (!prepared->is_geography)
	{
		fc_curve_point(ring, place, point);
		return ring->dimensions;
	}
	fc_curve_point(ring, place, geocentric);
	fc_spheroid_to_degrees(geocentric, point);
	return 2;
}

/* ---- The plane ---- */

void
fc_plane_check_type(const FcArgument *argument)
{
	if (argument->type.kind == FC_KIND_GEOGRAPHY || argument->type.kind == FC_KIND_GEOGRAPHY_WKB)
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("argument \"%s\" is a geography, but shapes are moved only in the plane",
				   argument->name),
			errhint(
				"Project each geography, as in ST_Transform(%s::geometry, 3857). For true metres, use the SRID of a local system instead.",
				argument->name));
}

void
fc_plane_check_dimensions(const FcPrepared *prepared)
{
	if (prepared->dimensions > 2)
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg(
				"argument \"%s\" has %d coordinates for each vertex, but shapes are moved only in the plane",
				prepared->name, prepared->dimensions),
			errhint("Keep the first two of each shape, as in %s.",
					fc_hint_first_columns(prepared, 2)));
	if (prepared->dimensions < 2)
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg(
				"argument \"%s\" has 1 coordinate for each vertex, but shapes are moved only in the plane",
				prepared->name),
			errhint("Give each shape a second one, as in %s.", fc_hint_second_column(prepared)));
}
