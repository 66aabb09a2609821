#include "postgres.h"

#include <math.h>

#include "draw/track.h"

double
fc_track_gap(const FcTrack *track, const double *p, const double *q)
{
	double largest = 0;
	double sum = 0;

	for (int32_t axis = 0; axis < track->ring->dimensions; axis++)
		largest = Max(largest, fabs(p[axis] - q[axis]));
	if (largest == 0)
		return 0;
	for (int32_t axis = 0; axis < track->ring->dimensions; axis++)
	{
		double share = (p[axis] - q[axis]) / largest;

		sum += share * share;
	}
	return largest * sqrt(sum);
}

/* A ring that is one point has no length, so its lap is shared out evenly among the steps. */
static void
measure(FcWork *work, FcTrack *track)
{
	double points[2][FC_MAX_DIMENSIONS];

	fc_ring_point(track->ring, track->places[0], points[0]);
	track->laps[0] = 0;
	for (int32_t step = 1; step < track->step_count; step++)
	{
		fc_work_spend(work, track->ring->dimensions);
		fc_ring_point(track->ring, track->places[step], points[step % 2]);
		track->length += fc_track_gap(track, points[0], points[1]);
		track->laps[step] = track->length;
	}
	for (int32_t step = 1; step < track->step_count; step++)
	{
		fc_work_spend(work, 1);
		track->laps[step] = track->length > 0 ? track->laps[step] / track->length
											  : (double) step / (track->step_count - 1);
	}
}

static FcTrack
allocate_track(FcWork *work, const FcRing *ring, int32_t step_count)
{
	return (FcTrack){.ring = ring,
					 .step_count = step_count,
					 .places = FC_NEW(work, FcPlace, step_count),
					 .laps = FC_NEW(work, double, step_count)};
}

FcTracks
fc_tracks_make(FcWork *work, const FcRingPair *pair, const FcWalk *walk)
{
	FcTracks tracks;

	tracks.a = allocate_track(work, pair->ring_a, walk->step_count);
	tracks.b = allocate_track(work, pair->ring_b, walk->step_count);
	for (int32_t step = 0; step < walk->step_count; step++)
	{
		fc_work_spend(work, 1);
		tracks.a.places[step] = walk->steps[step].a;
		tracks.b.places[step] = walk->steps[step].b;
	}
	measure(work, &tracks.a);
	measure(work, &tracks.b);
	return tracks;
}

/* The step from which the walker moves on past a share, in [0,1), of the lap. */
static int32_t
step_before(const FcTrack *track, double share)
{
	int32_t low = 0;
	int32_t high = track->step_count - 1;

	while (high - low > 1)
	{
		int32_t middle = low + (high - low) / 2;

		if (track->laps[middle] <= share)
			low = middle;
		else
			high = middle;
	}
	return low;
}

void
fc_track_point(const FcTrack *track, double laps, double *point)
{
	/* The difference rounds to 1 just below a whole number. */
	double share = fmod(laps - floor(laps), 1);
	int32_t step = step_before(track, share);
	double fraction = (share - track->laps[step]) / (track->laps[step + 1] - track->laps[step]);
	double next[FC_MAX_DIMENSIONS];

	fc_ring_point(track->ring, track->places[step], point);
	fc_ring_point(track->ring, track->places[step + 1], next);
	for (int32_t axis = 0; axis < track->ring->dimensions; axis++)
		point[axis] += fraction * (next[axis] - point[axis]);
}
