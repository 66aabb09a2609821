/*
 * Geography as curves in geocentric 3-D. Reading gives the chords between the stored vertices.
 * Splitting brings them closer to the arcs, at best within 5 mm; refine.h says how far it goes.
 */
#ifndef FC_GEOGRAPHY_SPLIT_H
#define FC_GEOGRAPHY_SPLIT_H

#include "core/shapes/shape.h"
#include "geography/spheroid.h"

/* The share of their distance that the sag of two shapes may be when splitting stops early. */
#define FC_SAG_SHARE 0.0004

/* A shape whose vertices are on the spheroid, and whose straight edges stand for arcs. */
typedef struct FcChords
{
	FcShape shape;
	int32_t halvings; /* that its longest edge is short of the finest split */
	double sag;       /* how far those halvings can move an edge */
} FcChords;

/* A shape's edges, by their number of halvings. It tells what a split would give. */
typedef struct FcCensus
{
	int32_t halvings; /* the most that an edge has */
	int32_t edges[FC_MAX_HALVINGS + 1];
	double longest_squared[FC_MAX_HALVINGS + 1];
} FcCensus;

/* Finds the halvings and the sag of a shape that has been read. */
extern FcChords fc_chords_of(FcWork *work, const FcShape *shape);

/* At least the number of edges of the finest split, and exact if over FC_MAX_VERTICES. */
extern int64_t fc_chords_count_bound(FcWork *work, const FcChords *chords);

/* Splits chords as they were read, leaving out the last halvings of each edge. */
extern FcChords fc_chords_split(FcWork *work, const FcChords *chords, int32_t halvings_left);

/* Splits them until they sag by no more than this, or until an edge has 256 chords. */
extern FcChords fc_chords_split_to_sag(FcWork *work, const FcChords *chords, double sag);

extern FcCensus fc_census_take(FcWork *work, const FcShape *shape);

/* How many edges fc_chords_split would make, and bounds on the sag that it would leave. */
extern int64_t fc_census_chords(const FcCensus *census, int32_t halvings_left);
extern double fc_census_least_sag(const FcCensus *census, int32_t halvings_left);
extern double fc_census_most_sag(const FcCensus *census, int32_t halvings_left);

/*
 * The radius of an index search. If two geographies are within eps, then on PostGIS's sphere
 * (radius 6371008.77 m) each vertex of a shell is within this many metres, in a straight line, of
 * the other's shells. It is what to expand a geocentric box by, and is Infinity if eps is.
 */
extern double fc_geography_radius(double eps);

/* Copies a vertex to three doubles. */
static inline void
fc_chords_vertex(const FcCurve *curve, int32_t vertex, double *point)
{
	point[0] = fc_curve_axis(curve, 0)[vertex];
	point[1] = fc_curve_axis(curve, 1)[vertex];
	point[2] = fc_curve_axis(curve, 2)[vertex];
}

#endif
