/*
 * The form of a shape: its shells, whatever their place, size, turn, mirror image and winding. The
 * distance of two forms is that of the best mirror fit, once both shapes are normalised.
 */
#ifndef FC_FIT_FORM_H
#define FC_FIT_FORM_H

#include "core/fit/motion.h"

/* No turn gives less than the distance of two forms over 1 plus this. */
#define FC_FORM_TOLERANCE 0.01

/*
 * Makes a copy of the shells of a shape in the plane, with their centre at the origin and a spread
 * of 1. Returns false for a shape that has no form, because a coordinate would be too large to be
 * turned: that takes a speck that is 1e98 times as far from the rest as the rest is wide.
 */
extern bool fc_form_make(FcWork *work, const FcShape *shape, FcShape *form);

/*
 * Takes two shapes of rings in the plane. The result is the exact distance under some turn about
 * the centres, or Infinity if the parts cannot be paired or a shape has no form. It has the same
 * bits for the shapes in either order. Where the fit gives up its proof, its best so far counts.
 */
extern double fc_form_distance(FcWork *work, const FcShape *a, const FcShape *b);

#endif
