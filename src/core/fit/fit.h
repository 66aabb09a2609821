/* The motion of shape b that brings it nearest to shape a. */
#ifndef FC_FIT_FIT_H
#define FC_FIT_FIT_H

#include "core/fit/motion.h"

typedef enum FcMotionKind
{
	FC_MOTION_SHIFT, /* every translation */
	FC_MOTION_TURN,  /* every rotation, with the two centres on each other */
	FC_MOTION_MIRROR /* the same, with and without reflection */
} FcMotionKind;

typedef enum FcFitOutcome
{
	FC_FIT_FOUND,
	FC_FIT_NONE,     /* nothing is within the limit by more than the tolerance, or can be paired */
	FC_FIT_TOO_FINE, /* so many motions are about equally good that the proof was given up */
	FC_FIT_TOO_LARGE /* a motion takes a coordinate over FC_MAX_MAGNITUDE */
} FcFitOutcome;

typedef struct FcFit
{
	FcFitOutcome outcome;
	FcMotion motion; /* for FC_FIT_FOUND; for FC_FIT_TOO_FINE, the best that was met, if any */
	double distance; /* for FC_FIT_FOUND: exactly that from a to b so moved, and at most within */
} FcFit;

/*
 * Takes shapes in the plane, options that forgive no slivers, within >= 0 and tolerance > 0.
 * No motion of the kind gives less than distance / (1 + tolerance), up to 2^-43 of the largest
 * coordinate. The result has the same bits on every CPU.
 */
extern FcFit fc_shapes_fit(FcWork *work, const FcShape *a, const FcShape *b, FcOptions options,
						   FcMotionKind kind, double within, double tolerance);

#endif
