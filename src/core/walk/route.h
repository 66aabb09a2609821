/* The order in which two walkers pass their vertices, on a walk that attains the distance. */
#ifndef FC_WALK_ROUTE_H
#define FC_WALK_ROUTE_H

#include "core/shapes/shape.h"

/*
 * The cells of the free space that the walk goes through. Curve a gives the columns, so the route
 * goes right where walker a passes a vertex, and up where walker b does.
 */
typedef struct FcRoute
{
	int32_t edges[2];   /* of curves a and b as they are stored, on which it starts */
	uint8_t *turns;     /* for each vertex that is passed, by whom: 0 for a, and 1 for b */
	int32_t turn_count; /* all vertices of rings, and all but the ends of lines */
} FcRoute;

/* Among the routes within the pair's distance, it prefers one with short leashes. */
extern FcRoute fc_route_find(FcWork *work, const FcCurvePair *pair);

#endif
