/*
 * A line within another shape: whether some stretch of shape b follows all of it, how nearly, and
 * where. A ring of shape a is walked once, from its first vertex.
 *
 * Each function makes the lengths and the index of b where it needs them, in the work.
 */
#ifndef FC_STRETCHES_PARTIAL_H
#define FC_STRETCHES_PARTIAL_H

#include "core/stretches/lines.h"

typedef struct FcMatch
{
	FcStretch stretch; /* in the order walked */
	bool reversed;
} FcMatch;

typedef FC_LIST_OF(FcMatch) FcMatches;

/* Whether each line of a is within eps >= 0 of a stretch of b, exactly. */
extern bool fc_partial_within(FcWork *work, const FcLines *a, FcLines *b, FcLineOptions options,
							  double eps);

/* The smallest double at which that is true. */
extern double fc_partial_distance(FcWork *work, const FcLines *a, FcLines *b,
								  FcLineOptions options);

/*
 * As many stretches as there can be that follow the line, in the order of b, such that no two
 * overlap, and b leaves the ball round the line's first vertex between the starts of any two. There
 * is one exactly if fc_partial_within is true.
 */
extern FcMatches fc_partial_matches(FcWork *work, const FcLine *a, FcLines *b,
									FcLineOptions options, double eps);

/* The distance of a line from a stretch that is not too long, or eps if rounding makes it more. */
extern double fc_match_distance(FcWork *work, const FcLine *a, FcStretch stretch, double eps);

#endif
