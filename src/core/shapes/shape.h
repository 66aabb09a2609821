/*
 * The three questions that the core answers about two shapes: whether they are within eps, their
 * distance, and which curves are partners. Each shape has a part, and all curves have one
 * dimension. The widths that an answer needs (see width.h) are kept in the rings, even of a const
 * shape.
 */
#ifndef FC_SHAPES_SHAPE_H
#define FC_SHAPES_SHAPE_H

#include "core/shapes/part.h"

/*
 * Two curves that are partners, or one that is left over. For that one the other shape's part and
 * ring are NULL and the distance is its width, or NaN if it is a hole of a part that is left over.
 */
typedef struct FcCurvePair
{
	const FcPart *part_a;
	const FcCurve *curve_a;
	const FcPart *part_b;
	const FcCurve *curve_b;
	double distance; /* of these two curves alone */
	bool reversed;   /* curve b is walked backwards to attain it */
} FcCurvePair;

static inline bool
fc_is_left_over(const FcCurvePair *pair)
{
	return pair->curve_a == NULL || pair->curve_b == NULL;
}

/* Whether the distance is at most eps >= 0, exactly. Infinity is at most Infinity. */
extern bool fc_shapes_within(FcWork *work, const FcShape *a, const FcShape *b, FcOptions options,
							 double eps);

/* The smallest double at which fc_shapes_within is true. */
extern double fc_shapes_distance(FcWork *work, const FcShape *a, const FcShape *b,
								 FcOptions options);

/*
 * A pairing of curves that attains the distance. Returns the number of pairs, which is 0 where the
 * distance is infinite. Otherwise every curve that is compared stands in exactly one. They come in
 * the order of shape a; the holes of b that are left over follow their part's other curves, and the
 * parts of b that are left over come last.
 */
extern int32_t fc_shapes_pair(FcWork *work, const FcShape *a, const FcShape *b, FcOptions options,
							  FcCurvePair **pairs);

#endif
