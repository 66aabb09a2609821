/*
 * The key of closed shapes, fc_ring_key. Its ranged numbers are the extents of the shells in 16
 * directions of the x-y plane. Its details are four clearances: how far the shells stay from a
 * point. Those show dents, which extents cannot, and serve ordered scans.
 *
 * Unless slivers are forgiven, each point of a shell is within the distance of some shell of the
 * other shape. So two shapes' extents in any direction differ by at most their distance, and so do
 * their clearances from any point.
 */
#ifndef FC_INDEX_RING_KEY_H
#define FC_INDEX_RING_KEY_H

#include "index/key.h"

extern const FcKeyKind fc_ring_key;

/* A window holds the key of every shape that is within eps of the given one. */
extern void fc_ring_window(FcKey *window, FcWork *work, const FcShape *shape, uint32 frame,
						   double eps);

/*
 * These widen a window for searches that forgive slivers. After the first, it holds every shape in
 * which each part of the given one has a partner, whatever other parts there are. After the second,
 * every shape in which any one part has.
 */
extern void fc_ring_window_allow_more_parts(FcKey *window);
extern void fc_ring_window_allow_other_parts(FcKey *window);

#endif
