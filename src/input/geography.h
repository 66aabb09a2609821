/*
 * Geography as rings in geocentric 3-D. Reading gives the chords between the stored vertices.
 * Answers are defined on the split rings, whose chords are within 5 mm of the arcs.
 */
#ifndef FC_INPUT_GEOGRAPHY_H
#define FC_INPUT_GEOGRAPHY_H

#include "input/reader.h"
#include "input/spheroid.h"

/* Gives the input a new shape, of split rings. Does nothing unless it is an unsplit geography. */
extern void fc_geography_split(FcWork *work, FcInput *input);

/*
 * How far an index search must reach. If two geographies are within eps, then on PostGIS's sphere
 * (radius 6371008.77 m) each vertex of a shell is within this many metres, in a straight line, of
 * the other's shells. It is what to expand a geocentric box by, and is Infinity if eps is.
 */
extern double fc_geography_reach(double eps);

/* For the geometry reader: each ring, and then the checks and facts of the whole. */
extern void fc_geography_read_ring(FcWork *work, const FcValue *value, const FcVertices *degrees,
								   FcRing *ring);
extern void fc_geography_finish(FcWork *work, const FcValue *value, FcInput *input);

#endif
