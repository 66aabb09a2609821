/*
 * The bytes of a PostGIS geometry or geography, after the varlena header. This is plain C: it
 * trusts nothing that it reads, needs no alignment, and neither allocates nor recurses.
 *
 *     SRID (3 bytes) | flags (1) | extended flags (8, optional) | float4 box (optional) | member
 *
 * A member starts with its type and a count, as uint32. Then come that many vertices; or for a
 * polygon, that many vertex counts, padded to 8 bytes, and the rings; or that many members. The
 * members of a CURVEPOLYGON are its rings, and those of a COMPOUNDCURVE are sections of one line.
 */
#ifndef FC_POSTGIS_STORED_H
#define FC_POSTGIS_STORED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Enough for everything in an FcStoredHeader. */
#define FC_STORED_HEADER_BYTES 52

#define FC_STORED_FLAG_Z 0x01
#define FC_STORED_FLAG_M 0x02
#define FC_STORED_FLAG_BOX 0x04
#define FC_STORED_FLAG_GEODETIC 0x08
#define FC_STORED_FLAG_EXTENDED 0x10 /* in version 2; read-only in version 1 */
#define FC_STORED_FLAG_VERSION_2 0x40

typedef enum FcStoredType
{
	FC_STORED_POINT = 1,
	FC_STORED_LINESTRING,
	FC_STORED_POLYGON,
	FC_STORED_MULTIPOINT,
	FC_STORED_MULTILINESTRING,
	FC_STORED_MULTIPOLYGON,
	FC_STORED_COLLECTION,
	FC_STORED_CIRCULARSTRING,
	FC_STORED_COMPOUNDCURVE,
	FC_STORED_CURVEPOLYGON,
	FC_STORED_MULTICURVE,
	FC_STORED_MULTISURFACE,
	FC_STORED_POLYHEDRALSURFACE,
	FC_STORED_TRIANGLE,
	FC_STORED_TIN
} FcStoredType;

/* What stands before the coordinates. */
typedef struct FcStoredHeader
{
	int32_t srid;
	int32_t stride; /* doubles in a vertex */
	bool has_z;
	bool has_planar_box;
	float box[4];  /* least and greatest x, then y, rounded outwards; of a polygon, the shell's */
	uint32_t type; /* of the outermost member */
	size_t body;   /* where that member starts */
} FcStoredHeader;

/* A ring of a polygon, a line, a point, or one section of a ring or line. */
typedef struct FcStoredRing
{
	const char *vertices;
	uint32_t count;
	uint32_t type; /* of its part, but FC_STORED_CIRCULARSTRING wherever it is made of arcs */
	int32_t part;  /* from 1, counting the areas, lines, points and empty collections */
	int32_t ring;  /* from 1 */
} FcStoredRing;

/* A place in the bytes. Nesting needs no stack: it is only counts of what is still to come. */
typedef struct FcStoredCursor
{
	const char *next;
	const char *end;
	size_t vertex_bytes;
	uint64_t members_left;
	uint64_t sections_left;  /* of those, the ones in the current COMPOUNDCURVE */
	uint32_t curves_left;    /* and the ones that are rings of the current CURVEPOLYGON */
	uint32_t rings_left;     /* of the current POLYGON */
	const char *ring_counts; /* their numbers of vertices */
	uint32_t part_type;
	int32_t last_ring; /* the last of this part that had vertices, or 0 */
	FcStoredRing ring;
} FcStoredCursor;

typedef enum FcStoredStep
{
	FC_STORED_RING,    /* cursor.ring has vertices, and they are all within the bytes */
	FC_STORED_SECTION, /* likewise, but they continue the last ring */
	FC_STORED_NOTHING, /* a collection's header, or something empty */
	FC_STORED_END,
	FC_STORED_CUT_SHORT, /* cursor.ring has a count, but the bytes end before its vertices do */
	FC_STORED_CORRUPT
} FcStoredStep;

/* Returns false if the bytes are too few. */
extern bool fc_stored_read_header(const char *bytes, size_t size, FcStoredHeader *header);

/* A cursor that stands before the first ring. */
extern FcStoredCursor fc_stored_open(const char *bytes, size_t size, const FcStoredHeader *header);

/* Takes constant time. Once it gives FC_STORED_END or a later value, the cursor is spent. */
extern FcStoredStep fc_stored_step(FcStoredCursor *cursor);

/* As WKT spells it. */
extern const char *fc_stored_type_name(uint32_t type);

#endif
