/* Telling the kind of a SQL type. PostGIS's types have no fixed OIDs, so they are looked up. */
#include "input/type.h"

#include "access/htup_details.h"
#include "catalog/dependency.h"
#include "catalog/pg_type.h"
#include "commands/extension.h"
#include "nodes/nodeFuncs.h"
#include "utils/catcache.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "geography/spheroid.h"
#include "server/bytes.h"
#include "server/catalog.h"

#define EWKB_HAS_SRID 0x20000000U

/* Only types that were found are remembered, until any type changes. */
static Oid known_geometry = InvalidOid;
static Oid known_geography = InvalidOid;

/* Called by the server when a type is made, changed or dropped. */
static void
forget_postgis(Datum argument, int cache, uint32 hash)
{
	(void) argument;
	(void) cache;
	(void) hash;
	known_geometry = InvalidOid;
	known_geography = InvalidOid;
}

/* Asks for that call, once. */
static void
watch_types(void)
{
	static bool watching = false;

	if (!watching)
		CacheRegisterSyscacheCallback(TYPEOID, forget_postgis, (Datum) 0);
	watching = true;
}

/* Looks a type up. Anyone can make one of that name, so it must belong to the extension. */
static Oid
find_postgis_type(const char *name)
{
	Oid postgis = get_extension_oid("postgis", true);
	Oid found = InvalidOid;

	if (!OidIsValid(postgis))
		return InvalidOid;

	CatCList *namesakes = SearchSysCacheList1(TYPENAMENSP, CStringGetDatum(name));

	for (int i = 0; i < namesakes->n_members; i++)
	{
		Form_pg_type type = (Form_pg_type) GETSTRUCT(&namesakes->members[i]->tuple);

		if (type->typtype == TYPTYPE_BASE &&
			getExtensionOfObject(TypeRelationId, type->oid) == postgis)
			found = type->oid;
	}
	ReleaseSysCacheList(namesakes);
	return found;
}

Oid
fc_type_of_postgis(FcKind kind)
{
	Oid *known = kind == FC_KIND_GEOGRAPHY ? &known_geography : &known_geometry;

	if (!OidIsValid(*known))
	{
		watch_types();
		*known = find_postgis_type(kind == FC_KIND_GEOGRAPHY ? "geography" : "geometry");
	}
	return *known;
}

/* Whether an array of this type can be a shape. */
static bool
holds_coordinates(Oid element)
{
	return element == FLOAT8OID || element == FLOAT4OID || element == NUMERICOID ||
		   element == INT2OID || element == INT4OID || element == INT8OID || element == POINTOID;
}

/* The kind of a type that is built in or has been seen, and FC_KIND_OTHER for the rest. */
static FcKind
kind_without_catalog(Oid type)
{
	if (type == known_geometry)
		return FC_KIND_GEOMETRY;
	if (type == known_geography)
		return FC_KIND_GEOGRAPHY;
	switch (type)
	{
		case POLYGONOID:
			return FC_KIND_POLYGON;
		case PATHOID:
			return FC_KIND_PATH;
		case TEXTOID:
		case VARCHAROID:
		case BPCHAROID:
			return FC_KIND_TEXT;
		case JSONOID:
			return FC_KIND_JSON;
		case JSONBOID:
			return FC_KIND_JSONB;
		case BYTEAOID:
			return FC_KIND_WKB;
		default:
			return FC_KIND_OTHER;
	}
}

/* Resolves a type that is no domain. */
static FcType
resolve_base_type(Oid type)
{
	Oid element = get_element_type(type);

	if (OidIsValid(element))
	{
		element = getBaseType(element);
		return (FcType){.kind = holds_coordinates(element) ? FC_KIND_ARRAY : FC_KIND_OTHER,
						.oid = type,
						.element = element};
	}
	if (type == fc_type_of_postgis(FC_KIND_GEOMETRY))
		return (FcType){.kind = FC_KIND_GEOMETRY, .oid = type};
	if (type == fc_type_of_postgis(FC_KIND_GEOGRAPHY))
		return (FcType){.kind = FC_KIND_GEOGRAPHY, .oid = type};
	return (FcType){.kind = kind_without_catalog(type), .oid = type};
}

FcType
fc_type_resolve(Oid type)
{
	if (!OidIsValid(type))
		ereport(ERROR, errcode(ERRCODE_INDETERMINATE_DATATYPE),
				errmsg("could not determine the type of a shape"));
	if (type == FLOAT8ARRAYOID)
		return (FcType){.kind = FC_KIND_ARRAY, .oid = type, .element = FLOAT8OID};

	FcType known = {.kind = kind_without_catalog(type), .oid = type};

	return known.kind != FC_KIND_OTHER ? known : resolve_base_type(getBaseType(type));
}

bool
fc_is_cast_of_geography(const Node *expression)
{
	const FuncExpr *cast = (const FuncExpr *) expression;

	return IsA(cast, FuncExpr) && cast->funcresulttype == BYTEAOID &&
		   (cast->funcformat == COERCE_IMPLICIT_CAST || cast->funcformat == COERCE_EXPLICIT_CAST) &&
		   fc_type_resolve(exprType(linitial(cast->args))).kind == FC_KIND_GEOGRAPHY;
}

void
fc_refuse_unknown_unit(void)
{
	ereport(ERROR, errcode(ERRCODE_AMBIGUOUS_PARAMETER),
			errmsg("argument \"b\" may be a geography that has been cast to WKB"),
			errdetail("A shape that follows WKB becomes WKB too, so its unit is unknown."),
			errhint("Write a::geography for metres, or a::geometry for degrees."));
}

/* Whether a constant is EWKB with the SRID of a geography. PostGIS writes the CPU's byte order. */
static bool
has_geography_srid(const Const *wkb)
{
	FcBytes bytes = fc_bytes_fetch(wkb->constvalue);
	uint32 type_and_srid[2] = {0};

	if (bytes.size > sizeof(type_and_srid))
		memcpy(type_and_srid, bytes.start + 1, sizeof(type_and_srid));
	fc_bytes_release(bytes);
	return (type_and_srid[0] & EWKB_HAS_SRID) && fc_srid_is_on_spheroid((int32) type_and_srid[1]);
}

/*
 * The planner computes a call of constants alone without asking planner/unit.h. What is left to go
 * by is that a value which the planner has computed has no place in the query's text. That is how a
 * geography parameter looks after a WKB parameter.
 */
static bool
may_hide_geography(const List *arguments)
{
	const Const *a = linitial(arguments);
	const Const *b = lsecond(arguments);

	return IsA(a, Const) && IsA(b, Const) && a->location >= 0 && b->location < 0 &&
		   b->consttype == BYTEAOID && !b->constisnull && has_geography_srid(b) &&
		   OidIsValid(fc_type_of_postgis(FC_KIND_GEOGRAPHY));
}

/* Only the call's expression shows that the user asked for metres: see planner/unit.h. */
FcType
fc_type_of_argument(FmgrInfo *function, int argument)
{
	FcType type = fc_type_resolve(get_fn_expr_argtype(function, argument));
	const List *arguments = fc_arguments_of(function->fn_expr);

	if (type.kind != FC_KIND_WKB || list_length(arguments) < 2)
		return type;
	if (may_hide_geography(arguments))
		fc_refuse_unknown_unit();
	if (fc_is_cast_of_geography(lsecond(arguments)))
		return (FcType){.kind = FC_KIND_GEOGRAPHY_WKB,
						.oid = fc_type_of_postgis(FC_KIND_GEOGRAPHY)};
	return type;
}
