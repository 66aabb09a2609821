/*
 * How finely two geographies are split. Round by round, their edges are halved until the sag that
 * is left is a tiny share of their distance, or until the chords are as short as they get. All
 * answers are exact for the curves of that round, so far shapes cost no more than near ones.
 */
#ifndef FC_GEOGRAPHY_REFINE_H
#define FC_GEOGRAPHY_REFINE_H

#include "geography/split.h"

/* Two geographies as they were read, or as one round has split them. */
typedef struct FcChordPair
{
	FcChords a;
	FcChords b;
	FcOptions options;
} FcChordPair;

/*
 * A few long edges can make a huge number of chords. So each function takes a budget: the chords
 * that a round may have for every thousand edges of the pair, or for a smaller pair. It returns
 * false, without making them, if the answer needs a round with more.
 */

/* Replaces the pair's shapes with those of the last round. */
extern bool fc_chords_refine(FcWork *work, FcChordPair *pair, int64_t budget);

/* The distance and the predicate of the last round, which can often be told without making it. */
extern bool fc_chords_distance(FcWork *work, const FcChordPair *pair, int64_t budget,
							   double *distance);
extern bool fc_chords_within(FcWork *work, const FcChordPair *pair, int64_t budget, double eps,
							 bool *answer);

#endif
