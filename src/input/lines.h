/*
 * Reads a shape as its lines, for the functions on stretches, and gives a stretch back in the
 * coordinates that the value has stored.
 */
#ifndef FC_INPUT_LINES_H
#define FC_INPUT_LINES_H

#include "input/reader.h"

/* The stored vertices of one line: with their repeats, Z and M, and for a geography in degrees. */
struct FcStoredLine
{
	const double *vertices;
	const double *along; /* for each; on a ring the last is a whole lap */
	int32 count;
};

/* Vertices one after another, each of the shape's stored_stride numbers. */
typedef FC_LIST_OF(double) FcCoordinates;

/* Makes the lines of a shape whose curves have been read, and split if it is a geography. */
extern void fc_prepared_begin_lines(FcWork *work, FcPrepared *prepared, int32 stored_stride);

/* Tells it about each line in turn. The vertices are copied if the reading asks for that. */
extern void fc_prepared_add_line(FcWork *work, FcPrepared *prepared, int32 index,
								 const FcVertices *vertices, bool bounds_area, FcReading reading);

/*
 * The vertices of a stretch, which are at least two. Where it ends at a vertex that is repeated, as
 * at a stop, it leaves the repeats out, unless it is one of several that must share them out.
 */
extern FcCoordinates fc_prepared_stretch(FcWork *work, const FcPrepared *prepared,
										 FcStretch stretch, bool keeps_stops);

/* Raises the error for a stretch of more than FC_MAX_VERTICES. */
extern void fc_stretch_size_check(const FcPrepared *prepared, int64 vertices);

#endif
