/*
 * A first pairing, from the boxes alone. A good one saves time. It changes no verdict and no
 * distance, but of several pairings that attain the distance it may decide which one is shown.
 */
#ifndef FC_SHAPES_GUESS_H
#define FC_SHAPES_GUESS_H

#include "core/shapes/partners.h"

/*
 * Tries the obvious pairing of a few parts, with none of the set-up that a search needs. Returns
 * whether that settles if some pairing is within eps, and then writes the answer.
 */
extern bool fc_guess_settles(const FcMeasure *measure, FcShape a, FcShape b, double eps,
							 bool *within);

/* Pairs the items in the order of their lists, if those are equally long and the boxes allow it. */
extern bool fc_guess_in_order(const FcItems *items, FcPartners partners, double eps);

/*
 * Pairs each item with the one whose box is most like its own, after allowing for a shift of the
 * whole list. All items must be left over at first. Those of a that cost no more than eps stay so.
 */
extern void fc_guess_by_boxes(FcItems *items, FcPartners partners, double eps);

#endif
