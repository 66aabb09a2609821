/* The reader of PostGIS's geometry and geography. */
#ifndef FC_INPUT_GEOMETRY_H
#define FC_INPUT_GEOMETRY_H

#include "input/reader.h"

/* ---- Geography ---- */

/* The part of the geometry reader that turns longitudes and latitudes into rings in space. */

/* Puts the vertices on the spheroid, as a ring or as an open line. */
extern void fc_geography_read_ring(FcWork *work, const FcArgument *argument,
								   const FcVertices *degrees, bool open, FcCurve *ring);

/* Checks and measures the whole shape, once its rings are read. */
extern void fc_geography_finish(FcWork *work, const FcArgument *argument, FcPrepared *prepared);

/*
 * Gives each ring its width, once. It takes a shape of any type, and for a geography gives metres.
 */
extern void fc_prepared_set_widths(FcWork *work, const FcPrepared *prepared);

/* ---- Both types ---- */

/* Fills in a shape that fc_prepare has begun. */
extern void fc_geometry_read(FcWork *work, const FcArgument *argument, FcReading reading,
							 FcPrepared *prepared);

/*
 * The rings of a value that has been read without an error, as they are stored but with the
 * sections of each joined. They point into the bytes or the work.
 */
extern FcVertices *fc_geometry_list_rings(FcWork *work, FcBytes bytes, int32 *count);

#endif
