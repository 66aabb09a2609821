/*
 * The bound of the search for a fit that takes a whole range of angles at once, for two small
 * rings.
 *
 * Call a side of the diagram open if some angle of the range may bring its vertex within eps of its
 * edge. If the rings are within eps at any of those angles, a closed monotone path crosses only
 * open sides. Each side is charged only for how fast its own gap can shrink, which is little where
 * the vertex moves along the edge. So round shapes, for which most angles are about equally good,
 * are ruled out in wide ranges. A side is a bit, and a path climbs a column in one addition.
 */
#ifndef FC_FIT_SIEVE_H
#define FC_FIT_SIEVE_H

#include "core/fit/layout.h"

/* A set of the directions in which ring a is walked: bit 0 for forwards, bit 1 for backwards. */
typedef unsigned FcDirections;

#define FC_BOTH_DIRECTIONS 3U

/* Lengths and motions are in the layout. */
typedef struct FcSieve
{
	FcWork *work;
	const FcLayout *layout;
	FcDirections directions; /* those that are allowed; none before fc_sieve_begin */
	FcRowGroup *rows;        /* the edges of b */
	int32_t words;           /* so many hold a bit for each row */
	FcOpenSides *sides;      /* so many for each edge of a */
	double radius;           /* no vertex is further from its origin */
	int64_t effort;          /* of all so far, as fc_work_spend counts */
} FcSieve;

/* The directions that are not ruled out. */
typedef struct FcSifting
{
	FcDirections in_range;
	FcDirections in_middle; /* only some of those */
} FcSifting;

/*
 * Takes a layout for turns, of two rings that can be sounded (sounding.h). It keeps memory until
 * the caller releases it.
 */
extern FcSieve fc_sieve_begin(FcWork *work, const FcLayout *layout, bool any_direction);

/*
 * Whether the distance may be at most eps under some turn within the leeway of the middle one, and
 * at most middle_eps under that one. A sieve that has not begun rules nothing out.
 */
extern FcSifting fc_sieve_sift(FcSieve *sieve, const FcMotion *middle, double leeway, double eps,
							   double middle_eps);

#endif
