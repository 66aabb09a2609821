/*
 * The one sweep: from these sources, what is reached? Both passes, the decision for lines, a detour
 * and the search for a walk all ask that. A caller enters the sources, sweeps across some columns,
 * and reads its goal off the front or the top. column.h has the front and the way across one
 * column, and boxes.h what lets the sweep pass many at once.
 *
 * Sources lie on the left and bottom sides of the swept region. Of those that reach a point by a
 * monotone path, its origin is the last in the order down the left side and then along the bottom
 * (r in the paper). Of sources on the cut, that is the rightmost. Paths from two sources cross
 * unless they keep that order, so:
 *
 *   - on a vertical side the reached part is one interval, up to the free end, with one origin;
 *   - on a horizontal side it is one interval, up to the free end, in pieces whose origins rise
 *     from left to right.
 */
#ifndef FC_PASSES_SWEEP_H
#define FC_PASSES_SWEEP_H

#include "core/passes/column.h"

/*
 * Moves the front across the columns from first to before end, or until nothing is reached. Returns
 * the column before which it stops. This is the fast way: it goes by boxes where it can.
 */
extern int32_t fc_sweep_across(FcSweep *sweep, int32_t first, int32_t end);

/*
 * The same for a caller that asks only what is reached after the last column, from a row up. That
 * can be much less work. Returns whether anything is. The front may lack lower sides, the pieces
 * mean nothing, and the place where paths die out is only roughly right. If the sweep may miss,
 * only a "yes" is certain once it has missed.
 */
extern bool fc_sweep_towards(FcSweep *sweep, int32_t first, int32_t end, int32_t row);

#endif
