/*
 * The second cheap bound of the search for a fit. It sees what witnesses cannot: that every vertex
 * is near the other shape, but not near one curve of it in the right order.
 *
 * Take a few vertices of one curve, the stops. Send a walker round a curve of the other shape, who
 * for each stop in turn goes on to the first point within eps of it. If the two curves are within
 * eps, their optimal walk passes such a point for each stop in every lap. That walk starts less
 * than a lap ahead and our walker never overtakes it, so two rounds of the stops take less than
 * three laps. If they take more on every ring, in every direction that is allowed, the first ring
 * has no partner.
 */
#ifndef FC_FIT_ORDER_H
#define FC_FIT_ORDER_H

#include "core/fit/outline.h"

#define FC_MOST_STOPS 48

typedef struct FcStops
{
	int32_t curve;                   /* of an outline */
	int32_t vertices[FC_MOST_STOPS]; /* the edges of that curve that start at the stops, rising */
	int count;
} FcStops;

typedef struct FcOrder
{
	FcWork *work;
	FcOutline *outlines; /* of a and of b */
	bool any_direction;
	FcStops stops[2];       /* of a and of b */
	int32_t next_curves[2]; /* where the next attempt to learn begins */
	int failures;           /* attempts to learn that were in vain, since one was not */
	int wait;               /* chances to learn that are let pass before the next attempt */
} FcOrder;

/*
 * Whether the stops show that the distance is above eps, under every motion within the leeway of
 * this one. To each stop's eps is added how far those motions can move it, which is little for a
 * stop near the centre of a turn.
 */
extern bool fc_order_exceeds(const FcOrder *order, const FcMotion *motion, FcLeeway leeway,
							 double eps);

/*
 * Where the distance is known to be above eps, looks for stops that show it. That costs about as
 * much as the predicate, so it is done more and more rarely while it is in vain.
 */
extern void fc_order_learn(FcOrder *order, const FcMotion *motion, double eps);

#endif
