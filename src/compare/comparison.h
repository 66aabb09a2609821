/* Compares two prepared shapes. Every SQL function that takes two shapes comes through here. */
#ifndef FC_COMPARE_COMPARISON_H
#define FC_COMPARE_COMPARISON_H

#include "compare/options.h"

typedef struct FcComparison
{
	FcPrepared a;
	FcPrepared b;
	FcOptions options;
} FcComparison;

/*
 * Takes a comparison with a and b set, raises an error if they have no distance, and sets the
 * options. Returns false if either is empty, and then nothing below may be called.
 */
extern bool fc_comparison_begin(FcComparison *comparison, const FcCallOptions *options);

extern bool fc_comparison_within(FcWork *work, const FcComparison *comparison, double eps);
extern double fc_comparison_distance(FcWork *work, const FcComparison *comparison);

/*
 * For a caller that hands the shapes to the core itself: splits the edges of geographies as the
 * distance would. Call it once, and neither function above after it.
 */
extern void fc_comparison_refine(FcWork *work, FcComparison *comparison);

/*
 * That splitting is only as fine as the largest distance needs. For the pairs of a refined
 * comparison, this makes each smaller distance as accurate as if its rings stood alone.
 */
extern void fc_comparison_refine_pairs(FcWork *work, const FcComparison *comparison,
									   FcCurvePair *pairs, int32 count);

#endif
