/* The reader of each type, and what they share. Outside src/input, use fc_value_read. */
#ifndef FC_INPUT_READER_H
#define FC_INPUT_READER_H

#include "input/value.h"

#include "fmgr.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

/* The content of a varlena, after its header. It need not be aligned. */
typedef struct FcBytes
{
	const char *start;
	size_t size;
	void *copy; /* what detoasting allocated, if anything */
} FcBytes;

/* Vertices as a value stores them. They need not be aligned. */
typedef struct FcVertices
{
	const char *start;
	int32 count;
	int32 dimensions;
	int32 stride; /* doubles from one vertex to the next */
	int32 part;   /* which ring this is, for messages; 0 where the type has only one */
	int32 ring;
} FcVertices;

extern void fc_array_read(FcWork *work, const FcValue *value, FcInput *input);
extern void fc_native_read(FcWork *work, const FcValue *value, bool use_z, FcInput *input);
extern void fc_geometry_read(FcWork *work, const FcValue *value, bool use_z, FcInput *input);

/* Detoasts no more than the first size bytes of the content, and may give more or fewer. */
extern FcBytes fc_bytes_fetch_start(Datum datum, int32 size);

/* Whether the value is so big that its header should be checked before it is detoasted. */
extern bool fc_datum_may_exceed_limit(Datum datum);

extern void fc_vertex_count_check(const FcValue *value, int64 count);

/* Raises the error for the first coordinate that is NaN or too large. */
extern void fc_vertices_refuse(const FcValue *value, const FcVertices *vertices);

extern void fc_vertices_read(FcWork *work, const FcValue *value, const FcVertices *vertices,
							 FcRing *ring);
extern FcShape fc_vertices_read_shape(FcWork *work, const FcValue *value,
									  const FcVertices *vertices);

/* Vertex and axis count from 0. */
static inline double
fc_vertices_coordinate(const FcVertices *vertices, int32 vertex, int32 axis)
{
	double coordinate;

	memcpy(&coordinate,
		   vertices->start + sizeof(double) * ((size_t) vertex * vertices->stride + axis),
		   sizeof(double));
	return coordinate;
}

static inline bool
fc_datum_is_toasted(Datum datum)
{
	return VARATT_IS_EXTERNAL(DatumGetPointer(datum)) ||
		   VARATT_IS_COMPRESSED(DatumGetPointer(datum));
}

/* Copies nothing unless the value is compressed or stored out of line. */
static inline FcBytes
fc_bytes_fetch(Datum datum)
{
	void *copy = fc_datum_is_toasted(datum) ? PG_DETOAST_DATUM_PACKED(datum) : NULL;
	const void *plain = copy != NULL ? copy : DatumGetPointer(datum);

	return (FcBytes){VARDATA_ANY(plain), VARSIZE_ANY_EXHDR(plain), copy};
}

static inline void
fc_bytes_release(FcBytes bytes)
{
	if (bytes.copy != NULL)
		pfree(bytes.copy);
}

#endif
