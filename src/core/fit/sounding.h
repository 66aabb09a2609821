/*
 * The third cheap bound of the search for a fit, for two small curves.
 *
 * A sounding is the bottleneck (core/decide/bottleneck.h) under one motion, with the curves walked
 * one way. That is a lower bound which is nearly always the distance, and costs a fraction of a
 * decision. Unlike a decision it is a number, so it also bounds the motions round it: moving each
 * point by at most r lowers the distance by at most r. Soundings are kept, and rule out more as the
 * goal falls.
 */
#ifndef FC_FIT_SOUNDING_H
#define FC_FIT_SOUNDING_H

#include "core/fit/sieve.h"

#define FC_MOST_SOUNDINGS 64

typedef struct FcSounding
{
	FcVector shift;
	double angle;
	double bound;
} FcSounding;

/* The soundings for one mirror image and one direction. The newest replaces the oldest. */
typedef struct FcSoundingList
{
	FcSounding items[FC_MOST_SOUNDINGS];
	int64_t count; /* of all that there have been */
} FcSoundingList;

/* Lengths and motions are in the layout. */
typedef struct FcSoundings
{
	FcWork *work;
	const FcLayout *layout;
	FcCurve curves_a[2];   /* forwards, and backwards if that is allowed */
	int directions;        /* how many of those there are; 0 before fc_soundings_begin */
	FcSoundingList *lists; /* for each direction, without and with a mirror image */
	int64_t effort;        /* of all so far, as fc_work_spend counts */
} FcSoundings;

/* Whether two shapes can be sounded. */
extern bool fc_soundings_suit(const FcShape *a, const FcShape *b, bool holes);

/* It keeps memory until the caller releases it. */
extern FcSoundings fc_soundings_begin(FcWork *work, const FcLayout *layout, const FcShape *a,
									  bool any_direction);

/* Whether those taken so far show that the distance under the motion is above the limit. */
extern bool fc_soundings_exceed(const FcSoundings *soundings, const FcMotion *motion, double limit);

/*
 * Returns a lower bound of the distance under the motion, which takes b to the given curve. It
 * sounds each of some directions that is not yet known to be above the limit. The caller must know
 * that the others are.
 */
extern double fc_soundings_take(FcSoundings *soundings, const FcMotion *motion,
								const FcCurve *moved_b, FcDirections directions, double limit);

#endif
