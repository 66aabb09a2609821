/*
 * Finds long runs of wholly free cells without visiting them, so that a wide band costs its rim and
 * not its area.
 *
 * A block is 8, 16, 32 or more consecutive edges of the row curve, starting at a multiple of that
 * number. It strays from its chord by at most some distance. If both ends of the chord are within
 * eps less that distance of a point, then so is all of the chord, and the whole block is within
 * eps.
 */
#ifndef FC_KERNEL_BLOCKS_H
#define FC_KERNEL_BLOCKS_H

#include "core/base/curve.h"

/*
 * For each block, the squared distance that its ends must stay under, or -1. The error is that of
 * fc_estimate_error, for this curve and the one whose edges will be tested against it.
 */
extern const double *fc_blocks_measure(FcWork *work, const FcCurve *curve, double eps,
									   double error);

/*
 * How many edges of the curve, from the given one on, are certainly within eps of every point of
 * the other edge. It looks no further than the curve's last vertex, and takes a bounded time.
 */
extern int32_t fc_blocks_count_free(const double *blocks, const FcCurve *curve, int32_t first,
									FcEdge edge);

#endif
