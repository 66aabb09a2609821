/* Finds the stretches of one line of shape a that could be the same as a stretch of shape b. */
#ifndef FC_STRETCHES_CANDIDATES_H
#define FC_STRETCHES_CANDIDATES_H

#include "core/stretches/follow.h"

/* What the steps of one difference share. */
typedef struct FcDiffer
{
	FcWork *work;    /* for memory that a step gives back */
	FcWork *lasting; /* for memory that it does not */
	const FcLines *a;
	FcLines *b;
	FcLineOptions options;
	double eps;
	double min_length;
	double rounding;   /* how far that can move a point of either shape */
	double shortest_b; /* the length of the shortest line of b that has any */
} FcDiffer;

/* A stretch of each shape. That of a runs forwards. */
typedef struct FcTwins
{
	FcStretch a;
	FcStretch b;
	bool reversed;
} FcTwins;

/* Twins that cannot be made longer, with their ends trimmed. They are only nearly always true. */
typedef struct FcCandidate
{
	FcTwins twins;
	FcRange claim;  /* the part of a that it asks for: all of its stretch, but one lap at most */
	FcRange window; /* each part of the claim is followed by a stretch of b in here, */
	FcRange sure;   /* or at least each part that is in this range */
	double gaps;    /* between the twins' ends */
} FcCandidate;

typedef FC_LIST_OF(FcCandidate) FcCandidates;

/*
 * Replaces the list, which is in the lasting work. Both shapes are measured, and b is indexed. A
 * hasty search takes half the time, but now and then a candidate is false even where it is sure.
 */
extern void fc_candidates_find(const FcDiffer *differ, const FcLine *line, bool is_hasty,
							   FcCandidates *found);

/* The place of a stretch that is nearest to a place of another line, and the gap between them. */
extern double fc_stretch_face(FcWork *work, FcStretch stretch, const FcLine *other, double along,
							  double *gap);

/* The stretch from a place on, for a length in a direction of 1 or -1, as far as the line goes. */
static inline FcStretch
fc_stretch_from(const FcLine *line, double along, double step, double length)
{
	return (FcStretch){line, along,
					   fc_line_clamp(line, along + step * FC_MIN(length, fc_line_length(line)))};
}

/* The direction in which twins walk line b. */
static inline double
fc_twins_step(const FcTwins *twins)
{
	return twins->reversed ? -1 : 1;
}

#endif
