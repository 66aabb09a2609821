/*
 * An optimal walk along two curves: the matching that attains their distance. Its steps are
 * made one at a time, so it keeps about one byte for each vertex.
 */
#ifndef FC_WALK_WALK_H
#define FC_WALK_WALK_H

#include "core/shapes/shape.h"

/* Where walkers a and b are. Places are on the curves as stored, so b's fall if it is reversed. */
typedef struct FcStep
{
	FcPlace a;
	FcPlace b;
	double gap;
} FcStep;

typedef struct FcWalk FcWalk;

/*
 * Of the curves that are partners, the first two that are furthest apart. NULL if there are none.
 */
extern const FcCurvePair *fc_walk_worst_pair(const FcCurvePair *pairs, int32_t count);

/* For two curves that are partners. The walk lives in the work, and points to the pair. */
extern FcWalk *fc_walk_begin(FcWork *work, const FcCurvePair *pair);

/*
 * Gives the next step, or returns false. The first is at vertex 0 of curve a, and the last repeats
 * it, or on lines is at their other ends. Both walkers move in a straight line from a step to the
 * next.
 */
extern bool fc_walk_next(FcWalk *walk, FcStep *step);

/* Makes the first step the next one. */
extern void fc_walk_rewind(FcWalk *walk);

/* Goes through the whole walk, for the first step with the largest gap. */
extern FcStep fc_walk_longest(FcWalk *walk);

static inline bool
fc_steps_coincide(FcStep x, FcStep y)
{
	return x.a.edge == y.a.edge && x.a.fraction == y.a.fraction && x.b.edge == y.b.edge &&
		   x.b.fraction == y.b.fraction;
}

#endif
