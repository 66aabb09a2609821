#include "input/type.h"

#include "access/htup_details.h"
#include "catalog/dependency.h"
#include "catalog/pg_type.h"
#include "commands/extension.h"
#include "utils/catcache.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

/* Only types that were found are remembered, until any type changes. */
static Oid known_geometry = InvalidOid;
static Oid known_geography = InvalidOid;

static void
forget_postgis(Datum argument, int cache, uint32 hash)
{
	(void) argument;
	(void) cache;
	(void) hash;
	known_geometry = InvalidOid;
	known_geography = InvalidOid;
}

static void
watch_types(void)
{
	static bool watching = false;

	if (!watching)
		CacheRegisterSyscacheCallback(TYPEOID, forget_postgis, (Datum) 0);
	watching = true;
}

/* Anyone can make a type of that name, so it counts only as a member of the extension. */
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

static bool
holds_coordinates(Oid element)
{
	return element == FLOAT8OID || element == FLOAT4OID || element == NUMERICOID ||
		   element == INT2OID || element == INT4OID || element == INT8OID || element == POINTOID;
}

static FcType
resolve_without_catalog(Oid type)
{
	if (type == known_geometry)
		return (FcType){FC_KIND_GEOMETRY, type, InvalidOid};
	if (type == known_geography)
		return (FcType){FC_KIND_GEOGRAPHY, type, InvalidOid};
	switch (type)
	{
		case FLOAT8ARRAYOID:
			return (FcType){FC_KIND_ARRAY, type, FLOAT8OID};
		case POLYGONOID:
			return (FcType){FC_KIND_POLYGON, type, InvalidOid};
		case PATHOID:
			return (FcType){FC_KIND_PATH, type, InvalidOid};
		case TEXTOID:
		case VARCHAROID:
		case BPCHAROID:
			return (FcType){FC_KIND_TEXT, type, InvalidOid};
		default:
			return (FcType){FC_KIND_OTHER, type, InvalidOid};
	}
}

static FcType
resolve_base_type(Oid type)
{
	Oid element = get_element_type(type);

	if (OidIsValid(element))
	{
		element = getBaseType(element);
		return (FcType){holds_coordinates(element) ? FC_KIND_ARRAY : FC_KIND_OTHER, type, element};
	}
	if (type == fc_type_of_postgis(FC_KIND_GEOMETRY))
		return (FcType){FC_KIND_GEOMETRY, type, InvalidOid};
	if (type == fc_type_of_postgis(FC_KIND_GEOGRAPHY))
		return (FcType){FC_KIND_GEOGRAPHY, type, InvalidOid};
	return resolve_without_catalog(type);
}

FcType
fc_type_resolve(Oid type)
{
	if (!OidIsValid(type))
		ereport(ERROR, errcode(ERRCODE_INDETERMINATE_DATATYPE),
				errmsg("could not determine the type of a shape"));

	FcType known = resolve_without_catalog(type);

	return known.kind != FC_KIND_OTHER ? known : resolve_base_type(getBaseType(type));
}
