/* Random rings, of the kinds that are hard in different ways. */
#ifndef FC_TEST_SAMPLES_H
#define FC_TEST_SAMPLES_H

#include "core/shapes/shape.h"
#include "harness.h"

/* A ring as a user gives it: vertex after vertex, with any repeats. */
typedef struct Curve
{
	int count;
	int dimensions;
	double *values;
} Curve;

typedef struct Pair
{
	Curve a;
	Curve b;
	bool any_direction;
} Pair;

static inline double *
curve_vertex(Curve curve, int index)
{
	return curve.values + (size_t) (index % curve.count) * (size_t) curve.dimensions;
}

extern Curve new_curve(Host *host, int count, int dimensions);
extern Curve restarted(Host *host, Curve curve, int first, bool reversed);

/* Whole coordinates from 0 to size - 1. */
extern Curve grid_curve(Host *host, int count, int dimensions, int size);
extern Pair grid_pair(Host *host, int most_vertices);

/* A smooth loop of radius about 1, with noise. */
extern Curve loop_curve(Host *host, int count, int dimensions, double noise);

/* Two rings that follow one polygon, step back along it often, and may go round it again. */
extern Pair wandering_pair(Host *host, int most_vertices);

/* Of any kind, in any dimension, at ordinary scales. */
extern Pair ordinary_pair(Host *host, int most_vertices);

/* The same, or else tiny, huge, far from the origin, or with all of those in one ring. */
extern Pair any_pair(Host *host, int most_vertices);

extern FcCurve ring_of(Host *host, Curve curve);
extern FcShape shape_of(Host *host, Curve curve);

extern double pair_distance(Host *host, Pair pair);
extern bool pair_within(Host *host, Pair pair, double eps);

/* Prints the pair as the arguments of an SQL call. Returns false. */
extern bool fail_on(Pair pair);

#endif
