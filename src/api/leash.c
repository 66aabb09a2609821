/* frechet_closed_leash: the longest leash of the worst paired rings, as geometry or geography. */
#include "postgres.h"

#include "libpq/pqformat.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "compare/call.h"
#include "core/walk/walk.h"
#include "input/prepare.h"
#include "server/scope.h"

#define EWKB_BIG_ENDIAN 0
#define EWKB_LINESTRING 2U
#define EWKB_HAS_SRID 0x20000000U
#define EWKB_HAS_Z 0x80000000U

/*
 * The type that the function is declared to return. Version 0.1.0 of the companion takes a table
 * named geometry or geography for PostGIS's type, if it is created in that table's schema.
 */
static Oid
declared_type(FunctionCallInfo fcinfo)
{
	Oid type = get_func_rettype(fcinfo->flinfo->fn_oid);

	if (type != fc_type_of_postgis(FC_KIND_GEOMETRY) &&
		type != fc_type_of_postgis(FC_KIND_GEOGRAPHY))
		ereport(
			ERROR, errcode(ERRCODE_INVALID_FUNCTION_DEFINITION),
			errmsg("%s is declared with type %s, which is not PostGIS's",
				   get_func_name(fcinfo->flinfo->fn_oid), format_type_be_qualified(type)),
			errhint(
				"Run DROP EXTENSION frechet_closed_postgis; CREATE EXTENSION frechet_closed_postgis;"));
	return type;
}

/* Text may hold an array, of any width. */
static void
check_dimensions(const FcPrepared *shape)
{
	if (shape->dimensions < 2 || shape->dimensions > 3)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("argument \"%s\" has %d coordinates for each vertex, but a geometry has 2 or 3",
				   shape->name, shape->dimensions),
			errhint("Take the row of frechet_closed_matching(a, b) with the largest gap."));
}

/* Writes the line between the two walkers. */
static void
write_ewkb(StringInfo ewkb, const FcComparison *shapes, const FcCurvePair *pair, FcStep step)
{
	double ends[2][FC_MAX_DIMENSIONS];
	int32 dimensions = fc_prepared_point(&shapes->a, pair->curve_a, step.a, ends[0]);

	fc_prepared_point(&shapes->b, pair->curve_b, step.b, ends[1]);
	pq_sendbyte(ewkb, EWKB_BIG_ENDIAN);
	pq_sendint32(ewkb, EWKB_LINESTRING | EWKB_HAS_SRID | (dimensions == 3 ? EWKB_HAS_Z : 0));
	pq_sendint32(ewkb, shapes->a.srid);
	pq_sendint32(ewkb, lengthof(ends));
	for (size_t end = 0; end < lengthof(ends); end++)
		for (int32 axis = 0; axis < dimensions; axis++)
			pq_sendfloat8(ewkb, ends[end][axis]);
}

/* Writes nothing where the rings cannot be paired. */
static void
write_leash(FcWork *work, StringInfo ewkb, const FcComparison *shapes)
{
	FcCurvePair *pairs;

	check_dimensions(&shapes->a);

	int32 count = fc_shapes_pair(work, &shapes->a.shape, &shapes->b.shape, shapes->options, &pairs);
	const FcCurvePair *worst = fc_walk_worst_pair(pairs, count);

	if (worst != NULL)
		write_ewkb(ewkb, shapes, worst, fc_walk_longest(fc_walk_begin(work, worst)));
}

/* Has the type's own binary input make the value, with whatever box and checks it wants. */
static Datum
receive(Oid type, StringInfo ewkb)
{
	Oid function;
	Oid parameter;

	getTypeBinaryInputInfo(type, &function, &parameter);
	return OidReceiveFunctionCall(function, ewkb, parameter, -1);
}

PG_FUNCTION_INFO_V1(frechet_closed_leash);
Datum
frechet_closed_leash(PG_FUNCTION_ARGS)
{
	Oid type = declared_type(fcinfo);
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	FcComparison shapes;
	StringInfoData ewkb;

	initStringInfo(&ewkb);
	if (fc_call_read(work, fc_call_of(fcinfo), &shapes))
		write_leash(work, &ewkb, &shapes);
	fc_scope_end(&scope);
	if (ewkb.len == 0)
		PG_RETURN_NULL();
	PG_RETURN_DATUM(receive(type, &ewkb));
}

FC_SAME_BODY(frechet_open_leash, frechet_closed_leash);
