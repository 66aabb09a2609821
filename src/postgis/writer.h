/* Writing the bytes that stored.h reads. */
#ifndef FC_POSTGIS_WRITER_H
#define FC_POSTGIS_WRITER_H

#include "postgres.h"

#include "lib/stringinfo.h"

#include "core/shapes/shape.h"
#include "postgis/builder.h"
#include "postgis/stored.h"

/* A box in the plane, or for a geography around a part of the unit sphere. */
typedef struct FcBox
{
	int axes; /* 2, or 3 for a geography, or 0 for no box */
	double low[3];
	double high[3];
} FcBox;

/* The planar box around the shells of a shape that has parts. */
extern FcBox fc_box_of_shells(const FcShape *shape);

/*
 * Writes the header of a value without Z, after room for the varlena header. The box is rounded
 * outwards, as PostGIS does it.
 */
extern void fc_write_header(StringInfo out, int32 srid, bool is_geography, const FcBox *box);

/* Marks the value whose header has just been written, without a box, as having a Z or an M. */
extern void fc_write_dimensions(StringInfo out, bool has_z, bool has_m);

/* Overwrites x and y of the planar box that a geometry has stored, rounded likewise. */
extern void fc_write_planar_box(char *bytes, const FcStoredHeader *header, const FcBox *box);

/* The type and count that start a member, or any other two words. */
extern void fc_write_words(StringInfo out, uint32 first, uint32 second);

/* Allocates the value that a builder has counted. It is whole once the builder has run again. */
extern Datum fc_write_begin(FcBuilder *builder);

#endif
