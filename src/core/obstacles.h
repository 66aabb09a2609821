/*
 * A sample of what blocked the passes at some eps.
 *
 * The distance is the eps at which one such obstacle opens (a critical value), so the sample tells
 * the search for it where to look. It never decides anything.
 */
#ifndef FC_CORE_OBSTACLES_H
#define FC_CORE_OBSTACLES_H

#include "core/ring.h"

#define FC_OBSTACLE_SAMPLE 15

/* An edge too far from a vertex, or one that comes near two vertices in the wrong order. */
typedef struct FcObstacle
{
	FcEdge edge;
	FcVertex first;
	FcVertex second; /* the same as first, for the former kind */
} FcObstacle;

typedef struct FcObstacles
{
	int32_t dimensions;
	double limit; /* obstacles that open only above this are of no interest */
	uint64_t seen;
	uint64_t random;
	FcObstacle sample[FC_OBSTACLE_SAMPLE];
} FcObstacles;

extern void fc_obstacles_note(FcObstacles *obstacles, FcObstacle obstacle);

/* Writes the sample's critical values, rounded up, in rising order. Returns their number. */
extern int fc_obstacles_critical_values(FcWork *work, const FcObstacles *obstacles, double *values);

#endif
