/* Lower bounds of the distance that one leash gives. */
#ifndef FC_DECIDE_LEASH_H
#define FC_DECIDE_LEASH_H

#include "core/base/curve.h"
#include "core/passes/obstacles.h"

/* ---- The ends of lines ---- */

/*
 * The ends of two open lines. The walkers must start together and finish together, so the longer of
 * those two leashes is a lower bound of the distance, and often is the distance.
 */

/* Whether both leashes are at most eps, exactly. Line b may be walked backwards. */
extern bool fc_ends_within(FcWork *work, const FcCurve *a, const FcCurve *b, bool reversed,
						   double eps);

/* The longer leash, rounded up. */
extern double fc_ends_distance(FcWork *work, const FcCurve *a, const FcCurve *b, bool reversed);

/* An estimate of the same. */
extern double fc_ends_estimate(const FcCurve *a, const FcCurve *b, bool reversed);

/* ---- The longest leash ---- */

/*
 * The longest leash from any vertex to the other curve: the Hausdorff distance of the vertices. It
 * is a lower bound of the Fréchet distance, and for most real shapes it is that distance.
 */

/* Replaces the given leash with any that seems longer. It takes linear time, and may miss some. */
extern void fc_hausdorff_lengthen(FcWork *work, const FcCurve *a, const FcCurve *b,
								  FcObstacle *longest);

#endif
