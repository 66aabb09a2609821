/*
 * The coordinates in which a fit is searched. Each shape has an origin of its own, about which b
 * turns, and both are scaled to lie within 1 of theirs. So the search is the same for a shape in
 * UTM as for one that is 1e-200 wide. With them comes what can be said of all motions at once.
 */
#ifndef FC_FIT_LAYOUT_H
#define FC_FIT_LAYOUT_H

#include "core/fit/outline.h"

typedef struct FcLayout
{
	FcVector origins[2];   /* of a and of b, in the user's coordinates */
	double scale;          /* a power of two: the layout's units for each of the user's */
	double rounding;       /* about what moving b can do to a vertex by rounding, in the layout */
	FcOutline outlines[2]; /* of the curves that are compared, in the layout */
	double least;          /* no motion of the kind gives a smaller distance */
	FcVector misfit;       /* for shifts: half of how much the boxes differ in width and height */
	FcVector tips[2];      /* for turns: the vertices that are furthest from the origins */
	double lever; /* for turns: the nearer tip's distance, since either shape could be the one to
					 turn */
	int64_t symmetry; /* for turns: the distance repeats so many times in a full turn */
} FcLayout;

/* The origins are the shapes' centres if b is to turn, and else the middles of their boxes. */
extern FcLayout fc_layout_make(FcWork *work, const FcShape *a, const FcShape *b, bool holes,
							   bool for_turns);

/* A motion of the layout, in the user's coordinates. */
extern FcMotion fc_layout_user_motion(const FcLayout *layout, const FcMotion *motion);

#endif
