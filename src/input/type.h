/* Which reader takes a SQL type. */
#ifndef FC_INPUT_TYPE_H
#define FC_INPUT_TYPE_H

#include "postgres.h"

#include "fmgr.h"
#include "nodes/nodes.h"

typedef enum FcKind
{
	FC_KIND_OTHER, /* not a shape: reading it raises the error */
	FC_KIND_ARRAY, /* of numbers or of points */
	FC_KIND_POLYGON,
	FC_KIND_PATH,
	FC_KIND_GEOMETRY,
	FC_KIND_GEOGRAPHY,

	/* The rest are literals, which are parsed into one of the above: see literal.h. */
	FC_KIND_TEXT,
	FC_KIND_JSON,
	FC_KIND_JSONB,
	FC_KIND_WKB,
	FC_KIND_GEOGRAPHY_WKB /* what PostgreSQL makes of a geography that follows a bytea */
} FcKind;

/* What a value was parsed from. A hint needs this to speak of the value as it was passed. */
typedef enum FcSource
{
	FC_SOURCE_NONE,
	FC_SOURCE_CAST,       /* text or WKB that a cast would read */
	FC_SOURCE_LINEARRING, /* WKT that it would not */
	FC_SOURCE_BYTEA_TEXT, /* WKB as a bytea is printed */
	FC_SOURCE_JSON,       /* nested lists, or a GeoJSON geometry */
	FC_SOURCE_FEATURE     /* a GeoJSON Feature */
} FcSource;

typedef struct FcType
{
	FcKind kind;
	Oid oid;     /* as it was passed, with domains peeled off */
	Oid element; /* of an array, likewise */
	FcSource source;
} FcType;

/* Needs no catalog for float8[], polygon, path and text, nor for PostGIS's types once seen. */
extern FcType fc_type_resolve(Oid type);

/* The type of one of the two shapes that a call starts with: argument 0 or 1. */
extern FcType fc_type_of_argument(FmgrInfo *function, int argument);

/* Whether an expression casts a geography to WKB. A dump spells out a cast that was implicit. */
extern bool fc_is_cast_of_geography(const Node *expression);

/* Raises the error for WKB as argument b that may have been a geography. */
extern void fc_refuse_unknown_unit(void);

/* PostGIS's own geometry or geography type, or InvalidOid where it is not installed. */
extern Oid fc_type_of_postgis(FcKind kind);

#endif
