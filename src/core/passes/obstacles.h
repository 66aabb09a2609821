/*
 * A sample of the places that may decide the distance.
 *
 * The distance is the eps at which some obstacle opens (a critical value), so the sample tells the
 * search for it where to look. It never decides anything.
 */
#ifndef FC_PASSES_OBSTACLES_H
#define FC_PASSES_OBSTACLES_H

#include "core/base/position.h"

#define FC_OBSTACLE_SAMPLE 127

/* An edge too far from a vertex, or one that comes near two vertices in the wrong order. */
typedef struct FcObstacle
{
	const FcCurve *edges;    /* the curve of the edge */
	const FcCurve *vertices; /* and the other */
	int32_t edge;
	int32_t first;
	int32_t second;       /* the same as first, for the former kind */
	double squared_value; /* an estimate of the square of its critical value */
} FcObstacle;

typedef struct FcObstacles
{
	double least; /* only those that open between these two are of interest */
	double most;
	uint64_t seen;
	uint64_t random;
	FcObstacle sample[FC_OBSTACLE_SAMPLE];
} FcObstacles;

extern void fc_obstacles_begin(FcObstacles *obstacles, double least, double most);

/* Offers the side of a vertex and an edge. Both numbers may be some laps on. */
extern void fc_obstacles_note_vertex(FcObstacles *obstacles, const FcCurve *edges, int32_t edge,
									 const FcCurve *vertices, int32_t vertex);

/*
 * Offers the way from one position on an edge to another, if it seems to go back; and says if so.
 */
extern bool fc_obstacles_note_order(FcObstacles *obstacles, const FcCurve *edges, int32_t edge,
									const FcCurve *vertices, FcPosition from, FcPosition to);

/* Offers the sides of a vertex and every edge. */
extern void fc_obstacles_note_line(FcWork *work, FcObstacles *obstacles, const FcCurve *edges,
								   const FcCurve *vertices, int32_t vertex);

/* Restates the obstacles that lie on a reversed copy of a curve on the curve itself. */
extern void fc_obstacles_turn_back(FcObstacles *obstacles, const FcCurve *reversed,
								   const FcCurve *curve);

/* Sorts the sample by the estimates, and returns its size. */
extern int fc_obstacles_sort(FcObstacles *obstacles);

/* The eps at which the obstacle opens, rounded up. */
extern double fc_obstacle_critical_value(FcWork *work, const FcObstacle *obstacle);

#endif
