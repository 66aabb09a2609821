/* Which reader takes a SQL type. */
#ifndef FC_INPUT_TYPE_H
#define FC_INPUT_TYPE_H

#include "postgres.h"

typedef enum FcKind
{
	FC_KIND_OTHER, /* not a shape: reading it raises the error */
	FC_KIND_ARRAY, /* of numbers or of points */
	FC_KIND_POLYGON,
	FC_KIND_PATH,
	FC_KIND_GEOMETRY,
	FC_KIND_GEOGRAPHY,
	FC_KIND_TEXT
} FcKind;

typedef struct FcType
{
	FcKind kind;
	Oid oid;     /* with domains peeled off */
	Oid element; /* of an array, likewise */
} FcType;

/* Needs no catalog for float8[], polygon, path and text, nor for PostGIS's types once seen. */
extern FcType fc_type_resolve(Oid type);

/* PostGIS's own geometry or geography type, or InvalidOid where it is not installed. */
extern Oid fc_type_of_postgis(FcKind kind);

#endif
