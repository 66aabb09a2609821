/*
 * One walker's way along its curve, measured in laps by length. Lap 0 is the walk's first step, so
 * in a diagram with a track on each axis the walk runs from one corner to the opposite one.
 */
#ifndef FC_DRAW_TRACK_H
#define FC_DRAW_TRACK_H

#include "core/base/curve.h"

/* An arc is a length along the curve as it is stored, from its vertex 0. */
typedef struct FcTrack
{
	const FcCurve *curve;
	bool reversed; /* the walker goes against the stored order */
	double length; /* of a lap */
	double start;  /* the arc at lap 0 */
	double *arcs;  /* of every few vertices */
} FcTrack;

extern FcTrack fc_track_make(FcWork *work, const FcCurve *curve, bool reversed, FcPlace start);

/* The laps, up to 1, at which the walker comes to a place after so many. The curve has a length. */
extern double fc_track_laps(const FcTrack *track, FcPlace place, double laps_before);

/* The point after any number of laps, which may be negative. A line's walker stops at its ends. */
extern void fc_track_point(const FcTrack *track, double laps, double *point);

#endif
